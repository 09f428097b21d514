# shellcheck shell=sh
# A script for what the release with format 2 has added.
cp "${examples:?}/force-one.nfa" one.nfa
cp "$examples/bottleneck.dot" "$examples/force-one.csv" "$examples/greedy.table" .

report='[.model, .table, .audit, (.error | type), .limit, .rows, .winning, .holds_start, .fault, .line,
  .population, .answer, .verdict, .missing, .certificate, .effort]'
first drover audit one.nfa force-one.csv -c table.cert
first drover-check table.cert one.nfa
first drover audit one.nfa greedy.table
fields "$report + [.claim]" drover audit one.nfa force-one.csv --json -c table.cert
fields "$report" drover audit one.nfa greedy.table --json
fields "$report" drover audit one.nfa absent.csv --json

# The word of these two claims has changed, but all else that can be done with their proofs stands.
fields "$report" drover audit one.nfa force-one.csv --maximal --json -c greatest.cert
status drover-check greatest.cert one.nfa
status drover simulate greatest.cert --tokens 3
has '^tokens: s4=3$' out
status drover draw flow greatest.cert --to dot
has 'from the start' out
status drover convert greatest.cert -o greatest.v
has '^Theorem the_model_is_controllable : controllable the_model.$' greatest.v
drover solve bottleneck.dot --maximal --format csv >missing.csv
fields "$report" drover audit bottleneck.dot missing.csv --maximal --json -c missing.cert
status drover simulate missing.cert --tokens 3
status drover convert missing.cert -o missing.v
has '^Theorem the_strategy_is_winning : winning the_model the_strategy.$' missing.v
has 'the_model_is_controllable' missing.v

fields '[.cutoff, .certificate, .effort]' drover cutoff bottleneck.dot -c cutoff.cert --json
first drover-check cutoff.cert
fields '[.format, .effort]' drover solve one.nfa -c one.cert --json
first drover solve one.nfa --avoid s3
status drover generate maze 6 1 -o maze.nfa --timeout 60
status drover simulate maze.nfa --tokens 3 --guided
status drover draw strategy one.cert --bare --width 10cm --layout auto -o strategy.tex
has '.' out
status drover convert one.nfa --to prism --tokens 2
has 'label "gathered"' out
status drover convert one.nfa --to prism
status drover convert one.nfa --to coq
has '^Print Assumptions the_model_is_controllable.$' out

#!/bin/sh
# The commands, as a user meets them.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

force_one=$examples/force-one.nfa
bottleneck=$examples/bottleneck.dot

prints() {
  wanted=$1
  shift
  "$@" >out
  printf '%b\n' "$wanted" | diff - out
}

check "solve: controllable" opens_with 0 controllable drover solve "$force_one" -c won.cert
check "solve: uncontrollable" opens_with 1 uncontrollable drover solve "$bottleneck" -c lost.cert
check "solve: says why" gives 1 'Then l has no edge for' drover solve "$bottleneck"
check "solve: standard input and output" sh -c "drover solve - -c - <'$bottleneck' | drover-check -"
check "solve: --target replaces the marks" opens_with 0 controllable drover solve "$bottleneck" --target l,r
check "solve: --initial supplies them" opens_with 0 controllable \
  drover solve "$data/read/no-initial-state.dot" --initial q
check "solve: an unknown state" gives 2 'no state "x"' drover solve "$bottleneck" --initial x
cp "$bottleneck" misnamed.nfa
check "solve: --from overrides the extension" opens_with 1 uncontrollable drover solve misnamed.nfa --from dot
check "solve: warns on standard error" gives 1 'warning: the model has no target' drover solve "$data/read/no-target.dot"

check "eventually: differs from together" opens_with 0 controllable \
  drover solve "$bottleneck" --initial s,l,r --target s,l,r --objective eventually
eventually() {
  drover solve "$force_one" --objective eventually -c eventually.cert && grep -q 'Objective: eventually' eventually.cert &&
    ! drover-check eventually.cert "$force_one" &&
    drover convert --objective eventually "$force_one" | drover-check eventually.cert -
}
check "eventually: the certificate says so, and can be compared" eventually

check "maximal: csv" prints 'action,s0,s1,s2,s3,s4\na,w,w,w,0,w\nb,w,1,0,w,w' drover solve "$force_one" --maximal --format csv
check "maximal: an uncontrollable model" prints 'action,s,l,r,t\na,1,0,0,w\nb,0,w,0,w\nc,0,0,w,w' \
  drover solve "$bottleneck" --maximal --format csv
check "maximal: a small bound leaves the verdict" gives 0 'misses the start' drover solve "$force_one" --maximal --bound 0
# shellcheck disable=SC2016
check "maximal: tex" gives 0 'b & $\omega$ & 1 & 0 &' drover solve "$force_one" --maximal --format tex
check "maximal: names stay text in csv" gives 0 'action,"two words","say ""hi""",<b>&amp;' \
  drover solve "$data/format-1/awkward-names.nfa" --maximal --format csv
sed 's/s1/"=1+1"/g' "$force_one" >formula.nfa
check "maximal: no formula in csv" gives 0 "s0,\"'=1+1\"" drover solve formula.nfa --maximal --format csv

json_holds() {
  filter=$1
  shift
  "$@" >out.json
  jq -es "$filter" out.json
}
check_with jq "json: a win" json_holds '.[0] | .verdict == "controllable" and .states == 5 and .constant == 1 and
  .certificate == "json.cert" and .theorem6_only == false and .strategy[0].vector.s0 == "w"' drover solve "$force_one" --json -c json.cert
check_with jq "json: names" json_holds '[.[0].maximal[].vector | keys[]] | any(. == "_%#{}\\|\\N")' \
  drover solve "$data/format-1/awkward-names.nfa" --json --maximal
check_with jq "json: a line for each model, bad ones too" json_holds \
  'map(.verdict) == ["uncontrollable", null, "controllable"] and (.[1].error | test("absent")) and (map(keys) | unique | length) == 1' \
  drover solve --json "$bottleneck" absent.nfa "$force_one"
check "json: the status of a batch is its gravest" gives 2 controllable drover solve --json absent.nfa "$force_one"
check_with jq "json: cutoff" json_holds '.[0].cutoff == 2' drover cutoff "$bottleneck" --json

# shellcheck source=tests/support/console.sh
. "$srcdir/tests/support/console.sh"

# resumes TEXT: runs the manual's example that holds TEXT. To parallel, the host ":" is this machine.
resumes() {
  block_of "$srcdir/doc/commands.md" "$1" >example.sh && echo : >hosts && rm -f solve.log results.jsonl || return 1
  for seed in 1 2 3 4 5 6; do drover generate random 8 3 $seed -o "model-$seed.nfa"; done
  ls model-[123].nfa >models
  PARALLEL=--will-cite sh example.sh
  ls model-?.nfa >models
  PARALLEL=--will-cite sh example.sh
  cut -d '"' -f 4 results.jsonl | sort | diff - models && [ "$(grep -c 'controllable"' results.jsonl)" = 6 ]
}
check_with parallel "many models under GNU parallel, which resumes" resumes '2000 :::: models'
check_with parallel "the same with a list of hosts" resumes --sshloginfile

drover generate majority 20 -o majority.nfa
check "cutoff" opens_with 1 'cutoff 2' drover cutoff "$bottleneck"
check "cutoff: none" opens_with 0 'no cutoff' drover cutoff "$force_one"
check "cutoff: bounds at --max" gives 3 'at least: 6' drover cutoff majority.nfa --max 5
check "cutoff: bounds at a limit" gives 3 'at least: ' drover cutoff majority.nfa --timeout 0.3

exact_refutation() {
  drover generate majority 6 -o six.nfa && opens_with 1 'cutoff 64' drover cutoff six.nfa -c six.cert &&
    grep -q '^lose .* : s0=64 ' six.cert && drover-check six.cert six.nfa
}
check "cutoff: -c refutes that very population" exact_refutation
check "cutoff: -c proves that there is none" sh -c "drover cutoff '$force_one' -c - | drover-check -"
check "cutoff: no certificate for bounds" gives 3 'no certificate is written' drover cutoff majority.nfa --max 5 -c bounds.cert

drover generate maze 20 1 -o maze.nfa
drover generate cerny 30 -o cerny.nfa
check "wide: the summary names no state" gives 0 'north : every state' drover solve maze.nfa
check "wide: the lucky word is folded" gives 0 'lucky word: (b a^29)^28 b' drover solve cerny.nfa
check "wide: the maximal arena" gives 0 'west : every state' drover solve maze.nfa --maximal
check "wide: simulate turns to the lucky path" gives 0 'as with --guided' drover simulate maze.nfa --tokens 8
check "wide: explain" gives 0 'Tokens start on every state' drover explain cerny.nfa --to html
check "generate: copies" gives 0 'target : s4.1 s4.2 s4.3' drover generate copies 3 "$force_one"
check "generate: a part that is missing" gives 2 'absent.nfa: cannot read' drover generate door "$force_one" absent.nfa
check "generate: too large a network" gives 2 '33554432 edges' drover generate network 12 12 1

walks() {
  drover simulate won.cert --tokens 4 --seed 7 --trace >first && drover simulate "$force_one" --tokens 4 --seed 7 --trace >second &&
    drover simulate won.cert --tokens 4 --seed 8 --trace >third && cmp first second && ! cmp first third && grep -q 'tokens: s4=4' first
}
check "simulate: the seed decides the walk" walks
check "simulate: the round limit" gives 3 'round limit was reached' drover simulate won.cert --tokens 100 --rounds 50
check "simulate: no strategy" gives 1 'no strategy' drover simulate lost.cert --tokens 1

check_with jq "simulate: json" json_holds '.[0] | .gathered and .configuration == {s4: 3} and .lost == 0' \
  drover simulate won.cert --tokens 3 --json
check "simulate: json has no room for a trace" gives 2 'exclude each other' drover simulate won.cert --tokens 3 --json --trace
check_with jq "flow: json for a file that is absent" json_holds '.[0] | .answer == null and (.error | test("absent"))' drover flow absent --json
check "flow: abba" prints 'value 1\nword: a b b a' drover flow "$examples/abba.flow"
check "flow: ab*a" opens_with 0 unbounded drover flow "$examples/ab-star-a.flow"
check "flow: dynamic" gives 0 'pump ' drover flow "$examples/dynamic.flow"
sed 's/ s1=1//' "$examples/dynamic.flow" >narrow.flow
check "flow: no room" opens_with 1 no drover flow narrow.flow
sed 's/s2>s3=1/s2>s9=1/' "$examples/abba.flow" >bad.flow
check "flow: a malformed problem" gives 2 'bad.flow:5: no state named "s9"' drover flow bad.flow

check "generate: a game" opens_with 0 controllable sh -c "drover generate countdown '$examples/countdown.game' | drover solve -"
sed 's/^move v 1/move x 1/' "$examples/countdown.game" >bad.game
check "generate: a malformed game" gives 2 'bad.game:6: no vertex named "x"' drover generate countdown bad.game
sed 's/\bv\b/heaven/g' "$examples/countdown.game" >clash.game
check "generate: a vertex with a gadget's name" gives 2 'needs the name "heaven"' drover generate countdown clash.game
check "generate: too large" gives 2 'the limits are' drover generate pigeonhole 4096
check "generate: a bad argument" gives 2 'K must be a whole number' drover generate chain two
check "generate: a missing argument" gives 2 'C is missing' drover generate leaky 3
check "generate: an unknown family" gives 2 'pigeonhole C' drover generate pigeons
check "convert: the extension picks the format" sh -c "drover convert '$force_one' -o f.gv && grep -q digraph f.gv"

fits_the_screen() {
  "$@" >help && [ -s help ] && ! grep '.\{81\}' help
}
check "--help groups the options" gives 0 'Reading a map:' drover solve --help
for command in solve cutoff simulate draw explain convert generate flow; do
  check "$command --help has an example" gives 0 "  drover $command " drover $command --help
  check "$command --help fits a screen of 80 columns" fits_the_screen drover $command --help
  check "$command needs operands" gives 2 'too few operands' drover $command
done
check "--version" gives 0 'drover 1.' drover --version
check "no command" gives 2 'a command is needed' drover
check "an unknown option" gives 2 '--fast' drover solve --fast "$force_one"
check "a bad number" gives 2 '--threads takes' drover solve --threads 0 "$force_one"
check "a bad time" gives 2 '--timeout takes' drover solve --timeout 5m "$force_one"
drover solve "$data/stranded.nfa" -c stranded.cert >out
check "a refutation rests on no stranded cohort" gives 0 'valid: uncontrollable' drover-check stranded.cert

check "convert: a model is solved for Coq" gives 0 'controllable the_model.' drover convert "$force_one" --to coq
check "convert: a forgery is left for Coq to refuse" gives 0 'Theorem' \
  drover convert "$data/certificates/invalid/region-refers-forward.cert" --to coq
check "convert: a truncated certificate is no theorem" gives 2 'truncated.cert:27:' \
  drover convert "$data/certificates/invalid/truncated.cert" -o truncated.v
check "convert: and leaves no file" test ! -e truncated.v
check "convert: a name that coqc would refuse" gives 0 'coqc takes only' drover convert "$force_one" -o force-one.v
for command in "convert $examples/force-one.nfa" "generate butterfly" "flow $examples/ab-star-a.flow"; do
  # shellcheck disable=SC2086
  check "--threads is shared by ${command%% *}" drover $command --threads 1
done
check "every format that convert writes is named" gives 2 'nfa, dot, tikz, prism or coq' drover convert "$examples/force-one.nfa" --to gif
finish

# shellcheck shell=sh
# A script for the release with format 1.
status drover generate force-one -o one.nfa
whole drover generate bottleneck 0 --to nfa
status drover generate bottleneck 1 -o neck.dot
status drover generate chain 40 -o endless.nfa
status drover generate chain two

first drover solve one.nfa -c one.cert --threads 1 --memory 4000
first drover-check one.cert one.nfa
first drover solve neck.dot --certificate neck.cert --from dot
first drover-check neck.cert
status drover-check neck.cert one.nfa
first sh -c 'drover solve - -c - <one.nfa 2>summary | drover-check -'
first drover solve one.nfa --initial s3 --target s1
first drover solve one.nfa --target s1 --objective eventually
first drover solve endless.nfa --timeout 0.1 -c endless.cert
status test -e endless.cert
status drover solve absent.nfa
status drover solve one.nfa neck.dot
status drover solve one.nfa -c one.nfa

report='[.model, .verdict, (.error | type), .limit, .objective, .states, .actions, .edges, .certificate,
  .theorem6_only, (.seconds, .constant, .reason, .commits, .strategy | type), .bound, .maximal]'
fields "$report" drover solve --json one.nfa absent.nfa neck.dot
fields "$report" drover solve --json one.nfa --maximal --bound 2 -c maximal.cert
fields '[.verdict, .limit]' drover solve --json endless.nfa --timeout 0.1
fields '.losing_population >= 3' drover solve --json neck.dot
fields '[.strategy[] | select(.action == "b") | .vector.s1 // 0] | max' drover solve --json one.nfa
for format in text csv tex; do
  whole drover solve one.nfa --maximal --format $format
done

first drover cutoff neck.dot
first drover cutoff one.nfa
first drover cutoff neck.dot --max 1
fields '[.model, .verdict, .cutoff, .at_least, .at_most, .limit]' drover cutoff neck.dot --json

status drover simulate one.cert --tokens 3 --seed 1
has '^tokens: s4=3$' out
first drover simulate one.nfa --tokens 50 --rounds 2 --trace
status drover simulate neck.cert --tokens 1

for kind in model arena flow run; do
  status drover draw $kind one.cert -o $kind.dot
  has '^digraph' $kind.dot
done
status drover draw trap neck.cert --to svg --max 5
has '<svg' out
status drover draw run one.cert --tokens 2 --skip 1 --output run.tex
has 'tikzpicture' run.tex
status drover draw model one.nfa --hide-loops --to dot
status drover draw flow one.cert --region R1 --to dot
status drover draw trap one.cert --to svg
status drover explain one.cert -o one.html --max 3
has '<html' one.html

first sh -c 'drover convert one.nfa --to tikz | drover convert - --to dot | drover convert - | drover-check one.cert -'
whole drover flow "${examples:?}/abba.flow" | sed 's/ [^ ]*abba/ abba/'
first drover flow "$examples/dynamic.flow" --timeout 60 | sed 's/ [^ ]*dynamic/ dynamic/'

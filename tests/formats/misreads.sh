#!/bin/sh
# Files that are easy to misread: each is read rightly, or gets a warning or a refusal that says why.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
cp "$data"/misreads/* .
set -f
while IFS='|' read -r wanted text file options; do
  # shellcheck disable=SC2086
  check "$file $options" gives "$wanted" "$text" drover solve "$file" $options
done <<'END'
0|1 initial state, 2 targets|storm-wrapped-label.dot|--target home
0|1 initial state, 2 targets|wrapped-between-labels.dot|--target dock
0|4 states, 2 actions, 10 edges|pbn-all-ones.bnet|--target B
2|--fix can hold some|edge-limit.bnet|
2|pass that with --preamble|choice-points.tex|
1|1 initial state, 1 target|valuation.tra|--target x=1&y=0 --initial x=1&y=1
1|no state is a target|valuation.tra|--target x=0&y=1
0|the comma makes a union|valuation.tra|--target x=1,y=0 --initial x=1,y=1,z=0
0|3 states, 1 action, 3 edges|long-header.tra|--target x=1
1|read: the actions a; 1 initial state, 1 target; chance has a part|symbolic-probability.tex|
2|numbers in "a P=0.9 R=1"|probability-and-reward.dot|
0|0,9 may be a probability|decimal-comma.dot|
1|3 states, 1 action, 2 edges|decimal-comma-after-colon.dot|
1|the actions left right; 2 initial states, 1 target; chance has no part|xlabel-on-choice.dot|
1|the actions left right;|xlabel-on-choice.dot|--unnamed index
0|the actions a b;|preamble-with-picture.tex|--preamble preamble-main.tex
1|3 states, 1 action, 3 edges|diamond-states.tex|--target t
1|how PyBoolNet writes an input|self-rule.bnet|--target out
0|Cycd differs from the gene CycD only in case|typo.bnet|--target Rb
0|read: 2 genes, the inputs Cycd u;|typo.bnet|--target Rb
2|0.0 is neither|number-as-input.bnet|--target a
0|4 states, 4 actions, 22 edges|majority.bnet|--target B
2|probabilistic networks|probabilistic.bnet|--target B
2|BooleanNet|booleannet.txt|--target B
2|BooleanNet|booleannet.txt|--target B --from bnet
2|AEON|network.aeon|--target B
2|SBML|network.sbml|
2|does not read a PBM, PGM or PPM image; save its pixels|occupancy.pgm|
2|Cassandra's format for POMDPs; write|cassandra.pomdp|
2|Cassandra's format for POMDPs; write|states-first.txt|
2|MaBoSS's format; write|maboss.bnd|
2|MaBoSS's format; write|maboss.bnd|--from bnet
2|JSON objects or dictionaries; write|env-P.json|
0|5 states, 2 actions, 11 edges|native.pm|
2|expected mdp|native.pm|--from prism
2|Aldebaran|aldebaran.aut|
0|the actions stay go;|prism-index.dot|--initial 0 --target 1
0|2 states, 1 action, 1 edge|shape-capital-none.dot|
END
check "the summary names a map's wall" gives 0 'with the wall "#"' drover solve "$examples/lab.map"

sed '$s/s4$/s5/' native.pm >broken.pm
check "a fault under a misleading extension" gives 2 'read as prism for its extension' drover solve broken.pm
drover draw model native.pm -o picture.png
check "an image is known by its bytes" gives 2 'a PNG image' sh -c 'drover solve - --from map <picture.png'

# fork LABEL LABEL: converts a drawing with these labels on two edges of one state.
fork() {
  echo "digraph { init -> p; p -> q [label=\"$1\"]; p -> r [label=\"$2\"]; q [peripheries=2] }" >fork.dot
  drover convert fork.dot
}
is_quiet() {
  fork "$@" 2>err && ! grep . err
}
while IFS='|' read -r one other; do
  check "quiet: $one and $other" is_quiet "$one" "$other"
done <<'END'
a_1|a_2
a_0|a_1
0|1
0,1|2
go-left|go-right
p|q
α|β'
a:0.5|a:1/2
END
while IFS='|' read -r one other text; do
  check "warned: $one and $other" gives 0 "$text" fork "$one" "$other"
done <<'END'
a_p|a_q|may be a probability
a, p_1|a, p_2|may be a probability
a0.3|a0.7|may be a probability
go30|go70|may be a probability
0,25|0,75|may be a probability
x<3|x>=3|not plainly a name
a[+5]|b|not plainly a name
send!|recv?|not plainly a name
coin/beep|coin/tea|write the input alone
END
printf '%s\n' '\begin{tikzpicture}[->] \node[state,initial] (p) {p}; \node[state,accepting] (q) {q};' \
  '\node[fill,label={[red]above:go}] (c) {}; \draw (p) -- (c); \draw (c) -- node {1} (q); \end{tikzpicture}' >beside.tex
check "an action beside a point in TikZ" reads_as 'initial : p|target : q|p go : q' beside.tex --unnamed index

force_one=$examples/force-one.nfa
check "audit: the action in any column" gives 0 '2 rows, winning, holds' drover audit "$force_one" action-not-first.csv
sed '1y/sactio/SACTIO/' action-not-first.csv >capitals.csv
check "audit: a header in another case" gives 0 '2 rows, winning, holds' drover audit "$force_one" capitals.csv
check "audit: Shepherd's log" gives 0 '1 row, winning, holds' drover audit shepherd.nfa shepherd-with-log.txt
check "audit: an answer alone" gives 0 'no table' drover audit shepherd.nfa shepherd-answer-only.txt
sed 's/10000/900000000/g' redundant-row.csv >redundant.csv
check "audit: a huge row below another" gives 0 'valid: controllable' sh -c "drover audit '$force_one' redundant.csv -c - | drover-check -"

is_text() {
  "$@" 2>&1 | iconv -f UTF-8 -t UTF-8 | grep 'ééé'
}
long=x$(awk 'BEGIN { while (i++ < 90) printf "é" }')
printf 'mdp\n%s 0 0 1\n' "$long" >long.tra
check "an excerpt ends with a whole letter" is_text drover solve long.tra
echo "$long" >long.cert
check "and so does the checker's" is_text drover-check long.cert
finish

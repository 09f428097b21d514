#!/bin/sh
# No reader makes a probability up in silence: a plan either refuses the model, or says what it has assumed.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
# dot NAME EDGES and tikz NAME GO STAY: a coin, on which tokens go from s to the target t.
dot() {
  printf 'digraph { init [shape=point]; init -> s; t [shape=doublecircle]; t -> t [label="go"]; %s }\n' "$2" >"$1.dot"
}
tikz() {
  cat >"$1.tikz" <<END
\begin{tikzpicture}
\node[state,initial] (s) {s}; \node[state,accepting] (t) at (2,0) {t};
\path[->] (t) edge[loop] node {go} (t);
\path[->] (s) edge node {$2} (t) (s) edge[loop] node {$3} (s);
\end{tikzpicture}
END
}
jflap() {
  cat >"$1.jff" <<END
<structure><type>fa</type><automaton>
<state id="0" name="s"><initial/></state><state id="1" name="t"><final/></state>
<transition><from>0</from><to>1</to><read>$2</read></transition>
<transition><from>0</from><to>0</to><read>$3</read></transition>
<transition><from>1</from><to>1</to><read>a</read></transition>
</automaton></structure>
END
}

# is_refused TEXT FILE OPTION...: by all that depends on the weights, and by nothing else.
is_refused() {
  text=$1
  shift
  gives 2 "$text" drover plan "$@" && grep -F -- '--weights equal' err &&
    gives 2 "$text" drover convert "$@" --weights keep &&
    gives 2 "$text" drover convert "$@" --weights keep --to prism --tokens 2 &&
    opens_with 0 controllable drover solve "$@" --weights keep && drover convert "$@" &&
    opens_with 0 plan drover plan "$@" --weights equal
}
dot symbol 's -> t [label="go:p"]; s -> s [label="go:1-p"]'
check "DOT: a symbol" is_refused 'edge "s" -> "t" under "go" is not known: it is a symbol' symbol.dot
dot bare 's -> t [label="go:0.01"]; s -> s [label="go"]'
check "DOT: an edge without a number" is_refused 'edge "s" -> "s" under "go" is not known: it has none' bare.dot
dot elsewhere 's -> u [label="go:0.1"]; s -> s [label="go:0.9"]; u -> t [label="go"]; u -> s [label="go"]'
check "DOT: a whole choice without numbers" is_refused 'edge "u" -> "t" under "go"' elsewhere.dot
dot point 'c [shape=point]; s -> c [label="go"]; c -> t [label="0.3"]; c -> s'
check "DOT: a choice point" is_refused 'edge "s" -> "s" under "go"' point.dot
dot half 's -> t [label="go:0.5"]'
check "DOT: an edge that lacks its rest" is_refused 'add up to 0.5' half.dot
tikz symbol 'go:p' 'go:1-p'
check "TikZ, with the line" is_refused 'symbol.tikz:4: the probability of the edge' symbol.tikz
jflap bare 'a:0.25' a
check "JFLAP" is_refused 'edge "s" -> "s" under "a"' bare.jff
printf 'state,action,next,probability\ns,go,t,0.2\ns,go,s,0.2\nt,go,t,1\n' >short.csv
check "a table" is_refused 'short.csv:2: the probability' short.csv --initial s --target t
printf '2 2 3\n0 0 1 0.2 go\n0 0 0 0.5 go\n1 0 1 1 go\n' >short.tra
check "a .tra file" is_refused 'add up to 0.7' short.tra --initial 0 --target 1
printf '@type: MDP\n@nr_states\n2\n@model\nstate 0 init\naction go\n1 : 0.9\n0 : 0.9\nstate 1\naction go\n1 : 1\n' >long.drn
check "a .drn file" is_refused 'add up to 1.8' long.drn --target 1
check "the objective eventually" gives 2 'is not known' drover plan symbol.dot --objective eventually

is_assumed() {
  gives 0 'probabilities: none are given, so ' drover plan "$@" && grep 'equally likely' out
}
dot plain 's -> t [label="go"]; s -> s [label="go"]'
dot plain-point 'c [shape=point]; s -> c [label="go"]; c -> t; c -> s'
tikz plain go go
jflap plain a a
drover convert plain.dot -o plain.nfa
echo SG >plain.map
for file in plain.dot plain-point.dot plain.tikz plain.jff plain.nfa plain.map; do
  check "$file has none, and the summary says so" is_assumed "$file"
done
printf 'state,action,next\ns,go,t\ns,go,s\nt,go,t\n' >plain.csv
check "so has a table without the column" is_assumed plain.csv --initial s --target t
printf 'targets, factors\nA, u\nB, u\n' >plain.bnet
check "and a gene network" is_assumed plain.bnet --target 'A & B'
printf 'SF\nFG\n' >lake.map
check "and a lake" is_assumed lake.map
check "the JSON says so too" gives 0 '"assumed_probabilities":"none are given' drover plan plain.dot --json

# is_given LENGTH FILE OPTION...
is_given() {
  length=$1
  shift
  gives 0 "length: $length" drover plan "$@" && ! grep '^probabilities' out
}
dot given 's -> t [label="go:0.75"]; s -> s [label="go:0.25"]'
check "an only edge needs no number" is_given 10 given.dot
check "--stall gives a map its probabilities" is_given 10 plain.map --stall 0.25
check "a model without chance needs none" is_given 1 plain.map --stall 0

# Chance picks one of the two choices, and the one without a number has only one end.
dot twice 'c [shape=point]; d [shape=point]; s -> c [label="go"]; s -> d [label="go"]; c -> t [label="0.5"]; c -> s [label="0.5"]; d -> t'
check "two choices of one name" gives 0 'edge s go : s=1 t=3' drover convert twice.dot --same-name random --weights keep

# rare_stall_is_certified CHANCE-TO-STALL CHANCE-TO-GO...: no weight is too great for the checker to read.
rare_stall_is_certified() {
  printf 'state,action,next,p\nt,go,t,1\ns,go,s,%s\n' "$1" >rare.csv
  shift
  printf 's,go,t,%s\n' "$@" >>rare.csv
  drover plan rare.csv --initial s --target t -c rare.cert &&
    grep -x 'edge s go : t=999999999 s=1' rare.cert && drover-check rare.cert
}
check "a chance that rounds to 1" rare_stall_is_certified 0.000000000001 0.999999999999
check "also as the sum of two rows" rare_stall_is_certified 0.000000000001 0.5 0.499999999999
check "and a fraction with a large denominator" rare_stall_is_certified 1/1050000000 1049999999/1050000000
finish

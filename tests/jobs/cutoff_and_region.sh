#!/bin/sh
# cutoff --exact, solve --winning-region, and what audit says of maximality.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
bottleneck=$examples/bottleneck.dot samples=$data/format-3
drover generate majority 3 -o majority.nfa
drover generate majority 40 -o huge.nfa
drover generate pigeonhole 20 -o holes.nfa

# proves STATUS CLAIM ARGUMENT...
proves() {
  wanted=$1 claim=$2
  shift 2
  gives "$wanted" 'certificate: proof.cert' drover "$@" -c proof.cert && gives 0 "valid: $claim" drover-check proof.cert
}
check "an exact cut-off" proves 1 'cutoff 8' cutoff majority.nfa --exact
check "one with too many successors to list" proves 1 'cutoff 21' cutoff holes.nfa --exact
check "a cut-off of 1" proves 1 'cutoff 1' cutoff "$bottleneck" --exact --avoid r
check "a lower bound at --max" proves 3 'cutoff at least 6' cutoff majority.nfa --exact --max 5
check "and at a limit" proves 3 'cutoff at least' cutoff huge.nfa --exact --timeout 0.3
check "no cut-off" proves 0 controllable cutoff "$examples/force-one.nfa" --exact
check "without --exact, a refutation" proves 1 uncontrollable cutoff majority.nfa
check "json" gives 1 '"claim":"cutoff","proved":8' drover cutoff majority.nfa --exact --json -c proof.cert

drover generate clock 10 "$examples/force-one.nfa" -o clock.nfa
drover generate bottleneck 2 | drover generate clock 10 - -o necks.nfa
check "classes: no cut-off" proves 0 controllable cutoff clock.nfa --exact --timeout 60
check "classes: --merge no does without them" gives 3 'there may be no cutoff' drover cutoff clock.nfa --merge no --timeout 0.2
check "classes: a refutation" proves 1 uncontrollable cutoff necks.nfa --timeout 60
check "classes: which has them, and the cut-off's tokens" sh -c "grep -q '^class ' proof.cert && grep -q '=5  # a start' proof.cert"
lower_bound_only() {
  opens_with 1 'cutoff 5' drover cutoff necks.nfa --exact -c proof.cert "$@" &&
    grep '^not certified: .*population of 5 loses' out && grep -e '--merge no' out &&
    gives 0 'valid: cutoff at least' drover-check proof.cert necks.nfa
}
if [ -z "${DROVER_TEST_QUICK:-}" ]; then
  check "classes: an exact proof that is out of reach" lower_bound_only
  drover generate bottleneck 1 | drover generate clock 10 - -o neck.nfa
  check "classes: one whose refutation is shared out" proves 1 'cutoff 3' cutoff neck.nfa --exact
else
  skip "classes: an exact proof that is out of reach" "needs --all"
fi
printf 'Answer:\n\tNO (uncontrollable)\n' >wrong.table
check "classes: audit judges an answer" gives 1 'which is wrong' drover audit clock.nfa wrong.table --timeout 60

check "a winning region" proves 1 'winning region' solve majority.nfa --winning-region
check "one in which all wins" proves 0 'winning region' solve "$examples/lab.map" --winning-region
check "as csv" gives 1 'lose,0,1,1,0' drover solve "$bottleneck" --winning-region --format csv
check "as json" gives 1 '"winning":[{"s":1,"t":"w"},{"l":"w","t":"w"},{"r":"w","t":"w"}],"losing":[{"s":2},' \
  drover solve "$bottleneck" --winning-region --json
check "it has no bound" gives 2 '--bound' drover solve "$bottleneck" --winning-region --bound 3

edited() {
  sed "$3" "$samples/$2.cert" >edited.cert
  gives 1 "rule $1" drover-check edited.cert && gives 2 'not a proof' drover explain edited.cert --to tex
}
check "w in a line does not complete a region" edited region-complete region 's/^lose 2 : s=2/lose 2 : s=w/'
check "nor do no lines at all" edited region-complete region '/^lose/d'
check "which prove no cut-off either" edited cutoff-loses cutoff '/^lose/d'
check "nor a loss" gives 1 'rule initial-loses' sh -c "sed '/^lose/d' '$data/format-1/bottleneck.cert' | drover-check -"
check "a box with too many tokens" edited arena-closed at-least '/^commit/s/ s=6/ s=8/'

drover solve majority.nfa --maximal --format csv >all.csv
drover solve majority.nfa --maximal --bound 3 --format csv >three.csv
sed '/^b,/d; /^a,/d' all.csv >few.csv && echo 'a,0,w,0,0,0,0,0,0,0,0,w' >>few.csv
check "audit: the greatest arena of all" proves 0 'winning region' audit majority.nfa all.csv --maximal
check "audit: says so" gives 0 'maximal: yes' drover audit majority.nfa all.csv --maximal
check "audit: maximal for its constant" gives 0 'for its constant 3, but' drover audit majority.nfa three.csv --maximal
check "audit: which is only an arena" proves 0 arena audit majority.nfa three.csv --maximal
check "audit: not even that" gives 0 '"maximal":"no"' drover audit majority.nfa few.csv --maximal --json

drover solve "$examples/force-one.nfa" --winning-region -c whole.cert >out
drover cutoff majority.nfa --exact -c eight.cert >out
check "simulate: a region that holds the start" gives 0 'gathered 3 tokens' drover simulate whole.cert --tokens 3
check "simulate: one that misses it" gives 2 'not claimed to win from the initial states' drover simulate "$samples/region.cert" --tokens 1
check "simulate: fewer tokens than the cut-off" gives 0 'gathered 7 tokens' drover simulate eight.cert --tokens 7
check "simulate: those with a guide" gives 0 'gathered 7 tokens' drover simulate eight.cert --tokens 7 --guided
check "simulate: as many as the cut-off" gives 2 'fewer than 8 tokens' drover simulate eight.cert --tokens 8

check "explain: a cut-off" gives 0 'up to 1 token on initial states' drover explain "$samples/cutoff.cert" --to tex
check "explain: a region" gives 0 'The traps' drover explain "$samples/region.cert" --to html
check "draw: its trap" gives 0 digraph drover draw trap "$samples/region.cert" --to dot
check "draw: a lower bound has none" gives 2 'no losing line' drover draw trap "$samples/at-least.cert" --to dot
finish

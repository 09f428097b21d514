#!/bin/sh
# Each technique succeeds on its model of the ablation, and the options that list, disable and count them.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"
# shellcheck source=tests/support/nested.sh
. "$srcdir/tests/support/nested.sh"

grep -v '^#' "$srcdir/tests/bench/ablation.txt" >models
drover solve --techniques | cut -d ' ' -f 1 >listed
check "each technique has a model" sh -c "cut -d '|' -f 1 models | diff - listed"

# row_of TECHNIQUE: sets calls and successes, from the statistics in err.
row_of() {
  read -r _ _ calls successes <<END
$(grep "^$1 " err)
END
}

# is_switched TECHNIQUE COMMAND WORDS. Without the technique the model is hard, so that run is cut short.
# shellcheck disable=SC2086
is_switched() {
  generate_nested "$3" model.nfa || return 1
  drover $2 model.nfa -c proof.cert --statistics 2>err
  [ $? -le 1 ] && row_of "$1" && [ "$successes" -gt 0 ] && drover-check proof.cert model.nfa || return 1
  # There are no statistics if the limit comes while the model is still being read.
  for seconds in 0.05 0.5 5; do
    drover $2 model.nfa -c proof.cert --statistics --disable "$1" --timeout $seconds 2>err
    ! grep -q '^total ' err || break
  done
  row_of "$1" && [ "$calls" = 0 ]
}
allow_leaks
# These take seconds. Their techniques also succeed on smaller models.
sed 's/solve --maximal|majority 5/solve --winning-region|majority 3/; s/plan|maze 40 1/plan|maze 4 1/; s/random-dfa .*/random-dfa 100 2 1/' \
  models >quick-models
# A quick run takes a quarter of the techniques, as it does of the random cases.
if skips_slow_checks; then
  awk 'NR % 4 == 1' quick-models >some && mv some quick-models
fi
while IFS='|' read -r technique command words; do
  check "$technique succeeds, unless it is disabled" is_switched "$technique" "$command" "$words"
done <quick-models

drover generate chain 3 -o chain.nfa
plain_is_the_core() {
  opens_with 0 controllable drover solve chain.nfa --plain --statistics -c plain.cert && drover-check plain.cert &&
    while read -r technique; do
      row_of "$technique" && [ "$calls" = 0 ] || return 1
    done <listed && row_of exact && [ "$successes" = 1 ]
}
check "--plain leaves only the core" plain_is_the_core

changes_nothing() {
  drover solve chain.nfa -c usual.cert && drover solve chain.nfa -c other.cert "$@" && cmp usual.cert other.cert
}
check "--statistics changes no proof" changes_nothing --statistics
check "nor does a technique that has no part in it" changes_nothing --disable greedy-word,pieces
check "nor does an unknown name" changes_nothing --disable no-such-technique
check "an unknown name is a warning" gives 0 'there is no technique "lucky"' drover solve chain.nfa --disable lucky,pairs
check "the core stays" gives 0 'exact is a part of the core' drover solve chain.nfa --disable exact

json_has() {
  filter=$1
  shift
  drover "$@" --json 2>err | jq -e "$filter"
}
drover generate copies 3 chain.nfa -o copies.nfa
check_with jq "the JSON says what has decided" json_has '.decided_by == "blocks" and .work > 0' solve copies.nfa --statistics
check_with jq "its work is the total" sh -c \
  "drover solve chain.nfa --statistics --json 2>err | jq .work >work && awk '\$1 == \"total\" { print \$2 }' err | cmp - work"
check_with jq "only with --statistics" json_has 'has("work") or has("decided_by") | not' solve chain.nfa
drover generate chain 14 -o hard.nfa
check_with jq "nothing has decided at a limit" json_has '.decided_by == null and .verdict == "unknown"' \
  solve hard.nfa --statistics --timeout 0.05
finish

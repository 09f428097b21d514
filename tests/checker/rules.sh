#!/bin/sh
# drover-check: its samples, each of its rules, its limits and its independence.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
source=$srcdir/checker/drover-check.c
# shellcheck source=tests/support/forge.sh
. "$srcdir/tests/support/forge.sh"

for file in "$valid"/*.cert "$data"/format-*/*.cert; do
  claim=$(sed -n 's/^claim //p' "$file")
  check "accepts ${file#"$data"/}" opens_with 0 "valid: $claim" drover-check "$file"
  check "the library opens ${file#"$data"/}" gives 0 "$claim</h1>" drover explain "$file" --to html
done
for model in "$data"/format-*/*.nfa; do
  check "${model#"$data"/}" gives 0 'same model' drover-check "${model%.nfa}.cert" "$model"
  check "the library reads ${model#"$data"/} whole" sh -c \
    "drover convert '$model' | drover-check '${model%.nfa}.cert' -"
done

refused() {
  drover-check "$1" 2>err
  status=$?
  cat err
  [ $status = 1 ] || [ $status = 2 ] && grep -qE '\.cert:[0-9]+: ' err &&
    gives 2 "$(basename "$1")" drover draw arena "$1" -o figure.svg && [ ! -e figure.svg ]
}
for file in "$data"/certificates/invalid/*.cert; do
  check "refuses $(basename "$file")" refused "$file"
done

cp "$force_one" same-model.cert
sed 's/^edge s3 b : s4/edge s3 b : s3/' "$examples/force-one.nfa" >same-model.nfa

# judge CHECKER RULE: gives it the forgery for the rule, with the model if that has one.
judge() {
  if [ -e "$2.nfa" ]; then "$1" "$2.cert" "$2.nfa"; else "$1" "$2.cert"; fi
}

# Without the rule the forgery passes, which shows that nothing else stops it. A name that is not
# defined must stand for something, and gets the first of its kind.
rule_is_needed() {
  sed "s/reject(\"$1\"/IGNORE(\"$1\"/" "$source" >loosened.c
  instead='(void)0'
  [ "$1" != earlier-name ] || instead='return 0'
  ${CC:-cc} -w "-DIGNORE(...)=$instead" -o loosened loosened.c &&
    gives 0 'valid: ' judge ./loosened "$1"
}
while read -r rule; do
  check "rule $rule is enforced" gives 1 "rule $rule:" judge drover-check "$rule"
  check_slow "and nothing else stops its forgery" rule_is_needed "$rule"
done <rules

differs() {
  sed "$1" "$examples/force-one.nfa" >other.nfa
  gives 1 'rule same-model' drover-check "$force_one" other.nfa
}
check "another initial state" differs 's/^initial : s0/initial : s0 s1/'
check "another target" differs 's/^target : s4/target : s3/'
check "one more edge" differs 's/^edge s2 a : s4/&\nedge s2 b : s4/'
check "one more state" differs 's/^states :/& extra/'
check "another action" differs 's/ b/ c/'
sed 's/^states : .*/states : s4 s3 s2 s1 s0/; s/^actions : .*/actions : b a/' "$examples/force-one.nfa" >other.nfa
check "the same model in another order" gives 0 'same model' drover-check "$force_one" other.nfa
check "a DOT file gets advice" gives 2 'drover convert' drover-check "$force_one" "$examples/bottleneck.dot"

shows_model() {
  drover-check --show-model "$1" | sed '/^valid: /,$d' >shown.nfa && drover-check "$1" shown.nfa &&
    drover convert shown.nfa | drover-check "$1" -
}
check "--show-model prints the model" shows_model "$data/format-1/awkward-names.cert"

edited() {
  sed "$3" "$force_one" >edited.cert
  gives "$1" "$2" drover-check edited.cert
}
check "a byte-order mark and CRLF" edited 0 valid "1s/^/$(printf '\357\273\277')/; s/\$/$(printf '\r')/"
check "omega, and no spaces around signs" edited 0 valid 's/=w/=ω/g; s/ : /:/'
check "a later format" edited 2 'format version 1, 2 or 3' '1s/1/4/'
check "format 2 has all of format 1" edited 0 valid '1s/1/2/'
check "a sample with a cohort" gives 2 'numbers only' sh -c "sed 's/As0=2/As0=w/' '$sampled' | drover-check -"
check "an unknown claim" edited 2 'arena, cutoff N, cutoff at least N, winning region or plan' 's/^claim .*/claim won/'
check "a claim of a later format" edited 2 'the claim arena needs format 2' 's/^claim .*/claim arena/'
check "a weight in format 1" edited 2 'a weight needs format 3' 's/^edge s2 a : s4/&=2/'
check "a class in format 1" edited 2 'a class needs format 3' 's/^claim .*/&\nclass s0 : s0/'
check "a leading zero" edited 2 'a number' 's/s1=1/s1=01/'
check "zero" edited 2 'a number' 's/s1=1/s1=0/'
check "an empty row" edited 2 'a name' 's/^seq finish :.*/seq finish :/'
check "a keyword in quotes" edited 2 'or end' 's/^end/"end"/'
check "bad UTF-8 in a comment" edited 2 'not UTF-8' "s/^end/end # $(printf '\355\240\200')/"
{ cat "$force_one"; printf '\000hidden\n'; } >zero.cert
check "a zero byte" gives 2 'not UTF-8' drover-check zero.cert

no_prefix_passes() {
  size=$(($(wc -c <"$1") - 2))
  while [ $size -ge 0 ]; do
    head -c $size "$1" >prefix.cert
    # Some prefixes end in a line that is well formed, and breaks a rule.
    drover-check prefix.cert 2>err
    case $? in 1 | 2) grep -q '^prefix.cert:' err ;; *) false ;; esac || { cat err && return 1; }
    size=$((size - 1))
  done
}
check_slow "no truncation is accepted" no_prefix_passes "$valid/fork-two-tokens.cert"

# A billion tokens over eight edges, with a region that covers every way.
cat >explodes.cert <<'END'
drover-certificate 1
states : s 1 2 3 4 5 6 7 8
actions : a
initial : 1
target : 1 2 3 4 5 6 7 8
edge s a : 1 2 3 4 5 6 7 8
claim controllable
commit c a : s=999999999
end
END
sed 's/^initial.*/initial : s/; s/^target.*/target :/; s/claim /&un/; s/^commit.*/lose 1 : s=999999999/' explodes.cert >explodes-too.cert
capped() {
  if is_sanitized; then "$@"; else bash -c 'ulimit -v 600000 -t 20; exec "$@"' capped "$@"; fi
}
check_slow "successors that explode" gives 3 'too much work' capped drover-check explodes.cert
sed 's/s=999999999/s=26/; s/^commit.*/&\ncommit d a : s=26/' explodes.cert >costly.cert
check_slow "a costly proof stops at the usual effort" gives 3 '--effort allows more' drover-check costly.cert
check_slow "and passes with more" gives 0 'valid: ' drover-check --effort 3 costly.cert
check_slow "successors that explode in a trap" gives 3 'too much work' capped drover-check explodes-too.cert
check_slow "the library refuses them too" gives 3 'too much work' capped drover draw arena explodes.cert -o figure.svg
awk 'BEGIN { n = 4000; printf "drover-certificate 1\nstates :"; for (i = 0; i < n; i++) printf " s%d", i
  printf "\nactions :"; for (i = 0; i < n; i++) printf " a%d", i
  print "\ninitial : s0\ntarget : s0"; for (i = 0; i < n; i++) printf "edge s%d a%d : s0\n", i, i
  print "claim controllable\nend" }' >sparse.cert
if is_sanitized; then
  skip "its memory follows the file" "a sanitizer reserves too much"
else
  check "its memory follows the file" gives 0 valid bash -c 'ulimit -v 20000; exec drover-check sparse.cert'
fi
check_slow "an endless file" gives 3 'limit: ' capped drover-check /dev/zero

check "no arguments" gives 2 Usage drover-check
check "--effort without its number" gives 2 'takes a number' drover-check "$force_one" --effort
check "an unknown option" gives 2 'unexpected argument' drover-check --fast "$force_one"
check "a missing file" gives 2 'absent.cert: cannot read' drover-check absent.cert
check "a report that cannot be written" gives 2 'cannot write' sh -c "drover-check '$force_one' >/dev/full"

builds_alone() {
  cp "$source" alone.c && ${CC:-cc} -std=c11 -o alone alone.c && ./alone "$force_one"
}
check "it builds alone" builds_alone
finish

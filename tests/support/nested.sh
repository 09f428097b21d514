# shellcheck shell=sh
# generate_nested WORDS FILE: as "drover generate WORDS -o FILE", where a model that is an argument may
# stand in parentheses, as in "clock 10 (chain 3)". It leaves those models beside FILE.
generate_nested() {
  nested_words=$1 nested_parts=0
  while [ "${nested_words#*(}" != "$nested_words" ]; do
    nested_parts=$((nested_parts + 1))
    nested_part=${2%.nfa}-part-$nested_parts.nfa
    # The last opening parenthesis has no other inside it.
    nested_rest=${nested_words##*(}
    # shellcheck disable=SC2086
    drover generate ${nested_rest%%)*} -o "$nested_part" || return 1
    nested_words="${nested_words%(*}$nested_part${nested_rest#*)}"
  done
  # shellcheck disable=SC2086
  drover generate $nested_words -o "$2"
}

#!/bin/sh
# make bench-plan: finds and checks plans for generated mazes, and for the published mazes if they are beside
# the source tree. doc/benchmarks.md has the method. Results go to bench/plans.tsv.
set -euf
: "${srcdir:?}" "${SHARED:=$srcdir/../shared}"
mkdir -p bench

# plan NAME FILE OPTION...
plan() {
  name=$1
  shift
  time=$(tests/bin/measure 130 1 bench/out ./drover plan "$@" -c bench/plan.cert --timeout 120 | cut -d ' ' -f 2)
  found=$(sed -n '/^plan$/p; /^unknown$/p; s/^length: //p; s/^miss: at most \([^ ]*\).*/\1/p' bench/out | paste -s -)
  check=$(tests/bin/measure 60 1 bench/out ./drover-check --effort 10 bench/plan.cert | cut -d ' ' -f 2)
  grep -qx 'valid: plan' bench/out || check=refused
  printf '%s\t%s\t%s\t%s\n' "$name" "$found" "$time" "$check"
}

generated() {
  ./drover generate maze 40 1 -o bench/model.nfa
  plan 'maze 40 1' bench/model.nfa
  plan 'maze 40 1, one thread' bench/model.nfa --threads 1
  (export DROVER_NO_SIMD=1 && plan 'maze 40 1, one thread, no AVX2' bench/model.nfa --threads 1)
  for family in 'line 1000' 'line 10000' 'maze 20 1' 'cerny 200' 'cerny 400' 'random-dfa 3000 2 1'; do
    # shellcheck disable=SC2086
    ./drover generate $family -o bench/model.nfa
    plan "$family" bench/model.nfa
  done
  for maze in '10 1 100 10' '10 2 100 10' '10 3 100 10' '10 4 100 20' '20 2 100 5' '20 3 100 5' '20 1 100 10'; do
    # shellcheck disable=SC2086
    ./drover generate maze $maze -o bench/model.nfa
    plan "maze $maze, one start" bench/model.nfa --initial "$(awk '/^states/ { print $3 }' bench/model.nfa)"
  done
}

reset_words() {
  for family in 'random-dfa 100 2' 'random-dfa 300 2' 'random-dfa 1000 2' 'random-dfa 300 4'; do
    for seed in 1 2 3; do
      # shellcheck disable=SC2086
      ./drover generate $family $seed -o bench/model.nfa
      plan "$family $seed, anywhere" bench/model.nfa --anywhere --risk 0
      plan "$family $seed, to its target" bench/model.nfa --risk 0
    done
  done
}

published() {
  awk -F '\t' '$2 == "maze" { print $1, $3 }' "$SHARED/published/expected.tsv" | while read -r file options; do
    # shellcheck disable=SC2086
    plan "$file, 8 sure moves" "$SHARED/published/$file" $options --risk 0
    # shellcheck disable=SC2046
    plan "$file, 4 moves that stall" "$SHARED/published/$file" $(echo "$options" | sed 's/--moves 8 --stall 0/--stall 0.5/')
  done
}

{
  printf 'model\tanswer\tlength\tmiss\tseconds\tcheck_s\n'
  generated
  [ ! -d "$SHARED/published" ] || published
  reset_words
} | tee bench/plans.tsv
! grep refused bench/plans.tsv

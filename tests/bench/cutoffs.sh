#!/bin/sh
# make bench-cutoff: finds and checks cut-offs and winning regions. doc/benchmarks.md has the method. Results go to
# bench/cutoffs.tsv.
set -euf
: "${srcdir:?}"
PATH=$(pwd):$PATH
# shellcheck source=tests/support/nested.sh
. "$srcdir/tests/support/nested.sh"
mkdir -p bench

# measure COMMAND MODEL...
measure() {
  command=$1
  shift
  for words in "$@"; do
    generate_nested "$words" bench/model.nfa
    # shellcheck disable=SC2086
    time=$(tests/bin/measure 70 5 bench/out drover $command bench/model.nfa -c bench/proof.cert --timeout 60 | cut -d ' ' -f 2)
    answer=$(head -n 1 bench/out)
    check=$(tests/bin/measure 300 5 bench/out drover-check --effort 10 bench/proof.cert bench/model.nfa | cut -d ' ' -f 2)
    proved=$(sed -n 's/^valid: //p' bench/out)
    printf '%s\t%s\t%s\t%s\t%s\t%s\n' "$command" "$words" "$answer" "${proved:-refused}" "$time" "$check"
  done
}

{
  printf 'command\tmodel\tanswer\tproved\tseconds\tcheck_s\n'
  measure 'cutoff --exact' 'majority 10' 'pigeonhole 20' 'bottleneck 3' 'double-exp 3' \
    'clock 10 (force-one)' 'clock 10 (bottleneck 1)' 'clock 10 (bottleneck 2)'
  measure cutoff 'clock 10 (bottleneck 2)'
  measure 'solve --winning-region' butterfly 'bottleneck 2' 'majority 3' 'majority 4' 'majority 5'
} | tee bench/cutoffs.tsv
! grep refused bench/cutoffs.tsv

#!/bin/sh
# make bench: measures generated families, and the folders of models that CORPORA names. By default those
# are the other people's models beside the source tree, if they are there. doc/benchmarks.md has the method.
# Results go to bench/results.tsv and bench/times.svg. It fails on a wrong or unchecked verdict.
set -euf
: "${srcdir:?}" "${BENCH_SECONDS:=10}" "${BASELINE_SECONDS:=2}" "${BENCH_RUNS:=5}" "${SHEPHERD:=}"
: "${BASELINE_GROUPS=shepherd small}"
: "${CORPORA=$srcdir/../shared/shepherd $srcdir/../shared/published}"
PATH=$(pwd):$PATH
# shellcheck source=tests/support/nested.sh
. "$srcdir/tests/support/nested.sh"
mkdir -p bench
rm -f bench/faults bench/finished

# timed SECONDS RUNS COMMAND...: sets status, time and megabytes; the output is in bench/out.
timed() {
  limit=$1 runs=$2
  shift 2
  read -r status time megabytes <<END
$(tests/bin/measure "$limit" "$runs" bench/out "$@")
END
}

# The time, if the last command has ended with a verdict.
time_of_verdict() {
  case $status in 0 | 1) echo "$time" ;; timeout) echo ">$limit" ;; *) echo - ;; esac
}

# measure GROUP NAME SIZE FILE EXPECTED SECONDS OPTIONS
# shellcheck disable=SC2086
measure() {
  rm -f bench/proof.cert
  timed $(($6 + 5)) "$BENCH_RUNS" ./drover solve "$4" $7 -c bench/proof.cert --timeout "$6" --memory 2000
  verdict=$(head -n 1 bench/out) states=$(sed -n 's/^model: .*, \([0-9]*\) states*,.*/\1/p' bench/out)
  solved="$time	$megabytes" kilobytes=- check=-
  if [ -e bench/proof.cert ]; then
    kilobytes=$((($(wc -c <bench/proof.cert) + 1023) / 1024))
    ./drover convert "$4" $7 -o bench/model.nfa 2>/dev/null
    timed 60 "$BENCH_RUNS" ./drover-check bench/proof.cert bench/model.nfa
    check=$time
    grep -qx "valid: $verdict" bench/out || echo "$2: the checker refuses" >>bench/faults
  elif [ "$verdict" != unknown ]; then
    verdict=uncertified
  fi
  case $5:$verdict in
  controllable:uncontrollable | uncontrollable:controllable) echo "$2: wrong verdict" >>bench/faults ;;
  esac
  explicit="-	-" literal=- shepherd=-
  case " $BASELINE_GROUPS " in *" $1 "*)
    timed "$BASELINE_SECONDS" 1 tests/bin/baseline explicit "$4"
    explicit="$(tail -n 1 bench/out | grep . || echo -)	$(time_of_verdict)"
    timed "$BASELINE_SECONDS" 1 tests/bin/baseline literal "$4"
    literal=$(time_of_verdict)
    ;;
  esac
  if [ -n "$SHEPHERD" ]; then
    ./drover convert "$4" $7 -o bench/model.dot 2>/dev/null
    timed "$BENCH_SECONDS" 1 "$SHEPHERD" --from dot --solver-output yes-no bench/model.dot
    shepherd=$(time_of_verdict)
  fi
  printf '%s\t' "$1" "$2" "$3" "$states" "$verdict" "$solved" "$kilobytes" "$check" "$explicit" "$literal" "$shepherd"
  echo "${7:--}"
}

measure_families() {
  grep -v '^#' "${FAMILIES:-$srcdir/tests/bench/families.txt}" | while IFS='|' read -r group expected sizes words; do
    for n in $sizes; do
      name=$words
      [ "$n" = - ] || name=$(echo "$words" | sed "s/N-1/$((n - 1))/; s/N-2/$((n - 2))/; s/N/$n/")
      generate_nested "$name" bench/generated.nfa
      measure "$group" "$name" "$n" bench/generated.nfa "$expected" "$BENCH_SECONDS" ""
    done
  done
}

measure_folder() {
  awk -v tier="$(basename "$1")" -v seconds="$BENCH_SECONDS" -f "$srcdir/tests/bench/models.awk" "$1/expected.tsv" |
    while read -r file tier expected seconds options; do
      measure "$tier" "$file" - "$1/$file" "$expected" "$seconds" "$options"
    done
}

{
  echo group model size states verdict seconds MB cert_KB check_s explicit explicit_s literal_s shepherd_s options | tr ' ' '\t'
  for folder in $CORPORA; do
    [ ! -e "$folder/expected.tsv" ] || measure_folder "$folder"
  done
  measure_families
  touch bench/finished
} | tee bench/results.tsv
# The pipe hides the status of its first half.
[ -e bench/finished ] || exit 1
awk -F '\t' -f "$srcdir/tests/bench/plot.awk" bench/results.tsv >bench/times.svg
echo "Wrote bench/results.tsv and bench/times.svg."
[ ! -e bench/faults ] || { cat bench/faults && exit 1; }

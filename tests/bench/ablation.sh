#!/bin/sh
# make ablation: disables each technique in turn, on the models of ablation.txt. doc/techniques.md has the method.
# Results go to bench/ablation.tsv, and those for plans to bench/plan-ablation.tsv. It fails if an answer changes, or if a
# technique is not worth enough on its model.
set -euf
: "${srcdir:?}" "${BENCH_SECONDS:=10}" "${OTHER_SECONDS:=2}" "${PLAN_SECONDS:=60}"
PATH=$(pwd):$PATH
# shellcheck source=tests/support/nested.sh
. "$srcdir/tests/support/nested.sh"
rm -rf bench/ablation
mkdir -p bench/ablation
grep -v -e '^#' -e '|plan|' "$srcdir/tests/bench/ablation.txt" >bench/ablation/list
grep '|plan|' "$srcdir/tests/bench/ablation.txt" >bench/ablation/plan-list

# run COMMAND MODEL SECONDS RUNS OPTION...: sets status, seconds and work. At the limit, the status is "limit".
run() {
  run_command=$1 run_model=$2 run_limit=$3 run_count=$4
  shift 4
  # The proof of a maximal arena is not what its techniques are for.
  case $run_command in *--maximal) ;; *) set -- "$@" -c bench/ablation/proof.cert ;; esac
  # shellcheck disable=SC2086
  tests/bin/measure $((run_limit + 5)) "$run_count" bench/ablation/out drover $run_command "$run_model" \
    --json --statistics --timeout "$run_limit" "$@" >bench/ablation/measured
  read -r status seconds _ <bench/ablation/measured
  work=$(sed -n 's/.*"work":\([0-9]*\).*/\1/p' bench/ablation/out)
  if [ -z "$work" ] || grep -q '"limit":"' bench/ablation/out; then status=limit; fi
}

fault() {
  echo "$1" >>bench/ablation/faults
}

# Each technique's model, with all techniques.
while IFS='|' read -r technique command words; do
  model=bench/ablation/$technique.nfa
  generate_nested "$words" "$model"
  run "$command" "$model" "$BENCH_SECONDS" 5
  [ "$status" != limit ] || fault "$command $words reaches the limit"
  echo "$technique|$command|$words|$status|$seconds|$work"
done <bench/ablation/list >bench/ablation/usual

# elsewhere TECHNIQUE COMMAND WORDS: the geometric mean of the work without it over the work with it, on the other
# models that are quick, and how many of those reach the limit without it.
elsewhere() {
  sort -u -t '|' -k 2,3 bench/ablation/usual | awk -F '|' -v own="$2|$3" '$2 "|" $3 != own && $6 < 2000000' |
    while IFS='|' read -r owner other_command other_words usual_status _ usual_work; do
      run "$other_command" "bench/ablation/$owner.nfa" "$OTHER_SECONDS" 1 --disable "$1"
      [ "$status" = limit ] || [ "$status" = "$usual_status" ] || fault "$other_words has another answer without $1"
      echo "$status $usual_work $work"
    done |
    awk '$1 == "limit" { limits++; next } { sum += log($3 / $2); count++ }
      END { printf "%.2f\t%d", exp(sum / count), limits }'
}

{
  echo technique command model work seconds work_without seconds_without factor elsewhere limits | tr ' ' '\t'
  while IFS='|' read -r technique command words own_status own_seconds own_work; do
    run "$command" "bench/ablation/$technique.nfa" "$BENCH_SECONDS" 5 --disable "$technique"
    over=
    [ "$status" != limit ] || over='>'
    [ "$status" = limit ] || [ "$status" = "$own_status" ] || fault "$words has another answer without $technique"
    [ "${work:-0}" -ge $((2 * own_work)) ] || fault "$technique does not halve the work on $words"
    factor=$(awk -v with="$own_work" -v without="${work:-0}" 'BEGIN { printf "%.1f", without / with }')
    printf '%s\t' "$technique" "$command" "$words" "$own_work" "$own_seconds" "$over$work" "$over$seconds" "$over$factor"
    elsewhere "$technique" "$command" "$words"
    echo
  done <bench/ablation/usual
} | tee bench/ablation.tsv

# run_plan MODEL OPTION...: also sets length, which is "none" if the risk is not met.
run_plan() {
  plan_model=$1
  shift
  run plan "$plan_model" "$PLAN_SECONDS" 1 "$@"
  length=none
  [ "$status" != 0 ] || length=$(sed -n 's/.*"length":\([0-9]*\).*/\1/p' bench/ablation/out)
}

# A plan's search ends by work, so its techniques are mostly worth a shorter word, or one that meets the risk at all.
{
  echo technique model length seconds length_without seconds_without | tr ' ' '\t'
  while IFS='|' read -r technique _ words; do
    generate_nested "$words" bench/ablation/plan.nfa
    run_plan bench/ablation/plan.nfa
    own_length=$length own_seconds=$seconds own_work=$work
    run_plan bench/ablation/plan.nfa --disable "$technique"
    printf '%s\t%s\t%s\t%s\t%s\t%s\n' "$technique" "$words" "$own_length" "$own_seconds" "$length" "$seconds"
    if [ "$own_length" = none ]; then
      fault "$words has no plan"
    elif [ "$length" != none ] && [ $((4 * length)) -lt $((5 * own_length)) ] && [ "$work" -lt $((2 * own_work)) ]; then
      fault "without $technique, $words takes neither a word that is a quarter longer nor twice the work"
    fi
  done <bench/ablation/plan-list
} | tee bench/plan-ablation.tsv
echo "Wrote bench/ablation.tsv and bench/plan-ablation.tsv."
[ ! -e bench/ablation/faults ] || { cat bench/ablation/faults && exit 1; }

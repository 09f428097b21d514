#!/bin/sh
# Certificates as theorems: Coq proves the valid ones without an axiom, and refuses the others.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
: "${COQC:=coqc}"
library=$builddir/checker/proof sources=$srcdir/checker/proof
shared=${DROVER_SHARED:-$srcdir/../shared}
closed='Closed under the global context'
export OCAMLRUNPARAM=s=2M,o=400 # Coq's usual heap takes longer to set up than these proofs to check

(cd "$builddir" && exec tests/bin/agreement) >agreement.out 2>&1 &
agreement=$!

check "the definition has at most 100 lines" test "$(wc -l <"$sources/Problem.v")" -le 100
check "it rests on nothing else of Drover" sh -c "! grep 'From Drover' '$sources/Problem.v'"
check "that of a plan has at most 30" test "$(wc -l <"$sources/Plan.v")" -le 30
check "the examples rest on it alone" test "$(grep 'From Drover' "$sources/Examples.v")" = 'From Drover Require Import Problem.'

# coqc is slow to start, so the files are written first and compiled on all cores. Each line of the
# plan has a file, what coqc must print, and the test's name.
files=0
plan() {
  files=$((files + 1))
  cat >"t$files.v"
  printf 't%s\t%s\t%s\n' "$files" "$1" "$2" >>planned
}

# write_theorem FILE: it becomes theorem.v, with the claim that the checker has found valid.
write_theorem() {
  if ! grep -q '^drover-certificate' "$1"; then
    drover solve "$1" -c proof.cert >out 2>&1
  else
    cp "$1" proof.cert
  fi
  case $(drover-check proof.cert | head -n 1) in
  'valid: controllable') statement='the_model_is_controllable : controllable the_model' ;;
  'valid: uncontrollable') statement='the_model_is_uncontrollable : ~ controllable the_model' ;;
  'valid: arena') statement='the_strategy_is_winning : winning the_model the_strategy' ;;
  'valid: plan') statement='the_word_is_a_plan : plan the_model the_word the_miss' ;;
  'valid: cutoff at least'*) statement='the_cutoff_is_no_less : cutoff_at_least the_model the_cutoff' ;;
  'valid: cutoff'*) statement="the_cutoff_is_exact : cutoff the_model $(sed -n 's/^claim cutoff //p' proof.cert)" ;;
  'valid: winning region') statement='the_strategy_is_greatest : winning_region the_model the_states the_strategy' ;;
  *) statement='a valid certificate' ;;
  esac
  drover convert proof.cert --to coq >theorem.v
  echo "Check $statement." >>theorem.v
  rm -f proof.cert
}

# theorem FILE NAME
theorem() {
  write_theorem "$1"
  plan "$closed" "$2" <theorem.v
}

# theorems_in_one_file NAME FILE...: to find the assumptions of a theorem takes Coq longer than to check a
# small one, and it finds those of many in the same time.
theorems_in_one_file() {
  group=$1 modules=0 all=I
  shift
  echo 'Set Warnings "-require-in-module".' >group.v
  for member in "$@"; do
    write_theorem "$member"
    modules=$((modules + 1))
    all="$all, M$modules.proved"
    {
      echo "Module M$modules. (* $(basename "$member") *)"
      sed 's/^Print Assumptions /Definition proved := /' theorem.v
      echo "End M$modules."
    } >>group.v
  done
  echo "Definition all_proved := ($all). Print Assumptions all_proved." >>group.v
  plan "$closed" "$group" <group.v
}

# refusal FILE: Coq names the checker's rule. What is no certificate at all is not even exported.
refusal() {
  rule=$(drover-check "$1" 2>&1 | sed -n 's/.*: rule \([a-z-]*\): .*/\1/p')
  if [ -z "$rule" ]; then
    check "$2 is malformed" gives 2 "$(basename "$1"):" drover convert "$1" --to coq
  else
    drover convert "$1" --to coq >theorem.v
    plan "breaks the rule \"$rule\"" "Coq refuses $2" <theorem.v
  fi
}

theorems_in_one_file "the valid certificates of the tests" "$data"/certificates/valid/*.cert
# shellcheck source=tests/support/checker_examples.sh
. "$srcdir/tests/support/checker_examples.sh"
theorems_in_one_file "the examples in the checker's prose" example-*.cert
for file in "$data"/format-*/*.cert; do
  theorem "$file" "${file#"$data"/}"
done
for file in "$data"/released/*.v; do
  plan "$closed" "${file#"$data"/} still compiles" <"$file"
done
for file in "$data"/certificates/invalid/*.cert; do
  refusal "$file" "$(basename "$file")"
done
# shellcheck source=tests/support/forge.sh
. "$srcdir/tests/support/forge.sh"
while read -r rule; do
  [ "$rule" = same-model ] || refusal "$rule.cert" "a breach of $rule"
done <rules

# audit --maximal once claimed "controllable" or "arena". Its winning region must prove the same theorems.
# region_also_proves MODEL STATEMENT NAME
region_also_proves() {
  drover solve "$1" --maximal --format csv >table.csv
  drover audit "$1" table.csv --maximal -c region.cert >out
  { drover convert region.cert --to coq && echo "Check the_strategy_is_greatest. Check $2."; } >theorem.v
  plan "$closed" "$3" <theorem.v
}
printf 'states : s\nactions : a\ninitial : s\ntarget : s\n' >arrived.nfa
region_also_proves "$examples/force-one.nfa" 'the_model_is_controllable : controllable the_model' "a region that holds the start"
region_also_proves arrived.nfa 'the_model_is_controllable : controllable the_model' "a region whose start is on the target"
region_also_proves "$examples/bottleneck.dot" 'the_strategy_is_winning : winning the_model the_strategy' "a region that misses the start"
{
  drover convert region.cert --to coq
  echo 'Goal controllable the_model. apply (region_holds_start _ _ _ the_strategy_is_greatest). run_the_check.'
} >theorem.v
plan 'breaks the rule "initial-covered"' "such a region does not prove controllable" <theorem.v

cat >names.nfa <<'END'
states : "(*" "*)" "\"" "\"]. Axiom a : False. (*" "\\" ω₁ End
actions : "Qed." "%string"
initial : "(*"
target : End
edge "(*" Qed. : "*)" "\""
edge "*)" Qed. : "\"]. Axiom a : False. (*"
edge "\"" Qed. : "\\"
edge "\"]. Axiom a : False. (*" %string : ω₁
edge "\\" %string : ω₁
edge ω₁ Qed. : End
END
theorem names.nfa "names stay text"
drover generate maze 24 1 -o maze.nfa
drover generate beside names.nfa maze.nfa -o large.nfa
theorem large.nfa "a large model, with constants for its plain names"

# The theorem is about what the reader sees, and not about the certificate's idea of it.
altered() {
  drover convert "$2" --to coq | sed "$3" >theorem.v
  plan "breaks the rule \"$4\"" "$1" <theorem.v
}
altered "an altered edge" "$force_one" 's/("s3", "b", \["s4"\])/("s3", "b", ["s3"])/' region-cohorts
altered "an edge to an unlisted state" "$force_one" 's/("s3", "b", \["s4"\])/("s3", "b", ["s4"; "x"])/' arena-closed
altered "a further action" "$valid/fork-two-tokens.cert" 's/actions := \["a"/&; "d"/; s/("s", "a", .*/& ("l", "d", ["t"]); ("r", "d", ["t"]);/' trap-closed
altered "an altered weight" "$data/format-3/plan.cert" 's/("l", 3)/("l", 2)/' plan-misses
altered "an altered strategy" "$data/format-2/arena.cert" 's/at_most 1/at_most 2/' well-formed

if [ -d "$shared/corpus" ]; then
  # shellcheck disable=SC2046
  theorems_in_one_file "Shepherd's examples" \
    $(awk -v folder="$shared/shepherd/" 'NR > 1 { print folder $1 }' "$shared/shepherd/expected.tsv")
  # shellcheck disable=SC2046
  theorems_in_one_file "the core of the corpus" \
    $(awk -v folder="$shared/corpus/" '$2 == "core" { print folder $1 }' "$shared/corpus/expected.tsv")
  theorems_in_one_file "the valid reference certificates" "$shared"/certificates/valid/*.cert "$shared"/samples/valid/*.cert
  for file in "$shared"/certificates/invalid/*.cert "$shared"/samples/invalid/*.cert; do
    name=${file#"$shared"/}
    cmp -s "$file" "$data/certificates/${name#*/}" || refusal "$file" "$name"
  done
else
  skip "the reference material" "it is not there"
fi

plan "$closed" "the library's theorems need no axiom" <<'END'
From Drover Require Import Theorems CheckPlan CheckBounds Examples.
Definition all_proved := (@proves_controllable, @proves_uncontrollable, @proves_winning,
  @proves_merged_controllable, @proves_merged_uncontrollable, @proves_plan, @proves_cutoff,
  @proves_winning_region, @region_holds_start, sieve_is_controllable, fork_is_uncontrollable).
Print Assumptions all_proved.
END

# shellcheck disable=SC2016
cut -f 1 planned | COQC=$COQC xargs -P "$(getconf _NPROCESSORS_ONLN)" -n 1 \
  sh -c '$COQC -q -noglob -Q "$0" Drover "$1.v" >"$1.out" 2>&1' "$library"

# printed FILE TEXT: and the file is compiled exactly if TEXT says that the theorem holds.
printed() {
  cat "$1.out"
  tr '\n' ' ' <"$1.out" | grep -qF "$2" || return 1
  if [ "$2" = "$closed" ]; then [ -e "$1.vo" ]; else [ ! -e "$1.vo" ]; fi
}
while IFS=$(printf '\t') read -r file text name; do
  check "$name" printed "$file" "$text"
done <planned

agrees() {
  wait "$agreement"
  status=$?
  cat agreement.out
  [ $status = 0 ]
}
check "Coq and drover-check agree on 1,000 mutants" agrees
grep '^# .* mutants, ' agreement.out

installed() {
  ${MAKE:-make} -s -C "$builddir" install DESTDIR="$scratch/root" || return 1
  share=$(dirname "$(dirname "$(dirname "$(find "$scratch/root" -name Problem.v)")")")
  drover convert "$examples/force-one.nfa" -o proof.v && gives 0 "$closed" env XDG_DATA_DIRS="$share" "$COQC" proof.v
}
check "coqc finds the installed library" installed
awk '/^```/ { inside = /```coq/; next } inside' "$srcdir/doc/coq.md" >restated.v
check "the manual's restatement" gives 0 "$closed" "$COQC" -Q "$library" Drover restated.v
finish

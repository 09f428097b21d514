#!/bin/sh
# The reference material, where it lies beside the source tree.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"
skip_if_quick

shared=${DROVER_SHARED:-$srcdir/../shared}
if [ ! -d "$shared/corpus" ]; then
  echo "1..0 # SKIP there is no reference material"
  exit 0
fi

# certified FILE VERDICT CUTOFF
certified() {
  drover solve "$1" -c proof.cert >out
  [ "$(head -n 1 out)" = "$2" ] && drover convert "$1" | drover-check proof.cert - | grep -x "valid: $2" || return 1
  case $3 in
  [1-9] | 1[01]) opens_with 1 "cutoff $3" drover cutoff "$1" ;;
  esac
}
has_states() {
  drover solve "$1" --maximal | grep ", $2 states,"
}
tail -n +2 "$shared/shepherd/expected.tsv" >table
while read -r file states verdict cutoff; do
  check "shepherd/$file" certified "$shared/shepherd/$file" "$verdict" "$cutoff"
  check "shepherd/$file has $states states" has_states "$shared/shepherd/$file" "$states"
done <table
check "the maximal arena of bottleneck-2" gives 1 'a,2,0,0,0,0' drover solve "$shared/shepherd/bottleneck-2.tikz" --maximal --format csv

generated_alike() {
  # shellcheck disable=SC2046
  drover generate $(echo "${1%.dot}" | sed 's/-\([0-9]\)/ \1/g') | drover-check proof.cert -
}
grep core "$shared/corpus/expected.tsv" | cut -f 1,5,6 >table
while read -r file verdict cutoff; do
  check "corpus/$file" certified "$shared/corpus/$file" "$verdict" "$cutoff"
  case $file in
  countdown*) ;;
  *) check "generate builds $file" generated_alike "$file" ;;
  esac
done <table

# A verdict of ? is left to the certificate.
proved() {
  drover solve "$1" -c proof.cert >out
  { [ "$2" = '?' ] || [ "$(head -n 1 out)" = "$2" ]; } && drover-check proof.cert "$1" | grep -x "valid: $(head -n 1 out)"
}
tail -n +2 "$shared/everyday/expected.tsv" | cut -f 1,5 >table
while read -r file verdict; do
  check "everyday/$file" proved "$shared/everyday/$file" "$verdict"
done <table

# published FILE OPTIONS STATES EDGES VERDICT
published() {
  # shellcheck disable=SC2086
  drover solve "$shared/published/$1" $2 -c proof.cert >out
  cat out
  grep -q ", $3 states, .*, ${4#\?}[0-9]* edges" out && { [ "$5" = '?' ] || [ "$(head -n 1 out)" = "$5" ]; } &&
    drover-check proof.cert | grep -x "valid: $(head -n 1 out)"
}
# The rows that take longer are in the benchmark.
awk -F '\t' 'NR > 1 && $7 <= 3' "$shared/published/expected.tsv" >table
while IFS=$(printf '\t') read -r file _ options states edges verdict _; do
  check "published/$file" published "$file" "$options" "$states" "$edges" "$verdict"
done <table

for file in "$shared"/samples/valid/*.cert; do
  check "${file#"$shared"/}" gives 0 'is uncontrollable' sh -c "drover-check '$file' && drover explain '$file' --to html"
done

# as_the_table_says PATH OPTIONS READING
as_the_table_says() {
  # shellcheck disable=SC2086
  drover solve "$shared/$1" ${2#-} >out 2>err
  status=$?
  cat out err
  case $3 in
  'refused: '*) [ $status = 2 ] && { [ "${1%/*}" = readings ] || grep -qF -- "${3#refused: }" err; } ;;
  refused* | read,*) [ $status = 2 ] ;;
  warned*) [ -s err ] ;;
  *) grep -q ", $(echo "${3%,*}" | sed 's/s\(,\|$\)/s\\?\1/g')" out && [ "$(head -n 1 out)" = "${3##* }" ] ;;
  esac
}
for folder in readings ordinary; do
  tail -n +2 "$shared/$folder/expected.tsv" >table
  while IFS=$(printf '\t') read -r file options reading _; do
    [ "$options" = - ] || options=-$options
    check "$folder/$file" as_the_table_says "$folder/$file" "$options" "$reading"
  done <table
done

has_the_edges_of() {
  grep '^edge' model.nfa | sort >ours
  drover convert "$1" | grep '^edge' | sort | cmp - ours && [ -s ours ]
}
for file in "$shared"/everyday/sources/*; do
  name=$(basename "$file")
  case $name in
  *.csv) drover generate swarm "$file" ;;
  *) drover convert "$file" ;;
  esac >model.nfa 2>err
  check "sources/$name" has_the_edges_of "$shared/everyday/${name%.*}.nfa"
done

# audited TABLE MODEL STATUS FINDING
audited() {
  rm -f proof.cert
  gives "$3" "${4%;*}" drover audit "$shared/$2" "$shared/audit/$1" -c proof.cert || return 1
  case $3:$4 in
  *wrong) grep 'which is wrong' out || return 1 ;;
  1:*) [ ! -e proof.cert ] && return ;;
  esac
  drover convert "$shared/$2" | drover-check proof.cert -
}
tail -n +2 "$shared/audit/expected.tsv" >table
while read -r file model wanted finding; do
  check "audit/$file" audited "$file" "$model" "$wanted" "$finding"
done <table

# resets FILE LENGTH: the peer's beam search has found a reset word of this length.
resets() {
  gives 0 'miss: at most 0 ' drover plan "$shared/words/$1" --anywhere --risk 0 -c proof.cert && drover-check proof.cert &&
    [ "$(sed -n 's/^length: //p' out)" -le "$2" ]
}
if [ -d "$shared/words" ]; then
  sed 1d "$shared/words/expected.tsv" >words
  while read -r file _ _ length _; do
    check "words/$file" resets "$file" "$length"
  done <words
  check "words/coins.prism" gives 0 'length: 1934' drover plan "$shared/words/coins.prism" --target won --missing stay
fi

# reads FILE STATES EDGES INITIAL TARGET
reads() {
  drover solve "$shared/wild/$1" | grep -E ", $2 states, .*, $3 edges" && drover convert "$shared/wild/$1" >model.nfa &&
    grep -x "initial : $4" model.nfa && grep -x "target : $5" model.nfa
}
while read -r file states edges initial target; do
  check "wild/$file" reads "$file" "$states" "$edges" "$initial" "$target"
done <<'END'
start0.dot 3 6 0 0
null-point-strict.dot 4 7 0 3
peripheries.dot 3 4 0 2
empty-name.dot 4 6 q0 q3
chained-edges.tex 4 9 q_0 q_2
pgf-manual.tex 4 6 q_0 q_3
jflap71.jff 3 6 q0 q2
END
check "wild/invis-nodelists-html.dot" gives 2 'epsilon edge' drover solve "$shared/wild/invis-nodelists-html.dot"
check "wild/no-initial-epsilon.dot" gives 2 'epsilon edge' drover solve "$shared/wild/no-initial-epsilon.dot"
check "wild/madebyevan.tex" gives 2 'no state nodes' drover solve "$shared/wild/madebyevan.tex"
finish

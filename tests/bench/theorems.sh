#!/bin/sh
# make bench-proof: the time that coqc takes on the theorem of each model in the folders that CORPORA
# names. Results go to bench/theorems.tsv.
set -eu
: "${srcdir:?}" "${COQC:=coqc}" "${BENCH_SECONDS:=300}"
: "${CORPORA=$srcdir/../shared/shepherd $srcdir/../shared/corpus $srcdir/../shared/everyday}"
mkdir -p bench

{
  echo group model cert_KB status seconds MB | tr ' ' '\t'
  for folder in $CORPORA; do
    [ ! -e "$folder/expected.tsv" ] || awk -v tier="$(basename "$folder")" -f "$srcdir/tests/bench/models.awk" "$folder/expected.tsv" |
      while read -r file tier _; do
        ./drover solve "$folder/$file" -c bench/proof.cert >bench/out 2>&1 || [ $? = 1 ]
        ./drover convert bench/proof.cert -o bench/proof.v
        echo "$tier $file $((($(wc -c <bench/proof.cert) + 1023) / 1024))" \
          "$(tests/bin/measure "$BENCH_SECONDS" 1 bench/out "$COQC" -Q checker/proof Drover bench/proof.v)" | tr ' ' '\t'
      done
  done
} | tee bench/theorems.tsv

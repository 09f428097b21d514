#!/bin/sh
# make bench-proof: the time that coqc takes on the theorems of some generated models. Results go to bench/theorems.tsv.
set -euf
: "${COQC:=coqc}" "${BENCH_SECONDS:=300}"
mkdir -p bench

{
  echo model states cert_KB status seconds MB | tr ' ' '\t'
  for words in force-one butterfly 'bottleneck 3' 'majority 100' 'lake 24 1' 'maze 50 1' 'network 10 3 3' \
    'chain 10' 'bottleneck 6'; do
    # shellcheck disable=SC2086
    ./drover generate $words -o bench/model.nfa
    ./drover solve bench/model.nfa -c bench/proof.cert >bench/out 2>&1 || [ $? = 1 ]
    states=$(sed -n 's/^model: .*, \([0-9]*\) states*,.*/\1/p' bench/out)
    ./drover convert bench/proof.cert -o bench/proof.v
    printf '%s\t%s\t%s\t' "$words" "$states" $((($(wc -c <bench/proof.cert) + 1023) / 1024))
    tests/bin/measure "$BENCH_SECONDS" 1 bench/out "$COQC" -Q checker/proof Drover bench/proof.v | tr ' ' '\t'
  done
} | tee bench/theorems.tsv

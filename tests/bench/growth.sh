#!/bin/sh
# make bench-growth: times each job on an input and on one that is ten times as large. doc/benchmarks.md
# has the method. Results go to bench/growth.tsv.
set -euf
mkdir -p bench

# seconds ARGUMENT...
seconds() {
  tests/bin/measure 300 5 bench/out ./drover "$@" | awk '$1 > 1 { exit 1 } { print $2 }'
}

# compare NAME EXTENSION ARGUMENT...: the input, bench/small or bench/large, is the last operand.
compare() {
  name=$1 extension=$2
  shift 2
  small=$(seconds "$@" "bench/small.$extension")
  large=$(seconds "$@" "bench/large.$extension")
  awk -v name="$name" -v small="$small" -v large="$large" \
    'BEGIN { printf "%s\t%s\t%s\t%.1f\n", name, small, large, large / small }'
}

# inputs NAME STATES SIDE
inputs() {
  ./drover generate line "$2" | ./drover convert - --to prism --tokens 1 -o "bench/$1.prism"
  awk -v states="$2" 'BEGIN {
    print "state,action,next,probability"
    for (s = 0; s < states; s++) printf "%d,go,%d,0.25\n%d,go,%d,0.75\n", s, s, s, (s + 1) % states
  }' >"bench/$1.csv"
  ./drover generate maze "$3" 1 -o "bench/$1.nfa"
}

inputs small 10000 120
inputs large 100000 380
{
  printf 'job\tsmall_s\tlarge_s\tratio\n'
  compare 'convert, PRISM' prism convert --target gathered
  compare 'convert, table' csv convert --initial 0 --target 1
  compare 'solve' nfa solve
  compare 'draw arena' nfa draw arena --to svg
  compare 'draw flow' nfa draw flow --to svg
  compare 'explain' nfa explain --to html
} | tee bench/growth.tsv

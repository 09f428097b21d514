#!/bin/sh
# Replays the fuzzers' starting points and findings.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

# shellcheck source=tests/fuzz/inputs.sh
. "$srcdir/tests/fuzz/inputs.sh"

replay() {
  target=readers
  [ "$1" != checker ] || target=checker
  inputs_for "$1" | tr '\n' '\0' | PARSER=$1 xargs -0 "$builddir/tests/bin/replay-$target"
}
for parser in $parsers; do
  check "$parser" replay "$parser"
done
finish

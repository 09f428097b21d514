# shellcheck shell=sh
# The parsers, and the files that each starts from: the project's samples, and what fuzzing has found.

# shellcheck disable=SC2034
parsers='checker cert nfa dot tikz jff prism tra drn bnet map csv detect table flow game'

inputs_for() {
  extension=$1
  [ "$1" != checker ] || extension=cert
  [ "$1" != detect ] || extension=map
  find "${srcdir:?}/tests/data" "$srcdir/doc/examples" "$srcdir/tests/fuzz/found" -name "*.$extension" | sort
}

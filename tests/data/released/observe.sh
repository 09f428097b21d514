# shellcheck shell=sh
# What the scripts for the releases share. They print only what a program may rely on, so no times, no
# sentences for people, and no proof, which may differ as long as the checker accepts it.

# status COMMAND...
status() {
  "$@" >out 2>err
  echo "$* => $?"
}

# first COMMAND...: also the first line of its output.
first() {
  status "$@"
  head -n 1 out
}

# whole COMMAND...: also all of its output.
whole() {
  status "$@"
  cat out
}

# fields FILTER COMMAND...: also what jq makes of each line of its output.
fields() {
  filter=$1
  shift
  status "$@"
  jq -c "$filter" out
}

# has PATTERN FILE
has() {
  echo "$2 has $1: $(grep -q -- "$1" "$2" && echo yes || echo no)"
}

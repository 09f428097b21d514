# shellcheck shell=sh
# What the shell tests share. Each runs in a scratch folder of its own, with the programs on the PATH.
set -u
builddir=$(pwd)
PATH=$builddir:$PATH
# shellcheck disable=SC2034
examples=${srcdir:?}/doc/examples data=$srcdir/tests/data
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
tests=0

# check NAME COMMAND...
check() {
  tests=$((tests + 1))
  check_name=$1
  shift
  if "$@" >check.log 2>&1; then
    printf 'ok %s - %s\n' "$tests" "$check_name"
  else
    printf 'not ok %s - %s\n' "$tests" "$check_name"
    head -n 30 check.log | sed 's/^/# /'
  fi
}

skip() {
  tests=$((tests + 1))
  echo "ok $tests - $1 # SKIP $2"
}

# Ends a script that is too slow for a quick run.
skip_if_quick() {
  [ -z "${DROVER_TEST_QUICK:-}" ] || { echo "1..0 # SKIP needs --all" && exit 0; }
}

# A quick run leaves the slow checks out, unless it is under a sanitizer, which should see them too.
skips_slow_checks() {
  [ -n "${DROVER_TEST_QUICK:-}" ] && ! is_sanitized
}

# check_slow NAME COMMAND...
check_slow() {
  if skips_slow_checks; then skip "$1" "needs --all"; else check "$@"; fi
}

# check_with PROGRAM NAME COMMAND...
check_with() {
  if [ -n "${DROVER_TEST_QUICK:-}" ] && [ "$1" != jq ]; then
    skip "$2" "needs --all"
  elif command -v "$1" >/dev/null; then
    shift
    check "$@"
  else
    skip "$2" "needs $1"
  fi
}

# holds_text TEXT: a line of the input has TEXT, and not with more digits around a number at either end of it.
holds_text() {
  WANTED=$1 awk 'BEGIN { wanted = ENVIRON["WANTED"] }
    {
      for (from = 1; from <= length($0) + 1 && (at = index(substr($0, from), wanted)); from += at) {
        start = from + at - 1
        before = start > 1 ? substr($0, start - 1, 1) : ""
        after = substr($0, start + length(wanted), 2)
        is_longer = (wanted ~ /^[0-9]/ && before ~ /[0-9]/) || (wanted ~ /[0-9]$/ && after ~ /^\.?[0-9]/)
        if (!is_longer) found = 1
      }
    }
    END { exit !(found || wanted == "") }'
}

# gives STATUS TEXT COMMAND...: it ends with STATUS, and prints TEXT on either stream.
gives() {
  wanted_status=$1 wanted_text=$2
  shift 2
  "$@" >out 2>err
  status=$?
  echo "status $status"
  cat out err
  [ "$status" = "$wanted_status" ] && cat out err | holds_text "$wanted_text" &&
    ! grep -qE 'Sanitizer|runtime error' err
}

# opens_with STATUS LINE COMMAND...: the first line of its standard output is exactly LINE.
opens_with() {
  gives "$@" && [ "$(head -n 1 out)" = "$2" ]
}

# reads_as READING ARGUMENT...: the marks and edges that convert writes, with | between the lines.
reads_as() {
  wanted=$1
  shift
  drover convert "$@" >model.nfa && sed -n '/^initial/,$p' model.nfa | sed 's/^edge //' | grep . | paste -sd '|' | tee got &&
    [ "$(cat got)" = "$wanted" ]
}

# For a label with a subscript, Graphviz's text plugin leaks where no suppression can name it.
allow_leaks() {
  export ASAN_OPTIONS=detect_leaks=0
}

is_sanitized() {
  case ${CFLAGS:-} in *sanitize*) true ;; *) false ;; esac
}

finish() {
  echo "1..$tests"
}

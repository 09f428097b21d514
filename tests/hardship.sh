#!/bin/sh
# Limits, signals and failing outputs: no status 0, and no damaged or partial file.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

force_one=$examples/force-one.nfa
drover generate chain 40 -o endless.nfa
drover generate chain 7 -o large.nfa
mkdir kept
echo earlier >kept/proof.cert

intact() {
  [ "$(cat kept/proof.cert)" = earlier ] && [ "$(ls kept)" = proof.cert ]
}
# gives_up REASON COMMAND...
gives_up() {
  reason=$1
  shift
  opens_with 3 unknown "$@" && grep -q "$reason" out && intact
}
check "--timeout" gives_up 'time limit' drover solve endless.nfa -c kept/proof.cert --timeout 0.2
check "--memory" gives_up 'memory limit' drover solve endless.nfa -c kept/proof.cert --memory 40
check "Ctrl-C" gives_up interrupted timeout --preserve-status -s INT 1 drover solve endless.nfa -c kept/proof.cert
check "--timeout while reading" gives_up 'time limit' sh -c 'sleep 1 | drover solve - --timeout 0.1'
check "--timeout in --maximal" gives_up 'time limit' drover solve large.nfa --maximal --bound 4096 --timeout 0.01
check "--timeout in JSON" gives 3 '"limit":"timeout"' drover solve endless.nfa --json --timeout 0.1
check "--timeout before a figure" gives 3 'no proof yet' drover draw flow endless.nfa -o figure.svg --timeout 0.1
if is_sanitized; then
  skip "a cap on memory" "a sanitizer reserves too much"
else
  check "a cap on memory" gives_up 'memory limit' bash -c 'ulimit -v 800000; exec drover solve endless.nfa'
fi

# Its verdict is quick, but a proof must follow two tokens through thousands of cells.
drover generate maze 75 1 -o maze.nfa
drover generate majority 40 | drover generate 'then' maze.nfa - -o unprovable.nfa
uncertified() {
  opens_with 1 uncontrollable drover solve unprovable.nfa -c kept/proof.cert --memory 400 && grep -q uncertified out && intact
}
verdict_comes_first() {
  mkfifo pipe
  drover solve unprovable.nfa -c kept/proof.cert --timeout 60 >pipe &
  read -r verdict <pipe
  kill -KILL $! && [ "$verdict" = uncontrollable ] && intact
}
if is_sanitized; then
  skip "a limit between the verdict and its proof" "a sanitizer takes too much memory"
else
  check "a limit between the verdict and its proof" uncertified
fi
check "the verdict is printed while its proof is sought" verdict_comes_first

too_large() {
  gives 2 'cannot write' bash -c 'ulimit -f 4; exec drover solve large.nfa -c kept/proof.cert' && intact
}
check "a file that does not fit" too_large
check "a full device" gives 2 'No space left' drover solve "$force_one" -c /dev/full
for command in "solve $force_one" "convert $force_one" "generate chain 2" "draw model $force_one --to svg" --help; do
  check "a full standard output: ${command%% /*}" gives 2 'cannot write' sh -c "drover $command >/dev/full"
done
closed_pipe() {
  { drover generate pigeonhole 300; echo $? >status; } | true
  [ "$(cat status)" = 2 ]
}
check "a closed pipe" closed_pipe
check "a missing folder is found before the search" gives 2 'cannot write' drover solve endless.nfa -c absent/proof.cert
check "a folder as output" gives 2 'is a directory' drover convert "$force_one" -o kept
cp "$force_one" mine.nfa
check "the input is not overwritten" gives 2 'also the input' drover solve mine.nfa -c ./mine.nfa
check "a folder as input" gives 2 'cannot read' drover solve kept
truncate -s 300M huge.nfa
check "a file past the limit" gives 2 'limit of 256 MiB' drover solve huge.nfa

through_link() {
  echo earlier >real.cert && chmod 600 real.cert && ln -s real.cert link.cert && drover solve "$force_one" -c link.cert &&
    [ -L link.cert ] && drover-check real.cert && [ -n "$(find real.cert -perm 600)" ]
}
check "links and permissions are kept" through_link

# strace kills the program as it is about to put the new file in place.
killed() {
  ! strace -f -o trace -e trace=/rename -e inject=/rename:signal=KILL drover solve "$force_one" -c kept/proof.cert &&
    grep -q rename trace && [ "$(cat kept/proof.cert)" = earlier ]
}
if strace -o trace true 2>/dev/null; then
  check "a kill during writing" killed
else
  skip "a kill during writing" "needs strace"
fi
finish

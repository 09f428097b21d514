#!/bin/sh
# Limits, signals and failing outputs: no status 0, and no damaged or partial file.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"
skip_if_quick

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
  for cap in '-v 800000' '-v 200000' '-d 400000'; do
    check "a cap on memory: $cap" gives_up 'memory limit' bash -c "ulimit $cap; exec drover solve endless.nfa"
  done
  check "a cap below --memory" gives_up 'memory limit' bash -c 'ulimit -v 200000; exec drover solve endless.nfa --memory 9000'
  check "an endless stream under a cap" gives_up 'memory limit' bash -c 'ulimit -v 300000; yes | drover solve -'
  awk 'BEGIN { printf "digraph { edge [label=a"; for (i = 0; i < 95; i++) printf ",x%d=1", i; printf "] {"
    for (i = 0; i < 1000; i++) printf " s%d", i; printf "} -> {"; for (i = 0; i < 1000; i++) printf " s%d", i; print "} }" }' >heavy.dot
  check "--memory while reading" gives_up 'memory limit' drover solve heavy.dot --memory 60
fi
# This effort would take hours, so the limit comes after the risk is met.
drover generate maze 10 1 -o maze.nfa
check "--timeout in plan" gives 0 'limit: the time limit was reached' drover plan maze.nfa --effort 9999 --timeout 3 -c plan.cert
check "its plan is proved" opens_with 0 'valid: plan' drover-check plan.cert maze.nfa
check "Ctrl-C in plan" gives 0 'limit: the run was interrupted' timeout --preserve-status -s INT 3 drover plan maze.nfa --effort 9999
drover generate random 4 2 1 -o small.nfa
mkfifo silent
# The first model never arrives, since this shell keeps the pipe open and writes nothing.
check "a limit while reading does not end a batch" gives 3 '"model":"small.nfa"' \
  sh -c 'exec 3<>silent; drover solve --json --timeout 0.2 silent small.nfa'
for command in 'draw model - --to svg' 'explain - --to html' 'convert -' 'generate swarm -' "audit $force_one -" 'flow -' 'cutoff -'; do
  check "--timeout in ${command%% *}" gives 3 'time limit' sh -c "sleep 0.3 | drover $command --timeout 0.05"
done
check "--timeout in a layout" gives 3 'time limit' drover draw arena large.nfa --max 300 --to svg --timeout 0.1
check "--timeout at a pipe that nobody reads" gives 0 'time limit' sh -c 'drover generate pigeonhole 300 --timeout 0.1 | sleep 1'
drover solve "$force_one" -c small.cert >out
check "Ctrl-C in simulate" gives 3 'the run was interrupted' timeout --preserve-status -s INT 1 drover simulate small.cert --tokens 100000 --rounds 4000000000
check "and its report" grep '^not yet gathered' out
check "an ignored Ctrl-C stays ignored" gives 3 'time limit' sh -c 'drover solve endless.nfa --timeout 0.4 & sleep 0.2; kill -INT $!; wait $!'
printf 'problem dynamic-flow\nstates : s t\nactions : a\nedge s a : s t\nedge t a : t\ncommit a : s=w t=w\nstart : s=50000\ngoal : t=w\n' >pile.flow
check "a large pile moves" opens_with 0 yes drover flow pile.flow --timeout 60
{ printf 'problem sequential-flow\nstates : s t\ncapacity c0 : s>t=w\n' && seq 3000 | sed 's/.*/capacity c& :/' && echo 'pairs : s>t'; } >many.flow
check "thousands of capacities" opens_with 0 unbounded drover flow many.flow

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
  { drover generate pigeonhole 300 2>err; echo $? >status; } | true
  [ "$(cat status)" = 2 ] && [ ! -s err ]
}
cut_short() {
  { sleep 0.2; drover solve "$force_one" 2>err; echo $? >status; } | true
  [ "$(cat status)" = 0 ] && [ ! -s err ]
}
check "a summary that nobody reads keeps its status" cut_short
grep '^(trap' "$srcdir/doc/commands.md" >loop
mkdir models && cp endless.nfa models/1.nfa && cp "$force_one" models/2.nfa
# shellcheck disable=SC2016
check "the manual's loop stops at Ctrl-C" opens_with 0 1 sh -c 'timeout -s INT 1 bash loop >results; grep -c verdict results'
check "a closed pipe" closed_pipe
check "a missing folder is found before the search" gives 2 'cannot write' drover solve endless.nfa -c absent/proof.cert
check "a folder as output" gives 2 'is a directory' drover convert "$force_one" -o kept
cp "$force_one" mine.nfa
check "the input is not overwritten" gives 2 'also the input' drover solve mine.nfa -c ./mine.nfa
check "nor is standard input" gives 2 'also the input' sh -c 'drover solve - -c mine.nfa <mine.nfa'
check "a family is no input" gives 0 states sh -c 'for _ in 1 2; do drover generate butterfly --to nfa -o butterfly || exit; done; cat butterfly'
appends() {
  echo earlier >log && drover convert mine.nfa -o /dev/stdout >>log && drover convert mine.nfa -o /dev/fd/3 3>>log &&
    [ "$(grep -c '^earlier\|^states' log)" = 3 ]
}
check "an open descriptor is written to, and not replaced" appends
check "-c /dev/stdout is -c -" gives 0 'valid: ' sh -c 'drover solve mine.nfa -c /dev/stdout | drover-check -'
check "a mode outlasts the umask" gives 0 shared.nfa sh -c 'umask 022; : >shared.nfa; chmod 664 shared.nfa; drover convert mine.nfa -o shared.nfa; find shared.nfa -perm 664'
check "a dangling link is written through" gives 0 states sh -c 'ln -s later.nfa soon.nfa; drover convert mine.nfa -o soon.nfa; [ -L soon.nfa ] && cat later.nfa'
mkdir locked && : >locked/proof.cert && chmod 666 locked/proof.cert && chmod 555 locked
unprivileged=
[ "$(id -u)" != 0 ] || unprivileged='setpriv --bounding-set=-dac_override'
if $unprivileged sh -c '! [ -w locked ]' 2>/dev/null; then
  # shellcheck disable=SC2086
  check "a read-only folder is found before the search" gives 2 'beside it' $unprivileged drover solve endless.nfa -c locked/proof.cert --timeout 5
else
  skip "a read-only folder is found before the search" "it is writable all the same"
fi
check "a folder as input" gives 2 'cannot read' drover solve kept
truncate -s 2100M huge.nfa
check "a file past the limit" gives 2 'limit of 2048 MiB' drover solve huge.nfa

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

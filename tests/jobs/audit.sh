#!/bin/sh
# drover audit: the layouts of a table, the findings, and the proofs.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"
model=$examples/force-one.nfa

# finds STATUS TEXT TABLE [OPTION...]: TABLE is a format for printf.
finds() {
  finds_status=$1 finds_text=$2
  # shellcheck disable=SC2059
  printf "$3" >table
  shift 3
  gives "$finds_status" "$finds_text" drover audit "$model" table "$@"
}
won='2 rows, winning, holds the start'
plain="States: ( s4 , s3 , s2 , s1 , s0 )\n Play action 'a' in the downward-closure of\n\t( ω , _ , ω , ω , ω )\n\nPlay action 'b' in the downward-closure of\n\t( ω , ω , _ , 1 , ω )\n"
check "Shepherd's plain text" finds 0 "$won" "\nAnswer:\n\tYES (controllable)\n\n$plain"
check "its first copy is passed over" finds 0 "$won" "Play action 'a' in the downward-closure of\n\t( ω , _ , ω , ω , ω )\n$plain"
check "its CSV" finds 0 "$won" 'Σ, s1,s0,s2,s3,s4\na,ω, ω, ω, _, ω\nb,1, ω, _, ω, ω\n'
check "an answer alone" finds 1 'which is wrong: the model is controllable' 'Answer:\n\tNO (uncontrollable)\n' -c right.cert
check "and the proof of the right one" gives 0 'valid: controllable' drover-check right.cert "$model"
check "a spreadsheet's copy" finds 0 'answer: controllable, which is right' 'Answer:;;;;;\r\n"\tYES (controllable)";;;;;\r\n;;;;;\r\n"action";"s0";s1;s2;s3;s4;\r\na;w;w;w;0,0;w;\r\nb;w;1.0;0;w;w;\r\n;;;;;\r\n'
check "typed commits" finds 0 "$won" '# mine\ncommit a : every state but s3=0\ncommit c2 b : s0=w s1=1 s3=ω s4=w\n'
drover solve "$model" --maximal -c maximal.cert >summary
check "the summary of --maximal" gives 0 "$won" drover audit "$model" summary
check "--maximal -c proves its table" gives 0 'b : s0=w s1=1 s3=w s4=w' grep commit maximal.cert
drover generate maze 12 3 >maze.nfa
drover solve maze.nfa --maximal >summary
check "the summary of a wide model" gives 0 'winning' drover audit maze.nfa summary

header='action,s0,s1,s2,s3,s4\n'
check "an unknown state" finds 2 'table:1: the model has no state "s9"' 'action,s0,s9\na,w,w\n'
check "an unknown action" finds 2 'table:2: the model has no action "c"' "${header}c,w,w,w,0,w\n"
check "a short row" finds 2 'table:3: this row has 4 counts' "${header}a,w,w,w,0,w\nb,w,1,0,w\n"
check "a bad count" finds 2 'table:2: expected a count' "${header}a,w,-1,w,0,w\n"
check "a mistyped commit" finds 2 'table:2: expected a line' 'commit a : s0=w\ncomit b : s0=w\n'
check "rows without a header" finds 2 'table:2: no header' 'controllable\na,w,w,w,0,w\n'
check "an error as JSON" finds 2 '"audit":null,"error":"table:1:' 'action,s9\n' --json

check "undefined" finds 1 'a is not defined on s3' "${header}a,w,w,w,w,w\n"
check "not closed" gives 1 'smallest population: 2' drover audit "$model" "$examples/greedy.table"
check "no path" finds 1 '"fault":"no path","line":2' "${header}a,w,w,w,0,w\nb,w,0,0,w,w\n" --json
late="${header}a,0,0,w,0,w\nb,0,1,0,w,w\n"
check "missing commits" finds 0 'commit b : s0=w s1=1 s3=w s4=w' "$late" --maximal
check "an arena that misses the start" finds 0 'winning, misses the start' "$late" -c arena.cert
check "has a claim of its own" opens_with 0 'valid: arena' drover-check arena.cert "$model"
sed 's/^drover-certificate 2/drover-certificate 1/' arena.cert >old.cert
check "which format 1 lacks" gives 2 'needs format 2' drover-check old.cert
sed 's/^claim arena/claim controllable/' arena.cert >bolder.cert
check "and which is no verdict" gives 1 'initial-covered' drover-check bolder.cert
sed 's/s1=1 s3=w/s1=2 s3=w/' arena.cert >open.cert
check "and must be closed" gives 1 'rule ' drover-check open.cert
check "it can be explained" gives 0 'Nothing is claimed of the initial states' drover explain arena.cert --to html
check "but not played" gives 2 'nowhere to begin' drover simulate arena.cert --tokens 2
check "a limit" finds 3 'limit: ' "${header}a,0,0,999999999,0,w\nb,0,1,0,w,w\n" --timeout 0.2
finish

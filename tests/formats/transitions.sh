#!/bin/sh
# Transition tables: their headers, their separators, and what is refused.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

# reads_quietly READING TEXT OPTION...
reads_quietly() {
  reading=$1
  printf '%b\n' "$2" >table.txt
  shift 2
  reads_as "initial : p|target : q|$reading" table.txt --initial p --target q --weights keep "$@" 2>err && ! grep . err
}

while IFS='@' read -r text options; do
  # shellcheck disable=SC2086
  check "the form $text $options" reads_quietly 'p go : p=1 q=3|q go : q' "$text" $options
done <<'END'
state,action,next,prob\np,go,q,0.75\np,go,p,0.25\nq,go,q,1@
From;Input;To;P\np;go;q;0,75\np;go;p;0,25\nq;go;q;1@
s\ta\ts'\tp\np\tgo\tq\t75%\nq\tgo\tq\t100 %\np\tgo\tp\t1/4@
source target label probability\np q go .75\np  p  go  .25\nq q go 1@
"idstatefrom","idaction","idstateto","probability","reward"\np,go,q,"0,75",5\np,go,p,0.25,0\nq,go,q,1,0@
,states,Action,Next_State,Probability,notes\n0,p,go,q,0.75,"two\nlines"\n1,p,go,p,0.25,\n2,q,go,q,1@
My model,,,\n,,,\nstate,action,next,prob\n\np , go , q , 0.75\n,,,\n# a remark\np,go,p,0.25\nq,go,q,1,,@
# state,action,next,prob\np,go,q,0.5\np,go,p,0.25\np,go,q,0.25\np,go,x,0\nq,go,q,1@
| state | action | next | p |\n|---|---|---|---|\n| p | go | q | 0.75 |\n| p | go | p | 0.25 |\n| q | go | q | 1 |@
state,action,next,p\np,go,q,0.75\np,go,p,0.25\nstate,action,next,p\nq,go,q,1@
```csv\nstate,action,next,p\np,go,q,0.75\np,go,p,0.25\nq,go,q,1\n```@
von;Aktion;nach;W\np;go;q;0,75\np;go;p;0,25\nq;go;q;1@--from csv --header yes
p,go,q,0.75\np,go,p,0.25\nq,go,q,1@--from csv --header no
END
check "without probabilities, a repeated row counts once" reads_quietly 'p a : p q|q b : q' 'from,symbol,to\np,a,q\np,a,p\np,a,q\nq,b,q'
check "without actions, a Markov chain" reads_quietly 'p step : q|q step : q' 'from,to,probability\np,q,1\nq,q,1' --unnamed any
printf 'state,action,next\n"(0, 1)","say ""a""",#1\n"#1",b,#1\n' >names.csv
check "names are kept as they are" reads_as 'initial : "(0, 1)"|target :|"(0, 1)" "say \"a\"" : "#1"|"#1" b : "#1"' names.csv --initial '(0, 1)'

while IFS='@' read -r wanted complaint text; do
  printf '%b\n' "$text" >bad.csv
  check "$complaint" gives "$wanted" "$complaint" drover convert bad.csv --initial p --target p
done <<'END'
2@bad.csv:2: this row has 5 fields, but the table has 4 columns@state,action,next,p\np,go,p,1,0
2@bad.csv:3: the probability is blank@state,action,next,p\np,go,p,1\nq,go,p,
2@bad.csv:3: the state is blank@state,action,next\np,go,p\n,stay,p
2@bad.csv:4: "75" is no probability@state,action,next,p,notes\np,go,p,1,"two\nlines"\nq,go,p,75
2@bad.csv:2: this is an epsilon edge@state,symbol,next\np,ε,p
2@bad.csv:2: the next state "{p,q}" looks like a set@state,action,next\np,go,"{p,q}"\nq,go,q
2@bad.csv:1: the columns "action" and "label" may both be the action@from,to,action,label\np,p,go,x
2@bad.csv:3: this may be a comment@state,action,next\np,go,p\n#p,go,q
2@bad.csv:1: this looks like a row@q,go,p\nstate,action,next\np,go,p
2@bad.csv:2: a quote is not closed@state,action,next\np,"go,p\np,go,p
2@bad.csv: the table has no row@state,action,next
2@pass --header yes where the first row is a header in other words, and --header no@zustand,aktion,folge\npark,laufen,heim\nheim,ruhen,wiese
2@--unnamed@from,to,probability\np,p,1
0@the column "likelihood" is ignored@state,action,next,likelihood\np,go,p,1
0@add up to 0.5@state,action,next,p\np,go,p,0.5
0@"1" and "1.0" are read as two states@state,action,next\n1,go,p\np,go,1.0
0@"go" and "Go" are read as two actions@state,action,next\np,go,p\np,Go,p
0@"go" and "go." are read as two actions@state,action,next\np,go,p\np,go.,p
0@are read as two states@state,action,next\np,go,caf\0303\0251\ncafe\0314\0201,go,p
0@line 2: "-" is read as the name of a state@state,action,next\np,go,-
0@* is read as one name@trigger,source,dest\ngo,*,p
END
check "the start must be given" gives 2 'pass --initial STATE and --target STATE' drover solve "$examples/delivery.csv"
check "the summary names the columns" gives 1 'the state in column 1, action in 2, next state in 3, probability in 4' \
  drover solve "$examples/delivery.csv" --initial depot --target 'done'
printf '0,0,1,0.5\n0,0,2,0.5\n1,0,2,1\n' >numbers.csv
check "numbers alone may be a map" gives 2 'If the rows are transitions, pass --from csv' drover solve numbers.csv
finish

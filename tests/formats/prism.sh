#!/bin/sh
# The PRISM language, expressions in options, and the options that say what is controlled.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

# The readings are those of PRISM's own exports.
reads_like_prism() {
  name=$1
  shift
  drover convert "$data/language/$name.prism" --target goal "$@" | diff - "$data/language/$name.nfa"
}
for name in arithmetic observed precedence renamed starts together; do
  check "$name" reads_like_prism $name
done
check "open constants" reads_like_prism branches --const slip=0 --const N=4
check "a Markov chain" reads_like_prism chain --unnamed any
check "a global variable" reads_like_prism global --unnamed any
check "a pomdp" gives 0 'read as its MDP' drover convert "$data/language/observed.prism"
check "missing constants are named" gives 2 'pass --const slip=...,N=...' drover convert "$data/language/branches.prism"
check "an unknown constant" gives 2 'no constant M' drover convert "$data/language/branches.prism" --const M=1
check "a constant of the wrong type" gives 2 'N must be a whole number' drover convert "$data/language/branches.prism" --const N=0.5,slip=0
check "a constant that has a value" gives 2 'see line 3' drover convert "$data/language/arithmetic.prism" --const top=1

# with BODY [REST]: writes m.prism, where BODY is on line 3.
with() {
  printf 'mdp\nmodule m x : [0..2];\n%s\nendmodule %s\n' "$1" "${2:-}" >m.prism
}
while IFS='#' read -r complaint body rest; do
  with "$body" "$rest"
  check "refused: $complaint" gives 2 "m.prism:$complaint" drover convert m.prism
done <<'END'
3: x would become 3, outside its range [0..2], in the state x=2#[a] true -> (x'=x+1);
3: the probabilities add up to 0.8, and not to 1, in the state x=0#[a] true -> 0.5:true + 0.3:true;
3: -0.5 is no probability#[a] true -> -0.5:true + 1.5:true;
3: a type error: a guard#[a] x -> true;
3: a type error: the new value of x#[a] true -> (x'=x/1);
3: a type error: the new value of x must be a whole number, but is 1.5#[a] true -> (x'=half);#const N = 3; formula half = N/2;
3: a type error: & takes#[a] x & true -> true;
3: mod needs a positive divisor, in the state x=0#[a] mod(1, x)=0 -> true;
3: mod needs a positive divisor, in the state x=0#[a] mod(1, x)=0 & x=2 -> true;
3: a whole number is too large#[a] floor(1/x)=0 -> true;
3: x is updated twice#[a] true -> (x'=0) & (x'=1);
3: there is no variable, constant or formula "y"#[a] y=0 -> true;
3: intervals#[a] true -> [0.4,0.6]:true + [0.4,0.6]:true;
3: a clock#c : clock;
3: the state "x=0" has two choices named "a"#[a] true -> true; [a] true -> (x'=1);
4: expected ";"#[a] true -> true
4: the definition of f is circular#[a] f -> true;#formula f = !g; formula g = f;
4: only its own module##module n [a] true -> (x'=1); endmodule
4: the name x is defined twice; a copy##module n = m [a=b] endmodule
3: max is renamed to floor, but floor takes one number#[a] max(x,1)=1 -> true;#module n = m [x=y, max=floor] endmodule
3: max is renamed to top, but there is no function top#[a] max(x,1)=1 -> true;#module n = m [x=y, max=top] endmodule
4: there is no module n to copy##module n = n [a=b] endmodule
4: system ... endsystem##system m endsystem
4: the model is of the type ctmc##ctmc
4: no state satisfies##init false endinit
END
awk 'BEGIN { print "formula f0 = x;"; for (i = 1; i < 60; i++) printf "formula f%d = f%d+f%d;\n", i, i - 1, i - 1 }' >formulas
with '[a] f59>0 -> true;' "$(cat formulas)"
check "formulas that double" gives 2 'past the limit' drover convert m.prism
with "[a] $(awk 'BEGIN { while (i++ < 9000) printf "(" }')"
check "deep brackets" gives 2 'nests deeper' drover convert m.prism
with "$(seq 40 | sed 's/.*/y& : [0..9];/')" "init x=0 $(seq 40 | sed 's/.*/\& y&=3/') endinit"
check "init does not try every valuation" gives 0 'y40=3' drover convert m.prism
while read -r condition; do
  with 'y : [-1000000000..1000000000]; z : int;' "init x=1 & $condition & z=y+x endinit"
  check "nor every value of a wide range: $condition" gives 0 'initial : "x=1,y=6,z=7" "x=1,y=7,z=8"' drover convert m.prism
done <<'END'
(y=6 | 7=y)
y>5.5 & y<=x+6
!(y<6 | y>=8)
END
with "[a] true -> 0.7:true + 0.3:true + 1-0.7-0.3:(x'=1);"
check "rounding makes no edge" reads_as 'initial : "x=0"|target :|"x=0" a : "x=0"' m.prism
for tiny in '1-(1-5e-16)' '1-sure' '1-0.99999999999999999' '1e-200*1e-200' 'pow(0.5,2000+x)' '1e-20+1-1'; do
  with "[a] true -> 1:true + $tiny:(x'=1);" 'const double sure = 1-1e-20;'
  check "$tiny is dropped with a warning" gives 0 'line 3: an edge is dropped as rounding' drover convert m.prism
done
with "[a] true -> p:true + 1-p:(x'=1) + x*0.5:(x'=2);" 'const double p = 1;'
check "a probability that is exactly 0 gets none" sh -c 'drover convert m.prism --target x=0 2>err && ! grep . err'

with "y : [0..N/2] init N/4; [a] true -> (x'=half) & (y'=N/2);" 'const N = 4; const int half = N/2;'
check "a quotient that is whole" gives 0 'states : "x=0,y=1" "x=2,y=2"' drover convert m.prism
with "[a] true -> (x'=max(x,2));" 'module n = m [x=y, max=min] endmodule'
check "a renamed function" gives 0 'states : "x=0,y=0" "x=2,y=0"' drover convert m.prism
with "[a] true -> (x'=f);" 'formula f = func(ceil,x+0.5)<2 ? ceil(x+0.5) : x; module n = m [x=y, ceil=floor] endmodule'
check "also inside a formula" gives 0 'states : "x=0,y=0" "x=1,y=0"' drover convert m.prism
with "[a] true -> (x'=one);" 'formula one = 1; formula two = x+y=0 ? 2 : y; module n = m [x=y, y=x, one=two] endmodule'
check "a renamed formula is taken as it stands" reads_as \
  'initial : "x=0,y=0"|target :|"x=0,y=0" a : "x=1,y=2"|"x=1,y=2" a : "x=1,y=2"' m.prism

with "[a] x=0 -> (x'=1); [a] x=0 -> (x'=2); [b] x=1 -> (x'=0);" 'label "far" = x=2;'
check "--same-name random, and a state with no command" reads_as \
  'initial : "x=0"|target : "x=2"|"x=0" a : "x=1" "x=2"|"x=1" b : "x=0"|"x=2" a : "x=2"|"x=2" b : "x=2"' m.prism --same-name random --target far
check "--missing stay spares no avoided state" reads_as \
  'initial : "x=0"|target : "x=1"|"x=0" a : "x=1" "x=2"|"x=0" b : "x=0"|"x=1" a : "x=1"|"x=1" b : "x=0"' \
  m.prism --same-name random --missing stay --avoid deadlock --target 'x>0 & !"far"'
check "--missing stay on any format" opens_with 0 controllable drover solve "$examples/bottleneck.dot" --missing stay

rover=$examples/rover.prism
check "a whole name is one state" gives 0 'target : "x=1,y=1"' drover convert "$rover" --const N=3 --target x=1,y=1
check "and gets no warning" test ! -s err
check "a union across variables" gives 0 'the comma makes a union' drover convert "$rover" --const N=3 --target y=1,x=1
check "a union of one variable" gives 0 'target : "x=0,y=0" "x=0,y=2"' drover convert "$rover" --const N=1 --target y=0,y=2
check "gets no warning either" test ! -s err
check "a comma in a function" gives 0 'target : "x=2,y=2"' drover convert "$rover" --const N=3 --target 'min(x,y)=N-1'
check "an expression that no state satisfies" gives 0 'no state satisfies' drover convert "$rover" --const N=3 --target 'x>N'
check "a number is no set of states" gives 2 'must be true or false' drover convert "$rover" --const N=3 --target x
check "--const on another format" gives 2 'for the PRISM language' drover convert "$examples/force-one.nfa" --const N=3

switch=$examples/switch.bnet
check "tests on genes" gives 0 'target : s100 s101' drover convert "$switch" --target 'left=1 & right=0'
printf 'targets, factors\nA, B\nB, A\n' >pair.bnet
check "a network without inputs" gives 1 'pass --control' drover solve pair.bnet --target 'A & B'
check "--control" gives 0 'actions : wait "A=0" "A=1"' drover convert pair.bnet --control A
check "wins it" opens_with 0 controllable drover solve pair.bnet --target 'A & B' --control A
{ echo 'g0, u' && seq 40 | awk '{ printf "g%d, !g%d\n", $1, $1 - 1 }' && echo 'out, g40 & drug'; } >long.bnet
check "--fix brings a network under the limit" gives 0 'target : s1' drover convert long.bnet --fix u=1 --target 'out & !g1'
check "--fix needs a value" gives 2 'write u=0 or u=1' drover convert long.bnet --fix u
check "--control needs a gene" gives 2 'no gene or input "Z"' drover convert pair.bnet --control Z
finish

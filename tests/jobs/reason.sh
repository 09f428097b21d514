#!/bin/sh
# What solve and explain say of a loss. That it is true is tested in tests/search/reason.c.
# shellcheck source=tests/support/tap.sh
# shellcheck disable=SC2016
. "${srcdir:?}/tests/support/tap.sh"
allow_leaks

# says REASON ARGUMENT...: this is the whole reason in the summary.
says() {
  reason=$1
  shift
  opens_with 1 uncontrollable drover solve "$@" && grep -xF "reason: $reason" out
}
mdp() {
  printf 'mdp module m s : [0..3]; %s endmodule\n' "$1" >m.prism
}

mdp "[try] s=0 -> 0.5:(s'=1) + 0.5:true; [done] s=1 -> true;"
account='With 2 tokens, `try` can leave one on s=0 and one on s=1. Then s=0 has no edge for `done`, and s=1 none for `try`. If a disabled action should do nothing, use `--missing stay`: then every population wins.'
check "a state that lacks an action" says "$account" m.prism --target s=1
check "the advice holds" opens_with 0 controllable drover solve m.prism --target s=1 --missing stay
check "the JSON has the same account" gives 1 "\"reason\":\"$account\",\"losing_population\":2," drover solve m.prism --target s=1 --json -c m.cert
check "and so has explain" gives 0 "<p>$account</p>" drover explain m.prism --target s=1 --to html
check "also of the certificate" gives 0 "<p>$account</p>" drover explain m.cert --to html
check "a win has none" gives 0 '"reason":null' drover solve "$examples/force-one.nfa" --json
check "audit reads past it" gives 0 passed sh -c 'drover solve m.prism --target s=1 --maximal | drover audit m.prism - --target s=1'

mdp "[try] s=0 -> 0.3:(s'=1) + 0.1:(s'=2) + 0.6:true; [rush] s=0 -> 0.5:(s'=1) + 0.5:(s'=3);"
check "one token, with the best of its actions" says \
  'One token already loses: from s=0, its best chance of reaching a target is 0.75. For instance, `try` can take it to s=2, from where no path leads to a target.' \
  m.prism --target s=1
check "an avoided state" gives 1 'to s=2, which has no edge for any action.' drover solve m.prism --target s=1 --avoid s=2
check "equal weights are named" gives 1 'is 0.5, with the edges of each action equally likely.' drover solve m.prism --target s=1 --weights equal
check "a start without a path" says 'One token already loses: its best chance of reaching a target is 0, since s=2 has no path to one.' \
  m.prism --target s=1 --initial s=0,s=2
check "no target" says 'One token already loses: no state is a target.' m.prism
mdp "[try] s=0 -> 0.999999:(s'=1) + 0.000001:(s'=2);"
check "a chance is not rounded to 1" gives 1 'is above 0.9999, but below 1.' drover solve m.prism --target s=1
mdp "[try] s=0 -> 1e-12:(s'=1) + 1-1e-12:(s'=2);"
check "nor to 0" gives 1 'is less than one in a million.' drover solve m.prism --target s=1
echo 'digraph { init -> p; p -> q [label="go:0.9"]; p -> x [label="go:0.1"]; q -> t [label="go:p"]; q -> x [label="go:1-p"]; t [peripheries=2] }' >symbolic.dot
check "probabilities that the file lacks are named" gives 1 'is 0.45, with edges equally likely where the file gives no' drover solve symbolic.dot
echo '["SFFF", "FHFH", "FFFH", "HFFG"]' >lake.map
check "the usual FrozenLake has 14/17" gives 1 'is 0.8235.' drover solve lake.map
# The value is from policy iteration with 120 digits. A million rounds of value iteration are not enough.
check "a lake on which the best play is very slow" gives 1 'is 0.1702,' sh -c 'drover generate lake 12 1 15 | drover solve -'

check "a trap is shown where an edge is missing" gives 1 'Then x=0,y=1 has no edge for `west`.' \
  drover solve "$examples/rover.prism" --const N=6 --target 'x=2 & y=2' --avoid 'crater | x=N-1'
printf '%s\n' state,action,next s,a,p s,a,q p,b,u q,a,p q,b,v u,a,t u,b,x v,a,x v,b,t t,a,t t,b,t >earlier.csv
check "or else the path names one" gives 1 'On the way, p has no edge for `a`. If a disabled' drover solve earlier.csv --initial s --target t

drover generate majority 2 -o majority.nfa
check "where loops would not help, they are not suggested" says \
  'With 4 tokens, `a` can leave 2 on s0a and 2 on s0b; then `a` can leave 2 on s1; then `a` can leave one on s1a and one on s1b. Then `b` may take a token from s1a to s2, and `a` from s1b to s2, from where even one token loses.' majority.nfa
check "a cut-off beyond a quick search" gives 1 'With enough tokens, `a` 18 times can leave many on s9; then' sh -c 'drover generate majority 10 | drover solve -'
printf '%s\n' 'states : p q r' 'actions : a' 'initial : p q' 'target : p' 'edge p a : q' 'edge q a : p' >swap.nfa
check "a trap in which no token is lost" says \
  'With 2 tokens, the start can have one on p and one on q. From there, no play brings them all to targets at once without the risk of losing one.' swap.nfa
printf 'state,action,next\n<b>,$a,<b>\n<b>,$a,x y\nx y,%%,x y\n' >names.csv
check "names stay text in HTML" gives 0 'one on &lt;b&gt; and one on &quot;x y&quot;' drover explain names.csv --initial '<b>' --target 'x y' --to html
finish

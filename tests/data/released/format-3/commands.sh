# shellcheck shell=sh
# A script for what the release with format 3 has added.
cp "${examples:?}/force-one.nfa" one.nfa
cp "$examples/bottleneck.dot" "$examples/force-one.csv" .
printf 'states : s t\nactions : toss\ninitial : s\ntarget : t\nedge s toss : s t=3\nedge t toss : t\n' >coin.nfa
printf 'S..\n.#.\n..G\n' >room.map
printf "mdp const N; module m x:[0..N]; [go] x<N -> (x'=x+1); endmodule\n" >line.prism
drover generate majority 3 -o majority.nfa
drover generate clock 10 one.nfa -o clock.nfa
drover generate clock 3 majority.nfa -o ticking.nfa

first drover plan coin.nfa --tokens 10 --risk 0.01 --rounds 50 --effort 1 -c plan.cert -o plan.csv
cat plan.csv
first drover-check plan.cert coin.nfa
fields '[.model, .met, .error, .limit, .tokens, .certificate, .effort, .length, .miss < 1e-6, .chance > 0.999, .word]' \
  drover plan coin.nfa --json
first drover plan coin.nfa --rounds 2
whole drover plan coin.nfa --to csv
whole drover simulate plan.cert --tokens 5 --seed 2 --trace
status drover draw miss plan.cert --to dot
status drover convert plan.cert --to coq
has '^Theorem the_word_is_a_plan ' out

report='[.verdict, .cutoff, .at_least, .at_most, .limit, .certificate, .claim, .proved, .effort]'
fields "$report" drover cutoff majority.nfa --exact -c exact.cert --json
first drover-check exact.cert majority.nfa
fields "$report" drover cutoff majority.nfa --exact --max 5 -c least.cert --json
first drover-check least.cert
fields "$report" drover cutoff ticking.nfa --exact -c ticking.cert --json
status drover simulate exact.cert --tokens 8

whole drover solve bottleneck.dot --winning-region --format csv
fields '[.verdict, .winning, .losing, .format]' drover solve bottleneck.dot --winning-region --json -c region.cert
first drover-check region.cert
fields '[.maximal, .claim]' drover audit one.nfa force-one.csv --maximal --json -c greatest.cert
first drover-check greatest.cert
status drover convert greatest.cert --to coq
has '^Theorem the_strategy_is_greatest ' out

fields '[.verdict, .format, (.strategy | length) > .commits, ([.strategy[].vector | keys[]] | unique | length)]' \
  drover solve clock.nfa --json -c clock.cert
first drover-check clock.cert clock.nfa

size='[.verdict, .states, .actions, .edges]'
fields "$size" drover solve room.map --json --moves 8 --stall 0 --within 1 --wall '#'
fields "$size" drover solve line.prism --json --const N=3 --target x=3 --missing stay
whole drover convert coin.nfa --weights equal

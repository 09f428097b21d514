#!/bin/sh
# drover plan, and what the other commands do with a plan.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
sample=$data/format-3/plan
printf 'states : s t\nactions : "=toss, now"\ninitial : s\ntarget : t\nedge s "=toss, now" : s t=3\nedge t "=toss, now" : t\n' >coin.nfa

# The coin misses with 4^-10 after ten tosses, and a fair one with 2^-20 after twenty.
check "a plan" opens_with 0 plan drover plan coin.nfa -c coin.cert -o coin.csv
check "its certificate" opens_with 0 'valid: plan' drover-check coin.cert coin.nfa
check "its word for a machine" grep -qx "\"'=toss, now\",10" coin.csv
check "equal weights" gives 0 'length: 20' drover plan coin.nfa --weights equal
check "one token and a large risk" gives 0 'length: 2' drover plan coin.nfa --tokens 1 --risk 0.1
check "too few rounds" gives 3 'miss: at most 0.0625 ' drover plan coin.nfa --rounds 2 -c short.cert
check "the best plan is proved all the same" gives 0 'at most 0.0625' drover-check short.cert
check "a model that needs watching" opens_with 3 unknown drover plan "$examples/force-one.nfa" --rounds 30
check "a bad risk" gives 2 '--risk takes' drover plan coin.nfa --risk 1
check "json" gives 0 '"length":10,"miss":0.0000009537,' drover plan coin.nfa --json
check "json: the word" gives 0 '"word":[["=toss, now",10]]' drover plan coin.nfa --json
check "a map's chance to stall" gives 0 'length: 6' sh -c "echo SG | drover plan - --from map --stall 0.09"
check "a verdict needs no weights" sh -c "drover solve coin.nfa -c - 2>&1 | grep -x 'drover-certificate 1'"

# Three parts must each flip a coin and walk, and all start again unless only the first shows heads. So one round of 7 actions
# wins with a chance of 1/8, and 104 rounds are the fewest for a miss of one in a million.
for part in 0 1 2; do
  echo "module p$part k$part : [0..2]; c$part : bool;"
  echo "[flip$part] k$part=0 -> 0.5:(k$part'=1)&(c$part'=true) + 0.5:(k$part'=1); [walk$part] k$part=1 -> (k$part'=2);"
  echo "[again] k$part=2 & !won -> (k$part'=0)&(c$part'=false); endmodule"
done | sed '1s/^/mdp formula won = c0 \& !c1 \& !c2 \& k0=2 \& k1=2 \& k2=2; /' >coins.prism
check "likely paths find a round and repeat it" gives 0 'length: 727' drover plan coins.prism --target won --missing stay --plain
check "its rounds are folded" grep 'again)^103 ' out

printf 'states : s pit t\nactions : go\ninitial : s\ntarget : t\nedge s go : pit=%s t=%s\nedge t go : t\n' 1 99999 >leaky.nfa
is_futile() {
  text=$1
  shift
  gives 3 "$text" drover plan "$@" && grep 'not certified' out && ! grep effort out
}
check "a risk that even a watcher cannot meet" is_futile 'a chance of at least 0.00001, and the risk allows 0.000001' leaky.nfa
check "its JSON" gives 3 '"impossible":true,"least_miss":0.00001,' drover plan leaky.nfa --json
check "no sure word" is_futile 'may miss the target after any number of actions' coin.nfa --risk 0
check "no word of that length" is_futile 'of up to 2 actions can meet the risk' coin.nfa --rounds 2
check "where a watcher wins, effort may help" gives 3 'more --effort may find one' drover plan "$examples/force-one.nfa"
printf 'states : s pit t\nactions : go\ninitial : s\ntarget : t\nedge s go : pit=999999 t=1\n' >unlikely.nfa
check "an unlikely path is better than none" gives 3 'miss: at most 0.999999 ' drover plan unlikely.nfa

# The word that a search finds under --rounds must not depend on having grown within that limit.
drover generate maze 5 3 -o maze.nfa
length=$(drover plan maze.nfa | sed -n 's/^length: //p')
check "--rounds as short as the word that is found without it" opens_with 0 plan drover plan maze.nfa --rounds "$length"
check "fewer rounds get the length that is needed" gives 3 'allow those with --rounds' drover plan maze.nfa --rounds $((length * 3 / 4))

printf '...#\n.#..\n....\n' >tilt.map
meets_anywhere() {
  opens_with 0 plan drover plan "$@" --anywhere -c anywhere.cert && ! grep . err && target=$(sed -n 's/^target: //p' out) &&
    drover convert "$@" --target "$target" --weights keep | drover-check anywhere.cert -
}
check "--anywhere, in a tilt puzzle" meets_anywhere tilt.map --slide
check "--anywhere, with chance" meets_anywhere tilt.map
printf 'states : l r\nactions : a\ninitial : l r\ntarget :\nedge l a : r\nedge r a : r\n' >aimless.nfa
check "--anywhere needs no target" meets_anywhere aimless.nfa
check "the JSON names it" gives 0 '"target":"r"' drover plan aimless.nfa --anywhere --json
sed 's/^edge l a : r/edge l a : l/' aimless.nfa >apart.nfa
check "tokens that can never meet" gives 3 'no state can be reached from all initial states' drover plan apart.nfa --anywhere
check "--anywhere with --target" gives 0 'picks its own target' drover plan aimless.nfa --anywhere --target l
check "--anywhere with the objective eventually" gives 2 excludes drover plan aimless.nfa --anywhere --objective eventually

sed 's/t=3/t=2/' coin.nfa >other.nfa
sed 's/: s t=3/: s=2 t=6/' coin.nfa >scaled.nfa
check "other weights are another model" gives 1 same-model drover-check coin.cert other.nfa
check "the same ratio is not" gives 0 'same model' drover-check coin.cert scaled.nfa

edited() {
  sed "$3" "$sample.cert" >edited.cert
  gives "$1" "$2" drover-check edited.cert && ! drover simulate edited.cert --tokens 1 >out 2>&1 && ! grep gathered out
}
check "a shorter word" edited 1 plan-misses 's/toss 3/toss 2/'
check "a lost token is missed" edited 1 plan-misses 's/^play toss 3/play push 1\n&/'
check "a miss with an exponent" edited 2 'a decimal' 's/^miss .*/miss 1e-1/'
check "format 2 has no plans" edited 2 'needs format 3' '1s/3/2/; s/l=3/l/'
check "weights that could overflow" edited 2 'add up' 's/s l=3/s=999999999 l=999999998/'
check_slow "a word too long to check" edited 3 limit 's/toss 3/toss 999999999/'

check "simulate" opens_with 0 'gathered 5 tokens after 10 rounds' drover simulate coin.cert --tokens 5
check "simulate: a miss" gives 3 'not gathered: 100000 tokens after 4 rounds' drover simulate "$sample.cert" --tokens 100000
check "simulate: a trace" gives 0 '10 "=toss, now" : t=5' drover simulate coin.cert --tokens 5 --trace
check "draw density" gives 0 'step 4: 99% arrived' drover draw density "$sample.cert" --to dot
check "draw miss" gives 0 'at most 0.015625' drover draw miss "$sample.cert" --to dot --bare
check "a plan has no arena" gives 2 'draw density or miss' drover draw arena coin.cert --to dot
check "a model has no density" gives 2 'needs a plan' drover draw density coin.nfa --to dot
check "explain" gives 0 'The word has 4 actions' drover explain "$sample.cert" --to tex
# The compiler may fuse operations wherever the processor can, and the user's flags may even ask for that.
fuses_nothing() {
  # shellcheck disable=SC2016
  printf 'kernels:\n\t$(COMPILE) -S -o "%s/kernels.s" "$(srcdir)/src/search/plan/kernels.c"\n' "$scratch" >extra.mk
  ${MAKE:-make} -s -C "$builddir" -f Makefile -f "$scratch/extra.mk" kernels CFLAGS='-O2 -mfma -ffp-contract=fast' &&
    grep vmulps kernels.s && ! grep vfmadd kernels.s
}
if [ "$(uname -m)" = x86_64 ]; then
  check "no multiplication is fused with an addition" fuses_nothing
else
  skip "no multiplication is fused with an addition" "it knows the instructions of x86-64 only"
fi
finish

#!/bin/sh
# The page of "drover explain", played in a browser.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"
skip_if_quick

if ! command -v chromium >/dev/null || is_sanitized; then
  echo "1..0 # SKIP needs chromium, and an ordinary build"
  exit 0
fi

# played FILE TEXT...: the player reports each TEXT.
played() {
  drover explain "$1" -o page.html || return 1
  { echo '<script>' && cat "$srcdir/tests/support/player.js" && echo '</script>'; } >>page.html
  HOME=$scratch timeout 60 chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
    --user-data-dir="$scratch/profile" --dump-dom "file://$scratch/page.html" 2>/dev/null | sed -n '/<pre>/,/<\/pre>/p' | tee report
  shift
  for text in 'keyboard: true' 'narrow: true' 'loaded: 0' "$@"; do grep -qF -- "$text" report || return 1; done
}

check "the strategy wins" played "$examples/force-one.nfa" 'first: Round 0: s0=3.' 'marked: a ✓ C1|b ✓ C2' '5 tokens throughout' 'Won'
check "names stay text" played "$data/format-1/awkward-names.cert" '&lt;/script&gt;$~^' 'Won'
check "chance wins" played "$data/format-1/bottleneck.cert" 'above this line of rank' 'reader: 0 escapes, after real play'
check "and with samples" played "$data/format-2/sampled.cert" 'if they are enough for ω' 'reader: 0 escapes, after real play'
check "a plan is played to its end" played "$data/format-3/plan.cert" 'The plan has 4 actions, and the next is toss.' 'marked: toss' 'Round 4'
finish

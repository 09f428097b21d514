#!/bin/sh
# The book: it is woven whole from the real sources, and its figures are those that Drover draws today.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

book=$builddir/doc/book.html
chapters=$srcdir/doc/book

# The page shows the & < and > of a source as entities.
sed 's/<[^>]*>//g; s/&lt;/</g; s/&gt;/>/g; s/&amp;/\&/g' "$book" >text

# has_all_code FILE: each line of it that is not prose is in the book.
has_all_code() {
  awk '/^[\/(][*][*] / { in_prose = 1 } !in_prose && NF { print } in_prose && /[*][\/)]$/ { in_prose = 0 }' "$1" >code &&
    [ -s code ] && ! grep -vxFf text code
}
sed -n 's/^> Read .*](\([^#]*\))\.$/\1/p' "$chapters"/*.md >sources
while read -r source; do
  check "it has the code of ${source#../../}" has_all_code "$chapters/$source"
done <sources
check "it has the table of techniques" grep -q '^ *quotient  *Bisimulation quotient' text

contents_lead_somewhere() {
  grep -o 'href="#[^"]*"' "$book" | sed 's/href="#/id="/' | sort -u >targets && [ "$(wc -l <targets)" -gt 40 ] &&
    grep -o 'id="[^"]*"' "$book" | sort >ids && ! grep -vxFf ids targets && [ -z "$(uniq -d ids)" ]
}
check "each link leads to one heading" contents_lead_somewhere

stands_alone() {
  ! grep -E '(src|href)="[^#]' "$book"
}
check "it needs no other file" stands_alone
check "each figure is in it" test "$(grep -c '^<svg' "$book")" = "$(cat "$chapters"/*.md | grep -c '^!\[')"
check "each fold is closed" test "$(grep -c '^<details>' "$book")" = "$(grep -c '^</details>' "$book")"

no_markup_is_left() {
  awk '/<pre / { in_pre = 1 } !in_pre { print } /<\/pre>/ { in_pre = 0 }' "$book" | sed '1,/<\/style>/d; s/<code>[^<]*<\/code>//g' >prose &&
    ! grep -E '[`$]|[*][A-Za-z*]|\]\(' prose
}
check "no markup is left in its prose" no_markup_is_left

mkdir broken
# shellcheck disable=SC2016
echo '> Read [`absent.c`](absent.c).' >broken/1-broken.md
check "a source that is missing is an error" gives 1 'cannot read broken/absent.c' \
  awk -v book=broken -f "$chapters/markdown.awk" -f "$chapters/weave.awk" broken/1-broken.md

# The positions depend on the version of Graphviz and on its fonts, so only the labels are compared.
labels_of() {
  grep -o '>[^<]*</text>' "$1" | sed 's/<\/text>//' | tr -d '> \n' | sed 's/&#160;//g'
}
# is_current FIGURE KIND MODEL OPTION...
is_current() {
  figure=$1 kind=$2 model=$3
  shift 3
  drover draw "$kind" "$examples/$model" "$@" -o now.svg && [ -n "$(labels_of now.svg)" ] &&
    [ "$(labels_of now.svg)" = "$(labels_of "$srcdir/doc/figures/$figure.svg")" ]
}
allow_leaks
for kind in arena flow run; do
  check "the $kind of the run is current" is_current "plain-$kind" $kind force-one.nfa --plain
done
check "the trap is current" is_current bottleneck-trap trap bottleneck.dot --plain
finish

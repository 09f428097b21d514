#!/bin/sh
# What the checker's prose tells a referee: its examples, its two tables, and that its search tree needs no trust.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
source=$srcdir/checker/drover-check.c
# shellcheck source=tests/support/forge.sh
. "$srcdir/tests/support/forge.sh"
# shellcheck source=tests/support/checker_examples.sh
. "$srcdir/tests/support/checker_examples.sh"

for file in example-*.cert; do
  claim=$(sed -n 's/^claim //p' "$file")
  check "$file is valid" opens_with 0 "valid: $claim" drover-check "$file"
  check "the library opens $file" gives 0 "$claim</h1>" drover explain "$file" --to html
done

# The table of rules has a row "| `RULE` | SECTION | ..." for each call of reject.
awk -F ' *[|] *' '$2 ~ /^`[a-z]+-[a-z-]+`$/ { gsub(/`/, "", $2); print $2, $3 }' "$source" | sort >listed
awk -F '"' '/^\/\*\* ## [0-9]/ { section = substr($0, 8) + 0 } /reject\("/ { print $2, section }' "$source" | sort -u >enforced
check "the table of rules lists each, with its section" diff enforced listed

# The table of claims has a row "| `CLAIM` | ... | SECTIONS |", and the claim's own section is the last.
awk -F ' *[|] *' '$2 ~ /^`/ && $4 ~ /^[0-9, ]+$/ { gsub(/`/, "", $2); gsub(/,/, "", $4); print $2 "|" $4 }' "$source" >claims
check "the table of claims has all seven" test "$(wc -l <claims)" -eq 7

is_in_the_manual() {
  words=${1% N}
  grep -E "^\.BI? \"?$words( \" n)?\$" "$srcdir/doc/man/drover-check.1" && drover-check --help | grep -E " $1(,|\$)"
}
while IFS='|' read -r claim sections; do
  check "the man page and --help have $claim" is_in_the_manual "$claim"
done <claims

# Each section that is left out is replaced by stubs for what the main program calls in it.
with_sections_only() {
  case " $1 " in *" 6 "*) tree=18 ;; *) tree= ;; esac
  awk -v kept=" 0 1 2 3 4 $1 16 17 $tree " '
    BEGIN { section = 0 }
    /^\/\*\* ## [0-9]/ { section = substr($0, 8) + 0 }
    index(kept, " " section " ") { print; next }
    /^static (Conclusion check_|Model read_classes)/ {
      sub(/\(.*/, "", $3)
      print "#define " $3 "(...) (abort(), (" $2 "){0})"
    }' "$source"
}

# suffices CLAIM SECTIONS: they compile, and check the example at the head of the claim's section.
suffices() {
  own=${2##* }
  grep -F "/** ## $own. The claim \`$1\`" "$source" || return 1
  with_sections_only "$2" >part.c
  ${CC:-cc} -std=c11 -Werror=implicit-function-declaration -o part part.c &&
    opens_with 0 "valid: $(echo "$1" | sed 's/N$/2/')" ./part "example-$own-1.cert"
}
while IFS='|' read -r claim sections; do
  check_slow "the sections for $claim are all that it needs" suffices "$claim" "$sections"
done <claims

# with_suggestion EXPRESSION: builds the checker with a search tree that always answers that.
with_suggestion() {
  sed '/^\/\*\* ## 18/,$d' "$source" >misled.c
  cat >>misled.c <<END
static SearchTree *build_tree(Vectors vectors, Direction direction) { return NULL; }
static size_t suggest_place(const SearchTree *tree, Vector vector, size_t candidates) { return $1; }
END
  ${CC:-cc} -w -o misled misled.c
}

no_forgery_passes() {
  with_suggestion "$1" || return 1
  for forgery in $(sed '/^same-model$/d; s/$/.cert/' rules) "$data"/certificates/invalid/*.cert; do
    ./misled "$forgery"
    case $? in 1 | 2) ;; *) echo "$forgery is not refused" && return 1 ;; esac
  done
}
for suggestion in 0 'candidates - 1' candidates 'SIZE_MAX'; do
  check_slow "a tree that always suggests $suggestion lets no forgery pass" no_forgery_passes "$suggestion"
done
finish

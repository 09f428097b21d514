#!/bin/sh
# Figures and reports in each file format.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
awkward=$data/format-1/awkward-names.cert
lost=$data/format-1/bottleneck.cert
leaky=$data/certificates/valid/leaky-3-2.cert

starts_with() {
  drover draw "$1" "$2" -o "$1.$3" && head -c 200 "$1.$3" | grep -qaF -- "$4"
}
for kind in model arena flow run trap; do
  file=$awkward
  [ $kind != trap ] || file=$lost
  check "$kind as svg" starts_with $kind "$file" svg '<?xml'
  check "$kind as pdf" starts_with $kind "$file" pdf '%PDF'
  check "$kind as png" starts_with $kind "$file" png PNG
  check "$kind as dot" starts_with $kind "$file" dot digraph
  check "$kind as tex" starts_with $kind "$file" tex tikz
done
check_with dot "Graphviz shows the names of a dot figure" gives 0 '>_%#{}\|\N<' dot -Tsvg model.dot

# compiles FILE TEXT...: the PDF shows each TEXT.
compiles() {
  pdflatex -interaction=batchmode -halt-on-error "$1.tex" || { grep -A 3 '^!' "$1.log"; return 1; }
  pdftotext "$1.pdf" shown.txt
  shift
  for text; do grep -F -- "$text" shown.txt || return 1; done
}
drover convert "$awkward" -o converted.tikz
drover solve "$awkward" --maximal --format tex >table.tex
printf '%s\n' '\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}\begin{document}' \
  '\input{model}\par\input{arena}\par\input{flow}\par\input{run}\par\input{trap}\par' \
  '\input{converted.tikz}\par\input{table}\end{document}' >paper.tex
check_with pdflatex "every TikZ figure and table compiles" compiles paper '<b>&amp;' '%#{}' 'two words' 'U+0416'
drover explain "$awkward" -o won.tex
drover explain "$lost" -o lost.tex
check_with pdflatex "the proof of a win compiles" compiles won 'holds tokens, pass one to' '</script>'
check_with pdflatex "the proof of a loss compiles" compiles lost 'any other action loses a token'

sampled=$data/format-2/sampled.cert
drover explain "$sampled" -o sampled.tex
check_with pdflatex "a proof with samples compiles" compiles sampled 'stands for it, with 2 tokens'
check "a trap with samples" gives 0 'a few tokens stand for it' drover draw trap "$sampled" --to svg

self_contained() {
  drover explain "$leaky" -o proof.html && [ "$(grep -c '<svg' proof.html)" = 4 ] &&
    grep -q 'while q₁ holds tokens' proof.html && ! grep -E '<(script|link|img)|href=' proof.html
}
check "the page holds its figures" self_contained

check "subscripts" gives 0 '>s₀<' drover draw model "$examples/force-one.nfa" --to svg
check "parallel edges merge" gives 0 '>a, b<' drover draw model "$examples/force-one.nfa" --to svg
without_loops() {
  drover draw model "$examples/force-one.nfa" --hide-loops --to svg >out.svg && ! grep '>a, b<' out.svg
}
check "--hide-loops" without_loops
check "an excerpt says so" gives 0 'An excerpt: 14 of' drover draw arena "$leaky" --to svg
check "--max widens it" gives 0 'An excerpt: 30 of' drover draw arena "$leaky" --max 30 --to svg
check "--skip moves it" gives 0 'Steps 11 to 30 of' drover draw run "$leaky" --skip 10 --to svg
check "--region picks a witness" gives 0 '>individual<' \
  drover draw flow "$data/certificates/valid/force-one.cert" --region single --to svg
check "an unknown region" gives 2 'no region "x"' drover draw flow "$leaky" --region x --to svg
check "a kind that does not apply" gives 2 'draw trap instead' drover draw flow "$lost" --to svg
check "an unknown format" gives 2 'cannot draw as "gif"' drover draw model "$lost" -o figure.gif
check "a run that is too long" gives 3 'try fewer tokens' drover draw run "$leaky" --tokens 10000 --to svg
check "an invalid proof is not explained" gives 2 'not a proof' \
  drover explain "$data/certificates/invalid/second-token-splits.cert" --to html
check "a game that is won at the start" gives 0 'won before it begins' \
  drover explain "$examples/force-one.nfa" --target s0 --to html
for kind in arena flow run; do
  check "its $kind" gives 0 's₀' drover draw $kind "$examples/force-one.nfa" --target s0 --to svg
done
finish

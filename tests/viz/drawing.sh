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
for kind in model arena flow run strategy trap; do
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
  '\input{model}\par\input{arena}\par\input{flow}\par\input{run}\par\input{trap}\par\input{strategy}\par' \
  '\input{converted.tikz}\par\input{table}\end{document}' >paper.tex
check_with pdflatex "every TikZ figure and table compiles" compiles paper '<b>&amp;' '%#{}' 'two words' 'U+0416'
drover explain "$awkward" -o won.tex
drover explain "$lost" -o lost.tex
check_with pdflatex "the proof of a win compiles" compiles won 'holds tokens, pass one to' '</script>'
check_with pdflatex "the proof of a loss compiles" compiles lost 'any other action loses a token'

sampled=$data/format-2/sampled.cert
drover explain "$sampled" -o sampled.tex
check_with pdflatex "a proof with samples compiles" compiles sampled 'stands for it, with 2 tokens'
check "a trap with samples" gives 0 'a few tokens that stand for many' drover draw trap "$sampled" --to svg

self_contained() {
  drover explain "$leaky" -o proof.html && [ "$(grep -c '<svg' proof.html)" = 6 ] &&
    grep -q 'while q₁ holds tokens' proof.html && ! grep -E '<(link|img)|(href|src)=' proof.html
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
check "--region picks a witness" gives 0 '>a single token<' \
  drover draw flow "$data/certificates/valid/force-one.cert" --region single --to svg
drover generate butterfly -o butterfly.nfa
check "the deepest pump is the default" gives 0 '>pump ' drover draw flow butterfly.nfa --to svg
check "and its region is named" grep '>The lucky path from region R' out
hints_stay_out() {
  drover draw arena "$leaky" --to svg >out 2>err && ! grep -F -- --max out && grep -F -- 'see --max' err
}
check "hints go to standard error" hints_stay_out
bare() {
  drover draw flow "$examples/force-one.nfa" --bare -o bare.svg >caption && ! grep 'any number\|vertex' bare.svg &&
    grep 'Thick pale blue line: any number of tokens.*A vertex shows' caption
}
check "--bare" bare
check "the strategy has a panel for each commit" gives 0 '>C4: play b<' drover draw strategy "$examples/force-one.nfa" --to svg
fits() {
  drover draw "$1" butterfly.nfa --width 8cm --to svg | awk -F '"' '/^<svg/ { print $2; found = $2 + 0 <= 227 } END { exit !found }'
}
same_every_time() {
  for format in svg png dot tex; do
    drover draw "$1" butterfly.nfa -o "first.$format" 2>err && ! grep 'no free place' err &&
      drover draw "$1" butterfly.nfa --to $format | cmp - "first.$format" || return 1
  done
}
for kind in model arena flow strategy; do
  check "--width fits the $kind" fits $kind
  check_slow "the $kind is uncluttered, and the same every time" same_every_time $kind
done
check "--width needs a unit" gives 2 'takes a length' drover draw model butterfly.nfa --width 12 --to svg

# placed FILE POSITIONS
placed() {
  drover solve "$1" -c placed.cert >out
  drover convert placed.cert --to tikz | drover convert - --to dot | drover convert - | grep -x "# drover positions : $2"
}
echo 'digraph { init -> p; p [pos="0,0!"]; q [pos="0,-1!", peripheries=2]; p -> q [label=a] }' >placed.dot
check "DOT's positions are kept" placed placed.dot 'p=0,0 q=0,-72'
echo '<structure><type>fa</type><state id="p"><x>10</x><y>20</y><initial/></state><state id="q"><x>90</x><y>50</y><final/></state></structure>' >placed.jff
check "JFLAP's too" placed placed.jff 'p=10,-20 q=90,-50'
printf '%s\n' '\begin{tikzpicture}[node distance=50pt] \node[state,initial] (p) at (1in,0) {p}; \node[state,below of=p] (q) {q};' \
  '\node[state,on grid,left=30pt of q,yshift=5] (r) {r}; \end{tikzpicture}' >placed.tikz
check "and TikZ's" placed placed.tikz 'p=72,0 q=72,-50 r=42,-45'
is_taller() {
  drover draw model placed.dot --layout "$1" --to svg | awk -F '"' '/^<svg/ { print ($4 + 0 > $2 + 0) ? "yes" : "no" }'
}
check "a figure keeps them" opens_with 0 yes is_taller given
check "--layout auto does not" opens_with 0 no is_taller auto

drover generate maze 20 1 -o maze.nfa
check "a swarm is drawn as its map" gives 0 'Each cell is a state' drover draw model maze.nfa --to svg
check "its flow is a few steps on that" gives 0 '>after step ' drover draw flow maze.nfa --to svg

# has_shapes COUNT COLOUR ARGUMENT...: the figure has so many shapes that are filled in this colour.
has_shapes() {
  count=$1 colour=$2
  shift 2
  drover draw "$@" --bare -o shapes.svg && [ "$(grep -c "fill=\"$colour\"" shapes.svg)" = "$count" ]
}
printf 'SFFFF\nFHFHF\nFFFFF\nHFFFG\n' >lake.map
printf 'S...XX\n.#X...\n.#.#.X\n.....G\n' >pits.map
check "a lake shows its holes" has_shapes 3 '#000000' model lake.map
check "also where tokens stay in them" has_shapes 3 '#000000' model lake.map --missing stay
check "and its avoided cells" has_shapes 4 '#000000' model lake.map --avoid x4y0
check "with a legend" gives 0 '>a hole or an avoided cell<' drover draw model lake.map --to svg
check "or a caption" gives 0 'Black disc: a hole or an avoided cell.' drover draw model lake.map --bare -o lake.svg
check "a grid shows the pits that a move can meet" has_shapes 4 '#f0e442' model pits.map
check "and not its walls" has_shapes 0 '#f0e442' model pits.map --missing stay
drover plan pits.map -c pits.cert >out
check "a certificate still has them" has_shapes 8 '#f0e442' density pits.cert --max 2
check "a density keeps its shades in TikZ" gives 0 'fill=drovershade' drover draw density pits.cert --to tex
printf 'S.X\n#.G\n' >small.map
check "a small grid with names has its pit too" has_shapes 1 '#f0e442' model small.map
check "and its avoided cell" has_shapes 1 '#c8c8c8' model small.map --avoid x1y0

lacks() {
  unwanted=$1
  shift
  "$@" >out && ! grep -F -- "$unwanted" out
}
drover solve "$examples/bottleneck.dot" --winning-region -c region.cert >out
check "no region of an uncontrollable model is called initial" lacks '>initial<' drover draw arena region.cert --to svg
check "and the figure says so" grep -F 'No region holds the whole start' out
drover solve "$examples/force-one.nfa" --winning-region -c region.cert >out
initial_box() {
  drover draw arena "$1" --to svg | grep -A 1 '>initial<' | sed -n '2s/<[^>]*>//gp'
}
check "that of a controllable one begins at the model's start" opens_with 0 'ω: s₀' initial_box region.cert

drover generate cerny 200 -o cerny.nfa
check "a long word has a run" gives 0 '>after step ' drover draw run cerny.nfa --to svg
drover generate line 200 -o line.tikz
drover draw flow maze.nfa --width 8cm -o swarm.tex 2>err
printf '%s\n' '\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}' \
  '\tikzset{drover text/.style={execute at begin node=MINE}}\begin{document}' \
  '\input{swarm}\par\resizebox{10cm}{!}{\input{line.tikz}}\end{document}' >large.tex
check_with pdflatex "large pictures compile, in the author's styles" compiles large 'MINEafter step'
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

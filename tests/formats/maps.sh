#!/bin/sh
# Maps in each dialect, and their options.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

# has LINE ARGUMENT...: convert writes this line, and warns of nothing.
has() {
  wanted=$1
  shift
  drover convert "$@" 2>err | tee model.nfa | grep -x -- "$wanted" && ! grep . err
}

# alike FILE ARGUMENT...: both read as the same model.
alike() {
  drover convert "$1" >first.nfa && shift && drover convert "$@" | cmp - first.nfa
}

printf 'T~X  \n \n' >pit.map
pit='initial : x0y0 x1y0|target : x0y0|x0y0 north : x0y0|x0y0 south : x0y0|x0y0 east : x1y0|x0y0 west : x0y0|x1y0 north : x1y0|x1y0 south : x1y0|x1y0 west : x0y0 x1y0'
check "a map of marks" reads_as "$pit" pit.map
drover generate swarm pit.map >pit.nfa 2>err
check "generate swarm reads it alike" reads_as "$pit" pit.nfa
check "pits and no wall" gives 0 'pass --wall X' drover convert pit.map
check "--wall" has 'edge x1y0 east : x1y0' pit.map --wall X

printf 'S#.\n..G\n' >small.map
check "S is the start" has 'initial : x0y0' small.map
check "G is the goal" has 'target : x2y1' small.map
check "a move may stall" has 'edge x0y0 south : x0y0 x0y1' small.map
check "--stall 0" has 'edge x0y0 south : x0y1' small.map --stall 0
check "--stall 1 is no map" gives 2 'below 1' drover convert small.map --stall 1
check "--moves 8 cuts a corner" has 'edge x1y1 northeast : x2y0' small.map --moves 8 --stall 0
check "and a wall stops it" has 'edge x0y1 northeast : x0y1' small.map --moves 8 --stall 0
check "--moves 6" gives 2 '4 or 8' drover convert small.map --moves 6
check "--within" has 'target : x1y1 x2y0 x2y1' small.map --within 1
check "--within counts diagonal moves" has 'target : x0y0 x0y1 x1y1 x2y0 x2y1' small.map --within 2 --moves 8
check "--within on any model" has 'target : s2 s3 s4' "$examples/force-one.nfa" --within 1
check "--stall on another model" gives 2 'for maps' drover convert "$examples/force-one.nfa" --stall 0
check "a map by its content" gives 0 controllable sh -c 'drover solve - <small.map'

printf '.#.\n...\n' >plain.map
printf '1,0,1\n1,1,1\n' >digits.csv
check "0 and 1" alike plain.map digits.csv
printf '0 1 0\n0 0 0\n' >inverse.txt
check "1 as the wall" alike plain.map inverse.txt --from map --wall 1
one=1.000000000000000000e+00
printf '# a maze\n%s 0.000000000000000000e+00 %s\n%s %s %s\n' $one $one $one $one $one >numpy.txt
check "numpy.savetxt" alike plain.map numpy.txt --from map
printf 'type octile\nheight 2\nwidth 3\nmap\n.T.\nGS.\n' >movingai.map
check "in MovingAI's, T is a tree, and G and S are ground" alike plain.map movingai.map
sed '$d' movingai.map >short.map
check "a map that is cut short" gives 2 'the header says 3 by 2' drover convert short.map
printf '0 1 0\n0 1 0\n0 0 0\n1 0 1\n' >rooms.csv
check "rooms" gives 0 'falls into 3 rooms' drover convert rooms.csv --from map
printf '1 0\n1\n' >ragged.csv
check "a ragged map" gives 2 'ragged.csv:2:' drover convert ragged.csv --from map
printf '.\342\226\210.\n...\n' >blocks.map
check "an unknown mark" gives 2 'blocks.map:1:' drover convert blocks.map
check "any letter can be the wall" alike plain.map blocks.map --wall "$(printf '\342\226\210')"

printf 'type octile\nheight 2\nwidth 3\nmap\n..@\n...\n' >corner.map
check "on a MovingAI map a diagonal cuts no corner" has 'edge x1y0 southeast : x1y0' corner.map --moves 8 --stall 0
check "but passes between open cells" has 'edge x0y0 southeast : x1y1' corner.map --moves 8 --stall 0
check "--mark on a MovingAI map" alike small.map movingai.map --mark S=floor,G=floor --initial x0y0

printf '2,1,0\n0,0,3\n' >four.csv
check "--mark" alike small.map four.csv --mark 0=floor --mark 1=wall --mark 2=start --mark 3=goal
check "--mark as a list, where 1=wall makes 0 floor" alike small.map four.csv --mark 1=wall,2=start,3=goal
check "--mark with --wall" alike small.map four.csv --wall 1 --mark 2=start --mark 3.0=goal
check "an unknown mark suggests it" gives 2 'four.csv:1: "2" and "3" have no meaning' drover convert four.csv
check "by name" grep -e '--mark 2=MEANING --mark 3=MEANING' err
check "1=pit does not say what 0 is" gives 2 '"0" has no meaning' drover convert four.csv --mark 1=pit,2=start,3=goal
check "--mark 1=pit" has 'edge x0y0 south : x0y1' four.csv --mark 0=floor,1=pit,2=start,3=goal --stall 0
check "and a pit has no edge into it" test "$(grep -c '^edge x0y0 east' model.nfa)" = 0
check "an unknown meaning" gives 2 'the meanings are wall, floor' drover convert four.csv --mark 2=begin
check "two meanings" gives 2 'two meanings, start and goal' drover convert four.csv --mark 2=start --mark 2=goal
check "a mark that is absent" gives 0 'no cell has the mark "s"' drover convert small.map --mark s=start
check "--mark on another model" gives 2 'for maps' drover convert "$examples/force-one.nfa" --mark 2=start
printf 'S=,\n,,G\n' >signs.txt
check "= and the comma as marks" alike small.map signs.txt --mark ==wall,,=floor
printf -- '1,-1,1\n1,1,1\n' >negative.csv
check "--wall with a mark of several letters" alike plain.map negative.csv --wall -1
printf 'S,#,\n,,G\n' >blanks.csv
check "a blank cell" gives 2 'blanks.csv:1: a blank cell has no meaning' drover convert blanks.csv
check "--mark blank=floor" alike small.map blanks.csv --mark blank=floor
printf 'SXO\nOOF\n' >finish.txt
check "F is no ice where the floor is O" gives 2 '"F" has no meaning' drover convert finish.txt --mark X=wall,O=floor
printf '1111\n1001\n1001\n1111\n' >inverted.txt
check "floor that surrounds a map" gives 0 'surrounds the map as a wall would' drover convert inverted.txt
check "is no doubt with --wall 0" has 'target : x3y3' inverted.txt --wall 0

# Each of these is small.map or plain.map in another form.
while IFS='|' read -r same text options; do
  printf '%b\n' "$text" >form.txt
  # shellcheck disable=SC2086
  check "the form $text $options" alike "$same.map" form.txt $options
done <<'END'
small|2 3\nS#.\n..G|
small|3\n2\nS#.\n..G|
small|# the first floor\nS#.\n..G|
small|maze = """\nS#.\n..G\n"""|
small|import numpy as np\nmaze = np.array([list("S#."),  # top\n  list("..G")], dtype="U1")|
small|[[b'S' b'#' b'.']\n [b'.' b'.' b'G']]|
small|[S, #, .]\n[., ., G]|
small|"S#.", "..G"|
small|["S\\u0023.", "..G"]|
small|S #  \n    G|--cells separated
small|sep=;\n;;;\n;S;#;.;\n;.;.;G;|
plain|A = [1 0 1; 1 1 1];|
plain|int maze[2][3] = {{1, 0, 1}, {1, 1, 1}};|
small|S#\n  G|--mark blank=floor
plain|```json\n[[1, 0, 1], [1, 1, 1]]\n```|
plain|```\n1E+00,0E+00,1\n1,1,1\n```|
plain|# 2 by 3\n1 0 1\n1 1 1|
plain|[101]\n[111]|
plain|1,0;0,0;1,0\n1,0;1,0;1,0|
plain|"","V1","V2","V3"\n"1",1,0,1\n"2",1,1,1|
plain|V1,V2,V3\n1,0,1\n1,1,1|
plain|   0  1  2\n0  1  0  1\n1  1  1  1|
plain|0,1,2\n1,0,1\n1,1,1|--header yes
plain|left,middle,right\n1,0,1\n1,1,1|--header yes
plain|[[True, False, True], [True, True, True]]|--mark True=floor,False=wall
END

while IFS='|' read -r complaint text; do
  printf '%b\n' "$text" >bad.txt
  check "refused: $complaint" gives 2 "$complaint" drover convert bad.txt --from map
done <<'END'
pass --cells characters if they are floor, or else --cells separated|# # # #\n# S   #\n# # G #
bad.txt:1: the first row counts upwards|0,1,2\n1,0,1\n1,1,1
bad.txt:1: the first column counts upwards|0,1,1\n1,0,1\n2,1,1
bad.txt:1: the header says 2 by 4, but the map is 3 by 2|2 4\nS#.\n..G
bad.txt:1: this list has no inner lists|[1, 0, 1, 1, 1, 1]
bad.txt:2: cells are left out at "..."|[[1 0 1]\n ...\n [1 1 1]]
bad.txt:1: a map is one list of rows|[[[1, 0], [1, 1]], [[1, 1], [0, 1]]]
bad.txt:2: expected a row or the end of the file, but found "start|maze = [[1, 0], [1, 1]]\nstart = (0, 0)
bad.txt:1: expected a row or the end of the file, but found ".T"|np.array([[1, 0], [1, 1]]).T
bad.txt:1: the function np.flipud is not run|np.flipud([[1, 0], [1, 1]])
bad.txt:1: a blank cell has no meaning|[[1, , 1], [1, 1, 1]]
bad.txt:2: this row has 2 cells|[[1, 0, 1],\n [1, 1]]
bad.txt:2: expected a closing bracket|[[1, 0], [1, 1]
bad.txt:1: a quote is not closed|["S#., "..G"]
END
printf '# # # #\n# S   #\n# # G #\n' >spaced.map
check "--cells separated" gives 0 'a map of 4 by 3' drover solve spaced.map --cells separated
check "--cells characters" gives 0 'a map of 7 by 3' drover solve spaced.map --cells characters
printf 'S .    \n    . G\n' >spaced.map
check "spaces may be floor beside dots too" gives 2 '--cells characters' drover solve spaced.map
check "and then separated cells keep their columns" has 'target : x3y1' spaced.map --cells separated
echo '["    ", "S#G ", "    "]' >exact.txt
check "the spaces in a string are all cells" gives 0 'a map of 4 by 3' drover solve exact.txt
for edge in 'row above|    \nS# G' 'row below|S# G\n    ' 'column on the right|S #. \n###G '; do
  printf '%b\n' "${edge#*|}" >edge.map
  check "in a line they may not be: ${edge%|*}" gives 0 "the ${edge%|*}" drover convert edge.map
done
printf '# 1 1\n1 1 1\n' >remark.txt
check "what may be a row is no comment" gives 0 'a map of 3 by 2' drover solve remark.txt --mark 1=floor
printf '0,1,2\n1,1,1\n' >counting.csv
check "--header no" has 'initial : x2y0' counting.csv --header no --mark 2=start
printf '..\n..\n\n..\n..\n' >two.map
check "what may be two maps" gives 0 'line 3 is empty' drover convert two.map

# shows LINES ARGUMENT...: the summary has this map, with | between its lines.
shows() {
  wanted=$1
  shift
  drover "$@" | grep '^map: \|^  [^ ]*$' | paste -sd '|' | tee got && [ "$(cat got)" = "$wanted" ]
}
check "the summary shows a small map" shows 'map: # wall, . floor, S start, G goal|  S#.|  ..G' solve four.csv --mark 1=wall,2=start,3=goal
check "with the options applied" shows 'map: # wall, . floor, S start, G goal, H hole or avoided|  S#H|  .G.' plan small.map --target x1y1 --avoid x2y0
check "and its own start and goal" shows 'map: # wall, . floor, G goal; tokens start anywhere|  .#.|  ..G' solve digits.csv
check "audit reads past it" gives 0 passed sh -c 'drover solve small.map --maximal | drover audit small.map -'

printf 'SFF\nFFH\nFFG\n' >lake.txt
check "on a lake a move slips to either side" has 'edge x1y1 east : x1y0 x1y2 x2y1' lake.txt
check "a hole has no way out" test "$(grep -c '^edge x2y1' model.nfa)" = 0
check "the goal keeps its tokens" has 'edge x2y2 west : x2y2' lake.txt
check "a lake that is not slippery" has 'edge x1y1 east : x2y1' lake.txt --stall 0

check "--slide on a lake ends at the goal" has 'edge x0y2 east : x2y2' lake.txt --slide
check "and in a hole" has 'edge x2y0 south : x2y1' lake.txt --slide
printf 'S.G.#.\n......\n' >tilt.map
check "--slide goes over the goal, up to the wall" gives 0 'edge x0y0 east : x3y0' drover convert tilt.map --slide
check "it stalls only if asked to" gives 0 'edge x0y1 east : x0y1 x5y1' drover convert tilt.map --slide --stall 0.5
check "--slide is for maps" gives 2 'are for maps' drover convert "$examples/force-one.nfa" --slide

drover generate maze 90 1 -o large.nfa
check "a model too large for a drawing" gives 2 'at most 4096' drover convert large.nfa --to dot
drover generate line 40000 -o long.nfa
check "a model too large for Coq" gives 2 'at most 32768 states' drover convert long.nfa --to coq
printf '[["S", " "], ["G", " "]]' >spaces.map
check "in nested lists, a last column of spaces is floor" gives 0 'states : x0y0 x0y1 x1y0 x1y1' drover convert spaces.map
finish

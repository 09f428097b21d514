# Draws time against size from results.tsv, as SVG: one panel for each family, with time on a
# logarithmic scale. A run that has ended without a proof is an open circle.
BEGIN { WIDTH = 230; HEIGHT = 170; LEFT = 48; TOP = 28; INNER_WIDTH = 165; INNER_HEIGHT = 110; COLUMNS = 3 }

NR > 1 && $3 != "-" {
  if (!($1 in panel_of))
    title[panel_of[$1] = panels++] = $1
  p = panel_of[$1]
  i = points[p]++
  size[p, i] = $3; seconds[p, i] = $6; proved[p, i] = $9 != "-"
}

function x_of(p, n) {
  return LEFT + INNER_WIDTH * (n - size[p, 0]) / (size[p, points[p] - 1] - size[p, 0] + 1e-9)
}

function y_of(time) {
  return TOP + INNER_HEIGHT * (1 - (log(time < 0.001 ? 0.001 : time) / log(10) + 3) / 4)
}

function text(x, y, anchor, words) {
  printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, words
}

function draw_panel(p,    i, time, line, last_label) {
  printf "<g transform=\"translate(%d %d)\">\n", WIDTH * (p % COLUMNS), HEIGHT * int(p / COLUMNS)
  text(LEFT + INNER_WIDTH / 2, TOP - 10, "middle", title[p])
  for (time = 0.001; time < 11; time *= 10) {
    printf "<path d=\"M%d %.1fh%d\" stroke=\"#ddd\"/>\n", LEFT, y_of(time), INNER_WIDTH
    text(LEFT - 6, y_of(time) + 3, "end", time < 0.9 ? time * 1000 " ms" : time " s")
  }
  for (i = 0; i < points[p]; i++)
    line = line sprintf("%s%.1f %.1f", i ? "L" : "M", x_of(p, size[p, i]), y_of(seconds[p, i]))
  printf "<path d=\"%s\" fill=\"none\" stroke=\"#0072b2\"/>\n", line
  for (i = 0; i < points[p]; i++) {
    printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" stroke=\"#0072b2\" fill=\"%s\"/>\n",
      x_of(p, size[p, i]), y_of(seconds[p, i]), proved[p, i] ? "#0072b2" : "#fff"
    if (!i || x_of(p, size[p, i]) - last_label > 24)
      text(last_label = x_of(p, size[p, i]), TOP + INNER_HEIGHT + 16, "middle", size[p, i])
  }
  print "</g>"
}

END {
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"10\">\n",
    WIDTH * COLUMNS, HEIGHT * int((panels + COLUMNS - 1) / COLUMNS)
  print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
  for (p = 0; p < panels; p++)
    draw_panel(p)
  print "</svg>"
}

#include "viz/render/tikz.h"

#include "src/base/tex.h"

#include <string.h>

static const char *const COLOURS[][2] = {{INK, "black"},
                                         {PAPER, "white"},
                                         {GREY, "drovergrey"},
                                         {MIST, "drovermist"},
                                         {SKY, "droversky"},
                                         {SILVER, "droversilver"},
                                         {BLUE, "droverblue"},
                                         {GREEN, "drovergreen"},
                                         {VERMILION, "droververmilion"},
                                         {YELLOW, "droveryellow"},
                                         {SHADE_1, "drovershadeone"},
                                         {SHADE_2, "drovershadetwo"},
                                         {SHADE_3, "drovershadethree"},
                                         {SHADE_4, "drovershadefour"}};

enum { BUILT_IN_COLOURS = 2 };

static const char *get(void *object, const char *name) {
  const char *value = agget(object, (char *)name);
  return value ? value : "";
}

static double get_number(void *object, const char *name) {
  return g_ascii_strtod(get(object, name), NULL);
}

static const char *colour_name(const char *colour) {
  for (gsize i = 0; i < G_N_ELEMENTS(COLOURS); i++)
    if (g_str_equal(colour, COLOURS[i][0]))
      return COLOURS[i][1];
  return "black";
}

static void append_length(GString *out, const char *before, double length, const char *after) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(out, "%s%s%s", before, g_ascii_formatd(text, sizeof text, "%.1f", length),
                         after);
}

static Spot parse_spot(const char *text) {
  char *comma = NULL;
  double x = g_ascii_strtod(text, &comma);
  return (Spot){x, *comma ? g_ascii_strtod(comma + 1, NULL) : 0};
}

static void append_coordinate(GString *out, const char *before, Spot spot) {
  append_length(g_string_append(out, before), "(", spot.x, ",");
  append_length(out, "", spot.y, ")");
}

static void append_outline(GString *out, Agnode_t *node, double scale) {
  gboolean twice = get_number(node, "peripheries") > 1;
  double inset = twice ? RING_GAP : 0;
  g_string_append_printf(out, "%s, draw=%s",
                         g_str_equal(get(node, "shape"), "box") ? "rectangle" : "circle",
                         colour_name(get(node, "color")));
  append_length(out, ", line width=", scale * get_number(node, "penwidth"), "bp");
  if (strstr(get(node, "style"), "rounded"))
    append_length(out, ", rounded corners=", 6 * scale, "bp");
  if (*get(node, "fillcolor"))
    g_string_append_printf(out, ", fill=%s", colour_name(get(node, "fillcolor")));
  if (twice)
    append_length(out, ", double, double distance=", 3 * scale, "bp");
  append_length(out, ", minimum width=", 72 * get_number(node, "width") - inset, "bp");
  append_length(out, ", minimum height=", 72 * get_number(node, "height") - inset, "bp");
}

static void append_node(GString *out, Agnode_t *node, double scale) {
  const char *shape = get(node, "shape"), *anchor = get(node, "texanchor");
  if (g_str_equal(shape, "none"))
    return;
  Spot spot = parse_spot(get(node, "pos"));
  g_string_append(out, "  \\node[");
  if (*anchor) { /* TeX's fonts are not as wide as Graphviz's */
    spot.x += (g_str_equal(anchor, "west") ? -36 : 36) * get_number(node, "width");
    g_string_append_printf(out, "anchor=%s", anchor);
  } else if (!g_str_equal(shape, "plain")) {
    append_outline(out, node, scale);
  }
  g_string_append_printf(out, "%sdrover %s/.try] (%s)", out->str[out->len - 1] == '[' ? "" : ", ",
                         g_str_equal(shape, "plain") ? "text"
                         : g_str_equal(shape, "box") ? "box"
                                                     : "circle",
                         agnameof(node));
  append_coordinate(out, " at ", spot);
  g_string_append_printf(out, " {%s};\n", get(node, "texlbl"));
}

/* Graphviz gives the tips first, after "s," and "e,", and then the points of a Bézier spline. */
static void append_edge(GString *out, Agedge_t *edge, double scale) {
  static const char *const joints[] = {" .. ", " .. controls ", " and "};
  g_auto(GStrv) points = g_strsplit(get(edge, "pos"), " ", -1);
  char **spline = points;
  const char *tail = *spline && **spline == 's' ? *spline++ + 2 : NULL;
  const char *head = *spline && **spline == 'e' ? *spline++ + 2 : NULL;
  g_string_append_printf(out, "  \\draw[%s%s, %s",
                         tail   ? (head ? "<->, " : "<-, ")
                         : head ? "->, "
                                : "",
                         colour_name(get(edge, "color")), get(edge, "style"));
  append_length(out, ", line width=", scale * get_number(edge, "penwidth"),
                head ? "bp, drover arrow/.try]" : "bp, drover line/.try]");
  if (tail)
    append_coordinate(out, " ", parse_spot(tail));
  for (guint i = 0; spline[i]; i++)
    append_coordinate(out, i ? joints[i % 3] : tail ? " -- " : " ", parse_spot(spline[i]));
  if (head)
    append_coordinate(out, " -- ", parse_spot(head));
  g_string_append(out, ";\n");
  if (*get(edge, "texlbl") && *get(edge, "lp")) {
    append_coordinate(out, "  \\node[drover label/.try] at ", parse_spot(get(edge, "lp")));
    g_string_append_printf(out, " {%s};\n", get(edge, "texlbl"));
  }
}

/* TeX can measure no more, and its letters may be a little wider than Graphviz's. */
static double scale_for(Agraph_t *graph, double most_width) {
  boxf bounds = GD_bb(graph);
  double width = bounds.UR.x - bounds.LL.x + 8, height = bounds.UR.y - bounds.LL.y + 8;
  return MIN(MIN(1, 16000 / MAX(width, height)), most_width > 0 ? most_width / width : 1);
}

GString *tikz_of_graph(Agraph_t *graph, double most_width) {
  double scale = scale_for(graph, most_width);
  g_autoptr(GString) body = g_string_new(NULL);
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      append_edge(body, edge, scale);
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    append_node(body, node, scale);

  GString *out = g_string_new("% Needs \\usepackage{tikz}.\n");
  if (strstr(body->str, "\\droverchar"))
    g_string_append(out, TEX_PRELUDE);
  for (gsize i = BUILT_IN_COLOURS; i < G_N_ELEMENTS(COLOURS); i++)
    if (strstr(body->str, COLOURS[i][1])) {
      g_autofree char *code = g_ascii_strup(COLOURS[i][0] + 1, -1);
      g_string_append_printf(out, "\\providecolor{%s}{HTML}{%s}%%\n", COLOURS[i][1], code);
    }
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(
      out,
      "\\begin{tikzpicture}[x=1bp, y=1bp, scale=%s, transform shape, >=stealth, inner sep=0pt,\n"
      "    align=center, drover figure/.try]\n%s\\end{tikzpicture}%%\n",
      g_ascii_formatd(digits, sizeof digits, "%.3f", scale), body->str);
  return out;
}

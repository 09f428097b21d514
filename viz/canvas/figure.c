#include "viz/canvas/figure.h"

#include "src/base/graphviz.h"

#include <math.h>
#include <string.h>

static Agraph_t *graph_with_defaults(void) {
  static const char *const for_both[][2] = {{"fontname", "Times-Roman"},
                                            {"fontsize", "11"},
                                            {"color", INK},
                                            {"label", ""},
                                            {"penwidth", "0.8"}};
  Agraph_t *graph = agopen((char *)"figure", Agdirected, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(for_both); i++) {
    agattr(graph, AGNODE, (char *)for_both[i][0], (char *)for_both[i][1]);
    agattr(graph, AGEDGE, (char *)for_both[i][0], (char *)for_both[i][1]);
  }
  agattr(graph, AGEDGE, (char *)"arrowsize", (char *)"0.65");
  figure_set(graph, "outputorder", "edgesfirst", "pad", "0.08", "nodesep", "0.25", "ranksep", "0.3",
             "nslimit", "20", "bgcolor", PAPER, NULL);
  return graph;
}

/* There is one context, made when it is first needed and never freed: Graphviz's text plugin keeps
 * a pointer into the last one that it has seen. Graphviz's lock guards it. */
static GVC_t *shared_context(void) {
  static GVC_t *context;
  if (!context)
    context = gvContext();
  return context;
}

Figure *figure_new(gboolean placed, Meter *meter, GError **error) {
  if (!graphviz_enter(meter, error))
    return NULL;
  Figure *figure = g_new0(Figure, 1);
  figure->context = shared_context();
  figure->graph = graph_with_defaults();
  figure->placed = placed;
  figure->keys = g_array_new(FALSE, FALSE, sizeof(Key));
  figure->notes = g_ptr_array_new();
  return figure;
}

void figure_free(Figure *figure) {
  agclose(figure->graph);
  for (guint i = 0; i < figure->notes->len; i++)
    label_free(g_ptr_array_index(figure->notes, i));
  g_ptr_array_unref(figure->notes);
  g_array_unref(figure->keys);
  g_free(figure);
  graphviz_leave();
}

void figure_set(void *object, ...) {
  va_list pairs;
  va_start(pairs, object);
  for (char *name = va_arg(pairs, char *); name; name = va_arg(pairs, char *))
    agsafeset(object, name, va_arg(pairs, char *), (char *)"");
  va_end(pairs);
}

static void append_number(GString *out, double number) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(out, g_ascii_formatd(text, sizeof text, "%.3f", number));
}

static void append_spot(GString *out, Spot spot) {
  append_number(out, spot.x);
  append_number(g_string_append_c(out, ','), spot.y);
}

static void set_number(void *object, const char *name, double number) {
  g_autoptr(GString) text = g_string_new(NULL);
  append_number(text, number);
  figure_set(object, name, text->str, NULL);
}

void figure_set_spot(void *object, const char *name, Spot spot) {
  g_autoptr(GString) text = g_string_new(NULL);
  append_spot(text, spot);
  figure_set(object, name, text->str, NULL);
}

void figure_set_curve(Agedge_t *edge, const Spot *controls, Spot tip) {
  g_autoptr(GString) curve = g_string_new("e,");
  append_spot(curve, tip);
  for (guint k = 0; k < 4; k++)
    append_spot(g_string_append_c(curve, ' '), controls[k]);
  figure_set(edge, "pos", curve->str, NULL);
}

void figure_set_size(Agnode_t *node, double width, double height) {
  set_number(node, "width", width / POINTS_PER_INCH);
  set_number(node, "height", height / POINTS_PER_INCH);
}

static void set_html_label(void *object, char *text) {
  char *html = agstrdup_html(agraphof(object), text);
#ifdef HAVE_AGSAFESET_HTML
  agsafeset_html(object, (char *)"label", html, "");
#else
  figure_set(object, "label", html, NULL);
#endif
#ifdef AGSTRFREE_TAKES_KIND
  agstrfree(agraphof(object), html, TRUE);
#else
  agstrfree(agraphof(object), html);
#endif
}

/* Graphviz reads backslashes as escapes in both kinds of label, and entities in plain ones too. */
static void set_label(void *object, const Label *label) {
  g_autoptr(GString) text = g_string_new(label->has_tags ? label->markup->str : label->plain->str);
  g_string_replace(text, "\\", "\\\\", 0);
  if (label->has_tags) {
    g_string_replace(text, "<sub>", "<font point-size=\"9\"><sub>", 0); /* clear of the next line */
    g_string_replace(text, "</sub>", "</sub></font>", 0);
    set_html_label(object, text->str);
  } else {
    g_string_replace(text, "&", "&amp;", 0);
    g_string_replace(text, "<", "&lt;", 0);
    g_string_replace(text, "\n", "\\n", 0);
    figure_set(object, "label", text->str, NULL);
  }
  figure_set(object, "texlbl", label->tex->str, NULL);
}

static void take_label(void *object, Label *label) {
  if (label) {
    set_label(object, label);
    label_free(label);
  }
}

Agnode_t *figure_node(Figure *figure, const char *shape, Label *label) {
  g_autofree char *name = g_strdup_printf("n%u", figure->nodes++);
  Agnode_t *node = agnode(figure->graph, name, TRUE);
  figure_set(node, "shape", shape, "margin", "0", NULL);
  figure_set_size(node, 1, 1);
  take_label(node, label);
  return node;
}

Agedge_t *figure_edge(Figure *figure, Agnode_t *from, Agnode_t *to, Pen pen, Label *label) {
  Agedge_t *edge = agedge(figure->graph, from, to, NULL, TRUE);
  figure_set(edge, "color", pen.colour, "style", pen.style, NULL);
  set_number(edge, "penwidth", pen.width);
  take_label(edge, label);
  return edge;
}

Agnode_t *figure_box(Figure *figure, const char *fill, Label *label) {
  Agnode_t *node = figure_node(figure, "box", label);
  figure_set(node, "style", "rounded,filled", "fillcolor", fill, "margin", "0.09,0.05", NULL);
  figure_set_size(node, 28, 24);
  return node;
}

void figure_mark_initial(Figure *figure, Agnode_t *node) {
  figure_edge(figure, figure_node(figure, "none", NULL), node, (Pen){INK, "solid", 0.8}, NULL);
}

Agnode_t *figure_place(Figure *figure, const char *shape, Spot spot, Label *label) {
  Agnode_t *node = figure_node(figure, shape, label);
  figure_set_spot(node, "pos", spot);
  return node;
}

double figure_measure(Figure *figure, const Label *label) {
  Agraph_t *graph = graph_with_defaults();
  Agnode_t *node = agnode(graph, (char *)"text", TRUE);
  figure_set(node, "shape", "plain", "pos", "0,0", NULL);
  set_label(node, label);
  double width = gvLayout(figure->context, graph, "nop2") ? 0 : ND_width(node) * POINTS_PER_INCH;
  gvFreeLayout(figure->context, graph);
  agclose(graph);
  return width;
}

Agnode_t *figure_write(Figure *figure, Spot spot, int side, Label *label) {
  if (side)
    spot.x += side * figure_measure(figure, label) / 2;
  Agnode_t *node = figure_place(figure, "plain", spot, label);
  figure_set(node, "texanchor", side > 0 ? "west" : side < 0 ? "east" : "", NULL);
  return node;
}

void figure_line(Figure *figure, const Spot *spots, guint count, gboolean smooth, Pen pen) {
  g_autoptr(GString) curve = g_string_new(NULL);
  append_spot(curve, spots[0]);
  for (guint i = 1; i < count; i++) {
    Spot from = spots[i - 1], to = spots[i];
    double middle = (from.x + to.x) / 2;
    append_spot(g_string_append_c(curve, ' '), smooth ? (Spot){middle, from.y} : from);
    append_spot(g_string_append_c(curve, ' '), smooth ? (Spot){middle, to.y} : to);
    append_spot(g_string_append_c(curve, ' '), to);
  }
  Agnode_t *tail = figure_place(figure, "none", spots[0], NULL);
  Agnode_t *head = figure_place(figure, "none", spots[count - 1], NULL);
  figure_set(figure_edge(figure, tail, head, pen, NULL), "pos", curve->str, "dir", "none", NULL);
}

static void add_key(Figure *figure, Key key) {
  for (guint i = 0; i < figure->keys->len; i++)
    if (g_str_equal(g_array_index(figure->keys, Key, i).text, key.text))
      return;
  g_array_append_val(figure->keys, key);
}

void figure_key(Figure *figure, Pen pen, const char *text) {
  add_key(figure, (Key){.pen = pen, .text = text});
}

void figure_key_shape(Figure *figure, const char *shape, const char *colour, const char *text) {
  add_key(figure, (Key){.pen.colour = colour, .shape = shape, .text = text});
}

void figure_note(Figure *figure, Label *label) {
  g_ptr_array_add(figure->notes, label);
}

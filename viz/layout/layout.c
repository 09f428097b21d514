#include "viz/layout/layout.h"

#include "src/formats/drawing/arrows.h"

enum { MOST_DIAGRAM_ARROWS = 160, MOST_NAMED_CELLS = 16, MOST_DIGITS = 7 };

/* The spots of the states come first, and then those of the pits. */
static Spot *spot_at(const Layout *layout, guint n_states, guint index) {
  return index < n_states ? &layout->spots[index] : &layout->hazards.pits[index - n_states];
}

static void move_to_origin(Layout *layout, guint n_states) {
  guint count = n_states + layout->hazards.n_pits;
  Spot corner = layout->spots[0];
  for (guint i = 0; i < count; i++) {
    const Spot *spot = spot_at(layout, n_states, i);
    corner = (Spot){MIN(corner.x, spot->x), MAX(corner.y, spot->y)};
  }
  for (guint i = 0; i < count; i++) {
    Spot *spot = spot_at(layout, n_states, i);
    *spot = (Spot){spot->x - corner.x, spot->y - corner.y};
  }
}

Spot layout_extent(const Layout *layout, guint n_states) {
  Spot extent = {0, 0};
  for (guint i = 0; i < n_states + layout->hazards.n_pits; i++) {
    const Spot *spot = spot_at(layout, n_states, i);
    extent = (Spot){MAX(extent.x, spot->x), MAX(extent.y, -spot->y)};
  }
  return extent;
}

/* The x3 of x3y0, or the x=3 of x=3,y=0. */
static gboolean scan_axis(const char **at, char axis, double *value) {
  const char *c = *at + (axis == 'y' && **at == ',');
  if (*c++ != axis)
    return FALSE;
  c += *c == '=';
  gsize digits = strspn(c, "0123456789");
  *value = (double)g_ascii_strtoull(c, NULL, 10);
  *at = c + digits;
  return digits && digits <= MOST_DIGITS && (digits == 1 || *c != '0');
}

static Spot *spots_in_names(const Model *model) {
  g_autofree Spot *spots = g_new0(Spot, model->n_states);
  for (guint s = 0; s < model->n_states; s++) {
    const char *name = state_name(model, s);
    if (!scan_axis(&name, 'x', &spots[s].x) || !scan_axis(&name, 'y', &spots[s].y) || *name)
      return NULL;
    spots[s].y = -spots[s].y;
  }
  return g_steal_pointer(&spots);
}

Layout layout_given(const Drawing *drawing) {
  const Model *model = drawing->model;
  Layout layout = {.spots = drawing->options.ignore_positions || model->positions
                                ? NULL
                                : spots_in_names(model)};
  layout.is_a_grid = layout.spots != NULL;
  for (const Edge *edge = model->edges; layout.is_a_grid && edge < model->edges + model->n_edges;
       edge++)
    layout.is_a_grid = layout.spots[edge->from].x == layout.spots[edge->to].x ||
                       layout.spots[edge->from].y == layout.spots[edge->to].y ||
                       spot_distance(layout.spots[edge->from], layout.spots[edge->to]) < 2;
  if (model->positions && !drawing->options.ignore_positions) {
    layout.spots = g_new0(Spot, model->n_states);
    for (guint s = 0; s < model->n_states; s++)
      layout.spots[s] = (Spot){model->positions[s].x, model->positions[s].y};
  }
  if (layout.is_a_grid)
    layout.hazards = hazards_find(model, layout.spots);
  if (layout.spots)
    move_to_origin(&layout, model->n_states);
  return layout;
}

static gboolean is_small(const Model *model) {
  g_autoptr(GArray) arrows = model->n_states <= MOST_DIAGRAM_STATES ? sketch_arrows(model) : NULL;
  return arrows && arrows->len <= MOST_DIAGRAM_ARROWS;
}

gboolean layout_needs_map(const Layout *layout, const Model *model) {
  return layout->is_by_distance || !is_small(model) ||
         (layout->is_a_grid && model->n_states > MOST_NAMED_CELLS);
}

/* NULL if Graphviz fails. */
static Spot *spots_by_dot(const Drawing *drawing) {
  const Model *model = drawing->model;
  Agraph_t *graph = agopen((char *)"layout", Agdirected, NULL);
  figure_set(graph, "rankdir", "LR", "nodesep", "0.35", "ranksep", "0.35", "splines", "none", NULL);
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, model->n_states);
  for (guint s = 0; s < model->n_states; s++) {
    g_autofree char *name = g_strdup_printf("n%u", s);
    figure_set(nodes[s] = agnode(graph, name, TRUE), "shape", "circle", "label", "", NULL);
  }
  g_autoptr(GArray) arrows = sketch_arrows(model);
  for (guint i = 0; i < arrows->len; i++) {
    const Arrow *arrow = &g_array_index(arrows, Arrow, i);
    if (arrow->from != arrow->to)
      agedge(graph, nodes[arrow->from], nodes[arrow->to], NULL, TRUE);
  }
  Spot *spots =
      gvLayout(drawing->figure->context, graph, "dot") ? NULL : g_new0(Spot, model->n_states);
  for (guint s = 0; spots && s < model->n_states; s++)
    spots[s] = (Spot){ND_coord(nodes[s]).x, ND_coord(nodes[s]).y};
  gvFreeLayout(drawing->figure->context, graph);
  agclose(graph);
  return spots;
}

static gint by_height(gconstpointer left, gconstpointer right, gpointer height) {
  guint a = ((const guint *)height)[*(const State *)left],
        b = ((const guint *)height)[*(const State *)right];
  return (a > b) - (a < b);
}

/* The targets come last, in the lower right corner. */
static Spot *spots_by_distance(const Model *model) {
  guint count = model->n_states, side = (guint)ceil(sqrt(count));
  g_autofree guint *height = model_heights(model);
  g_autofree State *order = g_new0(State, count);
  for (guint s = 0; s < count; s++)
    order[s] = s;
  g_qsort_with_data(order, (gint)count, sizeof(State), by_height, height);
  Spot *spots = g_new0(Spot, count);
  for (guint i = 0, column = 0; i < count; column += ++i % side == 0)
    spots[order[i]] = (Spot){-(double)column, i % side};
  return spots;
}

Layout layout_any(const Drawing *drawing) {
  Layout layout = layout_given(drawing);
  if (!layout.spots && is_small(drawing->model))
    layout.spots = spots_by_dot(drawing);
  layout.is_by_distance = !layout.spots;
  if (!layout.spots)
    layout.spots = spots_by_distance(drawing->model);
  move_to_origin(&layout, drawing->model->n_states);
  return layout;
}

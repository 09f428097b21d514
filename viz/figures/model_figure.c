/* The automaton, as textbooks draw it. */
#include "viz/figures/kinds.h"
#include "viz/layout/diagram.h"
#include "viz/layout/map.h"
#include "viz/layout/panels.h"

enum { ARROWS_PER_STATE = 2 };

/* Beyond this, dot takes too long, and the picture is a tangle. */
enum { MOST_ARROWS = 250, MOST_ROUTED_EDGES = 1000 };
enum { WIDEST_MAP = 360 };

static gint by_depth(gconstpointer left, gconstpointer right, gpointer depth) {
  guint a = ((const guint *)depth)[*(const guint *)left],
        b = ((const guint *)depth)[*(const guint *)right];
  return (a > b) - (a < b);
}

/* By state, its place in the order of distance from the start. */
static guint *places_by_depth(const Model *model) {
  g_autofree guint *depth = model_depths(model);
  g_autofree guint *order = g_new(guint, model->n_states);
  for (guint s = 0; s < model->n_states; s++)
    order[s] = s;
  g_qsort_with_data(order, (gint)model->n_states, sizeof(guint), by_depth, depth);
  guint *place = g_new0(guint, model->n_states);
  for (guint i = 0; i < model->n_states; i++)
    place[order[i]] = i;
  return place;
}

/* As many of the nearest states as have few enough arrows between them. */
static guint states_that_fit(const Model *model, const GArray *arrows, const guint *place,
                             guint most) {
  g_autofree guint *added = g_new0(guint, model->n_states);
  for (guint i = 0; i < arrows->len; i++) {
    const Arrow *arrow = &g_array_index(arrows, Arrow, i);
    added[MAX(place[arrow->from], place[arrow->to])] += arrow->from != arrow->to;
  }
  guint count = 0;
  for (guint total = 0; count < MIN(most, model->n_states); count++) {
    total += added[count];
    if (total > MIN(ARROWS_PER_STATE * most, MOST_ARROWS))
      break;
  }
  return count;
}

static double name_width(const Drawing *drawing, guint state) {
  g_autoptr(Label) label = label_name(label_new(), state_name(drawing->model, state));
  return figure_measure(drawing->figure, label) + 6;
}

/* The circles are all of one SIZE, and a name of greater WIDTH gets a rounded box. */
static Agnode_t *add_state(Drawing *drawing, guint state, double width, double size) {
  Agnode_t *node = figure_box(drawing->figure, PAPER,
                              label_name(label_new(), state_name(drawing->model, state)));
  figure_set_size(node, size, size);
  if (width <= size)
    figure_set(node, "shape", "circle", "fixedsize", "true", "style", "filled", NULL);
  if (drawing->model->target[state])
    figure_set(node, "peripheries", "2", NULL);
  if (drawing->model->initial[state])
    figure_mark_initial(drawing->figure, node);
  return node;
}

/* From left to right, dot leaves no room for the width of a loop's label. A wide, invisible node in
 * the same rank makes that room. */
static void make_room_for_loop(Figure *figure, Agnode_t *state, double width) {
  g_autofree char *name = g_strconcat("beside_", agnameof(state), NULL);
  Agraph_t *rank = agsubg(figure->graph, name, TRUE);
  Agnode_t *spacer = figure_node(figure, "none", NULL);
  figure_set_size(spacer, width, 1);
  figure_set(rank, "rank", "same", NULL);
  agsubnode(rank, state, TRUE);
  agsubnode(rank, spacer, TRUE);
}

static void draw_by_dot(Drawing *drawing) {
  const Model *model = drawing->model;
  g_autoptr(GArray) arrows = sketch_arrows(model);
  g_autofree guint *place = places_by_depth(model);
  guint shown = states_that_fit(model, arrows, place, drawing->options.most);
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, model->n_states);
  figure_set(drawing->figure->graph, "rankdir", "LR", NULL);
  g_autofree double *widths = g_new0(double, model->n_states);
  double size = LEAST_CIRCLE;
  for (guint s = 0; s < model->n_states; s++) {
    widths[s] = place[s] < shown ? name_width(drawing, s) : 0;
    if (widths[s] <= WIDEST_CIRCLE)
      size = MAX(size, widths[s]);
  }
  for (guint s = 0; s < model->n_states; s++)
    nodes[s] = place[s] < shown ? add_state(drawing, s, widths[s], size) : NULL;
  for (guint i = 0; i < arrows->len; i++) {
    const Arrow *arrow = &g_array_index(arrows, Arrow, i);
    if (!nodes[arrow->from] || !nodes[arrow->to] ||
        (arrow->from == arrow->to && drawing->options.hide_loops))
      continue;
    Label *label = arrow_label(drawing, arrow->actions);
    double loop_width = arrow->from == arrow->to ? figure_measure(drawing->figure, label) : 0;
    if (loop_width > size)
      make_room_for_loop(drawing->figure, nodes[arrow->from], loop_width);
    figure_edge(drawing->figure, nodes[arrow->from], nodes[arrow->to], (Pen){INK, "solid", 0.8},
                label);
  }
  if (shown < model->n_states)
    note_excerpt(
        drawing,
        label_text(label_new(), "The %u of %u states nearest to the start", shown, model->n_states),
        "--max");
}

static void add_badge(Drawing *drawing, Spot spot) {
  if (drawing->options.badges)
    g_array_append_vals(drawing->options.badges, (int[]){(int)round(spot.x), (int)round(spot.y)},
                        2);
}

static void draw_as_map(Drawing *drawing, const Layout *layout) {
  const Model *model = drawing->model;
  g_autoptr(Map) map = map_new(drawing, layout, MIN(figure_width(drawing) - 12, WIDEST_MAP));
  gboolean starts_anywhere = TRUE;
  for (guint s = 0; s < model->n_states; s++) {
    starts_anywhere = starts_anywhere && (model->initial[s] || layout_is_hole(layout, s));
    add_badge(drawing, map_spot(map, s));
  }
  Pool pool = {0};
  gboolean shades = !starts_anywhere && !drawing->options.badges;
  map_draw(map, shades ? vector_of_marks(&pool, model->initial, model->n_states) : (Vector){0},
           (Spot){0, 0});
  figure_note(drawing->figure, label_text(label_new(), "Tokens start %s.",
                                          starts_anywhere ? "anywhere" : "on the blue cells"));
  pool_clear(&pool);
}

gboolean draw_model(Drawing *drawing) {
  const Model *model = drawing->model;
  g_auto(Layout) layout = drawing->options.badges ? layout_any(drawing) : layout_given(drawing);
  drawing->figure->placed = layout.spots != NULL;
  figure_set(drawing->figure->graph, "notranslate", drawing->options.badges ? "true" : "", NULL);
  if (!layout.spots) {
    draw_by_dot(drawing);
  } else if (layout_needs_map(&layout, model) &&
             (drawing->options.badges || layout.is_a_grid ||
              model->n_states > drawing->options.most || model->n_edges > MOST_ROUTED_EDGES)) {
    draw_as_map(drawing, &layout);
  } else {
    g_autoptr(Diagram) diagram = diagram_new(drawing, &layout, FALSE);
    diagram_draw(diagram);
    for (guint s = 0; s < model->n_states; s++)
      add_badge(drawing,
                spot_plus(diagram->spots[s], (Spot){0.45 * MAX(diagram->size, diagram->widths[s]),
                                                    -0.45 * diagram->size}));
  }
  return TRUE;
}

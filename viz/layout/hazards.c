#include "viz/layout/hazards.h"

#include "src/model/swarm.h"

/* In points. A smaller pit has no room for its cross. */
enum { LEAST_CROSSED_PIT = 14 };

/* With --missing stay a hole has loops, and only the edges into it tell it from a walled-in cell. */
static void find_holes(const Model *model, Hazards *hazards) {
  g_autofree gboolean *is_left = g_new0(gboolean, model->n_states);
  g_autofree gboolean *is_entered = g_new0(gboolean, model->n_states);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (edge->from != edge->to)
      is_left[edge->from] = is_entered[edge->to] = TRUE;
  hazards->is_hole = g_new0(gboolean, model->n_states);
  for (guint s = 0; s < model->n_states; s++) {
    hazards->is_hole[s] =
        !model->target[s] && !is_left[s] && (is_entered[s] || !state_has_edges(model, s));
    if (hazards->is_hole[s])
      hazards->n_holes++;
  }
}

/* By action, the step on the grid that its name says. It is (0, 0) unless each of its edges takes just
 * that step or stays, since another model may slip, or have north the other way up. */
static Spot *steps_of_actions(const Model *model, const Spot *spots) {
  Spot *steps = g_new0(Spot, model->n_actions + 1);
  for (guint action = 0; action < model->n_actions; action++) {
    int east = 0, south = 0;
    if (swarm_direction(action_name(model, action), &east, &south))
      steps[action] = (Spot){east, -south};
  }
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++) {
    Spot meant = spot_plus(spots[edge->from], steps[edge->action]);
    if (edge->from != edge->to && (meant.x != spots[edge->to].x || meant.y != spots[edge->to].y))
      steps[edge->action] = (Spot){0, 0};
  }
  return steps;
}

static guint hash_spot(gconstpointer data) {
  const Spot *spot = data;
  return (guint)(gint)spot->x * 92821 + (guint)(gint)spot->y;
}

static gboolean same_spot(gconstpointer left, gconstpointer right) {
  const Spot *a = left, *b = right;
  return a->x == b->x && a->y == b->y;
}

static void find_pits(const Model *model, const Spot *spots, Hazards *hazards) {
  g_autofree Spot *steps = steps_of_actions(model, spots);
  g_autoptr(GArray) forbidden = g_array_new(FALSE, FALSE, sizeof(Spot));
  for (guint action = 0; action < model->n_actions; action++) {
    if (steps[action].x == 0 && steps[action].y == 0)
      continue;
    for (guint s = 0; s < model->n_states; s++) {
      Spot end = spot_plus(spots[s], steps[action]);
      if (state_has_edges(model, s) && !model_edges(model, s, action).len)
        g_array_append_val(forbidden, end);
    }
  }
  if (!forbidden->len)
    return;
  g_autoptr(GHashTable) taken = g_hash_table_new(hash_spot, same_spot);
  for (guint s = 0; s < model->n_states; s++)
    g_hash_table_add(taken, (gpointer)&spots[s]);
  hazards->pits = g_new(Spot, forbidden->len);
  for (guint i = 0; i < forbidden->len; i++)
    if (g_hash_table_add(taken, &g_array_index(forbidden, Spot, i)))
      hazards->pits[hazards->n_pits++] = g_array_index(forbidden, Spot, i);
}

Hazards hazards_find(const Model *model, const Spot *spots) {
  Hazards hazards = {0};
  find_holes(model, &hazards);
  find_pits(model, spots, &hazards);
  return hazards;
}

void hazards_clear(Hazards *hazards) {
  g_free(hazards->is_hole);
  g_free(hazards->pits);
}

void hazards_add_keys(const Hazards *hazards, Figure *figure, const char *hole_colour) {
  if (hazards->n_holes)
    figure_key_shape(figure, "circle", hole_colour, "a hole or an avoided cell");
  if (hazards->n_pits)
    figure_key_shape(figure, "box", YELLOW, "a pit");
}

void hazards_draw_pit(Figure *figure, Spot middle, double size) {
  gboolean is_crossed = size >= LEAST_CROSSED_PIT;
  Agnode_t *pit =
      figure_place(figure, "box", middle, is_crossed ? label_text(label_new(), "×") : NULL);
  figure_set(pit, "style", "filled", "fillcolor", YELLOW, "color", INK, "fixedsize", "shape",
             "penwidth", is_crossed ? "0.8" : "0.2", NULL);
  figure_set_size(pit, size, size);
}

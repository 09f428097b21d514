#include "src/formats/drawing/arrows.h"

static void arrow_clear(gpointer data) {
  g_array_unref(((Arrow *)data)->actions);
}

GArray *sketch_arrows(const Model *model) {
  GArray *arrows = g_array_new(FALSE, FALSE, sizeof(Arrow));
  g_array_set_clear_func(arrows, arrow_clear);
  g_autofree Arrow *latest = g_new0(Arrow, model->n_states); /* by destination */
  for (guint e = 0; e < model->n_edges; e++) {
    Edge edge = model->edges[e];
    Arrow *arrow = &latest[edge.to];
    if (!arrow->actions || arrow->from != edge.from) {
      *arrow = (Arrow){edge.from, edge.to, g_array_new(FALSE, FALSE, sizeof(guint))};
      g_array_append_vals(arrows, arrow, 1);
    }
    guint action = edge.action;
    g_array_append_val(arrow->actions, action);
  }
  return arrows;
}

#include "src/model/model.h"

void names_init(Names *names) {
  names->list = g_ptr_array_new_with_free_func(g_free);
  names->numbers = g_hash_table_new(g_str_hash, g_str_equal);
}

void names_clear(Names *names) {
  g_clear_pointer(&names->numbers, g_hash_table_unref);
  g_clear_pointer(&names->list, g_ptr_array_unref);
}

guint names_add(Names *names, const char *name) {
  char *copy = g_strdup(name);
  g_ptr_array_add(names->list, copy);
  g_hash_table_insert(names->numbers, copy, GUINT_TO_POINTER(names->list->len));
  return names->list->len - 1;
}

guint names_find(const Names *names, const char *name) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(names->numbers, name)) - 1;
}

Model *model_ref(const Model *model) {
  return g_atomic_rc_box_acquire((gpointer)model);
}

static void model_clear(gpointer data) {
  Model *model = data;
  names_clear(&model->states);
  names_clear(&model->actions);
  g_free(model->initial);
  g_free(model->target);
  g_free(model->edges);
  g_free(model->first_edge);
  g_free(model->first_by_action);
  g_free(model->remark);
  g_free(model->positions);
}

void model_unref(Model *model) {
  if (model)
    g_atomic_rc_box_release_full(model, model_clear);
}

Edges model_search_edges(const Model *model, guint state, guint action) {
  guint low = model->first_edge[state], end = model->first_edge[state + 1];
  for (guint high = end; low < high;) {
    guint middle = (low + high) / 2;
    if (model->edges[middle].action < action)
      low = middle + 1;
    else
      high = middle;
  }
  Edges edges = {model->edges + low, 0};
  while (low + edges.len < end && edges.at[edges.len].action == action)
    edges.len++;
  return edges;
}

gboolean model_has_edge(const Model *model, guint from, guint action, guint to) {
  Edges edges = model_edges(model, from, action);
  for (guint i = 0; i < edges.len; i++)
    if (edges.at[i].to == to)
      return TRUE;
  return FALSE;
}

guint *model_depths(const Model *model) {
  guint *depth = g_new(guint, model->n_states);
  g_autofree guint *queue = g_new(guint, model->n_states);
  guint queued = 0;
  for (guint s = 0; s < model->n_states; s++) {
    depth[s] = model->initial[s] ? 0 : NOTHING;
    if (model->initial[s])
      queue[queued++] = s;
  }
  for (guint i = 0; i < queued; i++)
    for (guint e = model->first_edge[queue[i]]; e < model->first_edge[queue[i] + 1]; e++) {
      guint to = model->edges[e].to;
      if (depth[to] == NOTHING) {
        depth[to] = depth[queue[i]] + 1;
        queue[queued++] = to;
      }
    }
  return depth;
}

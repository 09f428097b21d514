#include "src/model/model.h"

void names_init(Names *names) {
  names->list = g_ptr_array_new();
  names->texts = g_string_chunk_new(4096);
  names->numbers = g_hash_table_new(g_str_hash, g_str_equal);
}

void names_clear(Names *names) {
  g_clear_pointer(&names->numbers, g_hash_table_unref);
  g_clear_pointer(&names->list, g_ptr_array_unref);
  g_clear_pointer(&names->texts, g_string_chunk_free);
}

guint names_add(Names *names, const char *name) {
  char *copy = g_string_chunk_insert(names->texts, name);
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
  g_free(model->legend);
  g_free(model->unknown_chance);
  g_free(model->picture);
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

Edge *model_incoming(const Model *model, guint **first) {
  Edge *incoming = g_new(Edge, model->n_edges + 1);
  guint *place = *first = g_new0(guint, model->n_states + 1);
  for (guint e = 0; e < model->n_edges; e++)
    place[model->edges[e].to]++;
  for (guint s = 0; s < model->n_states; s++)
    place[s + 1] += place[s];
  for (guint e = model->n_edges; e-- > 0;)
    incoming[--place[model->edges[e].to]] = model->edges[e];
  return incoming;
}

static guint count_marked(const Model *model, const gboolean *is_marked) {
  guint count = 0;
  for (guint s = 0; s < model->n_states; s++)
    if (is_marked[s])
      count++;
  return count;
}

guint model_count_initial(const Model *model) {
  return count_marked(model, model->initial);
}

guint model_count_targets(const Model *model) {
  return count_marked(model, model->target);
}

gboolean model_is_sure(const Model *model) {
  for (const Edge *edge = model->edges + 1; edge < model->edges + model->n_edges; edge++)
    if (edge->from == edge[-1].from && edge->action == edge[-1].action)
      return FALSE;
  return TRUE;
}

gboolean model_is_weighted(const Model *model) {
  for (guint e = 0; e < model->n_edges; e++)
    if (model->edges[e].weight != 1)
      return TRUE;
  return FALSE;
}

gboolean model_check_chances(const Model *model, GError **error) {
  return !model->unknown_chance ||
         BAD_INPUT(error,
                   "%s, or pass --weights equal to make the edges of every action equally likely",
                   model->unknown_chance);
}

gboolean model_has_edge(const Model *model, guint from, guint action, guint to) {
  Edges edges = model_edges(model, from, action);
  for (guint i = 0; i < edges.len; i++)
    if (edges.at[i].to == to)
      return TRUE;
  return FALSE;
}

/* Breadth first from the MARKED states, along EDGES or against them. FIRST indexes those by state. */
static guint *distances(guint n_states, const gboolean *marked, const Edge *edges,
                        const guint *first, gboolean against) {
  guint *distance = g_new(guint, n_states);
  g_autofree State *queue = g_new(State, n_states);
  guint queued = 0;
  for (guint s = 0; s < n_states; s++) {
    distance[s] = marked[s] ? 0 : NOTHING;
    if (marked[s])
      queue[queued++] = s;
  }
  for (guint i = 0; i < queued; i++)
    for (guint e = first[queue[i]]; e < first[queue[i] + 1]; e++) {
      guint next = against ? edges[e].from : edges[e].to;
      if (distance[next] == NOTHING) {
        distance[next] = distance[queue[i]] + 1;
        queue[queued++] = next;
      }
    }
  return distance;
}

guint *model_heights(const Model *model) {
  g_autofree guint *first = NULL;
  g_autofree Edge *incoming = model_incoming(model, &first);
  return distances(model->n_states, model->target, incoming, first, TRUE);
}

guint *model_depths(const Model *model) {
  return distances(model->n_states, model->initial, model->edges, model->first_edge, FALSE);
}

#include "src/search/tokens/graph.h"

#include "src/search/tokens/frontier.h"

void graph_distances(const Graph *graph, const Word *goals, const Word *actions, guint *distance) {
  g_autofree State *queue = g_new(State, graph->n_states);
  guint queued = 0;
  for (guint s = 0; s < graph->n_states; s++) {
    distance[s] = bits_has(goals, s) ? 0 : FAR;
    if (!distance[s])
      queue[queued++] = s;
  }
  for (guint i = 0; i < queued; i++)
    for (guint e = graph->first_incoming[queue[i]]; e < graph->first_incoming[queue[i] + 1]; e++) {
      Edge edge = graph->incoming[e];
      if (distance[edge.from] == FAR && (!actions || bits_has(actions, edge.action))) {
        distance[edge.from] = distance[edge.to] + 1;
        queue[queued++] = edge.from;
      }
    }
}

static gint by_distance(gconstpointer left, gconstpointer right, gpointer distance) {
  return (gint)((const guint *)distance)[*(const State *)left] -
         (gint)((const guint *)distance)[*(const State *)right];
}

static void index_ends(Graph *graph) {
  const Model *model = graph->model;
  graph->ends = POOL_NEW(&graph->pool, State, model->n_edges);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges;) {
    Edges edges = model_edges(model, edge->from, edge->action);
    State *ends = graph->ends + (edge - model->edges);
    for (guint i = 0; i < edges.len; i++)
      ends[i] = edges.at[i].to;
    if (edges.len > 1)
      g_qsort_with_data(ends, (gint)edges.len, sizeof(State), by_distance, graph->distance);
    bits_add(graph->defined + (gsize)edge->from * graph->action_words, edge->action);
    if (edges.len == 1 && edge->to == edge->from)
      bits_add(graph->idle + (gsize)edge->from * graph->action_words, edge->action);
    edge += edges.len;
  }
}

/* Whether ACTION idles on every state that is a target or has another, and stalls on some that is not. */
static gboolean is_forced(const Graph *graph, guint action) {
  gboolean stalls = FALSE;
  for (guint s = 0; s < graph->n_states; s++) {
    if (graph_is_idle(graph, s, action))
      continue;
    gboolean is_only_action = graph_is_defined(graph, s, action) &&
                              bits_count(graph_defined(graph, s), graph->action_words) == 1;
    if (!is_only_action || bits_has(graph->target, s))
      return FALSE;
    stalls = stalls || model_has_edge(graph->model, s, action, s);
  }
  return stalls;
}

void graph_find_transients(Graph *graph, const Meter *meter) {
  if (graph->n_actions < 2)
    return;
  guint action = 0;
  while (action < graph->n_actions && !is_forced(graph, action))
    action++;
  if (!technique_applies(meter, TECHNIQUE_TRANSIENTS, action < graph->n_actions))
    return;
  graph->forced_action = action;
  for (guint s = 0; s < graph->n_states; s++)
    if (!graph_is_idle(graph, s, action))
      bits_add(graph->transient, s);
}

gboolean graph_close_under(const Graph *graph, guint action, Word *states) {
  g_auto(Frontier) frontier = frontier_new(graph->n_states, states);
  while (frontier_has_next(&frontier)) {
    Ends ends = graph_ends(graph, frontier_next(&frontier), action);
    if (!ends.len)
      return FALSE;
    for (guint i = 0; i < ends.len; i++)
      frontier_add(&frontier, ends.to[i]);
  }
  return TRUE;
}

Graph *graph_new(const Model *model) {
  return graph_new_towards(model, NULL);
}

Graph *graph_new_towards(const Model *model, const Word *goal) {
  Graph *graph = g_new0(Graph, 1);
  Pool *pool = &graph->pool;
  graph->model = model;
  graph->first_by_action = model->first_by_action;
  graph->n_states = model->n_states;
  graph->n_actions = model->n_actions;
  graph->words = bits_words(model->n_states);
  graph->action_words = bits_words(model->n_actions);
  graph->initial = POOL_NEW(pool, Word, graph->words);
  graph->target = POOL_NEW(pool, Word, graph->words);
  graph->defined = POOL_NEW(pool, Word, (gsize)graph->n_states * graph->action_words);
  graph->idle = POOL_NEW(pool, Word, (gsize)graph->n_states * graph->action_words);
  graph->distance = POOL_NEW(pool, guint, graph->n_states);
  for (guint s = 0; s < model->n_states; s++) {
    if (model->initial[s])
      bits_add(graph->initial, s);
    if (model->target[s])
      bits_add(graph->target, s);
  }
  graph->incoming = model_incoming(model, &graph->first_incoming);
  graph_distances(graph, goal ? goal : graph->target, NULL, graph->distance);
  index_ends(graph);
  graph->transient = POOL_NEW(pool, Word, graph->words);
  graph->forced_action = NOTHING;
  return graph;
}

void graph_free(Graph *graph) {
  g_free(graph->incoming);
  g_free(graph->first_incoming);
  pool_clear(&graph->pool);
  g_free(graph);
}

static inline void restrict_to(const Graph *graph, guint state, Word *defined, Word *idle) {
  gsize row = (gsize)state * graph->action_words;
  bits_intersect(defined, graph->defined + row, graph->action_words);
  bits_intersect(idle, graph->idle + row, graph->action_words);
}

void graph_actions(const Graph *graph, const Packed *packed, Word *defined, Word *moving) {
  Word *idle = moving; /* until the end */
  for (guint i = 0; i < graph->action_words; i++) {
    defined[i] = ~(Word)0;
    idle[i] = ~(Word)0;
  }
  FOR_COHORTS (state, packed)
    restrict_to(graph, state, defined, idle);
  FOR_PILES (pile, packed)
    restrict_to(graph, pile_state(*pile), defined, idle);
  if (packed_has_walker(packed))
    restrict_to(graph, packed->walker, defined, idle);
  for (guint i = 0; i < graph->action_words; i++)
    moving[i] = defined[i] & ~idle[i];
}

gboolean graph_envelope(const Graph *graph, const Packed *packed, guint action, Packed *envelope) {
  gboolean single = TRUE;
  packed_clear(envelope);
  FOR_COHORTS (state, packed) {
    Ends ends = graph_ends(graph, state, action);
    for (guint i = 0; i < ends.len; i++)
      bits_add(envelope->cohorts, ends.to[i]);
  }
  FOR_PILES (pile, packed) {
    Ends ends = graph_ends(graph, pile_state(*pile), action);
    for (guint i = 0; i < ends.len; i++)
      if (!bits_has(envelope->cohorts, ends.to[i])) {
        packed_stack(envelope, ends.to[i], pile_count(*pile));
        single = single && ends.len == 1;
      }
  }
  return single;
}

void graph_start(const Graph *graph, Packed *packed) {
  packed_clear(packed);
  bits_copy(packed->cohorts, graph->initial, graph->words);
}

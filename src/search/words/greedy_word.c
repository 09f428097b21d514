#include "src/search/words/greedy_word.h"

typedef struct {
  guint64 moves;    /* of cohorts, under this action */
  State *best_ends; /* see best_ends() */
} ActionUse;

typedef struct {
  Store *store;
  const Graph *graph;
  const Word *actions;
  guint *distance; /* by state, to the target under those actions */
  State *cohorts;
  guint count;
  Word *occupied;
  GArray *word;
  /* By state: one more than the edge by which a search has reached it. All are 0 between searches. */
  guint *came_by;
  State *queue;
  STACK(Edge) path;   /* from its end back */
  guint64 edges_used; /* how often an edge has been looked at or taken */
  ActionUse *uses;    /* by action */
} Greedy;

static void spend(Greedy *greedy, guint work) {
  greedy->edges_used += work;
  store_spend(greedy->store, 1 + work / 16);
}

/* The value of EDGES_USED at which a try that starts now is given up. */
static guint64 deadline_from_now(const Greedy *greedy) {
  return greedy->edges_used + (guint64)GREEDY_PASSES * greedy->graph->model->n_edges;
}

/* The end of an edge of ACTION from STATE that is nearest to the target. */
static guint best_end(const Greedy *greedy, guint state, guint action) {
  Ends ends = graph_ends(greedy->graph, state, action);
  guint best = ends.to[0];
  for (guint i = 1; i < ends.len; i++)
    if (greedy->distance[ends.to[i]] < greedy->distance[best])
      best = ends.to[i];
  return best;
}

/* The best ends of ACTION by state, or NULL while it has moved too few cohorts to pay for that table,
 * which takes as long to fill as it takes to move a cohort from every state.
 * In a large maze each cohort is moved hundreds of times, and the table spares it most cache misses. */
static const State *best_ends(Greedy *greedy, guint action) {
  const Graph *graph = greedy->graph;
  ActionUse *use = &greedy->uses[action];
  use->moves += greedy->count;
  if (use->best_ends || use->moves < graph->n_states)
    return use->best_ends;
  use->best_ends = g_new0(State, graph->n_states);
  for (guint state = 0; state < graph->n_states; state++)
    if (graph_ends(graph, state, action).len)
      use->best_ends[state] = best_end(greedy, state, action);
  return use->best_ends;
}

/* The cohort on the source of LEAD takes that edge. The order of the cohorts stays. */
static void play(Greedy *greedy, Edge lead) {
  const State *table = best_ends(greedy, lead.action);
  guint kept = 0;
  for (guint i = 0; i < greedy->count; i++)
    bits_remove(greedy->occupied, greedy->cohorts[i]);
  for (guint i = 0; i < greedy->count; i++) {
    guint from = greedy->cohorts[i], to = lead.to;
    if (from != lead.from)
      to = table ? table[from] : best_end(greedy, from, lead.action);
    if (!bits_has(greedy->occupied, to))
      greedy->cohorts[kept++] = to;
    bits_add(greedy->occupied, to);
  }
  spend(greedy, greedy->count);
  greedy->count = kept;
  g_array_append_val(greedy->word, lead.action);
}

static guint farthest(const Greedy *greedy) {
  guint far = greedy->cohorts[0];
  for (guint i = 1; i < greedy->count; i++)
    if (greedy->distance[greedy->cohorts[i]] > greedy->distance[far])
      far = greedy->cohorts[i];
  return far;
}

static void lead_to_target(Greedy *greedy, guint state) {
  const Model *model = greedy->graph->model;
  while (greedy->distance[state] && !meter_spent(&greedy->store->meter)) {
    const Edge *edge = model->edges + model->first_edge[state];
    while (!bits_has(greedy->actions, edge->action) ||
           greedy->distance[edge->to] >= greedy->distance[state])
      edge++;
    play(greedy, *edge);
    state = edge->to;
  }
}

/* Leaves in PATH a shortest way from START to another cohort. It is empty if there is none. */
static void find_neighbour(Greedy *greedy, guint start) {
  const Model *model = greedy->graph->model;
  guint queued = 0, found = NOTHING, work = 0;
  greedy->queue[queued++] = start;
  for (guint i = 0; i < queued && found == NOTHING; i++) {
    guint end = model->first_edge[greedy->queue[i] + 1];
    for (guint e = model->first_edge[greedy->queue[i]]; e < end && found == NOTHING; e++, work++) {
      Edge edge = model->edges[e];
      if (edge.to == start || greedy->came_by[edge.to] || !bits_has(greedy->actions, edge.action))
        continue;
      greedy->came_by[edge.to] = e + 1;
      greedy->queue[queued++] = edge.to;
      if (bits_has(greedy->occupied, edge.to))
        found = edge.to;
    }
  }
  greedy->path.len = 0;
  while (found != NOTHING && found != start) {
    Edge edge = model->edges[greedy->came_by[found] - 1];
    STACK_PUSH(greedy->path, edge);
    found = edge.from;
  }
  for (guint i = 0; i < queued; i++)
    greedy->came_by[greedy->queue[i]] = 0;
  spend(greedy, work);
}

/* The cohort on STATE follows its nearest neighbour until two cohorts have merged. The neighbour moves too, but in
 * a maze a wall stops it sooner or later. FALSE if they get no nearer for too long. */
static gboolean merge_with_neighbour(Greedy *greedy, guint state) {
  guint64 deadline = deadline_from_now(greedy);
  guint count = greedy->count, nearest = NOTHING;
  while (greedy->count == count) {
    find_neighbour(greedy, state);
    if (!greedy->path.len || greedy->edges_used > deadline || meter_spent(&greedy->store->meter))
      return FALSE;
    if (greedy->path.len < nearest) {
      nearest = greedy->path.len;
      deadline = deadline_from_now(greedy);
    }
    state = greedy->path.at[0].to;
    while (greedy->path.len)
      play(greedy, STACK_POP(greedy->path));
  }
  return TRUE;
}

/* Merges neighbours until half of the cohorts are left, or all are in the target. FALSE if that takes too long. */
static gboolean halve_by_merging(Greedy *greedy) {
  guint64 deadline = deadline_from_now(greedy);
  guint half = greedy->count / 2;
  while (greedy->count > half) {
    guint far = farthest(greedy);
    if (greedy->distance[far] == 0)
      return TRUE;
    if (greedy->edges_used > deadline || !merge_with_neighbour(greedy, far))
      return FALSE;
  }
  return TRUE;
}

/* Leads the farthest cohort to the target, again and again. One such run may push the others out, for the next to bring
 * them back. So it stops only when two in a row have neither merged any cohorts nor brought the farthest nearer. */
static void lead_farthest_while_it_gains(Greedy *greedy) {
  guint nearest = FAR;
  for (guint idle_runs = 0; idle_runs < 2 && !meter_spent(&greedy->store->meter);) {
    guint count = greedy->count, far = farthest(greedy), distance = greedy->distance[far];
    if (distance == 0 || distance == FAR)
      return;
    lead_to_target(greedy, far);
    gboolean has_gained = greedy->count < count || distance < nearest;
    idle_runs = has_gained ? 0 : idle_runs + 1;
    nearest = MIN(nearest, distance);
  }
}

/* Neighbours are near, so a short word merges them, and that makes each later action cheaper. Where they merge only one
 * at a time, as on a line, the cohorts are led to the target instead. */
static gboolean gather_all(Greedy *greedy) {
  for (;;) {
    guint count = greedy->count, distance = greedy->distance[farthest(greedy)];
    if (distance == 0 || distance == FAR || meter_spent(&greedy->store->meter))
      return distance == 0;
    if (count > 1 && halve_by_merging(greedy))
      continue;
    lead_farthest_while_it_gains(greedy);
    if (greedy->count == count)
      return greedy->distance[farthest(greedy)] == 0;
  }
}

GArray *greedy_word(Store *store, const Word *states, const Word *actions, Word *to) {
  const Graph *graph = store->graph;
  g_autoptr(GArray) word = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint *distance = g_new(guint, graph->n_states),
                   *came_by = g_new0(guint, graph->n_states);
  g_autofree State *cohorts = g_new0(State, graph->n_states),
                   *queue = g_new(State, graph->n_states);
  g_autofree ActionUse *uses = g_new0(ActionUse, graph->n_actions + 1);
  Greedy greedy = {.store = store,
                   .graph = graph,
                   .actions = actions,
                   .distance = distance,
                   .cohorts = cohorts,
                   .occupied = to,
                   .word = word,
                   .came_by = came_by,
                   .queue = queue,
                   .uses = uses};
  graph_distances(graph, graph->target, actions, distance);
  bits_copy(to, states, graph->words);
  FOR_BITS (state, states, graph->words)
    cohorts[greedy.count++] = state;
  gboolean has_arrived = gather_all(&greedy);
  g_free(greedy.path.at);
  for (guint action = 0; action < graph->n_actions; action++)
    g_free(uses[action].best_ends);
  return has_arrived ? g_steal_pointer(&word) : NULL;
}

#include "src/search/witness/chase.h"

/* In passes over the edges: the most work without a gain, and in all. */
enum { PATIENCE = 32, MOST_PASSES = 1024, EDGES_PER_UNIT = 16 };

/* An action gets a table of its best ends once it has moved this many cohorts for each state of the
 * model. Filling the table takes about as long as moving one cohort from every state. */
enum { MOVES_BEFORE_TABLE = 2 };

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
  guint *
      came_by; /* by state: 1 + the edge by which a search has reached it; all 0 between searches */
  State *queue;
  STACK(Edge) path; /* from its end back */
  guint64 work;
  ActionUse *uses; /* by action */
} Chase;

static void spend(Chase *chase, guint work) {
  chase->work += work;
  store_spend(chase->store, 1 + work / EDGES_PER_UNIT);
}

static guint best_end(const Chase *chase, guint state, guint action) {
  Ends ends = graph_ends(chase->graph, state, action);
  guint best = ends.to[0];
  for (guint i = 1; i < ends.len; i++)
    best = chase->distance[ends.to[i]] < chase->distance[best] ? ends.to[i] : best;
  return best;
}

/* The best ends of ACTION by state, or NULL while it has moved too few cohorts to pay for that table.
 * In a large maze each cohort is moved hundreds of times, and the table spares it most cache misses. */
static const State *best_ends(Chase *chase, guint action) {
  const Graph *graph = chase->graph;
  ActionUse *use = &chase->uses[action];
  use->moves += chase->count;
  if (use->best_ends || use->moves < (guint64)MOVES_BEFORE_TABLE * graph->n_states)
    return use->best_ends;
  use->best_ends = g_new0(State, graph->n_states);
  for (guint state = 0; state < graph->n_states; state++)
    if (graph_ends(graph, state, action).len)
      use->best_ends[state] = best_end(chase, state, action);
  return use->best_ends;
}

/* The cohort on the source of LEAD takes that edge. The order of the cohorts stays. */
static void play(Chase *chase, Edge lead) {
  const State *table = best_ends(chase, lead.action);
  guint kept = 0;
  for (guint i = 0; i < chase->count; i++)
    bits_remove(chase->occupied, chase->cohorts[i]);
  for (guint i = 0; i < chase->count; i++) {
    guint from = chase->cohorts[i], to = lead.to;
    if (from != lead.from)
      to = table ? table[from] : best_end(chase, from, lead.action);
    if (!bits_has(chase->occupied, to))
      chase->cohorts[kept++] = to;
    bits_add(chase->occupied, to);
  }
  spend(chase, chase->count);
  chase->count = kept;
  g_array_append_val(chase->word, lead.action);
}

static guint farthest(const Chase *chase) {
  guint far = chase->cohorts[0];
  for (guint i = 1; i < chase->count; i++)
    far = chase->distance[chase->cohorts[i]] > chase->distance[far] ? chase->cohorts[i] : far;
  return far;
}

static void run_home(Chase *chase, guint state) {
  const Model *model = chase->graph->model;
  while (chase->distance[state] && !meter_spent(&chase->store->meter)) {
    const Edge *edge = model->edges + model->first_edge[state];
    while (!bits_has(chase->actions, edge->action) ||
           chase->distance[edge->to] >= chase->distance[state])
      edge++;
    play(chase, *edge);
    state = edge->to;
  }
}

/* Leaves in PATH a shortest way from START to another cohort. It is empty if there is none. */
static void find_neighbour(Chase *chase, guint start) {
  const Model *model = chase->graph->model;
  guint queued = 0, found = NOTHING, work = 0;
  chase->queue[queued++] = start;
  for (guint i = 0; i < queued && found == NOTHING; i++) {
    guint end = model->first_edge[chase->queue[i] + 1];
    for (guint e = model->first_edge[chase->queue[i]]; e < end && found == NOTHING; e++, work++) {
      Edge edge = model->edges[e];
      if (edge.to == start || chase->came_by[edge.to] || !bits_has(chase->actions, edge.action))
        continue;
      chase->came_by[chase->queue[queued++] = edge.to] = e + 1;
      found = bits_has(chase->occupied, edge.to) ? edge.to : NOTHING;
    }
  }
  chase->path.len = 0;
  for (; found != NOTHING && found != start; found = model->edges[chase->came_by[found] - 1].from)
    STACK_PUSH(chase->path, model->edges[chase->came_by[found] - 1]);
  while (queued)
    chase->came_by[chase->queue[--queued]] = 0;
  spend(chase, work);
}

/* The one that is chased moves too, but a wall stops it sooner than its pursuer. */
static gboolean catch_one(Chase *chase, guint state, guint64 patience) {
  guint count = chase->count, nearest = NOTHING;
  for (guint64 end = chase->work + patience; chase->count == count;) {
    find_neighbour(chase, state);
    if (!chase->path.len || chase->work > end || meter_spent(&chase->store->meter))
      return FALSE;
    end = chase->path.len < nearest ? chase->work + patience : end;
    nearest = MIN(nearest, chase->path.len);
    state = chase->path.at[0].to;
    while (chase->path.len)
      play(chase, chase->path.at[--chase->path.len]);
  }
  return TRUE;
}

/* Runs home are best while they gain a quarter. When one fails to, the next waits until half as many are left. */
static gboolean bring_home(Chase *chase) {
  guint64 pass = chase->graph->model->n_edges;
  for (guint most_to_run = chase->count;
       chase->work < MOST_PASSES * pass && !meter_spent(&chase->store->meter);) {
    guint far = farthest(chase), distance = chase->distance[far];
    if (!distance || distance == FAR)
      return !distance;
    if (chase->count <= most_to_run) {
      guint count = chase->count;
      run_home(chase, far);
      if (4 * chase->count > 3 * count && 4 * chase->distance[farthest(chase)] > 3 * distance)
        most_to_run = MAX(1, chase->count / 2);
    } else if (!catch_one(chase, far, PATIENCE * pass)) {
      return FALSE;
    }
  }
  return FALSE;
}

GArray *chase_home(Store *store, const Word *states, const Word *actions, Word *to) {
  const Graph *graph = store->graph;
  g_autoptr(GArray) word = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint *distance = g_new(guint, graph->n_states),
                   *came_by = g_new0(guint, graph->n_states);
  g_autofree State *cohorts = g_new0(State, graph->n_states),
                   *queue = g_new(State, graph->n_states);
  g_autofree ActionUse *uses = g_new0(ActionUse, graph->n_actions + 1);
  Chase chase = {.store = store,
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
    cohorts[chase.count++] = state;
  gboolean is_home = bring_home(&chase);
  g_free(chase.path.at);
  for (guint action = 0; action < graph->n_actions; action++)
    g_free(uses[action].best_ends);
  return is_home ? g_steal_pointer(&word) : NULL;
}

#include "src/search/reductions/subset_search.h"

#include "cert/rewrite/trim.h"
#include "src/base/heap.h"
#include "src/search/reductions/split.h"
#include "src/search/tokens/frontier.h"

typedef struct Node {
  const Word *states;
  /* The rest is the move that leads here. The start has none. */
  const struct Node *parent;
  guint action, times;
  const Word *played_on; /* every state that tokens may be on when the action is played */
  guint moves;           /* from the start */
} Node;

typedef struct {
  const Graph *graph;
  Meter *meter;
  GHashTable *seen; /* of GBytes: the states of each node */
  Heap open;
  const Node *goal; /* NULL until a node lies in the target */
  Pool pool;
} SubsetSearch;

static gsize size_of_set(const SubsetSearch *search) {
  return search->graph->words * sizeof(Word);
}

static gboolean is_seen(const SubsetSearch *search, const Word *states) {
  g_autoptr(GBytes) key = g_bytes_new_static(states, size_of_set(search));
  return g_hash_table_contains(search->seen, key);
}

/* It copies the node and its STATES. Those that are near the target and have taken few moves come first. */
static void offer(SubsetSearch *search, Node offered) {
  const Graph *graph = search->graph;
  if (is_seen(search, offered.states))
    return;
  Node *node = pool_copy(&search->pool, &offered, sizeof offered);
  node->states = pool_copy(&search->pool, offered.states, size_of_set(search));
  node->moves = node->parent ? node->parent->moves + 1 : 0;
  guint farthest = 0;
  FOR_BITS (state, node->states, graph->words)
    farthest = MAX(farthest, graph->distance[state]);
  g_hash_table_add(search->seen, g_bytes_new_static(node->states, size_of_set(search)));
  heap_push(&search->open, farthest + node->moves, (HeapEntry){.item = node});
  if (farthest == 0)
    search->goal = node;
}

/* The rounds of ACTION in which luck can take each state of PASSED into RESTS, or 0 if it cannot. */
static guint rounds_to_rest(const Graph *graph, guint action, const Word *passed,
                            const Word *rests) {
  g_autofree Word *reached = bits_dup(rests, graph->words);
  g_auto(Frontier) frontier = frontier_new(graph->n_states, reached);
  guint levels = 0;
  for (; frontier_has_next(&frontier); levels++) {
    guint level_end = frontier.count;
    while (frontier.taken < level_end) {
      guint state = frontier_next(&frontier);
      for (guint e = graph->first_incoming[state]; e < graph->first_incoming[state + 1]; e++) {
        Edge edge = graph->incoming[e];
        if (edge.action == action && bits_has(passed, edge.from))
          frontier_add(&frontier, edge.from);
      }
    }
  }
  return bits_subset(passed, reached, graph->words) ? levels - 1 : 0;
}

static void play_until_rest(SubsetSearch *search, const Node *node, guint action) {
  const Graph *graph = search->graph;
  g_autofree Word *passed = bits_dup(node->states, graph->words);
  gboolean is_defined = graph_close_under(graph, action, passed);
  meter_spend(search->meter, 1 + bits_count(passed, graph->words) / 4);
  if (!is_defined)
    return;
  g_autofree Word *rests = bits_new(graph->words);
  FOR_BITS (state, passed, graph->words)
    if (graph_is_idle(graph, state, action))
      bits_add(rests, state);
  if (is_seen(search, rests))
    return;
  guint rounds = rounds_to_rest(graph, action, passed, rests);
  if (rounds)
    offer(search, (Node){.states = rests,
                         .parent = node,
                         .action = action,
                         .times = rounds,
                         .played_on = pool_copy(&search->pool, passed, size_of_set(search))});
}

/* FALSE if ACTION is undefined on one of the node's states. */
static gboolean play_once(SubsetSearch *search, const Node *node, guint action) {
  const Graph *graph = search->graph;
  meter_spend(search->meter, 1 + (graph->words + bits_count(node->states, graph->words)) / 8);
  g_autofree Word *after = bits_new(graph->words);
  FOR_BITS (state, node->states, graph->words) {
    Ends ends = graph_ends(graph, state, action);
    if (!ends.len)
      return FALSE;
    for (guint i = 0; i < ends.len; i++)
      bits_add(after, ends.to[i]);
  }
  offer(search, (Node){.states = after,
                       .parent = node,
                       .action = action,
                       .times = 1,
                       .played_on = node->states});
  return TRUE;
}

static Cert *arena_of_path(const Graph *graph, const Node *goal, Meter *meter) {
  g_autoptr(Cert) untrimmed = cert_new(graph->model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  guint next = THE_TARGET;
  for (const Node *node = goal; node->parent; node = node->parent) {
    Vector vector = cohorts_on(node->played_on, graph->words, counts);
    guint commit =
        cert_add_commit(untrimmed, (CertCommit){.action = node->action, .vector = vector});
    guint step = cert_add_flow(untrimmed, (CertFlow){.kind = FLOW_STEP, .commit = commit});
    g_autofree guint *steps = g_new(guint, node->times);
    for (guint i = 0; i < node->times; i++)
      steps[i] = step;
    guint flow =
        cert_add_flow(untrimmed, (CertFlow){.kind = FLOW_SEQ, .parts = steps, .len = node->times});
    next = cert_add_region(untrimmed, (CertRegion){.flow = flow, .next = next, .vector = vector});
  }
  return cert_trim(untrimmed, meter);
}

Cert *subset_search(const Graph *graph, Meter *meter) {
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  SubsetSearch search = {.graph = graph, .meter = meter, .seen = seen};
  guint64 quota = meter_restrict(meter, BRIEF_WORK + graph->model->n_edges / 4);
  offer(&search, (Node){.states = graph->initial});
  while (!heap_is_empty(&search.open) && !search.goal && !meter_spent(meter)) {
    const Node *node = heap_pop(&search.open).item;
    g_assert(node);
    for (guint action = 0; action < graph->n_actions && !search.goal; action++)
      if (play_once(&search, node, action))
        play_until_rest(&search, node, action);
  }
  meter_restore(meter, quota);
  Cert *arena = search.goal ? arena_of_path(graph, search.goal, meter) : NULL;
  heap_clear(&search.open);
  pool_clear(&search.pool);
  return arena;
}

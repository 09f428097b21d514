#include "src/search/words/cohort_moves.h"

/* Inside a given arena, a cohort may play an action only where a commit of that action has one. */
static void keep_to_arena(CohortMoves *moves, const Cert *arena) {
  const Graph *graph = moves->store->graph;
  g_autofree Word *permitted = g_new0(Word, (gsize)graph->n_actions * graph->words + 1);
  for (guint c = 0; c < arena->commits.len; c++) {
    const CertCommit *commit = &arena->commits.at[c];
    for (guint i = 0; i < commit->vector.len; i++)
      if (commit->vector.at[i].count == OMEGA)
        bits_add(permitted + (gsize)commit->action * graph->words, commit->vector.at[i].state);
  }
  bits_intersect(moves->playable, permitted, graph->n_actions * graph->words);
}

CohortMoves *cohort_moves_new(Store *store) {
  const Graph *graph = store->graph;
  const Pairs *pairs = store->policy.pairs;
  Pool *pool = &store->pool;
  CohortMoves *moves = POOL_NEW(pool, CohortMoves, 1);
  *moves = (CohortMoves){.store = store,
                         .playable = POOL_NEW(pool, Word, graph->n_actions * graph->words),
                         .looping = POOL_NEW(pool, Word, graph->n_actions * graph->words),
                         .edges = POOL_NEW(pool, Edge, graph->model->n_edges),
                         .first_edge_into = POOL_NEW(pool, guint, graph->n_states + 1),
                         .has_conflicts = pairs != NULL};
  guint n_edges = 0;
  for (guint s = 0; s < graph->n_states; s++) {
    for (guint e = graph->first_incoming[s]; e < graph->first_incoming[s + 1]; e++) {
      Edge edge = graph->incoming[e];
      gboolean loses_two_tokens =
          pairs && bits_has(pairs_risky(pairs, edge.action, edge.from), edge.from);
      if (!loses_two_tokens)
        bits_add(cohort_moves_playable(moves, edge.action), edge.from);
      if (edge.from == s)
        bits_add(moves->looping + (gsize)edge.action * graph->words, s);
      else
        moves->edges[n_edges++] = edge;
    }
    moves->first_edge_into[s + 1] = n_edges;
  }
  if (store->policy.arena)
    keep_to_arena(moves, store->policy.arena);
  store_spend(store, graph->model->n_edges / 32);
  return moves;
}

static guint count_ends_among(Ends ends, const Word *states) {
  guint count = 0;
  for (guint i = 0; i < ends.len; i++)
    if (bits_has(states, ends.to[i]))
      count++;
  return count;
}

/* A cohort puts enough tokens on all its ends, so it reaches the lemma if those include the lemma's states. */
static void take_in_lemma(CohortMoves *moves, const Lemma *lemma) {
  const Graph *graph = moves->store->graph;
  g_autofree Word *states = bits_new(graph->words);
  packed_support(lemma->packed, states);
  guint first = bits_next(states, graph->words, 0), count = bits_count(states, graph->words);
  if (count > 1)
    moves->has_conflicts = TRUE;
  for (guint e = graph->first_incoming[first]; e < graph->first_incoming[first + 1]; e++) {
    Edge edge = graph->incoming[e];
    if (count_ends_among(graph_ends(graph, edge.from, edge.action), states) == count)
      bits_remove(cohort_moves_playable(moves, edge.action), edge.from);
  }
  store_spend(moves->store,
              1 + (graph->first_incoming[first + 1] - graph->first_incoming[first]) / 16);
}

void cohort_moves_update(CohortMoves *moves) {
  const Lost *lost = &moves->store->lost;
  for (; moves->known_lemmas < lost->lemmas.len; moves->known_lemmas++)
    take_in_lemma(moves, lost->lemmas.at[moves->known_lemmas]);
}

/* What the searches for one range share. A range needs many, so they also share their queue. */
typedef struct {
  const CohortMoves *moves;
  const Word *actions;
  Range *range;
  State *queue;
} RangeSearch;

static inline gboolean may_take(const RangeSearch *search, Edge edge) {
  return bits_has(search->actions, edge.action) &&
         bits_has(cohort_moves_playable(search->moves, edge.action), edge.from);
}

/* Adds to MARKED the states of the range that have a way to GOAL which avoids the marked ones. */
static void mark_ways_into(const RangeSearch *search, guint goal, Word *marked) {
  const CohortMoves *moves = search->moves;
  State *queue = search->queue;
  guint queued = 0;
  bits_add(marked, goal);
  queue[queued++] = goal;
  for (guint i = 0; i < queued; i++)
    for (guint e = moves->first_edge_into[queue[i]]; e < moves->first_edge_into[queue[i] + 1];
         e++) {
      Edge edge = moves->edges[e];
      if (!bits_has(marked, edge.from) && bits_has(search->range->states, edge.from) &&
          may_take(search, edge)) {
        bits_add(marked, edge.from);
        queue[queued++] = edge.from;
      }
    }
}

/* Adds to SEEN, and to the queue, what can be reached from the QUEUED states. Returns the queue's new length. */
static guint mark_reachable(const RangeSearch *search, Word *seen, guint queued) {
  Store *store = search->moves->store;
  const Model *model = store->graph->model;
  State *queue = search->queue;
  for (guint i = 0; i < queued; i++) {
    guint first = model->first_edge[queue[i]], end = model->first_edge[queue[i] + 1];
    for (guint e = first; e < end; e++) {
      Edge edge = model->edges[e];
      if (!bits_has(seen, edge.to) && may_take(search, edge)) {
        bits_add(seen, edge.to);
        queue[queued++] = edge.to;
      }
    }
    store_spend(store, (end - first + 15) / 16);
  }
  return queued;
}

/* Among the states that START can reach. */
static guint nearest_to_target(const RangeSearch *search, guint start, const Word *blocked) {
  const Graph *graph = search->moves->store->graph;
  g_autofree Word *seen = bits_dup(blocked, graph->words);
  bits_add(seen, start);
  search->queue[0] = start;
  guint nearest = start;
  for (guint i = mark_reachable(search, seen, 1); i-- > 0;)
    if (graph->distance[search->queue[i]] < graph->distance[nearest])
      nearest = search->queue[i];
  return nearest;
}

/* A state is *served* if it has a way to a target or to one of the bottoms so far. Backward searches from some roots
 * cover the others. No root has a way to an earlier one, so the last that is not served is in a bottom component. */
static void find_bottoms(const RangeSearch *search, const Word *blocked) {
  const Graph *graph = search->moves->store->graph;
  Range *range = search->range;
  g_autofree Word *served = bits_new(graph->words);
  FOR_BITS (state, range->states, graph->words)
    if (bits_has(graph->target, state) && !bits_has(served, state))
      mark_ways_into(search, state, served);

  g_autofree Word *covered = bits_dup(served, graph->words);
  g_autofree State *roots = g_new(State, graph->n_states);
  guint n_roots = 0;
  FOR_BITS (state, range->states, graph->words)
    if (!bits_has(covered, state)) {
      mark_ways_into(search, state, covered);
      roots[n_roots++] = state;
    }

  for (guint i = n_roots; i-- > 0;) {
    if (bits_has(served, roots[i]))
      continue;
    guint bottom = nearest_to_target(search, roots[i], blocked);
    bits_add(range->bottoms, bottom);
    mark_ways_into(search, bottom, served);
  }
}

Range cohort_moves_range(const CohortMoves *moves, const Word *from, const Word *actions,
                         const Word *blocked) {
  const Graph *graph = moves->store->graph;
  guint words = graph->words;
  Range range = {.states = bits_dup(from, words),
                 .order = g_new0(guint, graph->n_states),
                 .bottoms = bits_new(words)};
  g_autofree State *queue = g_new(State, graph->n_states);
  RangeSearch search = {moves, actions, &range, queue};
  guint queued = 0;
  FOR_BITS (state, from, words)
    queue[queued++] = state;
  bits_unite(range.states, blocked, words);
  range.count = mark_reachable(&search, range.states, queued);
  bits_subtract(range.states, blocked, words);
  range.by_order = g_memdup2(queue, range.count * sizeof(State));
  for (guint i = 0; i < range.count; i++)
    range.order[queue[i]] = i;
  find_bottoms(&search, blocked);
  return range;
}

void range_clear(Range *range) {
  g_free(range->states);
  g_free(range->order);
  g_free(range->by_order);
  g_free(range->bottoms);
}

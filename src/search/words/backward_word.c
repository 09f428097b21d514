#include "src/search/words/backward_word.h"

#include "src/base/heap.h"

typedef struct {
  const WordRequest *request;
  Store *store;
  GHashTable *seen;
  Heap open;         /* the largest first */
  Preimage *offered; /* for offer() alone */
  Word *sources;     /* for expand() alone: a set of states for each action */
} BackwardSearch;

static guint hash_states(gconstpointer data) {
  const Preimage *preimage = data;
  return bits_hash(preimage->states, preimage->words);
}

static gboolean same_states(gconstpointer left, gconstpointer right) {
  const Preimage *one = left, *other = right;
  return memcmp(one->states, other->states, one->words * sizeof(Word)) == 0;
}

static void offer(BackwardSearch *search, const Word *states, guint action, const Preimage *next) {
  guint words = search->offered->words;
  /* A set inside the next one gains nothing. */
  if (next && bits_subset(states, next->states, words))
    return;
  bits_copy(search->offered->states, states, words);
  if (g_hash_table_contains(search->seen, search->offered))
    return;
  Preimage *preimage =
      pool_copy(search->request->pool, search->offered, sizeof(Preimage) + words * sizeof(Word));
  preimage->next = next;
  preimage->action = action;
  preimage->size = bits_count(states, words);
  g_hash_table_add(search->seen, preimage);
  heap_push(&search->open, MAX_STATES - preimage->size, (HeapEntry){.item = preimage});
}

static void expand(BackwardSearch *search, const Preimage *preimage) {
  const WordRequest *request = search->request;
  const CohortMoves *moves = request->moves;
  const Graph *graph = search->store->graph;
  gsize words = graph->words, steps = words * graph->n_actions;
  memset(search->sources, 0, words * graph->n_actions * sizeof(Word));
  FOR_BITS (state, preimage->states, graph->words) {
    guint first = moves->first_edge_into[state], end = moves->first_edge_into[state + 1];
    for (const Edge *edge = moves->edges + first; edge < moves->edges + end; edge++)
      bits_add(search->sources + edge->action * words, edge->from);
    steps += end - first;
  }
  FOR_BITS (action, request->actions, graph->action_words) {
    Word *sources = search->sources + action * words;
    const Word *looping = moves->looping + action * words;
    const Word *playable = cohort_moves_playable(moves, action);
    for (gsize i = 0; i < words; i++) {
      Word staying = preimage->states[i] & looping[i];
      sources[i] = (sources[i] | staying) & playable[i] & request->range->states[i];
    }
    offer(search, sources, action, preimage);
  }
  store_spend(search->store, 2 + (guint)(steps / 32));
}

/* Keeps those of COHORTS that may play ACTION beside all nearer ones. TRUE if it has dropped any. */
static gboolean drop_risky_pairs(BackwardSearch *search, guint action, Word *cohorts) {
  Store *store = search->store;
  const Range *range = search->request->range;
  g_autofree Word *barred = bits_new(store->graph->words);
  gboolean has_dropped = FALSE;
  for (guint i = 0; i < range->count; i++) {
    guint state = range->by_order[i];
    if (!bits_has(cohorts, state))
      continue;
    if (bits_has(barred, state)) {
      bits_remove(cohorts, state);
      has_dropped = TRUE;
    } else {
      bits_unite(barred, pairs_risky(store->policy.pairs, action, state), store->graph->words);
    }
  }
  store_spend(store, range->count / 32);
  return has_dropped;
}

/* Among the cohorts of COMMIT that ACTION needs to reach LEMMA, the farthest from the start. NOTHING if it needs none. */
static guint farthest_cause(BackwardSearch *search, const Packed *commit, guint action,
                            const Lemma *lemma) {
  Store *store = search->store;
  const guint *order = search->request->range->order;
  g_autoptr(Scratch) core = scratch_empty(&store->scratches);
  lost_explain(&store->lost, commit, action, lemma, 0, core);
  guint farthest = NOTHING;
  FOR_COHORTS (state, core)
    if (farthest == NOTHING || order[state] > order[farthest])
      farthest = state;
  return farthest;
}

/* Some cohorts may play an action alone but not together. TRUE if the preimage has none of those. Otherwise a
 * smaller one is offered in its place, without the farthest state of each conflict. */
static gboolean is_free_of_conflicts(BackwardSearch *search, const Preimage *preimage) {
  Store *store = search->store;
  const WordRequest *request = search->request;
  if (!preimage->next || !request->moves->has_conflicts)
    return TRUE;
  g_autoptr(Scratch) commit = scratch_copy(&store->scratches, request->start);
  bits_copy(commit->cohorts, preimage->states, preimage->words);
  gboolean has_dropped =
      store->policy.pairs && drop_risky_pairs(search, preimage->action, commit->cohorts);
  while (!store_spend(store, 1 + packed_work(commit))) {
    const Lemma *lemma = lost_find_successor(&store->lost, commit, preimage->action, ANY_RANK, 0);
    if (!lemma) {
      if (has_dropped)
        offer(search, commit->cohorts, preimage->action, preimage->next);
      return !has_dropped;
    }
    guint farthest = farthest_cause(search, commit, preimage->action, lemma);
    if (farthest == NOTHING)
      break;
    bits_remove(commit->cohorts, farthest);
    has_dropped = TRUE;
  }
  return FALSE;
}

static guint count_covered(const WordRequest *request, const Preimage *preimage) {
  guint covered = 0;
  for (guint i = 0; i < preimage->words; i++)
    covered += bits_in(preimage->states[i] & request->start->cohorts[i]);
  return covered;
}

static gboolean is_better(const WordRequest *request, const Preimage *one, const Preimage *other) {
  guint covered_by_one = count_covered(request, one),
        covered_by_other = count_covered(request, other);
  if (covered_by_one != covered_by_other)
    return covered_by_one > covered_by_other;
  return one->size > other->size;
}

/* The preimage that covers the most cohorts, and among those the largest. */
static const Preimage *best_preimage(BackwardSearch *search, guint64 persistence) {
  const WordRequest *request = search->request;
  guint range_size = request->range->count, largest = 0;
  g_assert(search->open.entries.at); /* The goal is there, since nothing has been seen before it. */
  const Preimage *best = search->open.entries.at[0].item;
  guint64 tries_left = 1;
  while (tries_left && !heap_is_empty(&search->open) && best->size < range_size &&
         !meter_spent(&search->store->meter)) {
    const Preimage *preimage = heap_pop(&search->open).item;
    tries_left--;
    if (!is_free_of_conflicts(search, preimage)) {
      /* Another action may be allowed on the same set. */
      g_hash_table_remove(search->seen, preimage);
      continue;
    }
    gboolean is_gain = preimage->size > largest;
    largest = MAX(largest, preimage->size);
    if (is_better(request, preimage, best)) {
      best = preimage;
      is_gain = TRUE;
    }
    /* Once the cohorts are covered, a larger set is only a convenience, and gets no more than a first try. */
    if (is_gain) {
      gboolean is_enough = bits_subset(request->start->cohorts, best->states, best->words);
      tries_left = (guint64)SETS_PER_STATE * range_size * (is_enough ? 1 : persistence);
    }
    expand(search, preimage);
  }
  return best;
}

static const Preimage *search_from(const WordRequest *request, const Word *goal,
                                   guint64 persistence) {
  Store *store = request->moves->store;
  guint words = store->graph->words;
  g_autoptr(GHashTable) seen = g_hash_table_new(hash_states, same_states);
  g_autofree Word *sources = g_new(Word, (gsize)words * store->graph->n_actions + 1);
  BackwardSearch search = {.request = request, .store = store, .seen = seen, .sources = sources};
  search.offered = pool_alloc(request->pool, sizeof(Preimage) + words * sizeof(Word));
  search.offered->words = words;
  offer(&search, goal, NOTHING, NULL);
  const Preimage *best = best_preimage(&search, persistence);
  heap_clear(&search.open);
  return best;
}

/* If no word takes some cohort into the goal, its own state joins the goal. */
const Preimage *backward_word(const WordRequest *request, guint64 persistence) {
  Store *store = request->moves->store;
  guint words = store->graph->words;
  g_autofree Word *goal = bits_dup(store->graph->target, words);
  g_autofree Word *missing = bits_new(words);
  bits_intersect(goal, request->range->states, words);
  bits_unite(goal, request->range->bottoms, words);
  for (guint round = 0; round <= GOAL_EXTENSIONS + 1 && !meter_spent(&store->meter); round++) {
    const Preimage *best = search_from(request, goal, persistence);
    bits_copy(missing, request->start->cohorts, words);
    bits_subtract(missing, best->states, words);
    if (bits_is_empty(missing, words))
      return best;
    bits_subtract(missing, goal, words);
    if (bits_is_empty(missing, words))
      return NULL;
    if (round < GOAL_EXTENSIONS)
      bits_add(goal, bits_next(missing, words, 0));
    else
      bits_unite(goal, missing, words);
  }
  return NULL;
}

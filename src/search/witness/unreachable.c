#include "src/search/witness/unreachable.h"

#include "src/search/store/learn.h"
#include "src/search/tokens/frontier.h"

static void add_ends_of_steps(const CohortMoves *moves, guint state, Frontier *reached) {
  const Graph *graph = moves->store->graph;
  FOR_BITS (action, graph_defined(graph, state), graph->action_words) {
    if (!bits_has(cohort_moves_playable(moves, action), state))
      continue;
    Ends ends = graph_ends(graph, state, action);
    for (guint e = 0; e < ends.len; e++)
      frontier_add(reached, ends.to[e]);
  }
}

/* Whether ACTIONS have an edge out of STATES. */
static gboolean leads_out(Store *store, const Word *actions, const Word *states) {
  const Model *model = store->graph->model;
  store_spend(store, model->n_edges / 32);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (bits_has(actions, edge->action) && bits_has(states, edge->from) &&
        !bits_has(states, edge->to))
      return TRUE;
  return FALSE;
}

/* Sinks are costly to find, so they are skipped if the alphabet of the loop has no edge out of what has been reached.
 * *CLOSED is NULL, or an alphabet of which that is known. */
static void add_sinks_of_drains(Finder *finder, guint state, Frontier *reached,
                                const Alphabet **closed) {
  Store *store = finder->store;
  g_autoptr(Scratch) cohort = scratch_empty(&store->scratches);
  bits_add(cohort->cohorts, state);
  Alphabet *alphabet = alphabet_narrow(&finder->alphabets, NULL, cohort);
  if (alphabet == *closed || !leads_out(store, alphabet->actions, reached->seen)) {
    *closed = alphabet;
    return;
  }
  const Word *sinks = alphabet_sinks(&finder->alphabets, alphabet, state);
  guint before = reached->count;
  FOR_BITS (sink, sinks, store->graph->words)
    frontier_add(reached, sink);
  if (reached->count > before)
    *closed = NULL;
}

/* Extends REACHED by steps and drains. FALSE as soon as it meets the target, or if the meter runs out. */
static gboolean misses_target(Finder *finder, const CohortMoves *moves, Frontier *reached) {
  Store *store = finder->store;
  const Alphabet *closed = NULL;
  guint drained = 0; /* Drains wait until no step gives anything new. */
  while (drained < reached->count) {
    if (store_spend(store, 1) ||
        bits_meet(reached->seen, store->graph->target, store->graph->words))
      return FALSE;
    if (frontier_has_next(reached))
      add_ends_of_steps(moves, frontier_next(reached), reached);
    else
      add_sinks_of_drains(finder, reached->order[drained++], reached, &closed);
  }
  return !meter_spent(&store->meter);
}

static gboolean learn_for_cohort(Finder *finder, const CohortMoves *moves, guint cohort) {
  Store *store = finder->store;
  g_autofree Word *states = bits_new(store->graph->words);
  g_auto(Frontier) reached = frontier_new(store->graph->n_states, states);
  frontier_add(&reached, cohort);
  if (!misses_target(finder, moves, &reached))
    return FALSE;
  learn_rank(store, BY_SEARCH);
  for (guint i = reached.count; i-- > 0;) {
    g_autoptr(Scratch) lemma = scratch_empty(&store->scratches);
    bits_add(lemma->cohorts, reached.order[i]);
    learn_lemma(store, lemma);
  }
  return TRUE;
}

static gboolean learn_for_any_cohort(Finder *finder, const Packed *packed) {
  const CohortMoves *moves = finder_cohort_moves(finder);
  FOR_COHORTS (cohort, packed)
    if (learn_for_cohort(finder, moves, cohort))
      return TRUE;
  return FALSE;
}

gboolean learn_unreachable_target(Finder *finder, const Packed *packed) {
  const Meter *meter = &finder->store->meter;
  return technique_begin(meter, TECHNIQUE_UNREACHABLE_TARGET) &&
         technique_end(meter, TECHNIQUE_UNREACHABLE_TARGET, learn_for_any_cohort(finder, packed));
}

#include "src/search/arena/populations.h"

/* The next way to share the tokens of PACKED among the initial states. FALSE after the last. */
static gboolean next_start(Packed *packed, const Graph *graph) {
  Pile lowest = packed_piles(packed)[0];
  guint next = bits_next(graph->initial, graph->words, pile_state(lowest) + 1);
  if (next == BITS_END)
    return FALSE;
  packed_set(packed, pile_state(lowest), 0);
  packed_stack(packed, next, 1);
  packed_set(packed, bits_next(graph->initial, graph->words, 0), pile_count(lowest) - 1);
  return TRUE;
}

Outcome populations_decide(Closure *closure, guint tokens) {
  Store *store = closure->store;
  const Graph *graph = store->graph;
  closure_drop_goals(closure);
  packed_clear(store->core);
  packed_set(store->core, bits_next(graph->initial, graph->words, 0), tokens);
  do
    closure_add_goal(closure, store->core);
  while (!store_spend(store, 1) && next_start(store->core, graph));
  return closure_run(closure);
}

Outcome populations_climb(Populations *populations, guint most) {
  for (; populations->won < most; populations->won++) {
    Outcome outcome = populations_decide(populations->closure, populations->won + 1);
    if (outcome != FOUND)
      return outcome;
  }
  return FOUND;
}

const Lemma *populations_least_lost(const Store *store) {
  const Lemma *least = NULL;
  for (guint i = 0; i < store->lost.lemmas.len; i++) {
    const Packed *packed = store->lost.lemmas.at[i]->packed;
    if (!packed_has_cohorts(packed) && packed_within(packed, store->graph->initial) &&
        (!least || packed_individuals(packed) < packed_individuals(least->packed)))
      least = store->lost.lemmas.at[i];
  }
  return least;
}

#include "src/search/arena/populations.h"

Outcome populations_decide(Closure *closure, guint tokens) {
  Store *store = closure->store;
  const Graph *graph = store->graph;
  closure_drop_goals(closure);
  packed_first_sharing(store->core, graph->initial, tokens);
  do
    closure_add_goal(closure, store->core);
  while (!store_spend(store, 1) && packed_next_sharing(store->core, graph->initial));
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

#include "src/search/arena/populations.h"

Outcome populations_decide(Closure *closure, guint tokens) {
  Store *store = closure->store;
  const Graph *graph = store->graph;
  g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
  closure_drop_goals(closure);
  packed_first_sharing(start, graph->initial, tokens);
  do
    closure_add_goal(closure, start);
  while (!store_spend(store, 1) && packed_next_sharing(start, graph->initial));
  return closure_run(closure);
}

gboolean populations_find_loss(Closure *closure) {
  Outcome outcome = FOUND;
  for (guint tokens = 1; tokens <= MOST_TOKENS && outcome == FOUND; tokens++)
    outcome = populations_decide(closure, tokens);
  return outcome == FAILED;
}

const Lemma *populations_least_lost(const Store *store) {
  const Lemma *least = NULL;
  for (guint i = 0; i < store->lost.lemmas.len; i++) {
    const Lemma *lemma = store->lost.lemmas.at[i];
    if (packed_has_cohorts(lemma->packed) || !packed_within(lemma->packed, store->graph->initial))
      continue;
    if (!least || packed_individuals(lemma->packed) < packed_individuals(least->packed))
      least = lemma;
  }
  return least;
}

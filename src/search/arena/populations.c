/** # The proof of a loss

After a loss, the lemmas are the proof, provided that each rank which the start relies on is a trap.
If one is not, or if the bounded engine has decided, the core falls back on fixed populations. It
runs the same outer loop for 1, 2, 3 and more tokens, with each way to place them on initial states
as a root.

Without cohorts, there are no drains and every failed search is a trap. The model is uncontrollable,
so some population loses, and this ends with a proof. It is slow where that population is large. The
techniques `plain-replay` and `sample-replay` are for those cases. */

#include "src/search/arena/populations.h"

Outcome populations_decide(Closure *closure, guint tokens) {
  Store *store = closure->store;
  const Graph *graph = store->graph;
  g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
  closure_drop_roots(closure);
  packed_first_sharing(start, graph->initial, tokens);
  do
    closure_add_root(closure, start);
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

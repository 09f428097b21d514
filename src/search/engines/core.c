/** # The two engines

An *engine* is one way to run the outer loop on a whole model. The core has two. They run side by
side, and the one that decides with less work gives the verdict. */

#include "src/search/engines/core.h"

#include "src/search/store/learn.h"

void engine_run_clear(EngineRun *run) {
  g_clear_pointer(&run->closure, closure_free);
  g_clear_pointer(&run->pairs, pairs_free);
}

/** A `Policy` says how one search differs from another. In the core, that is only its bound. */

Store *engine_start_search(EngineRun *run, const Meter *meter, Policy policy) {
  closure_free(run->closure);
  policy.pairs = run->pairs;
  run->closure = closure_new(run->graph, meter, policy);
  run->outcome = GAVE_UP;
  if (run->known)
    learn_from(run->closure->store, run->known, 0);
  return run->closure->store;
}

/** The root is the initial vector, which has ω on each initial state. Theorem 6 of the paper
promises an arena with constants up to the number of states. So an arena with larger ones does not
count, and is left for another engine to improve on. */

gboolean engine_wins_within(EngineRun *run, guint64 work) {
  Store *store = run->closure->store;
  guint64 quota = meter_restrict(&store->meter, work);
  g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
  graph_start(run->graph, start);
  closure_drop_roots(run->closure);
  closure_add_root(run->closure, start);
  run->outcome = closure_run(run->closure);
  meter_restore(&store->meter, quota);
  if (run->outcome != FOUND)
    return FALSE;
  closure_collect_garbage(run->closure);
  return run->closure->largest_count <= run->graph->n_states;
}

/** The *exact* engine has no bound on its counts, so its lemmas are real losses. It decides most
models. But it need not end, since obligations can have ever larger counts. */

gboolean run_exact(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  engine_start_search(run, meter, EXACT_POLICY);
  return engine_wins_within(run, G_MAXUINT64) || run->outcome == FAILED;
}

/** The *bounded* engine makes the core a decision procedure. With a bound $K$, it rounds each count
above $K$ up to ω. There are then finitely many vectors and commits. A vector can become a
lemma only once, and a commit can die only once. Nothing but such a death opens a closed commit
again. So the outer loop ends.

Rounding up keeps a vector inside any winning arena whose constants are at most $K$, since such an
arena cannot tell $K + 1$ tokens from more. So no vector of such an arena ever becomes a lemma. If
the start is lost with $K$ equal to the number of states, then by Theorem 6 the model is
uncontrollable.

Small bounds are much cheaper, so $K$ starts at 1 and grows by a quarter each time. It stops short
only if the counts would no longer fit in a vector. */

gboolean run_bounded(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  guint n_states = run->graph->n_states;
  for (guint bound = 1; bound <= MOST_TOKENS; bound = MIN(n_states, bound + 1 + bound / 4)) {
    engine_start_search(run, meter, (Policy){.bound = bound});
    if (engine_wins_within(run, G_MAXUINT64))
      return TRUE;
    if (run->outcome != FAILED || bound == n_states)
      return run->outcome == FAILED;
  }
  return FALSE;
}

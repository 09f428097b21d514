#include "src/search/engines/core.h"

#include "src/search/store/learn.h"

void engine_run_clear(EngineRun *run) {
  g_clear_pointer(&run->closure, closure_free);
  g_clear_pointer(&run->pairs, pairs_free);
}

/* Drops the engine's search for a fresh one. */
Store *engine_start_search(EngineRun *run, const Meter *meter, Policy policy) {
  closure_free(run->closure);
  policy.pairs = run->pairs;
  run->closure = closure_new(run->graph, meter, policy);
  run->outcome = GAVE_UP;
  if (run->known)
    learn_from(run->closure->store, run->known, 0);
  return run->closure->store;
}

/* Goes on with the outer loop for at most WORK. TRUE if the start wins, with constants of at most the number of states.
 * Theorem 6 promises such an arena, so one with larger constants is left for another engine to improve on. */
gboolean engine_wins_within(EngineRun *run, guint64 work) {
  Store *store = run->closure->store;
  guint64 quota = meter_restrict(&store->meter, work);
  g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
  graph_start(run->graph, start);
  closure_drop_goals(run->closure);
  closure_add_goal(run->closure, start);
  run->outcome = closure_run(run->closure);
  meter_restore(&store->meter, quota);
  if (run->outcome != FOUND)
    return FALSE;
  closure_collect_garbage(run->closure);
  return run->closure->largest_count <= run->graph->n_states;
}

gboolean run_exact(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  engine_start_search(run, meter, EXACT_POLICY);
  return engine_wins_within(run, G_MAXUINT64) || run->outcome == FAILED;
}

/* The bound grows by a quarter, up to the number of states. It ends early only if that would not fit in a pile. */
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

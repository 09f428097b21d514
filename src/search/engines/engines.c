#include "src/search/engines/engines.h"

#include "src/search/arena/populations.h"
#include "src/search/store/learn.h"
#include "src/search/witness/witness.h"

/* To solve the game for two tokens is worth its work once an engine has spent as much, or at once if it is cheap. */
static guint64 work_before_pairs(const Graph *graph, const Meter *meter) {
  if (!technique_is_enabled(meter, TECHNIQUE_PAIRS))
    return G_MAXUINT64;
  guint64 work = pairs_work(graph);
  return work < SHORT_WORK ? 0 : work;
}

/* For the searches that it starts from now on. Returns the work that this has taken. */
static guint64 solve_pairs(EngineRun *run, const Meter *meter) {
  Meter own = meter_like(meter);
  technique_begin(&own, TECHNIQUE_PAIRS);
  run->pairs = pairs_solve(run->graph, &own);
  technique_end(&own, TECHNIQUE_PAIRS, run->pairs != NULL);
  return own.work;
}

gboolean run_synchronising(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  engine_start_search(run, meter, (Policy){.bound = NO_BOUND, .synchronises = TRUE});
  return engine_wins_within(run, run->synchronising_work) || run->outcome == FAILED;
}

typedef enum { HAS_DECIDED, HAS_ENDED, IS_OUT_OF_WORK } Ending;

/* Small populations are quick to solve in full, and their lemmas cut off most of the loops that cohorts would otherwise
 * try in vain. So after each population the cohorts get a turn, of FIRST_TURN and half of what the populations have had.
 * The two keep their own stores, or a population would lean on regions that are hard to close. The populations get
 * MOST_WORK in all. */
static Ending alternate_with_populations(EngineRun *run, const Meter *meter, guint64 first_turn,
                                         guint64 most_work) {
  Store *with_cohorts =
      engine_start_search(run, meter, (Policy){.bound = NO_BOUND, .synchronises = TRUE});
  g_autoptr(Closure) populations =
      closure_new(run->graph, meter, (Policy){.bound = NO_BOUND, .pairs = run->pairs});
  Store *with_individuals = populations->store;
  meter_restrict(&with_individuals->meter, most_work);
  guint copied_lemmas = 0;
  for (guint tokens = 1;; tokens++) {
    guint64 work_before = with_individuals->meter.work;
    run->outcome = populations_decide(populations, tokens);
    if (run->outcome == GAVE_UP)
      return with_individuals->meter.halted ? HAS_ENDED : IS_OUT_OF_WORK;
    if (run->outcome == FAILED) {
      closure_free(run->closure);
      run->closure = g_steal_pointer(&populations);
      return HAS_DECIDED;
    }
    /* If more than two tokens teach nothing new, the next population is unlikely to, and it costs several times as much. */
    if (tokens > 2 && with_individuals->lost.lemmas.len == copied_lemmas)
      meter_give_way(meter, SIDE_SHARE * (with_individuals->meter.work - work_before));
    learn_from(with_cohorts, with_individuals, copied_lemmas);
    copied_lemmas = with_individuals->lost.lemmas.len;
    guint64 turn =
        tokens < MANY_TOKENS ? first_turn + with_individuals->meter.work / 2 : G_MAXUINT64;
    if (engine_wins_within(run, turn) || run->outcome == FAILED)
      return HAS_DECIDED;
    if (run->outcome == FOUND || with_cohorts->meter.halted)
      return HAS_ENDED;
  }
}

gboolean run_populations(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  guint64 without_pairs = work_before_pairs(run->graph, meter);
  Ending ending = IS_OUT_OF_WORK;
  if (without_pairs > 0)
    ending = alternate_with_populations(run, meter, BRIEF_WORK, without_pairs);
  if (ending == IS_OUT_OF_WORK) {
    guint64 first_turn = BRIEF_WORK + solve_pairs(run, meter);
    ending = alternate_with_populations(run, meter, first_turn, G_MAXUINT64);
  }
  return ending == HAS_DECIDED;
}

/* Luck plays a large part here, so several short runs do better than one long run. Each has half as much work again. */
gboolean run_restarts(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  guint64 pairs_due = work_before_pairs(run->graph, meter), spent = 0;
  for (guint64 limit = RESTART_UNIT; limit <= G_MAXUINT32; limit += limit / 2) {
    if (spent >= pairs_due) {
      solve_pairs(run, meter);
      pairs_due = G_MAXUINT64;
    }
    Store *store =
        engine_start_search(run, meter, (Policy){.bound = NO_BOUND, .witness_limit = limit});
    if (engine_wins_within(run, limit * RESTART_UNIT))
      return TRUE;
    if (store->meter.halted)
      break;
    spent += store->meter.work;
  }
  return FALSE;
}

gboolean run_few_tokens(gpointer data, const Meter *meter) {
  EngineRun *run = data;
  Store *store = engine_start_search(run, meter, EXACT_POLICY);
  /* Each number of tokens gets one long search, which never stops to look at smaller vectors. */
  run->closure->finder->first_work = G_MAXUINT64 / GROWTH;
  g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
  g_autoptr(Scratch) few = scratch_borrow(&store->scratches);
  graph_start(run->graph, start);
  guint most = MIN(MANY_TOKENS, MOST_TOKENS / run->graph->n_states);
  run->outcome = FOUND;
  for (guint tokens = 1; tokens <= most && run->outcome == FOUND; tokens++) {
    packed_cut_down(few, start, tokens);
    run->outcome = witness_find_trap(run->closure->finder, store_intern(store, few));
  }
  return run->outcome == FAILED;
}

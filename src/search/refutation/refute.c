/* A failed search for drains is a real loss, but the checker knows only traps, in which no cohort
 * may split. So the lemmas are proved again in order, each with just enough individuals in place of
 * its cohorts to be trapped. There always is such a number, since the flow out of it is bounded. */
#include "src/search/refutation/refute.h"

#include "src/base/race.h"
#include "src/search/arena/populations.h"
#include "src/search/store/learn.h"
#include "src/search/witness/witness.h"

/* The first round's allowance for one search, and its most tokens on one state. */
enum { FIRST_WORK = 30000, FIRST_TOKENS = 64 };
/* Short, since the lost search has done the looking ahead already. */
enum { TRAP_GLANCE = 30 };
/* Small, so that stuck pairs are sought before most of a search's work is gone. */
enum { TRAP_ALLOWANCE = 4000 };

typedef struct {
  const Graph *graph;
  const Lost *loser;
  guint64 most_work;
  Closure *prover;
  guint64 work;
  guint tokens;
  Packed *trial;
} Attempt;

/* Which cohorts of a lemma become individuals: just STATE, or else all but STATE. */
typedef struct {
  guint state;
  gboolean only;
} Choice;

static gboolean is_trapped(Attempt *attempt, const Packed *lemma, Choice choice, guint tokens) {
  Store *prover = attempt->prover->store;
  packed_copy(attempt->trial, lemma);
  FOR_COHORTS (state, lemma)
    if ((state == choice.state) == choice.only)
      packed_set(attempt->trial, state, tokens);
  if (packed_individuals(attempt->trial) > MOST_TOKENS)
    return FALSE;
  guint64 quota = meter_restrict(&prover->meter, attempt->work);
  Outcome outcome =
      witness_find_trap(attempt->prover->seeker, store_intern(prover, attempt->trial));
  prover->meter.quota = quota;
  return outcome == FAILED;
}

/* The count must be the least, or the excess would multiply from each lemma to the next. */
static gboolean trap_fewest(Attempt *attempt, const Packed *lemma, Choice choice) {
  guint escapes = 0, trapped = 1;
  for (; !is_trapped(attempt, lemma, choice, trapped); trapped += MAX(1, trapped / 2)) {
    if (trapped >= attempt->tokens)
      return FALSE;
    escapes = trapped;
  }
  while (escapes + 1 < trapped) {
    guint middle = (escapes + trapped) / 2;
    if (is_trapped(attempt, lemma, choice, middle))
      trapped = middle;
    else
      escapes = middle;
  }
  return TRUE;
}

/* Individuals are best, since later traps can rest on them. Cohorts must stay where the cut-off
 * beneath is huge. */
static gboolean prove(Attempt *attempt, const Packed *lemma) {
  Store *prover = attempt->prover->store;
  if (lost_find(&prover->lost, lemma, ANY_RANK) || learn_if_stuck(prover, lemma))
    return TRUE;
  guint cohorts = bits_count(lemma->cohorts, lemma->words);
  if ((cohorts && trap_fewest(attempt, lemma, (Choice){NOTHING, FALSE})) ||
      is_trapped(attempt, lemma, (Choice){NOTHING, TRUE}, 0))
    return TRUE;
  FOR_COHORTS (state, lemma)
    if ((cohorts > 1 && trap_fewest(attempt, lemma, (Choice){state, TRUE})) ||
        (cohorts > 2 && trap_fewest(attempt, lemma, (Choice){state, FALSE})))
      return TRUE;
  return FALSE;
}

/* A lemma that resists is passed over, with the rest of its rank: the start may not need it. */
static gboolean prove_in_order(Attempt *attempt) {
  guint resisting_rank = NOTHING;
  for (guint i = 0; i < attempt->loser->lemmas.len && !store_spend(attempt->prover->store, 1);
       i++) {
    const Lemma *lemma = attempt->loser->lemmas.at[i];
    if (lemma->rank != resisting_rank && !prove(attempt, lemma->packed))
      resisting_rank = lemma->rank;
    if (store_losing_start(attempt->prover->store))
      return TRUE;
  }
  return FALSE;
}

static Closure *prover_new(Attempt *attempt, const Meter *meter, guint glance) {
  closure_free(attempt->prover);
  attempt->prover =
      closure_new(attempt->graph, meter, (Policy){.bound = NO_BOUND, .glance = glance});
  attempt->prover->store->meter.quota = attempt->most_work;
  return attempt->prover;
}

static gboolean replay_lemmas(gpointer data, const Meter *meter) {
  Attempt *attempt = data;
  attempt->tokens = FIRST_TOKENS;
  for (attempt->work = FIRST_WORK; attempt->loser && attempt->work >> 60 == 0; attempt->work *= 4) {
    Store *prover = prover_new(attempt, meter, TRAP_GLANCE)->store;
    prover->core_bound = attempt->tokens;
    attempt->prover->seeker->allowance = TRAP_ALLOWANCE;
    attempt->trial = packed_new(&prover->pool, attempt->graph->n_states);
    if (prove_in_order(attempt))
      return TRUE;
    if (meter_spent(&prover->meter))
      return FALSE;
    attempt->tokens = MIN(2 * attempt->tokens, MOST_TOKENS);
  }
  return FALSE;
}

/* Slow where the cut-off is large, but it needs nothing of the lost search. */
static gboolean climb_populations(gpointer data, const Meter *meter) {
  Populations populations = {prover_new(data, meter, POPULATION_GLANCE), 0};
  Outcome outcome = populations_climb(&populations, MOST_TOKENS);
  if (outcome == FOUND)
    meter_halt(&populations.closure->store->meter, STOP_DEPTH);
  return outcome == FAILED;
}

Store *refute(const Graph *graph, const Lost *loser, guint64 most_work, guint threads,
              Budget *budget) {
  Attempt attempts[] = {{.graph = graph, .loser = loser, .most_work = most_work},
                        {.graph = graph, .most_work = most_work}};
  Runner runners[] = {{replay_lemmas, &attempts[0], 1, 0},
                      {climb_populations, &attempts[1], 2, FIRST_WORK}};
  int winner = race_run(runners, G_N_ELEMENTS(runners), threads, G_MAXUINT64, budget);
  Store *prover = winner < 0 ? NULL : g_steal_pointer(&attempts[winner].prover->store);
  closure_free(attempts[0].prover);
  closure_free(attempts[1].prover);
  if (prover)
    prover->meter = meter_new(budget);
  return prover;
}

/* In a plain trap no cohort may split, so it gives way to just enough individuals to be trapped. There
 * always is such a number, since the flow out of the vector is bounded, but it may be huge. A sample
 * needs only as many tokens as that flow has when the ranks below are reached by crowds alone. */
#include "src/search/refutation/replay.h"

#include "src/search/store/learn.h"
#include "src/search/witness/samples.h"
#include "src/search/witness/witness.h"

/* The first round's allowance for one search, and its most tokens on one state. */
enum { FIRST_WORK = 30000, FIRST_TOKENS = 64 };
/* Small, so that stuck pairs are sought before most of a search's work is gone. */
enum { TRAP_ALLOWANCE = 4000 };

/* Which cohorts of a lemma become individuals: just STATE, or else all but STATE. */
typedef struct {
  guint state;
  gboolean only;
} Choice;

static gboolean is_trapped(Replay *replay, const Packed *lemma, Choice choice, guint tokens) {
  Store *prover = replay->prover->store;
  packed_copy(replay->trial, lemma);
  FOR_COHORTS (state, lemma)
    if ((state == choice.state) == choice.only)
      packed_set(replay->trial, state, tokens);
  if (packed_individuals(replay->trial) > MOST_TOKENS)
    return FALSE;
  guint64 quota = meter_restrict(&prover->meter, replay->work);
  Outcome outcome = witness_find_trap(replay->prover->seeker, store_intern(prover, replay->trial));
  prover->meter.quota = quota;
  return outcome == FAILED;
}

/* The count must be the least, or the excess would multiply from each lemma to the next. */
static gboolean trap_fewest(Replay *replay, const Packed *lemma, Choice choice) {
  guint escapes = 0, trapped = 1;
  for (; !is_trapped(replay, lemma, choice, trapped); trapped += MAX(1, trapped / 2)) {
    if (trapped >= replay->tokens)
      return FALSE;
    escapes = trapped;
  }
  while (escapes + 1 < trapped) {
    guint middle = (escapes + trapped) / 2;
    if (is_trapped(replay, lemma, choice, middle))
      trapped = middle;
    else
      escapes = middle;
  }
  return TRUE;
}

/* Individuals are best, since later traps can rest on them. Cohorts must stay where the cut-off
 * beneath is huge. */
static gboolean prove_plainly(Replay *replay, const Packed *lemma) {
  guint cohorts = bits_count(lemma->cohorts, lemma->words);
  if ((cohorts && trap_fewest(replay, lemma, (Choice){NOTHING, FALSE})) ||
      is_trapped(replay, lemma, (Choice){NOTHING, TRUE}, 0))
    return TRUE;
  FOR_COHORTS (state, lemma)
    if ((cohorts > 1 && trap_fewest(replay, lemma, (Choice){state, TRUE})) ||
        (cohorts > 2 && trap_fewest(replay, lemma, (Choice){state, FALSE})))
      return TRUE;
  return FALSE;
}

/* The cohort on STATE, or each cohort if that is NOTHING, gives TOKENS, and the rest give OTHERS. */
static Outcome try_sample(Replay *replay, const Packed *lemma, guint state, guint tokens,
                          guint others) {
  Meter *meter = &replay->prover->store->meter;
  packed_copy(replay->trial, lemma);
  FOR_COHORTS (cohort, lemma)
    packed_set(replay->trial, cohort, state == NOTHING || cohort == state ? tokens : others);
  if (packed_individuals(replay->trial) > MOST_TOKENS)
    return GAVE_UP;
  guint64 quota = meter_restrict(meter, replay->work);
  Outcome outcome = samples_find_trap(replay->prover->seeker, lemma, replay->trial);
  meter->quota = quota;
  return outcome;
}

/* Small samples come first. They grow for as long as some shape is seen to escape. */
static gboolean prove_by_samples(Replay *replay, const Packed *lemma) {
  if (is_trapped(replay, lemma, (Choice){NOTHING, TRUE}, 0))
    return TRUE;
  guint cohorts = bits_count(lemma->cohorts, lemma->words);
  for (guint tokens = 1, escapes = cohorts; escapes && tokens <= replay->tokens;
       tokens += 1 + tokens / 6) {
    escapes = 0;
    for (guint others = 0; cohorts > 1 && others < MIN(tokens, 2); others++)
      FOR_COHORTS (state, lemma) {
        Outcome outcome = try_sample(replay, lemma, state, tokens, others);
        if (outcome == FAILED)
          return TRUE;
        escapes += outcome == FOUND && others;
      }
    Outcome outcome = try_sample(replay, lemma, NOTHING, tokens, 0);
    if (outcome == FAILED)
      return TRUE;
    escapes += outcome == FOUND;
  }
  return FALSE;
}

static gboolean prove(Replay *replay, const Packed *lemma) {
  Store *prover = replay->prover->store;
  return lost_find(&prover->lost, lemma, ANY_RANK) || learn_if_stuck(prover, lemma) ||
         (replay->samples ? prove_by_samples : prove_plainly)(replay, lemma);
}

/* A lemma that resists is passed over, with the rest of its rank: the start may not need it. */
static gboolean prove_in_order(Replay *replay) {
  guint resisting_rank = NOTHING;
  for (guint i = 0; i < replay->loser->lemmas.len && !store_spend(replay->prover->store, 1); i++) {
    const Lemma *lemma = replay->loser->lemmas.at[i];
    if (lemma->rank != resisting_rank && !prove(replay, lemma->packed))
      resisting_rank = lemma->rank;
    if (store_losing_start(replay->prover->store))
      return TRUE;
  }
  return FALSE;
}

gboolean replay_run(gpointer data, const Meter *meter) {
  Replay *replay = data;
  if (!technique_applies(meter, replay->samples ? TECHNIQUE_SAMPLE_REPLAY : TECHNIQUE_PLAIN_REPLAY))
    return FALSE;
  replay->tokens = FIRST_TOKENS;
  for (replay->work = MAX(replay->work, FIRST_WORK); replay->loser && replay->work >> 60 == 0;
       replay->work *= 4) {
    /* The numbers of a plain round may be too large for the next, but a sample's lines stay good. */
    if (!replay->samples || !replay->prover) {
      closure_free(replay->prover);
      replay->prover = closure_new(replay->graph, meter, (Policy){.bound = NO_BOUND});
    }
    Store *prover = replay->prover->store;
    prover->core_bound = replay->tokens;
    replay->prover->seeker->allowance = TRAP_ALLOWANCE;
    replay->trial = packed_new(&prover->pool, replay->graph->n_states);
    if (prove_in_order(replay))
      return TRUE;
    if (meter_spent(&prover->meter))
      return FALSE;
    replay->tokens = MIN(2 * replay->tokens, MOST_TOKENS);
  }
  return FALSE;
}

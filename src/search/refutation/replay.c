/* In a plain trap no cohort may split, so it gives way to just enough individuals to be trapped. There
 * always is such a number, since the flow out of the vector is bounded, but it may be huge. A sample
 * needs only as many tokens as that flow has when the ranks below are reached by crowds alone.
 *
 * Those numbers are not known, so a replay goes in rounds, each with more tokens and more work than the last. */
#include "src/search/refutation/replay.h"

#include "src/search/store/learn.h"
#include "src/search/witness/samples.h"
#include "src/search/witness/witness.h"

typedef struct {
  Store *store;
  Finder *finder;
  guint64 work;      /* for one search */
  guint most_tokens; /* in place of one cohort */
} Round;

/* TRUE if it leaves LEMMA lost in the round's store. */
typedef gboolean ProveFunc(const Round *round, const Packed *lemma);

void prover_restart(Prover *prover, const Meter *meter) {
  closure_free(prover->closure);
  Policy policy = {.bound = NO_BOUND, .pairs = prover->loser->policy.pairs};
  prover->closure = closure_new(prover->loser->graph, meter, policy);
}

static gboolean is_trapped(const Round *round, const Packed *packed) {
  if (packed_individuals(packed) > MOST_TOKENS)
    return FALSE;
  guint64 quota = meter_restrict(&round->store->meter, round->work);
  Outcome outcome = witness_find_trap(round->finder, store_intern(round->store, packed));
  meter_restore(&round->store->meter, quota);
  return outcome == FAILED;
}

/* Whether LEMMA is trapped with TOKENS in place of its cohorts on the states of REPLACED. */
static gboolean is_trapped_with(const Round *round, const Packed *lemma, const Word *replaced,
                                guint tokens) {
  g_autoptr(Scratch) trial = scratch_copy(&round->store->scratches, lemma);
  FOR_BITS (state, replaced, lemma->words)
    packed_set(trial, state, tokens);
  return is_trapped(round, trial);
}

/* The count must be the least, or the excess would multiply from each lemma to the next. So it grows by half until the
 * tokens are trapped, and is then bisected. */
static gboolean trap_fewest(const Round *round, const Packed *lemma, const Word *replaced) {
  guint too_few = 0, enough = 1;
  while (!is_trapped_with(round, lemma, replaced, enough)) {
    if (enough >= round->most_tokens)
      return FALSE;
    too_few = enough;
    enough += MAX(1, enough / 2);
  }
  while (too_few + 1 < enough) {
    guint middle = (too_few + enough) / 2;
    if (is_trapped_with(round, lemma, replaced, middle))
      enough = middle;
    else
      too_few = middle;
  }
  return TRUE;
}

/* Individuals in place of all cohorts are best, since later traps can rest on them. But cohorts must stay where the
 * cut-off beneath is huge. So it also tries to replace none, only one, and all but one. */
static gboolean prove_plainly(const Round *round, const Packed *lemma) {
  guint cohorts = packed_count_cohorts(lemma);
  if (cohorts > 0 && trap_fewest(round, lemma, lemma->cohorts))
    return TRUE;
  if (is_trapped(round, lemma))
    return TRUE;
  FOR_COHORTS (state, lemma) {
    g_autofree Word *only = bits_new(lemma->words);
    bits_add(only, state);
    if (cohorts > 1 && trap_fewest(round, lemma, only))
      return TRUE;
    g_autofree Word *others = bits_dup(lemma->cohorts, lemma->words);
    bits_remove(others, state);
    if (cohorts > 2 && trap_fewest(round, lemma, others))
      return TRUE;
  }
  return FALSE;
}

/* The sample has TOKENS in place of the cohort on CHOSEN, and OTHERS in place of each other one. */
static Outcome try_sample(const Round *round, const Packed *lemma, guint chosen, guint tokens,
                          guint others) {
  g_autoptr(Scratch) sample = scratch_copy(&round->store->scratches, lemma);
  FOR_COHORTS (state, lemma)
    packed_set(sample, state, state == chosen ? tokens : others);
  if (packed_individuals(sample) > MOST_TOKENS)
    return GAVE_UP;
  return samples_find_trap(round->finder, lemma, sample, round->work);
}

/* The samples of one size have TOKENS for one cohort and none or one for the others, or TOKENS for all. FAILED if one is
 * trapped. FOUND if one with every cohort in it is seen to reach the target, so that a larger one is worth a try. */
static Outcome try_samples_of_size(const Round *round, const Packed *lemma, guint tokens) {
  gboolean has_escaped = FALSE;
  guint most_others = MIN(tokens - 1, 1);
  for (guint others = 0; others <= most_others && packed_count_cohorts(lemma) > 1; others++)
    FOR_COHORTS (state, lemma) {
      Outcome outcome = try_sample(round, lemma, state, tokens, others);
      if (outcome == FAILED)
        return FAILED;
      has_escaped = has_escaped || (outcome == FOUND && others > 0);
    }
  Outcome outcome = try_sample(round, lemma, NOTHING, tokens, tokens);
  return outcome == GAVE_UP && has_escaped ? FOUND : outcome;
}

/* A trap grows fast with its tokens, so the size goes up slowly. */
static gboolean prove_by_samples(const Round *round, const Packed *lemma) {
  if (is_trapped(round, lemma))
    return TRUE;
  Outcome outcome = packed_has_cohorts(lemma) ? FOUND : GAVE_UP;
  for (guint tokens = 1; outcome == FOUND && tokens <= round->most_tokens; tokens += 1 + tokens / 6)
    outcome = try_samples_of_size(round, lemma, tokens);
  return outcome == FAILED;
}

/* A lemma that cannot be proved is passed over, with the rest of its rank: the start may not need it. */
static gboolean prove_in_order(const Round *round, const Lost *lost, ProveFunc *prove) {
  Store *store = round->store;
  guint skipped_rank = NOTHING;
  for (guint i = 0; i < lost->lemmas.len && !store_spend(store, 1); i++) {
    const Lemma *lemma = lost->lemmas.at[i];
    gboolean is_open = lemma->rank != skipped_rank && !store_is_lost(store, lemma->packed);
    if (is_open && !learn_if_stuck(store, lemma->packed) && !prove(round, lemma->packed))
      skipped_rank = lemma->rank;
    if (store_losing_start(store))
      return TRUE;
  }
  return FALSE;
}

static gboolean replay(Prover *prover, const Meter *meter, ProveFunc *prove,
                       gboolean keeps_lemmas) {
  if (store_is_bounded(prover->loser)) /* Its lemmas are no real losses. */
    return FALSE;
  Round round = {.work = SHORT_WORK, .most_tokens = MANY_TOKENS};
  for (; round.work < G_MAXUINT64 / GROWTH; round.work *= GROWTH) {
    if (!prover->closure || !keeps_lemmas)
      prover_restart(prover, meter);
    round.store = prover->closure->store;
    round.finder = prover->closure->finder;
    round.store->most_in_core = round.most_tokens;
    /* So a search that stalls looks for a stuck pile before most of its work is gone. */
    round.finder->first_work = BRIEF_WORK;
    if (prove_in_order(&round, &prover->loser->lost, prove))
      return TRUE;
    if (meter_spent(&round.store->meter))
      return FALSE;
    round.most_tokens = MIN(2 * round.most_tokens, MOST_TOKENS);
  }
  return FALSE;
}

/* The numbers of one round may be larger than they need be, and so too large for the next. */
gboolean replay_plainly(gpointer data, const Meter *meter) {
  return replay(data, meter, prove_plainly, FALSE);
}

gboolean replay_by_samples(gpointer data, const Meter *meter) {
  return replay(data, meter, prove_by_samples, TRUE);
}

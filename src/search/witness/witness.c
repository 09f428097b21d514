/** # Seeking a witness

A *witness* for a vector is a path of allowed commits that, with luck, takes every configuration
below it into the target or a region. `witness_find` decides whether there is one. It leaves the
vector covered, or else above a lemma.

In the core this is one search, by `path_to_region`. The search gets a certain amount of work, and
starts again with more if that runs out. The pauses are for the techniques, which try smaller
vectors that may explain why the search has stalled. */

#include "src/search/witness/witness.h"

#include "src/search/store/commits.h"
#include "src/search/store/learn.h"
#include "src/search/witness/path.h"
#include "src/search/witness/stalls.h"
#include "src/search/witness/unreachable.h"
#include "src/search/words/synchronise.h"

/** ## Optional: generalising a lemma */

/* Tries to do without each state of a vector that has just been lost, with WORK for each. A smaller lemma forbids more. */
static void generalise(Finder *finder, const Packed *lost, guint64 work) {
  Store *store = finder->store;
  if (store->policy.arena || !technique_begin(&store->meter, TECHNIQUE_GENERALISATION))
    return;
  g_autoptr(Scratch) smaller = scratch_copy(&store->scratches, lost);
  g_autoptr(GArray) counts = counts_new();
  Vector entries = packed_to_vector(lost, counts);
  for (guint i = 0; i < entries.len && entries.len > 1 && !meter_spent(&store->meter); i++) {
    packed_set(smaller, entries.at[i].state, 0);
    if (!path_shows_loss(finder, path_to_region, smaller, work))
      packed_set(smaller, entries.at[i].state, entries.at[i].count);
  }
  technique_end(&store->meter, TECHNIQUE_GENERALISATION, !packed_same(smaller, lost));
}

/** ## The search, with growing work */

static void halt_if_too_large(Store *store, const Packed *packed) {
  if (packed_individuals(packed) > MOST_TOKENS)
    meter_halt(&store->meter, STOP_DEPTH);
}

/* It gives up when the next search would need more than MOST_WORK. */
static Outcome find_by_search(Finder *finder, Point *point, guint64 most_work) {
  Store *store = finder->store;
  const Packed *packed = point_packed(point), *stalled = NULL;
  halt_if_too_large(store, packed);
  for (guint64 work = finder->first_work; work <= most_work && !store_spend(store, 1);
       work *= GROWTH) {
    if (store_is_lost(store, packed))
      return FAILED;
    guint64 before = store->meter.work;
    Outcome outcome = path_to_region(finder, point, work, &stalled);
    if (outcome == FAILED)
      generalise(finder, packed, store->meter.work - before + BRIEF_WORK);
    if (outcome != GAVE_UP)
      return outcome;
    stall_of_witness(finder, packed, stalled, work);
  }
  return GAVE_UP;
}

/** ## Optional: what other engines do

They look for traps alone, or give up on a slow witness, or begin with a synchronising word. */

Outcome witness_find_trap(Finder *finder, Point *point) {
  Store *store = finder->store;
  const Packed *packed = point_packed(point), *stalled = NULL;
  halt_if_too_large(store, packed);
  for (guint64 work = finder->first_work; !store_spend(store, 1); work *= GROWTH) {
    if (store_is_lost(store, packed))
      return FAILED;
    Outcome outcome = path_by_steps(finder, point, work, &stalled);
    if (outcome != GAVE_UP)
      return outcome;
    stall_of_trap(finder, packed, stalled, work);
  }
  return GAVE_UP;
}

/* A vector whose witness is not found in time counts as lost. */
static Outcome find_within_limit(Finder *finder, Point *point) {
  Store *store = finder->store;
  Outcome outcome = path_to_region(finder, point, store->policy.witness_limit, NULL);
  if (outcome != GAVE_UP || meter_spent(&store->meter))
    return outcome;
  learn_rank(store, BY_SEARCH);
  learn_lemma(store, point_packed(point));
  return FAILED;
}

/* Seeks a witness from where WORD ends. TRUE if the two together now cover POINT. */
static gboolean complete_word(Finder *finder, Point *point, const Synchronisation *word) {
  Store *store = finder->store;
  Fact *next = NULL;
  if (!region_covering(store, word->to, &next) &&
      !learn_unreachable_target(finder, point_packed(word->to)))
    find_by_search(finder, word->to, G_MAXUINT64);
  if (!fact_is_allowed(store, word->flow) || !region_covering(store, word->to, &next))
    return FALSE;
  point->proof = region_new(store, word->from, word->flow, next);
  return TRUE;
}

/* A synchronising word is never taken back for a better one. If it leads to a vector that is lost, then so is a successor
 * of one of its commits, and the next word avoids that. While there is no word, the two searches take turns. */
static Outcome find_after_synchronising(Finder *finder, Point *point) {
  Store *store = finder->store;
  guint64 persistence = 1;
  while (!store_spend(store, 1)) {
    if (store_is_lost(store, point_packed(point)))
      return FAILED;
    guint64 before = store->meter.work;
    Synchronisation word;
    if (synchronise(finder_cohort_moves(finder), point, persistence, &word)) {
      if (complete_word(finder, point, &word))
        return FOUND;
      continue;
    }
    guint64 work = MAX(store->meter.work - before, finder->first_work * persistence);
    Outcome outcome = find_by_search(finder, point, work);
    if (outcome != GAVE_UP)
      return outcome;
    persistence *= GROWTH;
  }
  return GAVE_UP;
}

/** ## The entry point

The two policies that `witness_find` tests for belong to techniques. So the core always goes on to
`find_by_search`. */

Outcome witness_find(Finder *finder, Point *point) {
  const Policy *policy = &finder->store->policy;
  if (policy->witness_limit)
    return find_within_limit(finder, point);
  if (policy->synchronises && packed_has_cohorts(point_packed(point)))
    return find_after_synchronising(finder, point);
  return find_by_search(finder, point, G_MAXUINT64);
}

#include "src/search/witness/stalls.h"

#include "src/search/witness/path.h"
#include "src/search/witness/samples.h"
#include "src/search/witness/unreachable.h"

/* Whether COUNT tokens on STATE are in a trap while one more is on OTHER. */
static gboolean is_pile_trapped(Finder *finder, guint state, guint count, guint other,
                                guint64 work) {
  g_autoptr(Scratch) vector = scratch_empty(&finder->store->scratches);
  packed_stack(vector, state, count);
  packed_stack(vector, other, 1);
  return path_shows_loss(finder, path_by_steps, vector, work);
}

/* A search over many individuals often fails because the largest pile is stuck while a single other token is about.
 * To find that token, with the least such pile, saves a walk through all the positions of the rest. */
static gboolean find_stuck_pile(Finder *finder, const Packed *stalled, guint64 work) {
  guint largest = packed_largest_count(stalled);
  const Pile *pile = packed_piles(stalled);
  while (largest && pile_count(*pile) != largest)
    pile++;
  FOR_PILES (other, stalled) {
    if (other == pile)
      continue;
    guint count = largest;
    while (count > 1 && !meter_spent(&finder->store->meter) &&
           is_pile_trapped(finder, pile_state(*pile), count, pile_state(*other), work / 2))
      count--;
    if (count < largest)
      return TRUE;
  }
  return FALSE;
}

/* Whether START is in a trap with at most TOKENS on each state. */
static gboolean are_few_trapped(Finder *finder, const Packed *start, guint tokens, guint64 work) {
  g_autoptr(Scratch) few = scratch_borrow(&finder->store->scratches);
  packed_cut_down(few, start, tokens);
  return !store_spend(finder->store, 1) && path_shows_loss(finder, path_by_steps, few, work);
}

/* If a few tokens in place of each cohort are trapped, no drain need be tried. One is likeliest, and gets most work. */
static gboolean find_small_trap(Finder *finder, const Packed *start, guint64 work) {
  Meter *meter = &finder->store->meter;
  gboolean is_trapped = are_few_trapped(finder, start, 1, work);
  guint64 quota = meter_restrict(meter, work / SIDE_SHARE);
  for (guint tokens = 2; tokens <= FEW_TOKENS && !is_trapped && !meter_spent(meter); tokens++)
    is_trapped = are_few_trapped(finder, start, tokens, work);
  meter_restore(meter, quota);
  return is_trapped;
}

void stall_of_trap(Finder *finder, const Packed *start, const Packed *stalled, guint64 work) {
  Meter *meter = &finder->store->meter;
  guint64 quota = meter_restrict(meter, work);
  if (packed_has_cohorts(start)) {
    if (technique_begin(meter, TECHNIQUE_SMALL_TRAPS))
      technique_end(meter, TECHNIQUE_SMALL_TRAPS, find_small_trap(finder, start, work));
  } else if (technique_begin(meter, TECHNIQUE_STUCK_PILES)) {
    technique_end(meter, TECHNIQUE_STUCK_PILES, find_stuck_pile(finder, stalled, work));
  }
  meter_restore(meter, quota);
}

static gboolean refute_cohorts(Finder *finder, const Packed *start, const Packed *stalled,
                               guint64 work) {
  Meter *meter = &finder->store->meter;
  guint64 quota = meter_restrict(meter, work);
  gboolean is_unreachable = learn_unreachable_target(finder, start);
  meter_restore(meter, quota);
  if (is_unreachable)
    return TRUE;
  /* Under a bound a sample's tokens would be rounded up to cohorts, which never part. */
  if (store_is_bounded(finder->store) || !technique_begin(meter, TECHNIQUE_SAMPLES))
    return FALSE;
  return technique_end(meter, TECHNIQUE_SAMPLES, samples_refute(finder, stalled, work));
}

void stall_of_witness(Finder *finder, const Packed *start, const Packed *stalled, guint64 work) {
  if (finder->store->policy.arena)
    return;
  if (!packed_has_cohorts(start) || !refute_cohorts(finder, start, stalled, work))
    stall_of_trap(finder, start, stalled, work);
}

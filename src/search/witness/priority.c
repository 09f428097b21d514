/* The order changes how soon a search ends and how large a proof is, and never the result. */
#include "src/search/witness/priority.h"

/* Added to the estimate, to keep the proof small. A cohort that splits raises a larger obligation.
 * A commit that is known to be safe costs nothing to check and is likely to be in the proof anyway;
 * an impatient search ignores that, so as to take other roads than the exact one. */
enum { SPLIT_PENALTY = 10, NOVELTY_PENALTY = 20, DETOUR_PENALTY = 24 };

/* A drain that starts at once makes a plainer witness than one that starts a few steps later. */
enum { PRELUDE_PENALTY = 2, LONG_PRELUDE = 4 };

/* How many threads of a loop are not where they started. */
static guint threads_away(const Packed *packed, const Packed *home) {
  guint away = 0;
  for (guint i = 0; i < packed->words; i++)
    away += bits_in(packed->cohorts[i] & ~home->cohorts[i]);
  const Pile *other = packed_piles(home), *end = other + home->piles;
  FOR_PILES (pile, packed) {
    while (other < end && *other < *pile)
      other++;
    away += other == end || *other != *pile;
  }
  return away;
}

guint priority_estimate(Explorer *explorer, Point *point) {
  Store *store = explorer->store;
  const Packed *packed = point_packed(point);
  if (explorer->aim == SEEK_LOOP) {
    guint away = threads_away(packed, point_packed(explorer->visits.at[0].point));
    if (packed->walker == ARRIVED)
      return away;
    guint distance = alphabet_distances(&explorer->seeker->alphabets, explorer->alphabet,
                                        packed->sink)[packed->walker];
    return distance == FAR ? NOTHING : away + 2 * distance;
  }
  Fact *region = NULL;
  if (explorer->aim == SEEK_WITNESS ? region_covering(store, point, &region)
                                    : packed_within(packed, store->graph->target))
    return 0;
  const guint *distance = store->graph->distance;
  guint64 sum = 0;
  FOR_COHORTS (state, packed)
    sum += distance[state] + 1U;
  FOR_PILES (pile, packed)
    sum += (guint64)pile_count(*pile) * (distance[pile_state(*pile)] + 1U);
  return (guint)CLAMP(sum, 1, 1 << 24);
}

/* A plan is followed depth first, with the walker on its old route and the other threads as near to
 * theirs as they can be. */
static guint deviation(const Fact *plan, guint part, const Packed *packed) {
  const Packed *planned = point_packed(plan->row.trail[part]);
  if (packed->walker != planned->walker || packed->sink != planned->sink)
    return NOTHING;
  return MIN(plan->row.len - part, 1U << 18) << 13 | threads_away(packed, planned);
}

guint priority_splits(const Explorer *explorer, guint parent, const Fact *via) {
  const Visit *from = &explorer->visits.at[parent];
  guint splits = from->splits;
  if (via->kind == FACT_COMMIT && explorer->aim == SEEK_WITNESS &&
      technique_applies(&explorer->store->meter, TECHNIQUE_SPLIT_PENALTY))
    FOR_COHORTS (state, point_packed(from->point))
      splits += graph_ends(explorer->store->graph, state, via->commit.action).len > 1;
  return MIN(splits, 0xFFFF);
}

static guint penalty(const Explorer *explorer, guint parent, const Fact *via) {
  if (explorer->aim == SEEK_ESCAPE)
    return 0;
  return (via->kind == FACT_COMMIT && !via->safe && !explorer->store->policy.patience &&
                  technique_applies(&explorer->store->meter, TECHNIQUE_NOVELTY_PENALTY)
              ? NOVELTY_PENALTY
              : 0) +
         SPLIT_PENALTY * priority_splits(explorer, parent, via);
}

guint priority_of_step(Explorer *explorer, Point *point, guint parent, const Fact *via) {
  if (explorer->plan)
    return deviation(explorer->plan, explorer->visits.at[parent].length, point_packed(point));
  guint way = priority_estimate(explorer, point);
  return way && way != NOTHING ? way + penalty(explorer, parent, via) : way;
}

guint priority_of_detours(const Explorer *explorer, guint visit, guint way, const Fact *commit) {
  return way + DETOUR_PENALTY + penalty(explorer, visit, commit);
}

guint priority_of_drains(const Explorer *explorer, guint visit, guint way) {
  if (!technique_applies(&explorer->store->meter, TECHNIQUE_DEEPENING))
    return way;
  return way + PRELUDE_PENALTY * MIN(explorer->visits.at[visit].steps, LONG_PRELUDE);
}

/* The order in which an explorer takes its steps and drains. It changes how soon a search ends and
 * how large a proof is, and never the result. */
#include "src/search/explorer.h"

/* Added to the estimate, to keep the proof small. A cohort that splits raises a larger obligation.
 * A commit that is known to be safe costs nothing to check and is likely to be in the proof anyway;
 * an impatient search ignores that, so as to take other roads than the exact one. */
enum { SPLIT_PENALTY = 10, NOVELTY_PENALTY = 20, DETOUR_PENALTY = 24 };

/* A drain that starts at once makes a plainer witness than one that starts a few steps later. */
enum { PRELUDE_PENALTY = 2, LONG_PRELUDE = 4 };

/* How many threads of a loop are not where they started. */
static guint threads_away(const Vec *vec, const Vec *home) {
  guint away = 0;
  for (guint i = 0; i < vec->words; i++)
    away += (guint)__builtin_popcountll(vec->cohorts[i] & ~home->cohorts[i]);
  const Pile *other = vec_piles(home), *end = other + home->piles;
  FOR_PILES (pile, vec) {
    while (other < end && *other < *pile)
      other++;
    away += other == end || *other != *pile;
  }
  return away;
}

guint priority_estimate(Explorer *explorer, Point *point) {
  Engine *engine = explorer->engine;
  const Vec *vec = point_vec(point);
  if (explorer->aim == SEEK_LOOP) {
    guint away = threads_away(vec, point_vec(explorer->visits.at[0].point));
    if (vec->walker == VEC_ARRIVED)
      return away;
    guint distance =
        alphabet_distances(&engine->alphabets, explorer->alphabet, vec->sink)[vec->walker];
    return distance == FAR ? NOTHING : away + 2 * distance;
  }
  Fact *region = NULL;
  if (explorer->aim == SEEK_WITNESS ? region_covering(engine, point, &region)
                                    : vec_within(vec, engine->graph->target))
    return 0;
  const guint16 *distance = engine->graph->distance;
  guint64 sum = 0;
  FOR_COHORTS (state, vec)
    sum += distance[state] + 1U;
  FOR_PILES (pile, vec)
    sum += (guint64)pile_count(*pile) * (distance[pile_state(*pile)] + 1U);
  return (guint)CLAMP(sum, 1, 1 << 24);
}

/* A plan is followed depth first, with the walker on its old route and the other threads as near to
 * theirs as they can be. */
static guint deviation(const Fact *plan, guint part, const Vec *vec) {
  const Vec *planned = point_vec(plan->pump.trail[part]);
  if (vec->walker != planned->walker || vec->sink != planned->sink)
    return NOTHING;
  return MIN(plan->pump.len - part, 1U << 18) << 13 | threads_away(vec, planned);
}

guint priority_splits(const Explorer *explorer, guint parent, const Fact *via) {
  const Visit *from = &explorer->visits.at[parent];
  guint splits = from->splits;
  if (via->kind == FACT_COMMIT && explorer->aim == SEEK_WITNESS)
    FOR_COHORTS (state, point_vec(from->point))
      splits += graph_ends(explorer->engine->graph, state, via->commit.action).len > 1;
  return MIN(splits, 0xFFFF);
}

static guint penalty(const Explorer *explorer, guint parent, const Fact *via) {
  if (explorer->aim == SEEK_ESCAPE)
    return 0;
  return (via->kind == FACT_COMMIT && !via->safe && !explorer->engine->policy.patience
              ? NOVELTY_PENALTY
              : 0) +
         SPLIT_PENALTY * priority_splits(explorer, parent, via);
}

guint priority_of_step(Explorer *explorer, Point *point, guint parent, const Fact *via) {
  if (explorer->plan)
    return deviation(explorer->plan, explorer->visits.at[parent].length, point_vec(point));
  guint way = priority_estimate(explorer, point);
  return way && way != NOTHING ? way + penalty(explorer, parent, via) : way;
}

guint priority_of_detours(const Explorer *explorer, guint visit, guint way, const Fact *commit) {
  return way + DETOUR_PENALTY + penalty(explorer, visit, commit);
}

guint priority_of_drains(const Explorer *explorer, guint visit, guint way) {
  return way + PRELUDE_PENALTY * MIN(explorer->visits.at[visit].steps, LONG_PRELUDE);
}

/** # Paths, and what follows from them

A witness is a path in a graph whose nodes are vectors. It has two kinds of edge.

- A *step* plays an allowed commit. Luck sends each cohort along one edge of the action, all its
  tokens together, and each individual along one. An individual that lands on a cohort joins it.
- A *drain* moves all tokens of one cohort to another state, one token at a time, by a loop. The
  other tokens end where they were.

Neither edge adds a cohort or an individual, so only finitely many vectors can be reached from a
given one. An *explorer* searches that graph. This file tells it where to go, and draws the
conclusion from its result.

## Where to go

The explorer prefers the vectors whose tokens are near to the target. An estimate of 0 marks a goal. */

#include "src/search/witness/path.h"

#include "src/search/store/commits.h"
#include "src/search/store/learn.h"
#include "src/search/witness/drain.h"

/* The sum of the tokens' distances from the target, in which a cohort counts once. Each counts one more, so that to merge
 * is a gain too. */
static guint sum_of_distances(const Graph *graph, const Packed *packed) {
  enum { MOST_ESTIMATE = 1 << 24 }; /* This leaves room for the penalties. */
  guint64 sum = 0;
  FOR_COHORTS (state, packed)
    sum += graph->distance[state] + 1U;
  FOR_PILES (pile, packed)
    sum += (guint64)pile_count(*pile) * (graph->distance[pile_state(*pile)] + 1U);
  return (guint)CLAMP(sum, 1, MOST_ESTIMATE);
}

guint estimate_to_target(Explorer *explorer, Point *point) {
  const Graph *graph = explorer->store->graph;
  return packed_within(point_packed(point), graph->target)
             ? 0
             : sum_of_distances(graph, point_packed(point));
}

static guint estimate_to_region(Explorer *explorer, Point *point) {
  Fact *region = NULL;
  if (region_covering(explorer->store, point, &region))
    return 0;
  return sum_of_distances(explorer->store->graph, point_packed(point));
}

/** ## After a success

Each vector on the path becomes a region, from the last to the first. Its flow is the edge that
leaves it, and it leads into the region that was made just before. That keeps the invariant of
regions. The commits on the path are not closed yet. Chance may take their tokens elsewhere, and the
outer loop will see to that. */

static void make_regions(Explorer *explorer) {
  Store *store = explorer->store;
  Fact *next = NULL;
  gboolean is_covered = region_covering(store, STACK_TOP(explorer->visits).point, &next);
  g_assert(is_covered);
  for (guint v = explorer->visits.len - 1; v > 0; v = explorer->visits.at[v].parent) {
    const Visit *visit = &explorer->visits.at[v];
    Point *from = explorer->visits.at[visit->parent].point;
    if (visit->via->kind == FACT_COMMIT) {
      Fact *step = step_of_way(store, visit->via, explorer_way_into(explorer, visit));
      next = region_new(store, from, step, next);
      continue;
    }
    /* The pump has room for a cohort on its sink from the start. */
    g_autoptr(Scratch) with_sink = scratch_copy(&store->scratches, point_packed(from));
    packed_set(with_sink, visit->via->row.sink, OMEGA);
    next = region_new(store, store_intern(store, with_sink), visit->via, next);
    from->proof = next;
  }
}

/** ## After a failure

A search that fails has visited every vector that its start can reach, and none of them is covered.
So none of them has a witness. Now suppose that all configurations below one of them win. Winning
play uses only allowed commits, so each of those configurations has a path of allowed commits to the
target. The section on completeness shows that steps and drains then make a witness, which is a
contradiction. So every visited vector loses, and to learn them all keeps the invariant of lemmas.

The small vectors are learned first, since they may make the large ones needless. */

/* A cohort counts for more than any number of individuals. So a vector that is below another has fewer tokens. */
static guint64 count_tokens(const Visit *visit) {
  const Packed *packed = point_packed(visit->point);
  return (guint64)packed_count_cohorts(packed) * MAX_PILE + packed_individuals(packed);
}

/* Among equals the far ones go first, since a refutation needs them before the near ones. */
static gint fewest_tokens_first(gconstpointer left, gconstpointer right,
                                gpointer unused G_GNUC_UNUSED) {
  const Visit *one = left, *other = right;
  if (count_tokens(one) != count_tokens(other))
    return count_tokens(one) < count_tokens(other) ? -1 : 1;
  if (one->length != other->length)
    return one->length > other->length ? -1 : 1;
  return 0;
}

/** Such lemmas are true, but the checker does not know about failed searches. It knows about
*traps*: sets of vectors that no allowed action leaves. The visited vectors are a trap if no allowed
action splits a cohort, because the steps are then all that can happen. Other ranks must be proved
again before they can be part of a certificate. */

/* The forced action counts as a split, since the search has left out its loops. */
static gboolean splits_cohort(const Graph *graph, const Packed *packed, guint action) {
  FOR_COHORTS (state, packed)
    if (graph_ends(graph, state, action).len > 1 || action == graph->forced_action)
      return TRUE;
  return FALSE;
}

/* The visits of a failed search are a trap only if no allowed action splits a cohort there. */
static gboolean is_trap(Explorer *explorer) {
  Store *store = explorer->store;
  for (guint v = 0; v < explorer->visits.len; v++) {
    const Point *point = explorer->visits.at[v].point;
    for (Fact *commit = point->commits; commit; commit = commit->commit.sibling)
      if (splits_cohort(store->graph, point_packed(point), commit->commit.action) &&
          fact_is_allowed(store, commit))
        return FALSE;
  }
  return TRUE;
}

/* This leaves the explorer's visits out of order. */
static void learn_failure(Explorer *explorer) {
  Store *store = explorer->store;
  Visit *visits = explorer->visits.at;
  guint count = explorer->visits.len;
  if (store->policy.arena || (count == 1 && learn_if_stuck(store, explorer_vector(explorer, 0))))
    return;
  learn_rank(store, is_trap(explorer) ? BY_TRAP : BY_SEARCH);
  g_qsort_with_data(visits, (gint)count, sizeof(Visit), fewest_tokens_first, NULL);
  /* Vectors with equally many tokens cannot imply each other, so they are all looked up before any is added. */
  g_autoptr(GPtrArray) new_losses = g_ptr_array_new();
  for (guint v = 0; v < count; v++) {
    if (!store_is_lost(store, point_packed(visits[v].point)))
      g_ptr_array_add(new_losses, visits[v].point);
    if (v + 1 < count && count_tokens(&visits[v + 1]) == count_tokens(&visits[v]))
      continue;
    for (guint i = 0; i < new_losses->len; i++)
      learn_lemma(store, point_packed(g_ptr_array_index(new_losses, i)));
    g_ptr_array_set_size(new_losses, 0);
  }
}

/** ## Running the search */

/* Cohorts are held up where steps have merged all that they can, and individuals where they were last. */
static const Packed *where_stalled(const Explorer *explorer) {
  if (!packed_has_cohorts(explorer_vector(explorer, 0)))
    return explorer_vector(explorer, explorer->visits.len - 1);
  const Visit *visits = explorer->visits.at, *smallest = visits;
  for (guint v = 1; v < explorer->visits.len; v++)
    if (count_tokens(&visits[v]) < count_tokens(smallest))
      smallest = &visits[v];
  return point_packed(smallest->point);
}

static Outcome run_for(Explorer *explorer, Point *point, guint64 work, const Packed **stalled) {
  Meter *meter = &explorer->store->meter;
  guint64 quota = meter_restrict(meter, work);
  Outcome outcome = explorer_run(explorer, point);
  meter_restore(meter, quota);
  if (outcome == GAVE_UP && stalled)
    *stalled = where_stalled(explorer);
  return outcome;
}

Outcome path_to_region(Finder *finder, Point *point, guint64 work, const Packed **stalled) {
  static const ExplorerJob job = {.estimate = estimate_to_region,
                                  .offer_drains = drains_offer,
                                  .mode = MOVE_LUCKY,
                                  .avoids_splits = TRUE,
                                  .prefers_known_commits = TRUE};
  g_autoptr(Explorer) explorer = explorer_acquire(&finder->explorers, &job);
  Outcome outcome = run_for(explorer, point, work, stalled);
  if (outcome == FOUND)
    make_regions(explorer);
  if (outcome == FAILED)
    learn_failure(explorer);
  return outcome;
}

/** ## Optional: searches for the sake of a lemma */

Outcome path_by_steps(Finder *finder, Point *point, guint64 work, const Packed **stalled) {
  static const ExplorerJob job = {.estimate = estimate_to_target, .mode = MOVE_LUCKY};
  /* The goals in a given arena are regions, which this search does not see. */
  g_assert(!finder->store->policy.arena);
  g_autoptr(Explorer) explorer = explorer_acquire(&finder->explorers, &job);
  Outcome outcome = run_for(explorer, point, work, stalled);
  if (outcome != FAILED)
    return outcome;
  if (!is_trap(explorer))
    return FOUND;
  learn_failure(explorer);
  return FAILED;
}

gboolean path_shows_loss(Finder *finder, PathFunc *search, const Packed *packed, guint64 work) {
  if (store_is_lost(finder->store, packed))
    return TRUE;
  Point *point = store_intern(finder->store, packed);
  if (point->was_tried_in_vain)
    return FALSE;
  Outcome outcome = search(finder, point, work, NULL);
  point->was_tried_in_vain = outcome == FOUND;
  return outcome == FAILED;
}

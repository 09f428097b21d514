/* In the game for samples, a *crowd* of tokens on one state counts as a cohort wherever lemmas are concerned. The
 * explorer's data is the size of a crowd. */
#include "src/search/witness/samples.h"

#include "src/search/store/learn.h"
#include "src/search/witness/path.h"

static guint crowd_of(const Explorer *explorer) {
  return *(const guint *)explorer->data;
}

static Point *crowded_vector(Explorer *explorer, Point *point) {
  g_autoptr(Scratch) crowded = scratch_borrow(&explorer->store->scratches);
  packed_crowd(crowded, point_packed(point), crowd_of(explorer));
  return store_intern(explorer->store, crowded);
}

static gboolean is_lost_when_crowded(Explorer *explorer, const Point *point) {
  g_autoptr(Scratch) crowded = scratch_borrow(&explorer->store->scratches);
  packed_crowd(crowded, point_packed(point), crowd_of(explorer));
  return store_is_lost(explorer->store, crowded);
}

static gint fewest_states_first(gconstpointer left, gconstpointer right,
                                gpointer unused G_GNUC_UNUSED) {
  return (gint)point_packed(*(Point *const *)left)->piles -
         (gint)point_packed(*(Point *const *)right)->piles;
}

/* Cohorts on the states of any sample are a line of the same rank, at no further cost. */
static void learn_samples(Explorer *explorer, const Packed *line) {
  Store *store = explorer->store;
  guint count = explorer->visits.len;
  Point **samples = POOL_NEW(&store->pool, Point *, count);
  for (guint v = 0; v < count; v++)
    samples[v] = explorer->visits.at[v].point;
  g_qsort_with_data(samples, (gint)count, sizeof(Point *), fewest_states_first, NULL);
  Rank *rank = learn_rank(store, BY_TRAP);
  rank->crowd = crowd_of(explorer);
  rank->samples = samples;
  rank->n_samples = count;

  g_autoptr(Scratch) cohorts = scratch_borrow(&store->scratches);
  for (guint v = 0; v < count; v++) {
    packed_crowd(cohorts, point_packed(samples[v]), 1);
    if (!store_is_lost(store, cohorts))
      learn_lemma(store, cohorts);
  }
  if (!store_is_lost(store, line))
    learn_lemma(store, line);
}

Outcome samples_find_trap(Finder *finder, const Packed *line, const Packed *sample, guint64 work) {
  static const ExplorerJob job = {.estimate = estimate_to_target,
                                  .commit_vector = crowded_vector,
                                  .excludes = is_lost_when_crowded,
                                  .mode = MOVE_LUCKY};
  Store *store = finder->store;
  g_assert(!store_is_bounded(store) && !packed_has_cohorts(sample));
  guint crowd = packed_individuals(line) + 2; /* The checker's rule fixes this. */
  g_autoptr(Explorer) explorer = explorer_acquire(&finder->explorers, &job);
  explorer->data = &crowd;
  guint64 quota = meter_restrict(&store->meter, work);
  Outcome outcome = explorer_run(explorer, store_intern(store, sample));
  meter_restore(&store->meter, quota);
  if (outcome == FAILED)
    learn_samples(explorer, line);
  return outcome;
}

static Outcome try_sample(Finder *finder, const Packed *sample, guint64 work) {
  Store *store = finder->store;
  g_autoptr(Scratch) line = scratch_borrow(&store->scratches);
  packed_crowd(line, sample, 1);
  Outcome outcome = samples_find_trap(finder, line, sample, work);
  /* The samples are forgotten, so that a replay is free to find a plain proof. */
  if (outcome == FAILED)
    STACK_TOP(store->ranks) = (Rank){.is_proof = FALSE};
  return outcome;
}

/* Tries each way to share TOKENS among the cohorts of PACKED. FOUND if all of them reach the target. */
static Outcome try_samples(Finder *finder, const Packed *packed, guint tokens,
                           guint64 work_for_each) {
  g_autoptr(Scratch) sample = scratch_borrow(&finder->store->scratches);
  Outcome overall = FOUND;
  packed_first_sharing(sample, packed->cohorts, tokens);
  do {
    Outcome outcome = try_sample(finder, sample, work_for_each);
    if (outcome == FAILED)
      return FAILED;
    if (outcome == GAVE_UP)
      overall = GAVE_UP;
    if (store_spend(finder->store, 1))
      return GAVE_UP;
  } while (packed_next_sharing(sample, packed->cohorts));
  return overall;
}

gboolean samples_refute(Finder *finder, const Packed *packed, guint64 work) {
  Store *store = finder->store;
  guint cohorts = packed_count_cohorts(packed);
  g_assert(cohorts > 0);
  /* Where a loss is likely, the samples get as much as the next search would. Many cohorts have too many samples for
   * that to help, so it is divided by their number. */
  gboolean is_loss_likely = store->lost.lemmas.len >= MANY_LEMMAS;
  guint64 total = is_loss_likely ? work * GROWTH / cohorts : work / SIDE_SHARE;
  guint64 work_for_each = cohorts > 1 ? total / 2 : total;
  guint64 quota = meter_restrict(&store->meter, total);
  Outcome outcome = FOUND;
  for (guint tokens = 2; tokens <= FEW_TOKENS && outcome == FOUND; tokens++)
    outcome = try_samples(finder, packed, tokens, work_for_each);
  meter_restore(&store->meter, quota);
  return outcome == FAILED;
}

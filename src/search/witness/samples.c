#include "src/search/witness/samples.h"

#include "src/search/store/learn.h"
#include "src/search/witness/explorer.h"

static gint by_states(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  return point_packed(*(Point *const *)left)->piles - point_packed(*(Point *const *)right)->piles;
}

/* Cohorts on the states of any sample are a line of the same rank, at no further cost. */
static void learn_samples(Explorer *explorer, const Packed *line) {
  Store *store = explorer->store;
  learn_rank(store, TRUE);
  Rank *rank = &store->ranks.at[store->ranks.len - 1];
  *rank = (Rank){TRUE, explorer->crowd, POOL_NEW(&store->pool, Point *, explorer->visits.len),
                 explorer->visits.len};
  for (guint v = 0; v < rank->n_samples; v++)
    rank->samples[v] = explorer->visits.at[v].point;
  g_qsort_with_data(rank->samples, (gint)rank->n_samples, sizeof(Point *), by_states, NULL);
  for (guint v = 0; v < rank->n_samples; v++) {
    const Packed *cohorts = packed_crowded(explorer->scratch, point_packed(rank->samples[v]), 1);
    if (!lost_find(&store->lost, cohorts, ANY_RANK))
      learn_lemma(store, cohorts);
  }
  if (!lost_find(&store->lost, line, ANY_RANK))
    learn_lemma(store, line);
}

Outcome samples_find_trap(Seeker *seeker, const Packed *line, const Packed *sample) {
  g_autoptr(Explorer) explorer = explorer_acquire(seeker, SEEK_ESCAPE, ANY_DEPTH);
  explorer->crowd = packed_individuals(line) + 2;
  Outcome outcome = explorer_run(explorer, store_intern(seeker->store, sample));
  if (outcome == FAILED)
    learn_samples(explorer, line);
  return outcome;
}

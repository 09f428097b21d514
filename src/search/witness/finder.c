#include "src/search/witness/finder.h"

Finder *finder_new(Store *store) {
  Finder *finder = g_new(Finder, 1);
  *finder = (Finder){.store = store,
                     .first_work = SHORT_WORK,
                     .cached_loops = g_hash_table_new(g_int64_hash, g_int64_equal)};
  explorers_init(&finder->explorers, store, finder);
  alphabets_init(&finder->alphabets, store->graph, &store->meter);
  return finder;
}

void finder_free(Finder *finder) {
  if (!finder)
    return;
  explorers_clear(&finder->explorers);
  alphabets_clear(&finder->alphabets);
  g_hash_table_unref(finder->cached_loops);
  g_free(finder);
}

CohortMoves *finder_cohort_moves(Finder *finder) {
  if (!finder->cohort_moves)
    finder->cohort_moves = cohort_moves_new(finder->store);
  cohort_moves_update(finder->cohort_moves);
  return finder->cohort_moves;
}

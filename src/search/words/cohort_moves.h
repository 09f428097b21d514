/* Where whole cohorts can go. A cohort *may play* an action on a state if the action is defined there, and its edges
 * do not reach a lemma by themselves. */
#pragma once

#include "src/search/store/store.h"

typedef struct {
  Store *store;
  Word *playable; /* by action, the states on which a cohort may play it */
  Word *looping;  /* by action, the states that have an edge to themselves */
  Edge *edges;    /* the other edges, sorted by destination */
  guint *first_edge_into;
  guint known_lemmas;     /* how many of the store's lemmas PLAYABLE takes into account */
  gboolean has_conflicts; /* some cohorts may play an action alone, but not together */
} CohortMoves;

/* It lives in the store's pool. */
CohortMoves *cohort_moves_new(Store *store);
/* Takes in the latest lemmas. */
void cohort_moves_update(CohortMoves *moves);

static inline Word *cohort_moves_playable(const CohortMoves *moves, guint action) {
  return moves->playable + (gsize)action * moves->store->graph->words;
}

/* The *range* of some cohorts is the states that they can reach by some actions, where they may play those. */
typedef struct {
  Word *states;
  guint count;
  State *by_order; /* the states, in the order of a breadth-first search */
  guint *order;    /* by state, its place in that */
  /* For each bottom strongly connected component that has no target, its state that is nearest to one. */
  Word *bottoms;
} Range;

/* It never enters BLOCKED. */
Range cohort_moves_range(const CohortMoves *moves, const Word *from, const Word *actions,
                         const Word *blocked);
void range_clear(Range *range);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Range, range_clear)

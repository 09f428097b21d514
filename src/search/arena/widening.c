#include "src/search/arena/widening.h"

#include "src/search/store/safety.h"

/* With as many of its piles made cohorts as seem safe. */
static Point *widen_piles(Store *store, Point *point, gint *balances) {
  const Packed *narrow = point_packed(point);
  /* A fixed population that lists its configurations must stay without cohorts. */
  if (!packed_has_cohorts(narrow) && !store->policy.uses_pieces)
    return point;
  if (!narrow->piles || !technique_begin(&store->meter, TECHNIQUE_WIDENING))
    return point;
  FOR_PILES (pile, narrow) {
    gint *balance = &balances[pile_state(*pile)];
    if (*balance < -WIDENING_FAILURES)
      continue;
    g_autoptr(Scratch) vector = scratch_copy(&store->scratches, point_packed(point));
    packed_set(vector, pile_state(*pile), OMEGA);
    if (store_is_lost(store, vector))
      continue;
    Point *wider = store_intern(store, vector);
    if (safety_of_point(store, wider) == FOUND) {
      point = wider;
      ++*balance;
    } else {
      --*balance;
    }
  }
  technique_end(&store->meter, TECHNIQUE_WIDENING, point_packed(point) != narrow);
  return point;
}

/* Tokens in transit have no choice but to go on, so one region can hold the cohorts at every stage of that. */
static Point *widen_in_transit(Store *store, Point *point) {
  const Graph *graph = store->graph;
  const Packed *narrow = point_packed(point);
  if (!packed_has_cohorts(narrow) || !graph_is_in_transit(graph, narrow))
    return point;
  g_autoptr(Scratch) vector = scratch_copy(&store->scratches, narrow);
  if (!graph_close_under(graph, graph->forced_action, vector->cohorts))
    return point;
  /* A pile that a new cohort has landed on must join it. */
  FOR_PILES (pile, narrow)
    if (bits_has(vector->cohorts, pile_state(*pile)))
      packed_set(vector, pile_state(*pile), OMEGA);
  if (store_is_lost(store, vector))
    return point;
  Point *wider = store_intern(store, vector);
  return safety_of_point(store, wider) == FOUND ? wider : point;
}

Point *widen(Store *store, Point *point, gint *balances) {
  return widen_piles(store, widen_in_transit(store, point), balances);
}

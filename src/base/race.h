/* The one scheduler of the search. Several *runners* work on one question, and the first to decide it wins.
 *
 * "First" is measured in work, not in time, so the winner is the same on every run and for every
 * number of threads. Each runner has a *clock* for that, which is its delay plus its weighted work. */
#pragma once

#include "src/base/budget.h"

typedef struct {
  guint kind;   /* its row in the tally; it stays out of the race if the budget disables that */
  guint weight; /* of a unit of its work; with twice the weight, it gets half as many turns */
  /* Returns TRUE if it has decided the question. All its meters must be made by meter_like() from METER. */
  gboolean (*run)(gpointer data, const Meter *meter);
  gpointer data;
  /* It starts when another clock gets this far, so that an easy question needs no thread. */
  guint64 delay;
} Runner;

/* Lets at most THREADS runners work at once, or one for each core if that is 0. The first runner of the
 * least delay is the *leader*: it starts at once, and uses the calling thread. A runner stops once its clock
 * is past DEADLINE. Returns the winner, or NULL. */
const Runner *race_run(const Runner *runners, guint count, guint threads, guint64 deadline,
                       Budget *budget);

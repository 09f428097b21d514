/* Several methods working on one question, of which the first to decide it wins.
 *
 * "First" is measured in work, not in time, so the winner is the same on every run and for every
 * number of threads. */
#pragma once

#include "src/base/budget.h"

typedef struct {
  /* Returns TRUE if it has decided the question. All its meters must check in as METER does. */
  gboolean (*run)(gpointer data, const Meter *meter);
  gpointer data;
  guint cost;    /* of a unit of its work; a method that costs twice as much gets half the turns */
  guint64 delay; /* the cost that the others may spend before it starts */
} Runner;

/* Lets at most THREADS runners work at once, or one for each core if that is 0. The first runner
 * uses the calling thread. A runner stops once its cost is past MOST. Returns the index of the
 * winner, or -1. */
int race_run(const Runner *runners, guint count, guint threads, guint64 most, Budget *budget);

/* The least population that cannot be controlled. */
#pragma once

#include "src/search/verdict/solve.h"

enum { MOST_CUTOFF = 100000 };

/* The cut-off is above WON, and at most LOST unless that is 0. There is none if the verdict is
 * controllable. */
typedef struct {
  Verdict verdict;
  guint won, lost;
  Stop stop;
} Cutoff;

/* Tries no population above MOST, which is at most MOST_CUTOFF. */
Cutoff cutoff_find(const Model *model, guint most, guint threads, Budget *budget);

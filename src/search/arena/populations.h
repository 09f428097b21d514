/* Populations of a fixed size: the search with individuals only. */
#pragma once

#include "src/search/arena/closure.h"

typedef struct {
  Closure *closure;
  guint won; /* every population of up to this many tokens is controllable */
} Populations;

/* FOUND if every start with this many TOKENS wins, and FAILED if one is lost. */
Outcome populations_decide(Closure *closure, guint tokens);
/* The lemma on initial states that has no cohort and the fewest tokens, or NULL. */
const Lemma *populations_least_lost(const Store *store);

/* Decides the populations after WON in turn. FAILED if the next one is lost, which leaves a plain
 * refutation in the store, and FOUND if all are won up to MOST. */
Outcome populations_climb(Populations *populations, guint most);

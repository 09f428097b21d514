/* Populations of a fixed size: the search with individuals only. */
#pragma once

#include "src/search/arena/closure.h"

/* FOUND if every start with this many TOKENS wins, and FAILED if one is lost. */
Outcome populations_decide(Closure *closure, guint tokens);
/* The lemma on initial states that has no cohort and the fewest tokens, or NULL. */
const Lemma *populations_least_lost(const Store *store);

/* Decides the populations 1, 2, ... in turn. TRUE at the first that is lost, which leaves a plain refutation in the store. */
gboolean populations_find_loss(Closure *closure);

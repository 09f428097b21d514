/* Adding lemmas to a store. */
#pragma once

#include "src/search/store/store.h"

/* A vector is *stuck* if no action that moves one of its tokens is allowed. If PACKED is, this learns its *core*: a
 * small part of it that is stuck too. PACKED must not be in the target. */
gboolean learn_if_stuck(Store *store, const Packed *packed);

/* Why the lemmas of a rank lose. */
typedef enum {
  BY_TRAP,  /* the checker's rule for ranked traps */
  BY_SEARCH /* a search that has failed, so that a certificate needs another reason */
} Justification;

/* Starts a rank, and returns it. */
Rank *learn_rank(Store *store, Justification justification);
/* Adds PACKED to the latest rank. */
void learn_lemma(Store *store, const Packed *packed);
/* Copies the lemmas of OTHER from FIRST on. It must have no samples, and its model must be a part of the store's. */
void learn_from(Store *store, const Store *other, guint first);

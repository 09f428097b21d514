/* Adding lemmas to a store. */
#pragma once

#include "src/search/store/store.h"

/* If no action that moves a token of PACKED is allowed, learns a small part of PACKED for which that
 * is so. PACKED must not be in the target. */
gboolean learn_if_stuck(Store *store, const Packed *packed);
/* Adds PACKED to the latest rank. */
void learn_lemma(Store *store, const Packed *packed);
/* Starts a rank. It is PLAIN if the rule for ranked traps justifies it. */
void learn_rank(Store *store, gboolean plain);
/* Copies the lemmas of OTHER from FIRST on, which has no samples, and whose model is a part
 * of its own. */
void learn_from(Store *store, const Store *other, guint first);

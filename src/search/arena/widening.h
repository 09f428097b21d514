/* To *widen* an obligation is to seek the witness of a larger vector. One region then covers many obligations, and
 * should the larger vector lose, that is a true lemma all the same. */
#pragma once

#include "src/search/store/store.h"

/* A vector above POINT, or POINT itself. BALANCES says for each state how much more often a cohort there has proved safe
 * than not, and this keeps it up to date. */
Point *widen(Store *store, Point *point, gint *balances);

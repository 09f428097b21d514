/* From a lost search to a proof by ranked traps. */
#pragma once

#include "src/search/store/store.h"

/* A new store in which the start is lost and every lemma is plain, made from the lemmas of LOSER,
 * which may be NULL. Gives up with NULL at a limit, or after about MOST_WORK. */
Store *refute(const Graph *graph, const Lost *loser, guint64 most_work, guint threads,
              Budget *budget);

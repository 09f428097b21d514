/* From a lost search to a proof by ranked traps. */
#pragma once

#include "src/search/engine.h"

/* A new engine in which the start is lost and every lemma is plain, made from the lemmas of LOSER,
 * which may be NULL. Gives up with NULL at a limit, or after about MOST_WORK. */
Engine *refute(const Graph *graph, const Lost *loser, guint64 most_work, guint threads,
               Budget *budget);

static inline gboolean engine_is_plain(const Engine *engine) {
  return engine->plain_ranks == engine->lost.ranks;
}

/* The lemmas that the loss of the start needs. ENGINE must be plain. NULL at a limit. */
Cert *export_traps(Engine *engine);

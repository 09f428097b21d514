/* An *engine* is one way to run the outer loop on a whole model. The engines share nothing but the graph. */
#pragma once

#include "src/search/arena/closure.h"

/* The state of one engine. The caller sets the first three fields, and zeroes the rest. */
typedef struct {
  const Graph *graph;
  const Store *known;         /* NULL, or true lemmas about a part of the model */
  guint64 synchronising_work; /* the most that the synchronising engine may do */
  Closure *closure;           /* its latest search */
  Outcome outcome;            /* of that, for the start */
  Pairs *pairs; /* NULL unless it has solved the game for two tokens, and some pair loses */
} EngineRun;

void engine_run_clear(EngineRun *run);

/* A runner for a race, whose DATA is an EngineRun. After TRUE, its closure has an arena or has lost the start. */
typedef gboolean EngineFunc(gpointer data, const Meter *meter);

/* Every loss is real, but it may go on for ever with ever larger counts. */
EngineFunc run_exact;
/* It always ends, so it makes the portfolio a decision procedure. Its loss rests on the paper's Theorem 6. */
EngineFunc run_bounded;

/* The engines in engines.c also use the next two functions. */

/* Drops the engine's search for a fresh one. */
Store *engine_start_search(EngineRun *run, const Meter *meter, Policy policy);
/* Goes on with the outer loop for at most WORK. TRUE if the start wins, with constants of at most the number of states. */
gboolean engine_wins_within(EngineRun *run, guint64 work);

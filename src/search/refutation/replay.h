/* A failed search for drains is a real loss, but no proof. So a *replay* proves the lemmas of that
 * search again, in order, by the rules that the checker knows. */
#pragma once

#include "src/search/arena/closure.h"

typedef struct {
  const Graph *graph;
  const Lost *loser;
  gboolean samples; /* it may use the rule for samples, and otherwise only plain traps */
  Closure *prover;  /* the caller's to free */
  guint64 work;     /* for one search; it may be set to start higher */
  guint tokens;     /* the most in place of one cohort */
  Packed *trial;
} Replay;

/* A runner for a race, whose DATA is a Replay. TRUE leaves the start lost in the prover's store. */
gboolean replay_run(gpointer data, const Meter *meter);

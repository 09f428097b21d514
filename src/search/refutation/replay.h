/* A failed search for drains is a real loss, but no proof. So a *replay* proves the lemmas of that
 * search again, in order, by the rules that the checker knows. */
#pragma once

#include "src/search/arena/closure.h"

/* One try to prove that the start is lost. */
typedef struct {
  const Store *loser; /* the search that has lost it */
  Closure *closure;   /* NULL at first, and the caller's to free */
} Prover;

/* Drops the prover's closure for one that has no lemmas. */
void prover_restart(Prover *prover, const Meter *meter);

/* Runners for a race, whose DATA is a Prover. TRUE leaves the start lost in its closure. */
gboolean replay_plainly(gpointer data, const Meter *meter);
gboolean replay_by_samples(gpointer data, const Meter *meter);

/* Where a plan takes a swarm that starts evenly on the initial states. This is for figures, so it is in
 * floating point and proves nothing. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/budget.h"

typedef struct {
  const Cert *plan;
  guint64 played;
  PlanPlace place;
  double *share, *spare; /* by state */
  double lost;
} Density;

Density density_new(const Cert *plan);
void density_clear(Density *density);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Density, density_clear)

/* Plays on, until so many actions are played, or to a limit of METER, which may be NULL. The word must have
 * as many. */
void density_advance(Density *density, guint64 played, Meter *meter);
/* The share that is lost or off the target. */
double density_missed(const Density *density);

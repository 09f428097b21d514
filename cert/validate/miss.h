/* The chance that a plan misses a token, in whole units and rounded up. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/budget.h"

/* The greatest over the initial states, for the plays of CERT. METER may be NULL. At its limit the miss is
 * CERTAINTY, which is true of any word. */
guint64 plan_miss(const Cert *cert, Meter *meter);
/* For each i up to PARTS, the same for the last i / PARTS of the word, rounded down. */
void plan_misses(const Cert *cert, guint parts, guint64 *misses, Meter *meter);
/* What that costs: for each action that is played, its edges and the states. */
double plan_work(const Cert *cert);

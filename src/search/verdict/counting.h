/* Deciding populations of fixed sizes in one model, and proving what that has shown. */
#pragma once

#include "src/search/arena/closure.h"
#include "src/search/refutation/refute.h"

/* The cut-off is above WON, and at most LOST unless that is 0. */
typedef struct {
  guint won, lost;
} CutoffBounds;

static inline gboolean bounds_meet(CutoffBounds bounds) {
  return bounds.lost == bounds.won + 1;
}

typedef struct Counting Counting;

/* It borrows GAME, whose start must not be doomed, and tries no population above MOST. */
Counting *counting_new(const OneToken *game, guint most, Budget *budget);
void counting_free(Counting *counting);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Counting, counting_free)

/* Decides the populations from 1 upwards, for so much WORK. */
CutoffBounds counting_try_small(Counting *counting, guint64 work);

/* Brings the KNOWN bounds together, or as near as MOST_WORK and the limits allow. */
CutoffBounds counting_narrow(Counting *counting, CutoffBounds known, guint threads,
                             guint64 most_work);

/* A refutation whose start has exactly TOKENS, which must be the cut-off. It has no certificate at a
 * limit, or if that population is not decided within MOST_WORK. */
Refutation counting_refute(Counting *counting, guint tokens, guint64 most_work);

/* An arena that covers every start with so many TOKENS, which must win. NULL at a limit of BUDGET. */
Cert *counting_arena(Counting *counting, guint tokens, Budget *budget);

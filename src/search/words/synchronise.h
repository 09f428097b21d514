/* A *synchronising word* takes many cohorts into few, if luck picks their edges. To find one costs no more for all the
 * ways in which they could go. It can only shorten a search, since none may be found. */
#pragma once

#include "src/search/store/facts.h"
#include "src/search/words/cohort_moves.h"

typedef struct {
  Point *from; /* above the vector that was asked for: it has every cohort that comes along */
  Point *to;   /* in the target, or with fewer cohorts than FROM */
  Fact *flow;  /* a sequence of steps, whose commits are allowed and presumed safe */
} Synchronisation;

/* PERSISTENCE, from 1 up, scales how long it tries. It is for a caller that has spent about so many times SHORT_WORK
 * on other ways. */
gboolean synchronise(CohortMoves *moves, const Point *point, guint64 persistence,
                     Synchronisation *result);

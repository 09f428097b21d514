/* A *gathering* is a row of steps that takes many cohorts into few, at a cost that does not grow with
 * the ways in which they could go. It can only shorten a search: it may find nothing. */
#pragma once

#include "src/search/witness/seeker.h"

typedef struct {
  Point *from; /* above the vector that was asked for: it has every cohort that comes along */
  Point *to;   /* in the target, or with fewer cohorts than FROM */
  Fact *flow;  /* its commits are allowed, and presumed safe */
} Gathering;

/* EFFORT, from 1 up, scales how long it tries. */
gboolean gather(Seeker *seeker, const Point *point, guint effort, Gathering *gathering);

/* The search backwards over sets of states. It chooses no edges: a set holds every state from which
 * some edges, under one word, take a whole cohort into the goal. */
#pragma once

#include "src/base/heap.h"
#include "src/search/witness/passages.h"

/* From each of STATES, ACTION has an edge into the states of NEXT. The goal has no NEXT. */
typedef struct Stage {
  const struct Stage *next;
  guint action, size;
  guint words;
  Word states[];
} Stage;

typedef struct {
  const Passages *passages;
  const Packed *start; /* the cohorts to be covered, and individuals that stand by */
  const Range *range;  /* of those cohorts */
  const Word *actions; /* none moves the individuals */
  guint64 patience;    /* the sets to try after the last gain, while the cohorts are not covered */
  Pool *pool;          /* for the stages */
} Backward;

/* The largest set that covers the cohorts, or else the one that covers most. The commit of each of
 * its stages, with the individuals, is allowed. */
const Stage *backward_search(const Backward *backward, const Word *goal);

/* The search for a synchronising word backwards, by preimages of sets of states. It chooses no edges: a set holds
 * every state from which some edges, under one word, take a whole cohort into the goal. */
#pragma once

#include "src/search/words/cohort_moves.h"

/* From each of STATES, ACTION has an edge into the states of NEXT. The goal has no NEXT. */
typedef struct Preimage {
  const struct Preimage *next;
  guint action, size;
  guint words;
  Word states[];
} Preimage;

/* What a synchronising word is sought for. */
typedef struct {
  const CohortMoves *moves;
  const Packed *start; /* the cohorts to be merged, and individuals that stand by */
  const Range *range;  /* of those cohorts */
  const Word *actions; /* none of them moves the individuals */
  Pool *pool;          /* for the preimages */
} WordRequest;

/* A preimage that holds all the cohorts, or NULL. The commit of each of its actions, with the individuals, is allowed.
 * Its goal is the target, with a few more states if that is out of reach. PERSISTENCE scales how long it tries. */
const Preimage *backward_word(const WordRequest *request, guint64 persistence);

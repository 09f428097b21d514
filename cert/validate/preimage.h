/* Taking sets of states back through one matrix, again and again.
 *
 * The word that gathers a maze has thousands of steps but only four matrices, and the sets that reach
 * one of them in turn differ in few states. So the last set and its preimage are kept, and only the
 * predecessors of the states that differ are looked at again. */
#pragma once

#include "cert/validate/matrix.h"
#include "src/base/bits.h"

/* For each state a list of states. That of s is STATES[FIRST[s]] up to STATES[FIRST[s + 1]]. */
typedef struct {
  guint *first;
  State *states;
} Adjacency;

typedef struct {
  Matrix matrix;                      /* borrowed */
  Adjacency successors, predecessors; /* by its ω entries */
  guint words;                        /* of each set */
  Word *loops;                        /* the states that have ω to themselves */
  Word *last, *before_last;           /* the second is the preimage of the first */
} Preimage;

/* The states with an ω entry of MATRIX into STATES go to BEFORE. This passes over the whole matrix. */
void matrix_preimage(Matrix matrix, const Word *states, Word *before, guint words);

/* All of its memory is in POOL. */
Preimage *preimage_new(Pool *pool, Matrix matrix, guint n_states);
/* The same set as matrix_preimage() gives. It lasts until the next call. */
const Word *preimage_of(Preimage *preimage, const Word *states);

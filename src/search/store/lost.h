/* An upward-closed set of vectors that are known to lose, held as a list of lemmas. A lemma is never removed,
 * so an early one may be above a later one. */
#pragma once

#include "src/search/store/matching.h"
#include "src/search/tokens/pairs.h"

/* A *lemma* says that every configuration above PACKED loses, reading a cohort as "enough tokens".
 * Lemmas of one rank were learned together, from those of lower ranks. Lost pairs are
 * lemmas of rank 0, which have no number and are not listed. */
typedef struct {
  const Packed *packed;
  guint rank, number;
} Lemma;

static inline gboolean lemma_is_pair(const Lemma *lemma) {
  return lemma->rank == 0;
}

typedef struct {
  const Graph *graph;
  const Pairs *pairs; /* or NULL */
  STACK(Lemma *) lemmas;
  guint ranks;
  SubsetIndex index;
  /* Those that have been asked for, by the place of the pair in a matrix. */
  GHashTable *pair_lemmas;
  Pool pool;
  /* These are for lost.c alone, and hold nothing between calls. */
  Packed *envelope;
  Word *support;
  guint *drawn; /* by cohort, the tokens that a lemma needs from it; all 0 between calls */
  Matching matching;
} Lost;

#define ANY_RANK G_MAXUINT

void lost_init(Lost *lost, const Graph *graph, const Pairs *pairs);
void lost_clear(Lost *lost);

/* Adds to the latest rank; increment RANKS first to start a new one. */
const Lemma *lost_add(Lost *lost, const Packed *packed);

/* A lemma below PACKED, of rank at most RANK, or NULL. */
const Lemma *lost_find(Lost *lost, const Packed *packed, guint rank);

/* A lemma below some successor of PACKED, of rank at most RANK, or NULL. The first KNOWN lemmas need
 * not be tried. It never lists the successors, which may be very many. */
const Lemma *lost_find_successor(Lost *lost, const Packed *packed, guint action, guint rank,
                                 guint known);

/* Raises CORE, which is below PACKED and stays so, until it too has a successor above LEMMA. A cohort
 * of PACKED gives a number of tokens if at most BOUND are needed. */
void lost_explain(Lost *lost, const Packed *packed, guint action, const Lemma *lemma, guint bound,
                  Packed *core);

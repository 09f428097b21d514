/* A *finder* finds the witnesses for the vectors of one store. It keeps what serves from one witness to the next. */
#pragma once

#include "src/search/witness/explorer.h"
#include "src/search/words/cohort_moves.h"

typedef struct Finder {
  Store *store; /* borrowed */
  Explorers explorers;
  Alphabets alphabets;
  CohortMoves *cohort_moves; /* NULL until they are first needed */
  /* For drain.c: by source and sink, the pumps that have last made that drain. */
  GHashTable *cached_loops;
  guint64 first_work; /* for the first attempt at a witness or a trap */
} Finder;

/* A store has at most one finder in its life. */
Finder *finder_new(Store *store);
void finder_free(Finder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Finder, finder_free)

/* Borrowed, and up to date with the store's lemmas. */
CohortMoves *finder_cohort_moves(Finder *finder);

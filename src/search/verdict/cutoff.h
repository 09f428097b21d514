/* The least population that cannot be controlled. */
#pragma once

#include "src/search/verdict/counting.h"
#include "src/search/verdict/solve.h"

enum { MOST_CUTOFF = 100000 };

typedef struct {
  Verdict verdict; /* if it is controllable, there is no cut-off */
  CutoffBounds bounds;
  Stop stop;
  /* If it is asked for: a refutation whose start has exactly the cut-off's tokens, or the proof that
   * there is no cut-off. NULL at a limit, unless it is to have both halves. */
  Cert *cert;
  guint effort;
  gboolean has_used_classes; /* to find the bounds */
} Cutoff;

typedef struct {
  SolveOptions search;
  guint most; /* no larger population is tried; at most MOST_CUTOFF */
  /* With a certificate: it proves the cut-off, or else a lower bound. Neither claim can have classes. So
   * where those have found the cut-off, its proof gets only a fixed amount of work. */
  gboolean both_halves;
  /* Unless NULL, is told of the cut-off before its proof is sought, with the context of SEARCH. */
  void (*on_cutoff)(guint cutoff, gpointer context);
} CutoffOptions;

Cutoff cutoff_find(const Model *model, CutoffOptions options, Budget *budget);
void cutoff_clear(Cutoff *cutoff);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cutoff, cutoff_clear)

/* Deciding a model. */
#pragma once

#include "src/search/verdict/methods.h"

typedef struct {
  guint threads;         /* 0 for one on each core */
  gboolean certify;      /* without it, a refutation is made only if it comes cheaply */
  guint methods;         /* a set of Method, or 0 for all */
  gboolean exact;        /* the line of a losing start keeps its numbers */
  gboolean samples_only; /* for tests: plain refutations get no head start */
  gboolean merges;       /* states that act alike may become one, and the proof then has classes */
  gboolean is_eager;     /* for tests: see Means; and classes are used wherever there are any */
  /* Unless NULL, is told of the verdict before its proof is sought. */
  void (*on_verdict)(Verdict verdict, gpointer context);
  gpointer context;
} SolveOptions;

typedef struct {
  Verdict verdict;
  Stop stop;               /* the limit that has prevented the verdict or its certificate */
  gboolean by_theorem_six; /* no losing population has been found, only that no small arena wins */
  guint losing_population; /* one that is known to lose, or 0 */
  Cert *cert;              /* or NULL */
  guint effort;            /* that the checker needs for it, or 0 if that is not known */
} Solution;

Solution solve(const Model *model, SolveOptions options, Budget *budget);
/* The verdict alone, if one thread finds it within so much WORK. */
Verdict solve_briefly(const Model *model, guint64 work, Budget *budget);
void solution_clear(Solution *solution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solution, solution_clear)

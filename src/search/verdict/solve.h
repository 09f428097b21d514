/* Deciding a model. The budget says which techniques may be used. */
#pragma once

#include "cert/data/cert.h"
#include "src/model/classes.h"
#include "src/search/techniques/techniques.h"

typedef struct {
  guint threads;    /* 0 for one on each core */
  gboolean certify; /* without it, a refutation is made only if it comes cheaply */
  gboolean exact;   /* the line of a losing start keeps its numbers */
  /* Unless NULL, is told of the verdict before its proof is sought. */
  void (*on_verdict)(Verdict verdict, gpointer context);
  gpointer context;
} SolveOptions;

typedef struct {
  Verdict verdict;
  Technique decided_by;    /* the engine or the reduction, unless the verdict is unknown */
  Stop stop;               /* the limit that has prevented the verdict or its certificate */
  gboolean by_theorem_six; /* no losing population has been found, only that no small arena wins */
  guint losing_population; /* one that is known to lose, or 0 */
  Cert *cert;              /* or NULL */
  guint effort;            /* that the checker needs for it, or 0 if that is not known */
} Solution;

/* The bisimulation quotient. NULL if it is not worth having, or if that technique is disabled. */
Quotient *quotient_for_search(const Model *model, Budget *budget);

Solution solve(const Model *model, SolveOptions options, Budget *budget);
/* The verdict alone, if one thread finds it within so much WORK. */
Verdict solve_briefly(const Model *model, guint64 work, Budget *budget);
void solution_clear(Solution *solution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solution, solution_clear)

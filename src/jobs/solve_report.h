/* What "solve" finds, and its reports. */
#pragma once

#include "src/jobs/result.h"

typedef struct {
  /* The proof of the verdict, or NULL. A search often has one that is not asked for, and the summary
   * takes its strategy from that. So this is either the result's certificate or UNASKED. */
  const Cert *proof;
  Cert *unasked;
  Cert *maximal; /* the arena of --maximal, or NULL */
  guint bound;   /* of that */
  Cert *region;  /* that of --winning-region, or NULL */
  gboolean by_theorem_six;
  const char *decided_by; /* the name of a technique, or NULL */
  char *reason;           /* why the model is uncontrollable, or NULL */
  double seconds;
} SolveFindings;

void solve_append_text(GString *out, const Result *result);
void solve_add_fields(Record *record, const Result *result);

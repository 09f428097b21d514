/* What the search has found out about a model. */
#pragma once

#include "src/search/arena/closure.h"

typedef struct {
  Verdict verdict;
  Technique decided_by; /* the engine or the reduction, unless the verdict is unknown */
  Cert *arena;          /* of a win, unless a limit has come first */
  /* Of a loss: the search in which the start is lost, and what that borrows. It is about a part of the model. */
  Closure *loser;
  Model *part;
  Graph *graph;
  Pairs *pairs; /* or NULL */
} Decision;

#define UNDECIDED ((Decision){.verdict = VERDICT_UNKNOWN})

void decision_clear(Decision *decision);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Decision, decision_clear)

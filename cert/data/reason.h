/* Why a model is uncontrollable, as one example for people. It is no proof, and no checker sees it. */
#pragma once

#include "src/model/vector.h"

typedef enum {
  REASON_UNEXPLAINED, /* there is a verdict, but no refutation to take an example from */
  REASON_THEOREM_SIX, /* the verdict rests on the paper's Theorem 6 */
  REASON_ONE_TOKEN,
  REASON_SEVERAL_TOKENS
} ReasonKind;

/* An action, and where chance can leave the tokens after it. Tokens that play no part are left out. */
typedef struct {
  guint action;
  Vector tokens;
} ReasonStep;

/* An action that is unsafe for the token on STATE: it has an edge to END, from where one token loses,
 * or it has no edge at all and END is NOTHING. */
typedef struct {
  guint action, state, end;
} UnsafeAction;

/* The exact chance lies between these. */
typedef struct {
  double low, high;
} ChanceBounds;

/* A chance is shown with four digits, and outside these only as very small or nearly 1. A smaller one may
 * come of weights that are rounded. */
#define LEAST_SHOWN_CHANCE 1e-6
#define GREATEST_SHOWN_CHANCE 0.9999

typedef struct {
  ReasonKind kind;
  Model *model;         /* whose states and actions these are */
  gboolean has_classes; /* so each state stands for its class */
  guint population;     /* one that is known to lose, or 0 */

  gboolean has_path; /* from START, by STEPS, to TROUBLE */
  Vector start, trouble;
  STACK(ReasonStep) steps;

  /* For one token: its best chance from START. No path leads from TROUBLE to a target. */
  ChanceBounds chance;

  /* For several: at TROUBLE each action is unsafe, moves no token, or never helps to gather them. */
  STACK(UnsafeAction) unsafe;
  gboolean safe_actions_are_idle;
  gboolean wins_if_missing_stay;

  Pool pool;
} Reason;

/* A path is found from its end. */
static inline void reason_reverse_steps(Reason *reason) {
  for (guint first = 0, end = reason->steps.len; first + 1 < end; first++, end--) {
    ReasonStep step = reason->steps.at[first];
    reason->steps.at[first] = reason->steps.at[end - 1];
    reason->steps.at[end - 1] = step;
  }
}

static inline void reason_free(Reason *reason) {
  if (!reason)
    return;
  model_unref(reason->model);
  g_free(reason->steps.at);
  g_free(reason->unsafe.at);
  pool_clear(&reason->pool);
  g_free(reason);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reason, reason_free)

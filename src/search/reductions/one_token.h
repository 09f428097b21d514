/* The game for one token. A state that loses it is *doomed*: every configuration with a token there
 * loses. The search never sees such states. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/budget.h"

typedef struct {
  const Model *model; /* borrowed */
  guint *rank;        /* by state: 0, or the rank of the trap that dooms it */
  guint doomed_start; /* an initial state that is doomed, or NOTHING */
} OneToken;

/* NULL at a limit. It stops at a doomed start, and other doomed states may then still have rank 0. */
OneToken *one_token_solve(const Model *model, Budget *budget);
/* The same, but it finds all doomed states. */
OneToken *one_token_solve_all(const Model *model, Budget *budget);
void one_token_free(OneToken *game);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OneToken, one_token_free)

/* What tokens can reach without the risk of a doomed state. The start must not be doomed. */
Model *one_token_survivors(const OneToken *game);

/* A refutation of the model. It is made from REST, which refutes a part of the survivors, or from the
 * doomed start if that is NULL. */
Cert *one_token_refutation(const OneToken *game, const Cert *rest);

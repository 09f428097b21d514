/* States that act alike. Each has a *head* that stands for its *class*: the two are both targets or both
 * not, and under each action their edges lead to the same heads. A variable that affects nothing is gone then. */
#pragma once

#include "src/model/model.h"

/* The same states, with each edge and each start bent to the head. NULL unless HEADS are as above. */
Model *model_merged(const Model *model, const State *heads);

/* The bisimulation quotient of a model, which has the fewest classes. */
typedef struct {
  State *heads; /* by state */
  Model *model; /* model_merged() of those */
} Quotient;

/* NULL if the classes are more than half of the states that can reach a target, or are not found in a few
 * passes. */
Quotient *quotient_new(const Model *model);
void quotient_free(Quotient *quotient);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Quotient, quotient_free)

/* A token's place in a maze matters only until it has been brought to the right one. So the tokens are gathered in two
 * *phases*. In the first, actions that never lose a token bring them all onto a few states. In the second, the actions
 * that are needed from there keep them in a small part of the model. */
#pragma once

#include "src/search/reductions/split.h"

/* A sequence with no gate, in which each part has at most half of the states. NULL if none is found. */
Split *split_into_phases(const Graph *graph, Meter *meter);

/* The best chances by policy iteration, in which each strategy is evaluated by Gaussian elimination.
 *
 * On a slippery lake the best strategy may wait for a run of luck that takes billions of steps, and value
 * iteration would need as many rounds. Elimination does not mind, but it can be slow on a large model. */
#pragma once

#include "src/search/reason/maybe_mdp.h"

/* CHANCES, by group, are lower bounds, and are raised. TRUE if they are then the best chances, up to
 * rounding; FALSE if METER or a fixed amount of memory has run out first. MDP must have no end components. */
gboolean policy_iteration(const MaybeMdp *mdp, double *chances, Meter *meter);

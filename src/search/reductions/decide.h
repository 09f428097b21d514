/* Deciding a model part by part, so that its cost is the sum of theirs and not the product. What no reduction can take
 * apart goes to the portfolio. */
#pragma once

#include "src/search/engines/portfolio.h"

/* MODEL must have no doomed state, and none that tokens cannot reach. An arena is about MODEL, and a
 * loss about a part of it whose traps are MODEL's too. */
Decision decide(const Model *model, Resources resources);

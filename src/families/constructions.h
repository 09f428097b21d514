/* The families. Each takes an array of guint, as many as its line in the table of families says. */
#pragma once

#include "src/families/draft.h"

DraftFunc draft_force_one, draft_butterfly, draft_bottleneck, draft_chain, draft_leaky,
    draft_double_exp, draft_pigeonhole, draft_majority, draft_random, draft_random_countdown;

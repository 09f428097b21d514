/* The best chance that one token has of reaching a target, by the model's weights. */
#pragma once

#include "cert/data/reason.h"
#include "src/search/reductions/one_token.h"

/* Which number is wanted to several digits. A chance of 0.99999 has those, where its miss has only one. */
typedef enum { ACCURATE_CHANCE, ACCURATE_MISS } Accuracy;

/* By state. GAME is from one_token_solve_all(), and HEIGHTS are from model_heights(). The bounds are close
 * for the worst initial state, unless a fixed amount of work or the budget runs out first. */
ChanceBounds *best_chances(const OneToken *game, const guint *heights, Accuracy accuracy,
                           Budget *budget);

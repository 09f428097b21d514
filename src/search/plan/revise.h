/* Two ways to change a word. Each needs draft_weigh() before it, and judges every change exactly. */
#pragma once

#include "src/search/plan/draft.h"

/* A *revision* walks a distribution through the word. At each position it keeps, replaces or inserts an action, or
 * drops some, whichever gives the least score, with PRICE added for each action and up to about NOISE
 * taken off at random. */
void revise(Draft *draft, double price, double noise);

/* Puts random runs, and pieces of the word, before it, up to about LENGTH actions. Each is the one of
 * many that gains most for its length. */
void prepend(Draft *draft, guint length);

/* The greedy search for a synchronising word, for a large set of states that some actions never leave. One cohort
 * follows a shortest path, to the target or to another cohort, and each of the rest takes its best edge. It keeps one
 * set of cohorts and no other, so its memory is that of the model. */
#pragma once

#include "src/search/store/store.h"

/* A word of ACTIONS, as guint, under which some edges take a cohort on each of STATES into the target,
 * or NULL if none is found. TO becomes the states where they end. Each action must be defined on all
 * of STATES, and stay among them. */
GArray *greedy_word(Store *store, const Word *states, const Word *actions, Word *to);

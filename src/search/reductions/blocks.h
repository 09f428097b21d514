/* A *block* is a set of states with a set of actions, such that its tokens stay in it and ignore the actions of every
 * other block. States that ignore all actions may be shared; if such a state is a target, each block that has it
 * starts with a cohort there. */
#pragma once

#include "src/search/reductions/split.h"

/* The blocks that tokens can reach when the action WITHOUT is never played, which may be NOTHING. NULL unless there are
 * several. */
Split *split_into_blocks(const Graph *graph, guint without);

/* Fills MOVING with the actions that can take a token off STATE. */
void moving_actions(const Graph *graph, guint state, Word *moving);
/* Adds to STATES what can be reached from them without the action WITHOUT, and to USED the actions that move a token on
 * the way. Returns how many edges and words it has looked at. */
guint64 reach_without(const Graph *graph, guint without, Word *states, Word *used);

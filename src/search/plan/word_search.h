/* The order in which the techniques for plans are tried, and the work that each gets. */
#pragma once

#include "src/search/plan/plan.h"
#include "src/search/plan/task.h"

typedef struct {
  BoundedWord best;
  State target; /* of that word if the options leave it open, and otherwise NOTHING */
} FoundWord;

/* The result always has a word, if only the empty one. MEETING_STATES is from meeting_states() and not empty if the options leave the target open, and
 * is otherwise NULL. */
FoundWord word_search(const Model *model, const GArray *meeting_states, PlanOptions options,
                      Budget *budget);

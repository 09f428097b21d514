/* The local search for a plan. Two planners work side by side, and compare their words after each *epoch*. */
#pragma once

#include "src/search/plan/plan.h"
#include "src/search/plan/task.h"

typedef struct LocalSearch LocalSearch;

/* It begins with the empty word. */
LocalSearch *local_search_new(const PlanTask *task, PlanOptions options, Budget *budget);
void local_search_free(LocalSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LocalSearch, local_search_free)

/* Makes the word longer until it meets the goal, or that stops paying. */
void local_search_grow(LocalSearch *search);
/* The planners go on from WORD, unless they have a shorter one that meets the goal. */
void local_search_offer(LocalSearch *search, const GArray *word);
/* Offers them what the forward search finds, unless they have met the goal. */
void local_search_try_forward(LocalSearch *search);
/* Shortens a word that meets the goal. It ends early if it does not soon get below RIVAL_LENGTH, which may be NOTHING. */
void local_search_shorten(LocalSearch *search, guint rival_length);

gboolean local_search_has_succeeded(const LocalSearch *search);
/* A copy of the best word. */
BoundedWord local_search_best(const LocalSearch *search);

/* The core of the search for plans, which needs no luck. It follows the distribution of the tokens forwards. Again and again
 * it takes the state off the target that holds the most mass, and plays a likely path from there to a target.
 *
 * Suppose that no action loses a token, that targets keep theirs, and that every state has a path to one. That state holds at
 * least one part in |S| of the mass off the target, and the path takes a fixed share of that to a target. So the mass off the
 * target falls geometrically, and any goal above 0 is met. Without chance each path takes all the mass of a state there, so
 * 0 is met too. */
#pragma once

#include "src/base/budget.h"
#include "src/search/plan/task.h"

/* Returns the shortest beginning of that word that meets the goal, or else the one that leaves the least mass off the target.
 * A task of that kind gets several times the USUAL_WORK, and then more for as long as its progress promises to meet the goal
 * within the longest word. Any other task gets a small part of it. */
GArray *follow_likely_paths(const PlanTask *task, guint64 usual_work, Meter *meter);

/* With one action, all that a plan can choose is its length. */
#pragma once

#include "src/base/budget.h"
#include "src/search/plan/task.h"

/* The shortest word that meets the goal, or else the one that misses least, as far as WORK goes. The task's model must have one action. */
BoundedWord repeat_only_action(const PlanTask *task, guint64 work, Budget *budget);

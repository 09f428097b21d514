#include "src/search/plan/task.h"

#include "src/model/part.h"

#include <float.h>
#include <math.h>

static guint most_edges_of_a_choice(const Model *model) {
  guint most = 0, count = 0;
  for (guint e = 0; e < model->n_edges; e++) {
    const Edge *edge = &model->edges[e];
    gboolean is_same_choice =
        e > 0 && edge[-1].from == edge->from && edge[-1].action == edge->action;
    count = is_same_choice ? count + 1 : 1;
    most = MAX(most, count);
  }
  return most;
}

PlanTask *plan_task_new(const Model *model, guint64 miss, guint longest) {
  g_auto(Selection) all = selection_of(model);
  Model *reachable = model_part(model, &all);
  PlanTask *task = g_new(PlanTask, 1);
  *task = (PlanTask){.model = reachable,
                     .dynamics = dynamics_new(reachable),
                     .heights = model_heights(reachable),
                     .is_sure = model_is_sure(reachable),
                     .most_edges = most_edges_of_a_choice(reachable),
                     .goal = (double)miss / CERTAINTY,
                     .longest = longest};
  for (guint s = 0; s < reachable->n_states; s++)
    if (task->heights[s] != NOTHING)
      task->greatest_height = MAX(task->greatest_height, task->heights[s]);
  return task;
}

void plan_task_free(PlanTask *task) {
  dynamics_free(task->dynamics);
  model_unref(task->model);
  g_free(task->heights);
  g_free(task);
}

/* To go back through one action takes a weighted mean of k numbers, none of them negative. Each term is rounded at most k + 1
 * times: as a weight, as a product, and in k - 1 sums. Each time it shrinks by at most half of FLT_EPSILON. So the true
 * miss is at most this factor above the computed one. The last hundredth covers the double precision here. */
static double rounding_factor(const PlanTask *task, guint length) {
  double roundings = (task->most_edges + 1.0) * length;
  return exp(1.01 * roundings * FLT_EPSILON / 2);
}

/* For each action, the kernels may drop a value of up to one unit, and the checker rounds up by at most one. */
static double units_for_length(guint length) {
  return 2.0 * length;
}

/* Without chance, nothing is rounded or dropped: a token arrives or it does not. */
guint64 task_safe_miss(const PlanTask *task, double computed_miss, guint length) {
  if (task->is_sure)
    return computed_miss > 0 ? CERTAINTY : 0;
  double units =
      (computed_miss * CERTAINTY + units_for_length(length)) * rounding_factor(task, length);
  return units < (double)CERTAINTY ? (guint64)ceil(units) : CERTAINTY;
}

/* A thousandth of the goal is kept in hand, so that the miss can be shown with four digits. */
double task_safe_goal(const PlanTask *task, guint length) {
  double goal = task->goal * (1 - 1e-3) / rounding_factor(task, length) -
                units_for_length(length) / CERTAINTY;
  return MAX(goal, 0);
}

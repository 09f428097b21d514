#include "src/search/plan/one_action.h"

#include "src/search/plan/draft.h"

#include <string.h>

/* Each step back through the action gives the misses of the next longer word, so one pass tries every length. */
BoundedWord repeat_only_action(const PlanTask *task, guint64 work, Budget *budget) {
  const Dynamics *dynamics = task->dynamics;
  gsize bytes = dynamics->places * sizeof(float);
  Draft draft;
  draft_init(&draft, task, budget, budget->tally, 0);
  draft_shape_cost(&draft, 0);
  meter_restrict(&draft.meter, work);
  g_autofree float *misses = g_memdup2(draft.cost, bytes),
                   *earlier = value_vectors_new(dynamics, 1);
  /* Once the misses repeat, no longer word does better. As in Brent's method, they are compared with those at the last power of two. */
  g_autofree float *remembered = g_memdup2(draft.cost, bytes);

  guint best_length = 0;
  double best_miss = draft_worst_start(&draft, misses);
  for (guint length = 1; length <= task->longest && best_miss > task_safe_goal(task, best_length);
       length++) {
    guint step_work = dynamics->kernels->go_back(dynamics, 0, misses, earlier);
    memcpy(misses, earlier, bytes);
    double miss = draft_worst_start(&draft, misses);
    if (miss < GAINFUL_MISS * best_miss || miss <= task_safe_goal(task, length)) {
      best_length = length;
      best_miss = miss;
    }
    if (draft_spend(&draft, step_work + dynamics->places) || memcmp(misses, remembered, bytes) == 0)
      break;
    gboolean is_power_of_two = (length & (length - 1)) == 0;
    if (is_power_of_two)
      memcpy(remembered, misses, bytes);
  }
  draft_clear(&draft);
  GArray *word = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), best_length);
  return (BoundedWord){word, task_safe_miss(task, best_miss, best_length)};
}

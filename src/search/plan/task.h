/* What a plan is sought for, and how far the search's single precision can be trusted. */
#pragma once

#include "cert/data/cert.h"
#include "src/search/plan/kernels.h"

/* Of two words that both fail, the later one counts as better only if its miss is below this part of the earlier one's. A smaller gain may be mere rounding, and does not pay for a longer word. */
static const double GAINFUL_MISS = 0.999;

typedef struct {
  Model *model; /* the part that tokens can reach, with all the actions */
  Dynamics *dynamics;
  guint *heights; /* by state, its distance from the target */
  guint greatest_height;
  gboolean is_sure; /* chance has no part */
  guint most_edges; /* of one state and action */
  double goal;      /* the miss that is asked for */
  guint longest;    /* that a word may be */
} PlanTask;

/* MISS is in the units of a certificate. */
PlanTask *plan_task_new(const Model *model, guint64 miss, guint longest);
void plan_task_free(PlanTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlanTask, plan_task_free)

/* The kernels have found this miss for a word of this LENGTH. Returns, in units, a miss that the checker is sure to accept. */
guint64 task_safe_miss(const PlanTask *task, double computed_miss, guint length);
/* If the kernels find at most this miss for a word of this LENGTH, the word meets the goal. */
double task_safe_goal(const PlanTask *task, guint length);

/* A word with a miss that the checker accepts for it. */
typedef struct {
  GArray *word; /* of guint; NULL if there is none */
  guint64 miss; /* in units */
} BoundedWord;

static inline void bounded_word_clear(BoundedWord *bounded) {
  g_clear_pointer(&bounded->word, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BoundedWord, bounded_word_clear)

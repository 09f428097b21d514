/* A word that is being worked on, and what is known of it. One thread uses a draft at a time.
 *
 * A token's *cost* is 0 if it ends on a target, and otherwise at least 1 and the more the farther off, so
 * that a word which brings tokens nearer is better. The *score* is the expected cost of a token whose initial state is
 * drawn from STARTS. That distribution shifts towards the states that fare worst. */
#pragma once

#include "src/base/budget.h"
#include "src/search/plan/task.h"

typedef struct {
  const PlanTask *task;
  const Dynamics *dynamics;
  Meter meter;
  guint64 seed;
  GArray *word; /* of guint */
  float *cost, *starts;
  float highest_cost; /* that of a lost token */
  /* The rest holds after draft_weigh(). The value vector of every SPAN-th suffix is kept as a *checkpoint*, and
   * those of one *segment* between two checkpoints are worked out again when they are needed. */
  guint span, room;
  float *checkpoints, *segment;
  guint segment_start;
  double score;
} Draft;

/* Its work is entered in TALLY, unless that is NULL. */
void draft_init(Draft *draft, const PlanTask *task, Budget *budget, Tally *tally, guint64 seed);
void draft_clear(Draft *draft);

/* Below BOUND, by a linear congruential generator, so that each draft has its own sequence on every machine. */
static inline guint draft_random(Draft *draft, guint bound) {
  draft->seed = draft->seed * 6364136223846793005U + 1442695040888963407U;
  return (guint)((draft->seed >> 32) * bound >> 32);
}

/* From 1 to MOST, each order of magnitude alike. */
guint draft_random_length(Draft *draft, guint most);

static inline guint draft_action(const Draft *draft, guint position) {
  return g_array_index(draft->word, guint, position);
}

static inline gboolean draft_spend(Draft *draft, guint work) {
  return meter_spend(&draft->meter, work);
}

void draft_set_word(Draft *draft, const GArray *word);
/* The cost of a token off the target becomes its distance to this power. */
void draft_shape_cost(Draft *draft, double power);

/* Goes back through the word, and sets the score. */
void draft_weigh(Draft *draft);
/* The expected cost of the word from POSITION on. Along with it, the value vectors of the next positions up to a
 * multiple of SPAN are at hand, each PLACES further on. */
const float *draft_values(Draft *draft, guint position);
/* The expected value of VALUES under STARTS. */
double draft_score_of(Draft *draft, const float *values);
/* The sum of the expected costs from all initial states. */
double draft_sum_over_starts(Draft *draft);
/* Moves this SHARE of STARTS to the initial states, in proportion to their costs. */
void draft_shift_starts(Draft *draft, double share);

/* The greatest of VALUES on the initial states. */
double draft_worst_start(const Draft *draft, const float *values);
/* The word's miss, but for rounding. */
double draft_miss(Draft *draft);
/* Whether that meets the goal. If so, *MISS becomes the miss or more. It needs draft_weigh(). */
gboolean draft_succeeds(Draft *draft, double *miss);

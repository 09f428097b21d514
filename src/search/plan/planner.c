#include "src/search/plan/planner.h"

#include "src/search/plan/forward.h"
#include "src/search/plan/revise.h"
#include "src/search/techniques/techniques.h"

#include <math.h>

/* The constants of this file were tuned on mazes and gene networks. */

/* Growing a word. A round is *idle* unless it lowers the score to this part of the least so far. */
static const double GAINFUL_SCORE = 0.97;
enum {
  LEAST_GROWTH = 32,       /* the actions that a round may add, beyond a quarter of the word */
  REVISIONS_PER_ROUND = 2, /* they drop what the new actions have made needless */
  IDLE_ROUNDS_BEFORE_ENDING = 2, /* then the forward search is tried for an ending */
  MOST_IDLE_ROUNDS = 24,
  ENDING_GAIN = 30 /* an ending must divide the miss by this, or meet the goal */
};
/* The share of the start distribution that shifts in each round. */
static const double GROWING_SHIFT = 0.3;
/* An action must gain this part of what the word has gained for each action so far. */
static const double GROWING_PRICE = 0.3;

/* Shortening a word. The price of an action is multiplied after each revision, so as to keep the word just shorter than
 * the best. */
static const double PRICE_AFTER_SUCCESS = 1.15, PRICE_IF_TOO_LONG = 1.03, PRICE_IF_TOO_SHORT = 0.97;
static const double LEAST_PRICE = 1e-20;
/* At first the whole word is priced at this many times what it may miss. */
static const double FIRST_PRICE = 10;
/* What has been dropped in bulk does not grow back one action at a time. So a planner goes back to its best word when it
 * has less than this part of that, or after so many revisions that all fail. */
static const double LEAST_KEPT = 0.8;
enum { MOST_FAILED_REVISIONS = 300 };

typedef struct {
  double power; /* of a token's distance, in its cost */
  double shift; /* the share of the start distribution that shifts in each round */
  double noise; /* for each unit of the price */
} Shortening;

static const Shortening *shortening_for(const Draft *draft) {
  static const Shortening with_chance = {.power = 0.3, .shift = 0.2, .noise = 0.2};
  static const Shortening without_chance = {.power = 1, .shift = 0.03, .noise = 0.7};
  return draft->task->is_sure ? &without_chance : &with_chance;
}

void planner_init(Planner *planner, const PlanTask *task, Budget *budget, guint number) {
  *planner = (Planner){.best = g_array_new(FALSE, FALSE, sizeof(guint)),
                       .best_miss = 1,
                       .least_score = INFINITY,
                       .noise_factor = 1 + number / 2.0};
  draft_init(&planner->draft, task, budget, budget->tally ? &planner->tally : NULL, number + 1);
  planner_adopt(planner, planner->best);
}

void planner_clear(Planner *planner) {
  draft_clear(&planner->draft);
  g_array_unref(planner->best);
}

static void keep_word(Planner *planner, double miss) {
  const GArray *word = planner->draft.word;
  planner->best_miss = miss;
  g_array_set_size(planner->best, 0);
  g_array_append_vals(planner->best, word->data, word->len);
}

static void start_shortening(Planner *planner) {
  Draft *draft = &planner->draft;
  planner->has_succeeded = TRUE;
  /* Without chance, the least that can go wrong is that a token is missed for certain. */
  double least_failure = draft->task->is_sure ? 1 : draft->task->goal;
  planner->price = FIRST_PRICE * least_failure / (draft->word->len + 1);
  draft_shape_cost(draft, shortening_for(draft)->power);
  draft_weigh(draft);
}

/* Weighs the word, and keeps it if it is the best. TRUE if it meets the goal. */
static gboolean evaluate(Planner *planner) {
  Draft *draft = &planner->draft;
  draft_weigh(draft);
  double miss = 1;
  if (!draft_succeeds(draft, &miss))
    return FALSE;
  if (!planner->has_succeeded || draft->word->len <= planner->best->len)
    keep_word(planner, miss);
  if (!planner->has_succeeded)
    start_shortening(planner);
  return TRUE;
}

static void keep_if_better(Planner *planner, double miss) {
  if (miss < planner->best_miss * GAINFUL_MISS)
    keep_word(planner, miss);
}

void planner_adopt(Planner *planner, const GArray *word) {
  draft_set_word(&planner->draft, word);
  planner->is_stuck = FALSE;
  planner->idle_rounds = 0;
  planner->least_score = INFINITY;
  if (!evaluate(planner) && !planner->has_succeeded)
    keep_if_better(planner, draft_miss(&planner->draft));
}

/* It falls with each idle round, so that ever smaller gains are taken. */
static double price_while_growing(Planner *planner) {
  Draft *draft = &planner->draft;
  double gained = log(MAX(2, draft_score_of(draft, draft->cost) / draft->score));
  double price = draft->score * GROWING_PRICE * gained / (draft->word->len + LEAST_GROWTH);
  return price / (1 + planner->idle_rounds * planner->idle_rounds);
}

static void count_idle_round(Planner *planner, double score) {
  if (score < GAINFUL_SCORE * planner->least_score) {
    planner->idle_rounds = 0;
    planner->least_score = score;
  } else {
    planner->idle_rounds++;
  }
}

/* Distances have led as far as they can. What is left is to count the miss itself, unless that has been done. */
static void stop_using_distances(Planner *planner) {
  Draft *draft = &planner->draft;
  planner->is_stuck = draft->highest_cost == 1;
  draft_shape_cost(draft, 0);
  if (!planner->is_stuck)
    planner_adopt(planner, draft->word);
}

static void grow(Planner *planner) {
  Draft *draft = &planner->draft;
  draft_shift_starts(draft, GROWING_SHIFT);
  prepend(draft, LEAST_GROWTH + draft->word->len / 4);
  for (guint i = 0; i < REVISIONS_PER_ROUND && !evaluate(planner); i++) {
    double price = price_while_growing(planner);
    revise(draft, price, price);
  }
  if (planner->has_succeeded || evaluate(planner))
    return;
  count_idle_round(planner, draft_sum_over_starts(draft));
  double miss = draft_miss(draft);
  keep_if_better(planner, miss);
  /* Where most tokens arrive and all fare alike, only a better ending helps. */
  gboolean needs_ending = planner->idle_rounds == IDLE_ROUNDS_BEFORE_ENDING && miss < 0.5;
  if (needs_ending && append_forward_search(draft, MAX(draft->task->goal, miss / ENDING_GAIN),
                                            draft->meter.work / 2))
    evaluate(planner);
  if (planner->idle_rounds >= MOST_IDLE_ROUNDS)
    stop_using_distances(planner);
}

static double price_factor(const Planner *planner, gboolean succeeds) {
  if (succeeds)
    return PRICE_AFTER_SUCCESS;
  return planner->draft.word->len >= planner->best->len ? PRICE_IF_TOO_LONG : PRICE_IF_TOO_SHORT;
}

/* The start distribution shifts to the tokens that the shorter word misses, so that the next revision mends that. */
static void shorten(Planner *planner) {
  Draft *draft = &planner->draft;
  const Shortening *shortening = shortening_for(draft);
  draft_shift_starts(draft, shortening->shift);
  revise(draft, planner->price, planner->price * planner->noise_factor * shortening->noise);
  gboolean succeeds = evaluate(planner);
  double price = planner->price * price_factor(planner, succeeds);
  planner->price = CLAMP(price, LEAST_PRICE, 1);
  planner->idle_rounds = succeeds ? 0 : planner->idle_rounds + 1;
  if (draft->word->len < planner->best->len * LEAST_KEPT ||
      planner->idle_rounds > MOST_FAILED_REVISIONS) {
    planner->price /= 2;
    planner_adopt(planner, planner->best);
  }
}

void planner_run(Planner *planner, guint64 work) {
  const Meter *meter = &planner->draft.meter;
  guint64 end = meter->work + work;
  if (planner->has_succeeded && technique_begin(meter, TECHNIQUE_PLAN_SHORTENING)) {
    guint length = planner->best->len;
    while (meter->work < end && !meter->halted)
      shorten(planner);
    technique_end(meter, TECHNIQUE_PLAN_SHORTENING, planner->best->len < length);
  } else if (!planner->has_succeeded && technique_begin(meter, TECHNIQUE_PLAN_GROWING)) {
    while (meter->work < end && !meter->halted && !planner->has_succeeded && !planner->is_stuck)
      grow(planner);
    technique_end(meter, TECHNIQUE_PLAN_GROWING, planner->has_succeeded);
  }
}

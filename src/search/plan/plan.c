#include "src/search/plan/plan.h"

#include "cert/text/lucky_word.h"
#include "cert/validate/miss.h"
#include "src/model/part.h"
#include "src/search/engines/portfolio.h"
#include "src/search/plan/planner.h"
#include "src/search/plan/slides.h"
#include "src/search/reductions/one_token.h"

#include <math.h>

enum {
  PLANNERS = 2, /* They are as many whatever the threads, so that the result is the same. */
  /* The planners compare their words after each *epoch*. Growing has more of them, since it ends at the first success. */
  SHORTENING_EPOCHS = 8,
  GROWING_EPOCHS = 32
};
/* A planner whose word is this many times as long as the leader's takes that one. */
static const double FAR_BEHIND = 1.05;

/* Work for each planner and unit of effort. Its unit is one diagonal, and a *pass* goes through the whole word. */
enum {
  USUAL_WORK = 2000000000, /* about a second */
  /* To shorten a word gets the usual work, but at least so many passes on a large model, and at most so many on a small one. */
  LEAST_PASSES = 200,
  MOST_PASSES = 40000,
  GROWING_PASSES = 8000 /* over a word that is as long as the longest way to the target */
};
/* For the search for a certificate, in the units of that search. */
enum { LUCKY_WORD_WORK = 20000000 };

typedef struct {
  Planner planner;
  guint64 work; /* for the present epoch */
} PlannerRun;

typedef struct {
  PlannerRun runs[PLANNERS];
  const PlanTask *task;
  PlanOptions options;
  Budget *budget;
} Planning;

guint64 plan_miss_for(guint tokens, double risk) {
  /* A double has 15 good digits of the 18 that a miss has. The small summand keeps a round risk from being rounded down. */
  guint64 units = (guint64)(risk * 1e15 + 1e-3) * 1000;
  return MIN(units, CERTAINTY) / tokens;
}

static gpointer run_planner(gpointer data) {
  PlannerRun *run = data;
  planner_run(&run->planner, run->work);
  return NULL;
}

static gboolean is_better(const Planner *one, const Planner *other) {
  if (one->has_succeeded != other->has_succeeded)
    return one->has_succeeded;
  if (one->has_succeeded)
    return one->best->len < other->best->len;
  return one->best_miss < other->best_miss;
}

static Planner *leader_of(Planning *planning) {
  Planner *leader = &planning->runs[0].planner;
  for (guint i = 1; i < PLANNERS; i++)
    if (is_better(&planning->runs[i].planner, leader))
      leader = &planning->runs[i].planner;
  return leader;
}

/* Each works alone, and then those that are far behind take the leader's word. The first has the calling thread. */
static void run_epoch(Planning *planning, guint64 work) {
  GThread *threads[PLANNERS] = {NULL};
  guint cores = planning->options.threads ? planning->options.threads : g_get_num_processors();
  for (guint i = PLANNERS; i-- > 0;) {
    planning->runs[i].work = work;
    if (i > 0 && i < cores)
      threads[i] = g_thread_try_new("plan", run_planner, &planning->runs[i], NULL);
    if (!threads[i])
      run_planner(&planning->runs[i]);
  }
  for (guint i = 0; i < PLANNERS; i++)
    if (threads[i])
      g_thread_join(threads[i]);
  const Planner *leader = leader_of(planning);
  for (guint i = 0; i < PLANNERS && leader->has_succeeded; i++) {
    Planner *planner = &planning->runs[i].planner;
    if (!planner->has_succeeded || planner->best->len > leader->best->len * FAR_BEHIND)
      planner_adopt(planner, leader->best);
  }
}

/* For a word of this LENGTH. */
static guint64 pass_work(const Planning *planning, guint length) {
  enum { CALL_WORK = 16 };
  const Dynamics *dynamics = planning->task->dynamics;
  guint action_work =
      dynamics->diagonals.len / dynamics->model->n_actions + dynamics->strips + CALL_WORK;
  return (length + 1ULL) * action_work;
}

static void grow(Planning *planning) {
  guint64 pass = pass_work(planning, planning->task->greatest_height);
  guint64 work = MAX(USUAL_WORK / 2, GROWING_PASSES * pass) * planning->options.effort;
  for (guint epoch = 0; epoch < GROWING_EPOCHS && !leader_of(planning)->has_succeeded; epoch++)
    run_epoch(planning, work / GROWING_EPOCHS);
}

static void shorten(Planning *planning) {
  guint64 pass = pass_work(planning, leader_of(planning)->best->len);
  guint64 work =
      MAX(MIN(USUAL_WORK, MOST_PASSES * pass), LEAST_PASSES * pass) * planning->options.effort;
  for (guint epoch = 0; epoch < SHORTENING_EPOCHS && leader_of(planning)->best->len > 0; epoch++)
    run_epoch(planning, work / SHORTENING_EPOCHS);
}

/* Without chance, the word of a certificate misses nothing. */
static GArray *lucky_word(const Model *model, Budget *budget) {
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  if (!game || game->doomed_start != NOTHING)
    return NULL;
  g_autoptr(Model) survivors = one_token_survivors(game);
  Resources resources = {.budget = budget, .threads = 1, .most_work = LUCKY_WORD_WORK};
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_SYNCHRONISING, graph_new(survivors), resources);
  return decision.arena ? lucky_word_actions(decision.arena) : NULL;
}

/* All planners go on from WORD, unless they have a better one. It may be NULL. */
static void offer(Planning *planning, const GArray *word) {
  const Planner *leader = leader_of(planning);
  if (!word || word->len > planning->task->longest)
    return;
  if (leader->has_succeeded && leader->best->len <= word->len)
    return;
  for (guint i = 0; i < PLANNERS; i++)
    planner_adopt(&planning->runs[i].planner, word);
  grow(planning);
}

/* First a word that loses next to nothing. Failing that, and with less work, any that is better than the best. */
static void offer_slides(Planning *planning) {
  const double tolerances[] = {MAX(planning->task->goal, 1e-9), 0.01, 0.9};
  guint64 work = (guint64)USUAL_WORK * planning->options.effort;
  for (guint i = 0; i < G_N_ELEMENTS(tolerances); i++) {
    const Planner *leader = leader_of(planning);
    if (leader->has_succeeded || leader->best_miss <= tolerances[i])
      return;
    Draft draft;
    draft_init(&draft, planning->task, planning->budget, 0);
    if (append_slides(&draft, tolerances[i], i == 0 ? work : work / 4))
      offer(planning, draft.word);
    draft_clear(&draft);
  }
}

static GArray *find_word(const PlanTask *task, PlanOptions options, Budget *budget) {
  Planning planning = {.task = task, .options = options, .budget = budget};
  for (guint i = 0; i < PLANNERS; i++) {
    Planner *planner = &planning.runs[i].planner;
    planner_init(planner, task, budget, i);
    planner_adopt(planner, planner->best); /* That is the empty word. */
  }
  budget->activity = "looking for a plan";
  grow(&planning);
  g_autoptr(GArray) lucky = task->is_sure ? lucky_word(task->dynamics->model, budget) : NULL;
  offer(&planning, lucky);
  offer_slides(&planning);
  budget->activity = "shortening the plan";
  if (leader_of(&planning)->has_succeeded)
    shorten(&planning);
  GArray *word = g_array_ref(leader_of(&planning)->best);
  for (guint i = 0; i < PLANNERS; i++)
    planner_clear(&planning.runs[i].planner);
  return word;
}

/* Up to four digits, unless that would pass the goal. */
static guint64 rounded_up(guint64 miss, guint64 goal) {
  guint64 unit = 1;
  while (miss / unit >= 10000)
    unit *= 10;
  guint64 rounded = (miss + unit - 1) / unit * unit;
  return miss <= goal ? MIN(rounded, goal) : rounded;
}

Cert *plan_find(const Model *model, PlanOptions options, Budget *budget) {
  g_auto(Selection) all = selection_of(model);
  g_autoptr(Model) reachable = model_part(model, &all);
  g_autoptr(Dynamics) dynamics = dynamics_new(reachable);
  g_autofree guint *heights = model_heights(reachable);
  PlanTask task = {.dynamics = dynamics,
                   .heights = heights,
                   .is_sure = model_is_sure(reachable),
                   .goal = (double)options.miss / CERTAINTY,
                   .longest = options.rounds ? MIN(options.rounds, LONGEST_PLAN) : LONGEST_PLAN};
  for (guint s = 0; s < reachable->n_states; s++)
    if (heights[s] != NOTHING)
      task.greatest_height = MAX(task.greatest_height, heights[s]);
  g_autoptr(GArray) word = model->n_actions ? find_word(&task, options, budget) : NULL;
  Cert *plan = cert_new_plan(model, word, 0);
  budget->activity = "proving the plan";
  plan->miss = rounded_up(plan_miss(plan, NULL), options.miss);
  return plan;
}

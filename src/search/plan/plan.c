#include "src/search/plan/plan.h"

#include "cert/text/lucky_word.h"
#include "cert/validate/miss.h"
#include "src/model/part.h"
#include "src/search/engines/portfolio.h"
#include "src/search/plan/planner.h"
#include "src/search/plan/slides.h"
#include "src/search/reductions/one_token.h"

#include <math.h>

/* The planners are as many whatever the threads, so that the result is the same. */
enum { PLANNERS = 2, EPOCHS = 8, SIGNIFICANT = 10000 };
/* In terms, for each planner and unit of effort. A large model gets so many passes over its word. */
enum {
  USUAL_WORK = 2000000000,
  PASSES = 200,
  SMALL_PASSES = 40000,
  GROWING_PASSES = 8000,
  LUCKY_WORK = 20000000
};

typedef struct {
  Planner planner;
  guint64 work;
} Line;

typedef struct {
  Line lines[PLANNERS];
  const Task *task;
  PlanOptions options;
  Budget *budget;
} Search;

guint64 plan_miss_for(guint tokens, double risk) {
  guint64 units = (guint64)(risk * 1e15 + 1e-3) * 1000;
  return MIN(units, CERTAINTY) / tokens;
}

static gpointer run_line(gpointer data) {
  Line *line = data;
  planner_run(&line->planner, line->work);
  return NULL;
}

static gboolean is_better(const Planner *a, const Planner *b) {
  return a->has_succeeded != b->has_succeeded ? a->has_succeeded
         : a->has_succeeded                   ? a->best->len < b->best->len
                                              : a->best_miss < b->best_miss;
}

static Planner *leader_of(Search *search) {
  Planner *leader = &search->lines[0].planner;
  for (guint i = 1; i < PLANNERS; i++)
    leader = is_better(&search->lines[i].planner, leader) ? &search->lines[i].planner : leader;
  return leader;
}

/* Each works alone, and then those that are far behind take the leader's word. */
static void run_epoch(Search *search, guint64 work) {
  GThread *threads[PLANNERS] = {NULL};
  guint cores = search->options.threads ? search->options.threads : g_get_num_processors();
  for (guint i = PLANNERS; i-- > 0;) {
    search->lines[i].work = work;
    threads[i] =
        i && i < cores ? g_thread_try_new("plan", run_line, &search->lines[i], NULL) : NULL;
    if (!threads[i])
      run_line(&search->lines[i]);
  }
  for (guint i = 0; i < PLANNERS; i++)
    if (threads[i])
      g_thread_join(threads[i]);
  const Planner *leader = leader_of(search);
  for (guint i = 0; i < PLANNERS && leader->has_succeeded; i++) {
    Planner *planner = &search->lines[i].planner;
    if (!planner->has_succeeded || planner->best->len > leader->best->len * 1.05)
      planner_adopt(planner, leader->best);
  }
}

static guint64 pass_work(const Search *search, guint length) {
  const Dynamics *dynamics = search->task->dynamics;
  return (length + 1ULL) *
         (dynamics->terms.len / dynamics->model->n_actions + dynamics->strips + 16);
}

static void grow(Search *search) {
  guint64 work = MAX(USUAL_WORK / 2, GROWING_PASSES * pass_work(search, search->task->tallest)) *
                 search->options.effort;
  for (guint epoch = 0; epoch < 4 * EPOCHS && !leader_of(search)->has_succeeded; epoch++)
    run_epoch(search, work / (4ULL * EPOCHS));
}

/* Without chance, the word of a certificate misses nothing. */
static GArray *lucky_word(const Model *model, Budget *budget) {
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  if (!game || game->doomed_start != NOTHING)
    return NULL;
  g_autoptr(Model) survivors = one_token_survivors(game);
  Resources resources = {.budget = budget, .threads = 1, .most_work = LUCKY_WORK};
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_SYNCHRONISING, graph_new(survivors), resources);
  return decision.arena ? lucky_word_actions(decision.arena) : NULL;
}

static void offer(Search *search, const GArray *word) {
  const Planner *leader = leader_of(search);
  if (!word || word->len > search->task->longest ||
      (leader->has_succeeded && leader->best->len <= word->len))
    return;
  for (guint i = 0; i < PLANNERS; i++)
    planner_adopt(&search->lines[i].planner, word);
  grow(search);
}

/* First a word that loses next to nothing, and failing that one that is better than the best. */
static void offer_slides(Search *search) {
  const double tolerances[] = {MAX(search->task->goal, 1e-9), 0.01, 0.9};
  for (guint i = 0; i < G_N_ELEMENTS(tolerances) && !leader_of(search)->has_succeeded &&
                    leader_of(search)->best_miss > tolerances[i];
       i++) {
    Draft draft;
    draft_init(&draft, search->task, search->budget, 0);
    if (slide_home(&draft, tolerances[i],
                   (guint64)USUAL_WORK * search->options.effort / (i ? 4 : 1)))
      offer(search, draft.word);
    draft_clear(&draft);
  }
}

static GArray *find_word(const Task *task, PlanOptions options, Budget *budget) {
  Search search = {.task = task, .options = options, .budget = budget};
  for (guint i = 0; i < PLANNERS; i++) {
    planner_init(&search.lines[i].planner, task, budget, i);
    planner_adopt(&search.lines[i].planner, search.lines[i].planner.best);
  }
  budget->activity = "looking for a plan";
  grow(&search);
  g_autoptr(GArray) lucky = task->is_sure ? lucky_word(task->dynamics->model, budget) : NULL;
  offer(&search, lucky);
  offer_slides(&search);
  budget->activity = "shortening the plan";
  guint64 pass = pass_work(&search, leader_of(&search)->best->len);
  guint64 work = MAX(MIN(USUAL_WORK, SMALL_PASSES * pass), PASSES * pass) * options.effort;
  for (guint epoch = 0;
       epoch < EPOCHS && leader_of(&search)->has_succeeded && leader_of(&search)->best->len;
       epoch++)
    run_epoch(&search, work / EPOCHS);
  GArray *word = g_array_ref(leader_of(&search)->best);
  for (guint i = 0; i < PLANNERS; i++)
    planner_clear(&search.lines[i].planner);
  return word;
}

/* Up to four digits, unless that would pass the goal. */
static guint64 rounded_up(guint64 miss, guint64 goal) {
  guint64 unit = 1;
  while (miss / unit >= SIGNIFICANT)
    unit *= 10;
  guint64 rounded = (miss + unit - 1) / unit * unit;
  return miss <= goal ? MIN(rounded, goal) : rounded;
}

Cert *plan_find(const Model *model, PlanOptions options, Budget *budget) {
  g_auto(Selection) all = selection_of(model);
  g_autoptr(Model) reachable = model_part(model, &all);
  g_autoptr(Dynamics) dynamics = dynamics_new(reachable);
  g_autofree guint *heights = model_heights(reachable);
  Task task = {dynamics,
               heights,
               0,
               model_is_sure(reachable),
               (double)options.miss / CERTAINTY,
               options.rounds ? MIN(options.rounds, LONGEST_PLAN) : LONGEST_PLAN};
  for (guint s = 0; s < reachable->n_states; s++)
    task.tallest = heights[s] == NOTHING ? task.tallest : MAX(task.tallest, heights[s]);
  g_autoptr(GArray) word = model->n_actions ? find_word(&task, options, budget) : NULL;
  Cert *plan = cert_new_plan(model, word, 0);
  budget->activity = "proving the plan";
  plan->miss = rounded_up(plan_miss(plan, NULL), options.miss);
  return plan;
}

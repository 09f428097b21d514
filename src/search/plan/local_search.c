#include "src/search/plan/local_search.h"

#include "src/search/plan/forward.h"
#include "src/search/plan/planner.h"
#include "src/search/techniques/techniques.h"

enum {
  PLANNERS = 2, /* They are as many whatever the threads, so that the result is the same. */
  SHORTENING_EPOCHS = 8,
  EPOCHS_TO_PASS_RIVAL = 2, /* Most of the gain comes in these. */
  GROWING_EPOCHS = 32       /* Growing has more, since it ends at the first success. */
};
/* A planner whose word is this many times as long as the leader's takes that one. */
static const double FAR_BEHIND = 1.05;

typedef struct {
  Planner planner;
  guint64 work; /* for the present epoch */
} PlannerRun;

struct LocalSearch {
  PlannerRun runs[PLANNERS];
  const PlanTask *task;
  PlanOptions options;
  Budget *budget;
};

LocalSearch *local_search_new(const PlanTask *task, PlanOptions options, Budget *budget) {
  LocalSearch *search = g_new(LocalSearch, 1);
  *search = (LocalSearch){.task = task, .options = options, .budget = budget};
  for (guint i = 0; i < PLANNERS; i++)
    planner_init(&search->runs[i].planner, task, budget, i);
  return search;
}

void local_search_free(LocalSearch *search) {
  for (guint i = 0; i < PLANNERS; i++) {
    if (search->budget->tally)
      tally_add(search->budget->tally, &search->runs[i].planner.tally);
    planner_clear(&search->runs[i].planner);
  }
  g_free(search);
}

static gboolean is_better(const Planner *one, const Planner *other) {
  if (one->has_succeeded != other->has_succeeded)
    return one->has_succeeded;
  if (one->has_succeeded)
    return one->best->len < other->best->len;
  return one->best_miss < other->best_miss;
}

static const Planner *leader_of(const LocalSearch *search) {
  const Planner *leader = &search->runs[0].planner;
  for (guint i = 1; i < PLANNERS; i++)
    if (is_better(&search->runs[i].planner, leader))
      leader = &search->runs[i].planner;
  return leader;
}

gboolean local_search_has_succeeded(const LocalSearch *search) {
  return leader_of(search)->has_succeeded;
}

BoundedWord local_search_best(const LocalSearch *search) {
  const Planner *leader = leader_of(search);
  return (BoundedWord){g_array_copy(leader->best),
                       task_safe_miss(search->task, leader->best_miss, leader->best->len)};
}

static gpointer run_planner(gpointer data) {
  PlannerRun *run = data;
  planner_run(&run->planner, run->work);
  return NULL;
}

/* Each works alone, and then those that are far behind take the leader's word. The first has the calling thread. */
static void run_epoch(LocalSearch *search, guint64 work) {
  if (budget_stopped(search->budget))
    return;
  GThread *threads[PLANNERS] = {NULL};
  guint cores = search->options.threads ? search->options.threads : g_get_num_processors();
  for (guint i = PLANNERS; i-- > 0;) {
    search->runs[i].work = work;
    if (i > 0 && i < cores)
      threads[i] = g_thread_try_new("plan", run_planner, &search->runs[i], NULL);
    if (!threads[i])
      run_planner(&search->runs[i]);
  }
  for (guint i = 0; i < PLANNERS; i++)
    if (threads[i])
      g_thread_join(threads[i]);
  const Planner *leader = leader_of(search);
  for (guint i = 0; i < PLANNERS && leader->has_succeeded; i++) {
    Planner *planner = &search->runs[i].planner;
    if (!planner->has_succeeded || planner->best->len > leader->best->len * FAR_BEHIND)
      planner_adopt(planner, leader->best);
  }
}

/* A *pass* goes once through a word of this LENGTH. */
static guint64 pass_work(const LocalSearch *search, guint length) {
  enum { CALL_WORK = 16 };
  const Dynamics *dynamics = search->task->dynamics;
  guint action_work =
      dynamics->diagonals.len / dynamics->model->n_actions + dynamics->strips + CALL_WORK;
  return (length + 1ULL) * action_work;
}

void local_search_grow(LocalSearch *search) {
  guint64 pass = pass_work(search, search->task->greatest_height);
  guint64 work = MAX(PLAN_WORK / 2, GROWING_PASSES * pass) * search->options.effort;
  for (guint epoch = 0; epoch < GROWING_EPOCHS && !local_search_has_succeeded(search); epoch++)
    run_epoch(search, work / GROWING_EPOCHS);
}

void local_search_shorten(LocalSearch *search, guint rival_length) {
  if (!local_search_has_succeeded(search))
    return;
  guint64 pass = pass_work(search, leader_of(search)->best->len);
  guint64 work =
      MAX(MIN(PLAN_WORK, MOST_PASSES * pass), LEAST_PASSES * pass) * search->options.effort;
  for (guint epoch = 0; epoch < SHORTENING_EPOCHS && leader_of(search)->best->len > 0; epoch++) {
    if (epoch == EPOCHS_TO_PASS_RIVAL && leader_of(search)->best->len >= rival_length)
      return;
    run_epoch(search, work / SHORTENING_EPOCHS);
  }
}

void local_search_offer(LocalSearch *search, const GArray *word) {
  const Planner *leader = leader_of(search);
  if (leader->has_succeeded && leader->best->len <= word->len)
    return;
  for (guint i = 0; i < PLANNERS; i++)
    planner_adopt(&search->runs[i].planner, word);
  local_search_grow(search);
}

/* First a word that loses next to nothing. Failing that, and with less work, any that is better than the best. */
void local_search_try_forward(LocalSearch *search) {
  const double tolerances[] = {MAX(search->task->goal, 1e-9), 0.01, 0.9};
  guint64 work = (guint64)PLAN_WORK * search->options.effort;
  for (guint i = 0; i < G_N_ELEMENTS(tolerances); i++) {
    const Planner *leader = leader_of(search);
    if (leader->has_succeeded || leader->best_miss <= tolerances[i] ||
        budget_stopped(search->budget))
      return;
    Draft draft;
    draft_init(&draft, search->task, search->budget, search->budget->tally, 0);
    if (append_forward_search(&draft, tolerances[i], i == 0 ? work : work / 4))
      local_search_offer(search, draft.word);
    draft_clear(&draft);
  }
}

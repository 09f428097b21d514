#include "src/search/plan/word_search.h"

#include "cert/text/lucky_word.h"
#include "cert/validate/miss.h"
#include "src/search/engines/portfolio.h"
#include "src/search/plan/beam.h"
#include "src/search/plan/likely_paths.h"
#include "src/search/plan/local_search.h"
#include "src/search/plan/meeting.h"
#include "src/search/plan/one_action.h"
#include "src/search/reductions/one_token.h"
#include "src/search/techniques/techniques.h"

/* A wide beam gains up to about a fifth on a narrow one. So it is not tried if the narrow one's word is more than this many times the best. */
static const double BEAM_WITHIN_REACH = 1.25;

typedef struct {
  const Model *model;
  const GArray *meeting_states; /* or NULL */
  PlanOptions options;
  Budget *budget;
  Meter meter;
  FoundWord found;
  guint beam_length;    /* of the shortest word of a beam so far, or NOTHING */
  gboolean is_shortest; /* no shorter word than the one found exists */
} WordSearch;

static guint64 usual_work(const WordSearch *search) {
  return (guint64)PLAN_WORK * search->options.effort;
}

static gboolean has_succeeded(const WordSearch *search) {
  return search->found.best.word && search->found.best.miss <= search->options.miss;
}

static gboolean is_better(const WordSearch *search, BoundedWord candidate) {
  const BoundedWord *best = &search->found.best;
  if (!best->word)
    return TRUE;
  if (has_succeeded(search))
    return candidate.miss <= search->options.miss && candidate.word->len < best->word->len;
  return candidate.miss < best->miss ||
         (candidate.miss == best->miss && candidate.word->len < best->word->len);
}

/* Takes CANDIDATE, and keeps it if it is the best. */
static void consider(WordSearch *search, BoundedWord candidate, State target) {
  if (!is_better(search, candidate)) {
    bounded_word_clear(&candidate);
    return;
  }
  bounded_word_clear(&search->found.best);
  search->found = (FoundWord){candidate, target};
}

/* A beam may gather on any of the meeting states at once. */
static void run_beam(WordSearch *search, guint width, guint longest, guint64 work) {
  if (width == 0 || !technique_begin(&search->meter, TECHNIQUE_PLAN_BEAM))
    return;
  guint64 quota = meter_restrict(&search->meter, MAX(work, usual_work(search)));
  BeamResult result = beam_search(
      &(BeamTask){search->model, search->meeting_states, width, longest, work}, &search->meter);
  meter_restore(&search->meter, quota);
  if (!technique_end(&search->meter, TECHNIQUE_PLAN_BEAM, result.word != NULL))
    return;
  search->beam_length = MIN(search->beam_length, result.word->len);
  search->is_shortest = search->is_shortest || result.is_complete;
  consider(search, (BoundedWord){result.word, 0}, result.meeting_state);
}

static GArray *lucky_word(const Model *model, guint64 work, Budget *budget) {
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  if (!game || game->doomed_start != NOTHING)
    return NULL;
  g_autoptr(Model) survivors = one_token_survivors(game);
  Resources resources = {.budget = budget, .threads = 1, .most_work = work};
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_SYNCHRONISING, graph_new(survivors), resources);
  return decision.arena ? lucky_word_actions(decision.arena) : NULL;
}

/* Without chance, the word of a certificate misses nothing. Where most actions only permute the states, it is far shorter than a beam's. */
static void offer_lucky_word(WordSearch *search, const PlanTask *task, LocalSearch *local) {
  if (!technique_begin(&search->meter, TECHNIQUE_PLAN_LUCKY_WORD))
    return;
  g_autoptr(GArray) word = lucky_word(task->model, LUCKY_WORD_WORK, search->budget);
  if (technique_end(&search->meter, TECHNIQUE_PLAN_LUCKY_WORD, word && word->len <= task->longest))
    local_search_offer(local, word);
}

/* Returns the word with its exact miss. */
static BoundedWord likely_word(WordSearch *search, const PlanTask *task) {
  technique_begin(&search->meter, TECHNIQUE_LIKELY_PATHS);
  GArray *word = follow_likely_paths(task, usual_work(search), &search->meter);
  g_autoptr(Cert) plan = cert_new_plan(task->model, word, 0);
  BoundedWord likely = {word, plan_miss(plan, &search->meter)};
  technique_end(&search->meter, TECHNIQUE_LIKELY_PATHS, likely.miss <= search->options.miss);
  return likely;
}

static void search_with_one_action(WordSearch *search, const PlanTask *task, State target) {
  consider(search, repeat_only_action(task, GROWTH * usual_work(search), search->budget), target);
  search->is_shortest =
      technique_end(&search->meter, TECHNIQUE_PLAN_ONE_ACTION, has_succeeded(search));
  if (!has_succeeded(search))
    consider(search, likely_word(search, task), target);
}

/* Each way to a first word that meets the goal is tried only if those before it have failed. */
static void search_locally(WordSearch *search, const PlanTask *task, State target) {
  g_autoptr(LocalSearch) local = local_search_new(task, search->options, search->budget);
  local_search_grow(local);
  if (task->is_sure)
    offer_lucky_word(search, task, local);
  /* No other way would come near the beam's word. */
  if (has_succeeded(search) && !local_search_has_succeeded(local))
    return;
  local_search_try_forward(local);
  if (!local_search_has_succeeded(local) && !budget_stopped(search->budget)) {
    g_auto(BoundedWord) so_far = local_search_best(local);
    BoundedWord likely = likely_word(search, task);
    if ((double)likely.miss < GAINFUL_MISS * (double)so_far.miss ||
        likely.miss <= search->options.miss)
      local_search_offer(local, likely.word);
    consider(search, likely, target);
  }
  search->budget->activity = "shortening the plan";
  local_search_shorten(local, search->beam_length);
  consider(search, local_search_best(local), target);
}

/* TARGET is NOTHING for the model's own. */
static PlanTask *task_for(const WordSearch *search, State target) {
  g_autoptr(Model) aimed = model_with_target(search->model, target);
  return plan_task_new(aimed, search->options.miss, search->options.rounds);
}

static void search_for_task(WordSearch *search, const PlanTask *task, State target) {
  search->budget->activity = "looking for a plan";
  if (task->model->n_actions == 1 && technique_begin(&search->meter, TECHNIQUE_PLAN_ONE_ACTION))
    search_with_one_action(search, task, target);
  else
    search_locally(search, task, target);
}

/* A narrow beam costs little, and shows whether the beam or the local search suits this model. Its width depends on the length of the
 * word, which is not known yet. That is a few times the longest way to the target in a maze, and dozens of times in a random automaton. */
static void try_narrow_beam(WordSearch *search, const PlanTask *task) {
  static const guint levels_per_height[] = {8, 64};
  guint64 work = usual_work(search) / BEAM_TRIAL_SHARE;
  for (gsize i = 0; i < G_N_ELEMENTS(levels_per_height) && !has_succeeded(search); i++) {
    guint width =
        beam_width_for(search->model, levels_per_height[i] * (task->greatest_height + 1), work);
    run_beam(search, MIN(width, WIDEST_BEAM / SIDE_SHARE), task->longest, work);
  }
}

static void try_wide_beam(WordSearch *search) {
  if (search->is_shortest || search->beam_length == NOTHING)
    return;
  guint length = search->found.best.word->len;
  if (length == 0 || search->beam_length > BEAM_WITHIN_REACH * length)
    return;
  guint width = beam_width_for(search->model, length, usual_work(search));
  guint64 widest = (guint64)WIDEST_BEAM * search->options.effort;
  run_beam(search, (guint)MIN(width, widest), length - 1, G_MAXUINT64);
}

FoundWord word_search(const Model *model, const GArray *meeting_states, PlanOptions options,
                      Budget *budget) {
  WordSearch search = {.model = model,
                       .meeting_states = meeting_states,
                       .options = options,
                       .budget = budget,
                       .meter = meter_new(budget),
                       .beam_length = NOTHING};
  guint tries = meeting_states ? MIN(meeting_states->len, MEETING_STATES_TRIED) : 1;
  for (guint i = 0; i < tries && !has_succeeded(&search) && (i == 0 || !budget_stopped(budget));
       i++) {
    State target = meeting_states ? g_array_index(meeting_states, State, i) : NOTHING;
    g_autoptr(PlanTask) task = task_for(&search, target);
    if (i == 0 && task->is_sure)
      try_narrow_beam(&search, task);
    if (search.is_shortest)
      break;
    search_for_task(&search, task, target);
  }
  try_wide_beam(&search);
  return search.found;
}

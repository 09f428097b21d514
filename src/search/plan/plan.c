#include "src/search/plan/plan.h"

#include "cert/validate/miss.h"
#include "src/search/plan/meeting.h"
#include "src/search/plan/word_search.h"
#include "src/search/techniques/techniques.h"

/* After a limit, the exact miss gets this long. */
static const double SECONDS_AFTER_LIMIT = 0.1;

guint64 plan_miss_for(guint tokens, double risk) {
  /* A double has 15 good digits of the 18 that a miss has. The small summand keeps a round risk from being rounded down. */
  guint64 units = (guint64)(risk * 1e15 + 1e-3) * 1000;
  return MIN(units, CERTAINTY) / tokens;
}

guint64 plan_fourth_digit_unit(guint64 miss) {
  guint64 unit = 1;
  while (miss / unit >= 10000)
    unit *= 10;
  return unit;
}

/* Rounds MISS up to four digits, unless that would pass GOAL. A miss that is nearly 1 would become 1, so there the four digits are those of the chance to arrive. */
static guint64 rounded_up(guint64 miss, guint64 goal) {
  guint64 chance_to_arrive = CERTAINTY - miss;
  gboolean is_nearly_one = chance_to_arrive < plan_fourth_digit_unit(miss);
  guint64 unit = plan_fourth_digit_unit(is_nearly_one ? chance_to_arrive : miss);
  guint64 rounded = (miss + unit - 1) / unit * unit;
  return miss <= goal ? MIN(rounded, goal) : rounded;
}

/* The exact miss takes a pass over the whole word, which can be many seconds. If a limit cuts that short, the bound of the search
 * stands. It allows for all rounding, and so is a little higher. */
static Cert *proved_plan(const Model *model, FoundWord found, guint64 goal, Budget *budget) {
  g_autoptr(Model) aimed = model_with_target(model, found.target);
  Cert *plan = cert_new_plan(aimed, found.best.word, 0);

  budget->activity = "proving the plan";
  Budget after_limit;
  budget_start(&after_limit, &(Limits){.seconds = SECONDS_AFTER_LIMIT, .megabytes = G_MAXUINT});
  Meter meter = meter_new(budget_stopped(budget) ? &after_limit : budget);
  technique_begin(&meter, TECHNIQUE_CERTIFICATE);
  guint64 exact = plan_miss(plan, &meter);
  technique_end(&meter, TECHNIQUE_CERTIFICATE, !meter.halted);
  plan->miss = rounded_up(meter.halted ? found.best.miss : exact, goal);
  return plan;
}

static Cert *search_and_prove(const Model *model, const GArray *meeting, PlanOptions options,
                              Budget *budget) {
  FoundWord found = word_search(model, meeting, options, budget);
  Cert *plan = proved_plan(model, found, options.miss, budget);
  bounded_word_clear(&found.best);
  return plan;
}

static Cert *empty_plan(const Model *model, State target, guint64 goal, Budget *budget) {
  return proved_plan(model, (FoundWord){.best.miss = CERTAINTY, .target = target}, goal, budget);
}

static State first_start(const Model *model) {
  State state = 0;
  while (!model->initial[state])
    state++;
  return state;
}

/* A word often comes within the limit on length only by being shortened. So a search that has failed under that limit is run again
 * with more room. Returns a plan that meets both the goal and the limit, or NULL. */
static Cert *search_with_more_room(const Model *model, const GArray *meeting, PlanOptions options,
                                   Shortfall *shortfall, Budget *budget) {
  enum { ROOM_FACTOR = 16 };
  guint rounds = options.rounds;
  if (rounds == LONGEST_PLAN)
    return NULL;
  options.rounds = MIN(ROOM_FACTOR * rounds, LONGEST_PLAN);
  g_autoptr(Cert) plan = search_and_prove(model, meeting, options, budget);
  if (plan->miss > options.miss)
    return NULL;
  if (cert_plan_length(plan) <= rounds)
    return g_steal_pointer(&plan);
  shortfall->longer_length = (guint)cert_plan_length(plan);
  return NULL;
}

Cert *plan_find(const Model *model, PlanOptions options, Shortfall *shortfall, Budget *budget) {
  Shortfall ignored;
  if (!shortfall)
    shortfall = &ignored;
  *shortfall = (Shortfall){0};
  options.rounds = options.rounds ? MIN(options.rounds, LONGEST_PLAN) : LONGEST_PLAN;
  budget->activity = "looking for a plan";
  Meter meter = meter_new(budget);
  g_autoptr(GArray) meeting = options.anywhere ? meeting_states(model, &meter) : NULL;
  if (meeting && meeting->len == 0) {
    shortfall->obstacle.kind = OBSTACLE_NO_MEETING;
    return empty_plan(model, first_start(model), options.miss, budget);
  }

  g_autoptr(Cert) plan =
      model->n_actions > 0 ? search_and_prove(model, meeting, options, budget)
                           : empty_plan(model, meeting ? g_array_index(meeting, State, 0) : NOTHING,
                                        options.miss, budget);
  if (plan->miss <= options.miss || budget_stopped(budget))
    return g_steal_pointer(&plan);

  /* An obstacle to one target says nothing of the others. */
  if (!meeting || meeting->len == 1)
    shortfall->obstacle =
        obstacle_find(plan->model, (double)options.miss / CERTAINTY, options.rounds, budget);
  gboolean may_succeed = shortfall->obstacle.kind == OBSTACLE_NONE && model->n_actions > 0;
  Cert *shortened =
      may_succeed ? search_with_more_room(model, meeting, options, shortfall, budget) : NULL;
  return shortened ? shortened : g_steal_pointer(&plan);
}

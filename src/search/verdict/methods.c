#include "src/search/verdict/methods.h"

#include "cert/rewrite/trim.h"
#include "src/base/race.h"
#include "src/search/arena/export.h"
#include "src/search/arena/populations.h"
#include "src/search/store/learn.h"
#include "src/search/tokens/pairs.h"
#include "src/search/witness/witness.h"

/* In units of work. Easy models are decided before a second thread starts. */
enum {
  RIVAL_DELAY = 20000,
  WIDE_DELAY = 100000,
  BOUNDED_DELAY = 2000000,
  FIRST_PATIENCE = 1000,
  FIRST_TURN = 5000
};
enum { MOST_FEW_TOKENS = 64, WITNESSES_PER_RUN = 1000 };
enum { LARGE_MODEL = 4096 };

typedef struct {
  const Graph *graph;
  const Store *known;
  Closure *closure;
  Outcome outcome;
  gboolean is_halted;
  guint64 pairs_due;  /* the work that it spends before it solves the game for two tokens */
  guint64 pairs_work; /* what that has taken */
  Graph *informed;    /* NULL, or its own graph, which has the pairs */
} Lane;

static void lane_clear(Lane *lane) {
  g_clear_pointer(&lane->closure, closure_free);
  g_clear_pointer(&lane->informed, graph_free);
}

/* For the stores that it makes from now on. */
static void learn_pairs(Lane *lane, const Meter *meter) {
  Meter own = meter_like(meter);
  lane->graph = lane->informed = graph_new(lane->graph->model);
  technique_applies(meter, TECHNIQUE_PAIRS);
  lane->informed->pairs = pairs_solve(lane->informed, &own);
  lane->pairs_due = G_MAXUINT64;
  lane->pairs_work = own.work;
}

static Store *restart(Lane *lane, const Meter *meter, Policy policy) {
  closure_free(lane->closure);
  lane->closure = closure_new(lane->graph, meter, policy);
  if (lane->known)
    learn_from(lane->closure->store, lane->known, 0);
  return lane->closure->store;
}

/* A win counts only within the constants that Theorem 6 promises. */
static gboolean close_start(Lane *lane, guint64 most_work) {
  Store *store = lane->closure->store;
  store->meter.quota = store->meter.work + MIN(most_work, G_MAXUINT64 - store->meter.work);
  closure_drop_goals(lane->closure);
  graph_start(lane->graph, store->core);
  closure_add_goal(lane->closure, store->core);
  lane->outcome = closure_run(lane->closure);
  if (lane->outcome != FOUND)
    return FALSE;
  closure_sweep(lane->closure);
  return lane->closure->largest_count <= lane->graph->n_states;
}

static gboolean run_exact(gpointer data, const Meter *meter) {
  technique_applies(meter, TECHNIQUE_EXACT);
  Lane *lane = data;
  restart(lane, meter, (Policy){.bound = NO_BOUND});
  return close_start(lane, G_MAXUINT64) || lane->outcome == FAILED;
}

static gboolean run_gathering(gpointer data, const Meter *meter) {
  technique_applies(meter, TECHNIQUE_GATHERING_ENGINE);
  Lane *lane = data;
  restart(lane, meter, (Policy){.bound = NO_BOUND, .gathers = TRUE});
  return close_start(lane, G_MAXUINT64) || lane->outcome == FAILED;
}

/* Small populations are quick to solve in full, and their lemmas cut off most of the loops that
 * cohorts would otherwise try in vain. So after each population the cohorts get a turn. The
 * two keep their own stores, or a population would lean on regions that are hard to close. */
static gboolean go_to_school(Lane *lane, const Meter *meter) {
  Store *store = restart(lane, meter, (Policy){.bound = NO_BOUND, .gathers = TRUE});
  g_autoptr(Closure) school = closure_new(lane->graph, meter, (Policy){.bound = NO_BOUND});
  school->store->meter.quota = lane->pairs_due;
  for (guint tokens = 1, taught = 0;; tokens++) {
    lane->outcome = populations_decide(school, tokens);
    if (lane->outcome == FAILED) {
      closure_free(lane->closure);
      lane->closure = g_steal_pointer(&school);
    }
    if (lane->outcome != FOUND)
      break;
    learn_from(store, school->store, taught);
    taught = school->store->lost.lemmas.len;
    if (close_start(lane, tokens < MOST_FEW_TOKENS
                              ? FIRST_TURN + lane->pairs_work + school->store->meter.work / 2
                              : G_MAXUINT64))
      return TRUE;
    if (lane->outcome != GAVE_UP || store->meter.halted)
      break;
  }
  lane->is_halted = school && (school->store->meter.halted || lane->closure->store->meter.halted);
  return lane->outcome == FAILED;
}

/* The table of pairs is worth its work once the school has spent as much. */
static gboolean run_schooled(gpointer data, const Meter *meter) {
  technique_applies(meter, TECHNIQUE_SCHOOLED);
  Lane *lane = data;
  if (lane->pairs_due && go_to_school(lane, meter))
    return TRUE;
  if (lane->pairs_due == G_MAXUINT64 || lane->outcome != GAVE_UP || lane->is_halted)
    return FALSE;
  learn_pairs(lane, meter);
  return go_to_school(lane, meter);
}

/* Luck plays a large part here, so several short runs do better than one long run. */
static gboolean run_impatient(gpointer data, const Meter *meter) {
  technique_applies(meter, TECHNIQUE_IMPATIENT);
  Lane *lane = data;
  for (guint64 patience = FIRST_PATIENCE, spent = 0; patience >> 32 == 0;
       patience += patience / 2) {
    if (spent >= lane->pairs_due)
      learn_pairs(lane, meter);
    Policy policy = {.bound = NO_BOUND, .patience = patience};
    restart(lane, meter, policy);
    if (close_start(lane, patience * WITNESSES_PER_RUN))
      return TRUE;
    if (lane->closure->store->meter.halted)
      break;
    spent += lane->closure->store->meter.work;
  }
  return FALSE;
}

static gboolean run_few_tokens(gpointer data, const Meter *meter) {
  technique_applies(meter, TECHNIQUE_FEW_TOKENS);
  Lane *lane = data;
  Store *store = restart(lane, meter, (Policy){.bound = NO_BOUND});
  guint most = MIN(MOST_FEW_TOKENS, MOST_TOKENS / lane->graph->n_states);
  lane->closure->seeker->allowance = G_MAXUINT64 / 8; /* one long search, with no restarts */
  lane->outcome = FOUND;
  for (guint tokens = 1; tokens <= most && lane->outcome == FOUND; tokens++) {
    graph_start(lane->graph, store->scratch);
    packed_cut_down(store->core, store->scratch, tokens);
    lane->outcome = witness_find_trap(lane->closure->seeker, store_intern(store, store->core));
  }
  return lane->outcome == FAILED;
}

static gboolean run_bounded(gpointer data, const Meter *meter) {
  technique_applies(meter, TECHNIQUE_BOUNDED);
  Lane *lane = data;
  guint n_states = lane->graph->n_states;
  for (guint bound = 1;; bound = MIN(n_states, bound + 1 + bound / 4)) {
    if (bound > MOST_TOKENS) /* the bound must fit in a pile */
      return FALSE;
    restart(lane, meter, (Policy){.bound = bound});
    if (close_start(lane, G_MAXUINT64))
      return TRUE;
    if (lane->outcome != FAILED || bound == n_states)
      return lane->outcome == FAILED;
  }
}

/* One with no cost runs only when it is asked for. */
typedef struct {
  Method method;
  Technique technique;
  Runner runner;
} Entrant;

static const Entrant NARROW[] = {
    {METHOD_EXACT, TECHNIQUE_EXACT, {run_exact, NULL, 1, 0}},
    {METHOD_IMPATIENT, TECHNIQUE_IMPATIENT, {run_impatient, NULL, 2, RIVAL_DELAY}},
    {METHOD_FEW_TOKENS, TECHNIQUE_FEW_TOKENS, {run_few_tokens, NULL, 2, RIVAL_DELAY}},
    {METHOD_SCHOOLED, TECHNIQUE_SCHOOLED, {run_schooled, NULL, 2, RIVAL_DELAY}},
    {METHOD_BOUNDED, TECHNIQUE_BOUNDED, {run_bounded, NULL, 8, BOUNDED_DELAY}},
    {METHOD_GATHERING, TECHNIQUE_GATHERING_ENGINE, {run_gathering, NULL, 0, 0}}};
static const Entrant WIDE[] = {
    {METHOD_GATHERING, TECHNIQUE_GATHERING_ENGINE, {run_gathering, NULL, 1, 0}},
    {METHOD_SCHOOLED, TECHNIQUE_SCHOOLED, {run_schooled, NULL, 4, WIDE_DELAY}},
    {METHOD_EXACT, TECHNIQUE_EXACT, {run_exact, NULL, 8, WIDE_DELAY}},
    {METHOD_IMPATIENT, TECHNIQUE_IMPATIENT, {run_impatient, NULL, 16, WIDE_DELAY}},
    {METHOD_FEW_TOKENS, TECHNIQUE_FEW_TOKENS, {run_few_tokens, NULL, 8, WIDE_DELAY}},
    {METHOD_BOUNDED, TECHNIQUE_BOUNDED, {run_bounded, NULL, 32, BOUNDED_DELAY}}};

G_STATIC_ASSERT(sizeof NARROW == sizeof WIDE);

/* The winner's closure is the caller's. */
static Lane race(const Graph *graph, const Store *known, guint64 most_work, const Means *means) {
  Meter meter = meter_new(means->budget);
  const Entrant *entrants =
      graph_starts_wide(graph) && technique_applies(&meter, TECHNIQUE_WIDE_TABLE) ? WIDE : NARROW;
  Runner runners[G_N_ELEMENTS(NARROW)];
  Lane lanes[G_N_ELEMENTS(NARROW)];
  guint count = 0;
  guint64 pairs_due =
      technique_is_enabled(means->budget, TECHNIQUE_PAIRS) ? pairs_work(graph) : G_MAXUINT64;
  pairs_due =
      pairs_due < RIVAL_DELAY || (means->is_eager && pairs_due < G_MAXUINT64) ? 0 : pairs_due;
  for (guint i = 0; i < G_N_ELEMENTS(NARROW); i++)
    if ((means->methods ? means->methods & entrants[i].method : entrants[i].runner.cost) &&
        technique_is_enabled(means->budget, entrants[i].technique)) {
      lanes[count] = (Lane){graph, known, .outcome = GAVE_UP, .pairs_due = pairs_due};
      runners[count] = entrants[i].runner;
      runners[count].data = &lanes[count];
      runners[count].delay = count ? runners[count].delay : 0;
      runners[count].cost = MAX(runners[count].cost, 1);
      count++;
    }
  int winner = race_run(runners, count, means->threads, most_work, means->budget);
  for (guint i = 0; i < count; i++)
    if ((int)i != winner)
      lane_clear(&lanes[i]);
  if (winner < 0)
    return (Lane){.outcome = GAVE_UP};
  lanes[winner].closure->store->meter = meter_new(means->budget);
  return lanes[winner];
}

static Cert *prove_win(Closure *closure) {
  Meter meter = closure->store->meter;
  g_autoptr(Cert) raw = export_arena(closure);
  closure_free(closure);
  return raw ? cert_trim(raw, &meter) : NULL;
}

Decision methods_race(const Model *model, const Store *known, guint64 most_work,
                      const Means *means) {
  g_autoptr(Graph) graph = graph_new(model);
  if (!technique_is_enabled(means->budget, TECHNIQUE_TRANSIENTS))
    graph_forget_transients(graph);
  Meter own = meter_new(means->budget);
  if (graph->settling != NOTHING)
    technique_applies(&own, TECHNIQUE_TRANSIENTS);
  Lane winner = {.outcome = GAVE_UP};
  /* One gathering along a line of n states takes about this much, and often settles the model. */
  guint64 head_start = (guint64)model->n_states * MIN(model->n_states, LARGE_MODEL) / 2;
  Meter meter = meter_new(means->budget);
  if (!means->methods && head_start > RIVAL_DELAY / 8 && !graph_starts_wide(graph) &&
      technique_is_enabled(means->budget, TECHNIQUE_GATHERING_ENGINE) &&
      technique_applies(&meter, TECHNIQUE_HEAD_START))
    winner = race(graph, known, MIN(head_start, most_work),
                  &(Means){.methods = METHOD_GATHERING, .threads = 1, .budget = means->budget});
  if (winner.outcome == GAVE_UP)
    winner = race(graph, known, most_work, means);
  g_autoptr(Graph) informed = winner.informed;
  if (winner.outcome == FOUND)
    return (Decision){.verdict = VERDICT_CONTROLLABLE, .arena = prove_win(winner.closure)};
  if (winner.outcome == GAVE_UP)
    return (Decision){.verdict = VERDICT_UNKNOWN};
  Store *loser = g_steal_pointer(&winner.closure->store);
  closure_free(winner.closure);
  return (Decision){VERDICT_UNCONTROLLABLE, NULL, model_ref(model),
                    loser->graph == informed ? g_steal_pointer(&informed) : g_steal_pointer(&graph),
                    loser};
}

void decision_clear(Decision *decision) {
  g_clear_pointer(&decision->arena, cert_free);
  g_clear_pointer(&decision->loser, store_free);
  g_clear_pointer(&decision->graph, graph_free);
  g_clear_pointer(&decision->part, model_unref);
}

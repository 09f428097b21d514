#include "src/search/verdict/solve.h"

#include "cert/trim.h"
#include "src/base/race.h"
#include "src/search/arena/export.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/refutation/refute.h"
#include "src/search/witness/witness.h"

/* In units of work. Easy models are decided before a second thread starts. */
enum { RIVAL_DELAY = 20000, BOUNDED_DELAY = 2000000, FIRST_PATIENCE = 1000, CHEAP_PROOF = 500000 };
enum { MOST_FEW_TOKENS = 64, WITNESSES_PER_RUN = 1000 };

typedef struct {
  const Graph *graph;
  Closure *closure;
  Outcome outcome;
} Lane;

static Store *restart(Lane *lane, const Meter *meter, Policy policy) {
  closure_free(lane->closure);
  lane->closure = closure_new(lane->graph, meter, policy);
  return lane->closure->store;
}

/* A win counts only within the constants that Theorem 6 promises. */
static gboolean close_start(Lane *lane, const Meter *meter, Policy policy, guint64 most_work) {
  Store *store = restart(lane, meter, policy);
  store->meter.quota = most_work;
  graph_start(lane->graph, store->core);
  closure_add_goal(lane->closure, store->core);
  lane->outcome = closure_run(lane->closure);
  if (lane->outcome != FOUND)
    return FALSE;
  closure_sweep(lane->closure);
  return lane->closure->largest_count <= lane->graph->n_states;
}

static gboolean run_exact(gpointer data, const Meter *meter) {
  Lane *lane = data;
  return close_start(lane, meter, (Policy){.bound = NO_BOUND}, G_MAXUINT64) ||
         lane->outcome == FAILED;
}

/* Luck plays a large part here, so several short runs do better than one long run. */
static gboolean run_impatient(gpointer data, const Meter *meter) {
  Lane *lane = data;
  for (guint64 patience = FIRST_PATIENCE; patience >> 32 == 0; patience += patience / 2) {
    Policy policy = {.bound = NO_BOUND, .patience = patience};
    if (close_start(lane, meter, policy, patience * WITNESSES_PER_RUN))
      return TRUE;
    if (lane->closure->store->meter.halted)
      break;
  }
  return FALSE;
}

static gboolean run_few_tokens(gpointer data, const Meter *meter) {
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
  Lane *lane = data;
  guint n_states = lane->graph->n_states;
  for (guint bound = 1;; bound = MIN(n_states, bound + 1 + bound / 4)) {
    if (close_start(lane, meter, (Policy){.bound = bound}, G_MAXUINT64))
      return TRUE;
    if (lane->outcome != FAILED || bound == n_states)
      return lane->outcome == FAILED;
  }
}

/* The winner's store is the caller's. */
static Lane decide(const Graph *graph, SolveOptions options, Budget *budget) {
  static const Runner all[] = {{run_exact, NULL, 1, 0},
                               {run_impatient, NULL, 2, RIVAL_DELAY},
                               {run_few_tokens, NULL, 2, RIVAL_DELAY},
                               {run_bounded, NULL, 8, BOUNDED_DELAY}};
  Runner runners[G_N_ELEMENTS(all)];
  Lane lanes[G_N_ELEMENTS(all)];
  guint count = 0;
  for (guint i = 0; i < G_N_ELEMENTS(all); i++)
    if (!options.methods || options.methods >> i & 1) {
      lanes[count] = (Lane){graph, NULL, GAVE_UP};
      runners[count] = all[i];
      runners[count].data = &lanes[count];
      count++;
    }
  int winner = race_run(runners, count, options.threads, budget);
  for (guint i = 0; i < count; i++)
    if ((int)i != winner)
      closure_free(lanes[i].closure);
  if (winner < 0)
    return (Lane){graph, NULL, GAVE_UP};
  lanes[winner].closure->store->meter = meter_new(budget);
  return lanes[winner];
}

static Cert *prove_win(Closure *closure) {
  Meter meter = closure->store->meter;
  g_autoptr(Cert) raw = export_arena(closure);
  closure_free(closure);
  return raw ? cert_trim(raw, &meter) : NULL;
}

static void prove_loss(Solution *solution, Store *loser, SolveOptions options, Budget *budget) {
  g_autoptr(Store) prover = loser;
  solution->by_theorem_six = loser->policy.bound != NO_BOUND;
  if (!store_is_plain(loser)) {
    prover = refute(loser->graph, solution->by_theorem_six ? NULL : &loser->lost,
                    options.certify ? G_MAXUINT64 : CHEAP_PROOF, options.threads, budget);
    store_free(loser);
  }
  if (!prover)
    return;
  solution->by_theorem_six = FALSE;
  const Packed *start = store_losing_start(prover)->packed;
  solution->losing_population = packed_has_cohorts(start) ? 0 : packed_individuals(start);
  prover->meter.quota = options.certify ? G_MAXUINT64 : CHEAP_PROOF;
  solution->cert = export_traps(prover);
}

Solution solve(const Model *model, SolveOptions options, Budget *budget) {
  Solution solution = {.verdict = VERDICT_UNKNOWN};
  g_autoptr(Graph) graph = graph_new(model);
  Lane winner = decide(graph, options, budget);
  budget->activity = winner.outcome == FOUND ? "controllable; trimming the proof"
                                             : "uncontrollable; looking for a proof";
  if (winner.outcome == FOUND) {
    solution.verdict = VERDICT_CONTROLLABLE;
    solution.cert = prove_win(winner.closure);
  } else if (winner.outcome == FAILED) {
    solution.verdict = VERDICT_UNCONTROLLABLE;
    Store *loser = g_steal_pointer(&winner.closure->store);
    closure_free(winner.closure);
    prove_loss(&solution, loser, options, budget);
  }
  solution.stop = solution.cert ? STOP_NONE : budget_stopped(budget);
  solution.seconds = budget_seconds(budget);
  return solution;
}

void solution_clear(Solution *solution) {
  g_clear_pointer(&solution->cert, cert_free);
}

const char *verdict_name(Verdict verdict) {
  static const char *const names[] = {"controllable", "uncontrollable", "unknown"};
  return names[verdict];
}

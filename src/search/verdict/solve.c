/** # From a model to its verdict

`solve` takes a model through five stages. The core has only the first and the last two.

| Stage | File |
|---|---|
| The game for one token removes the states that lose it. | `reductions/one_token.c` |
| A technique merges bisimilar states. | `src/model/classes.c` |
| Further techniques take the model apart. | `reductions/decide.c` |
| The engines race on each part, and the first to finish decides it. | `engines/portfolio.c` |
| A loss gets its proof. | `refutation/refute.c` |

The verdict is announced before that last stage, because the proof of a loss can take far longer
than the search that has found it. */

#include "src/search/verdict/solve.h"

#include "cert/rewrite/lift.h"
#include "src/search/reductions/decide.h"
#include "src/search/refutation/refute.h"

static void announce(SolveOptions options, Verdict verdict) {
  if (options.on_verdict && verdict != VERDICT_UNKNOWN)
    options.on_verdict(verdict, options.context);
}

/** The search sees only the states that survive the game for one token. Its arena is carried back
to the whole model by the names of the states. */

static Cert *arena_on_own_states(const Model *model, Decision *decision) {
  if (!decision->arena || decision->arena->model == model)
    return g_steal_pointer(&decision->arena);
  Cert *cert = cert_new(model, CLAIM_CONTROLLABLE);
  lift_arena(cert, decision->arena, (Vector){0}, THE_TARGET);
  return cert;
}

/** The search that has lost hands over its *store*, which holds its lemmas. If that search had a
bound on its counts and no proof is found afterwards, the verdict rests on the paper's Theorem 6
alone. */

static void add_refutation(Solution *solution, const OneToken *game, Store *loser,
                           SolveOptions options, Budget *budget) {
  budget->activity = "uncontrollable; looking for a proof";
  RefuteOptions refuting = {.game = game,
                            .certify = options.certify,
                            .exact = options.exact,
                            .threads = options.threads,
                            .budget = budget};
  Refutation refutation = refute(loser, &refuting);
  solution->by_theorem_six = store_is_bounded(loser) && !refutation.cert;
  solution->losing_population = refutation.population;
  solution->effort = refutation.effort;
  solution->cert = refutation.cert;
}

/** If one token loses from an initial state, then so does every population there, and no search is
needed. Otherwise `decide` runs the search. In the core it goes straight to the engines. `game` is
NULL if a limit has ended the game for one token. */

static Solution solve_after_game(const OneToken *game, SolveOptions options, guint64 most_work,
                                 Budget *budget) {
  if (!game)
    return (Solution){.verdict = VERDICT_UNKNOWN};
  if (game->doomed_start != NOTHING) {
    announce(options, VERDICT_UNCONTROLLABLE);
    return (Solution){.verdict = VERDICT_UNCONTROLLABLE,
                      .decided_by = TECHNIQUE_ONE_TOKEN,
                      .losing_population = 1,
                      .cert = one_token_refutation(game, NULL)};
  }
  g_autoptr(Model) survivors = one_token_survivors(game);
  g_auto(Decision) decision = decide(survivors, (Resources){budget, options.threads, most_work});
  Solution solution = {.verdict = decision.verdict, .decided_by = decision.decided_by};
  announce(options, decision.verdict);
  if (decision.verdict == VERDICT_CONTROLLABLE)
    solution.cert = arena_on_own_states(game->model, &decision);
  if (decision.verdict == VERDICT_UNCONTROLLABLE)
    add_refutation(&solution, game, decision.loser->store, options, budget);
  return solution;
}

/** ## Optional: the bisimulation quotient

Bisimilar states can be merged without changing the verdict. */

Quotient *quotient_for_search(const Model *model, Budget *budget) {
  Meter meter = meter_new(budget);
  if (!technique_begin(&meter, TECHNIQUE_QUOTIENT))
    return NULL;
  Quotient *quotient = quotient_new(model);
  meter_add(&meter, model->n_edges / 16);
  technique_end(&meter, TECHNIQUE_QUOTIENT, quotient != NULL);
  return quotient;
}

/* On a small model a short search runs first without the quotient, so that an easy one keeps its own states in the proof. */
static Solution solve_with_quotient(const OneToken *game, const Quotient *quotient,
                                    SolveOptions options, Budget *budget) {
  if (game->model->n_states <= DRAWABLE_MODEL) {
    Solution on_own_states = solve_after_game(game, options, SHORT_WORK, budget);
    if (on_own_states.verdict != VERDICT_UNKNOWN)
      return on_own_states;
  }
  g_autoptr(OneToken) merged_game = one_token_solve(quotient->model, budget);
  Solution solution = solve_after_game(merged_game, options, G_MAXUINT64, budget);
  if (solution.cert)
    cert_set_classes(solution.cert, game->model, quotient->heads);
  return solution;
}

/** ## The entry points

`solve_briefly` gives only a verdict, and only if it is quick to find. The reason for a loss uses it
to test its advice. */

Solution solve(const Model *model, SolveOptions options, Budget *budget) {
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  gboolean needs_search = game && game->doomed_start == NOTHING;
  g_autoptr(Quotient) quotient = needs_search ? quotient_for_search(model, budget) : NULL;
  Solution solution = quotient ? solve_with_quotient(game, quotient, options, budget)
                               : solve_after_game(game, options, G_MAXUINT64, budget);
  if (solution.cert && options.certify && !solution.effort)
    solution.effort = predict_effort(solution.cert, budget);
  solution.stop = solution.cert ? STOP_NONE : budget_stopped(budget);
  return solution;
}

Verdict solve_briefly(const Model *model, guint64 work, Budget *budget) {
  g_autoptr(Quotient) quotient = quotient_for_search(model, budget);
  g_autoptr(OneToken) game = one_token_solve(quotient ? quotient->model : model, budget);
  if (!game)
    return VERDICT_UNKNOWN;
  if (game->doomed_start != NOTHING)
    return VERDICT_UNCONTROLLABLE;
  g_autoptr(Model) survivors = one_token_survivors(game);
  g_auto(Decision) decision =
      decide(survivors, (Resources){.budget = budget, .threads = 1, .most_work = work});
  return decision.verdict;
}

void solution_clear(Solution *solution) {
  g_clear_pointer(&solution->cert, cert_free);
}

#include "src/search/verdict/solve.h"

#include "cert/cost/effort.h"
#include "cert/rewrite/lift.h"
#include "src/model/classes.h"
#include "src/search/refutation/refute.h"
#include "src/search/verdict/decide.h"

/* What a model with classes gets as it stands, since a proof without them is plainer. */
enum { PLAIN_TRY = 20000, MOST_PLAIN_STATES = 256 };

static Cert *prove_win(const Model *model, Decision *decision) {
  if (!decision->arena || decision->arena->model == model)
    return g_steal_pointer(&decision->arena);
  Cert *cert = cert_new(model, CLAIM_CONTROLLABLE);
  lift_arena(cert, decision->arena, (Vector){0}, THE_TARGET);
  return cert;
}

static void announce(SolveOptions options, Verdict verdict) {
  if (options.on_verdict && verdict != VERDICT_UNKNOWN)
    options.on_verdict(verdict, options.context);
}

static Solution solve_survivors(const OneToken *game, SolveOptions options, guint64 most_work,
                                Budget *budget) {
  g_autoptr(Model) survivors = one_token_survivors(game);
  Means means = {.methods = options.methods,
                 .threads = options.threads,
                 .budget = budget,
                 .is_eager = options.is_eager};
  g_auto(Decision) decision = decide(survivors, most_work, &means);
  Solution solution = {.verdict = decision.verdict};
  announce(options, decision.verdict);
  if (decision.verdict != VERDICT_UNCONTROLLABLE) {
    solution.cert = prove_win(game->model, &decision);
    return solution;
  }
  budget->activity = "uncontrollable; looking for a proof";
  Refutation refutation =
      refute(decision.loser, &(RefuteOptions){game, options.certify, options.exact,
                                              options.samples_only, options.threads, budget});
  solution.by_theorem_six = decision.loser->policy.bound != NO_BOUND && !refutation.cert;
  solution.losing_population = refutation.population;
  solution.effort = refutation.effort;
  solution.cert = refutation.cert;
  return solution;
}

static Solution solve_by_classes(const OneToken *game, const Quotient *quotient,
                                 SolveOptions options, Budget *budget) {
  Solution solution = {.verdict = VERDICT_UNKNOWN};
  Meter meter = meter_new(budget);
  if (!options.is_eager && quotient->model->n_states <= MOST_PLAIN_STATES &&
      technique_applies(&meter, TECHNIQUE_SEARCH_BEFORE_QUOTIENT))
    solution = solve_survivors(game, options, PLAIN_TRY, budget);
  if (solution.verdict != VERDICT_UNKNOWN)
    return solution;
  options.merges = FALSE;
  solution = solve(quotient->model, options, budget);
  if (solution.cert)
    cert_set_classes(solution.cert, game->model, quotient->heads);
  return solution;
}

Solution solve(const Model *model, SolveOptions options, Budget *budget) {
  Solution solution = {.verdict = VERDICT_UNKNOWN};
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  if (game && game->doomed_start != NOTHING) {
    solution = (Solution){.verdict = VERDICT_UNCONTROLLABLE,
                          .losing_population = 1,
                          .cert = one_token_refutation(game, NULL)};
    announce(options, solution.verdict);
  } else if (game) {
    g_autoptr(Quotient) quotient = options.merges ? quotient_new(model) : NULL;
    Meter own = meter_new(budget);
    if (quotient && !technique_applies(&own, TECHNIQUE_QUOTIENT))
      g_clear_pointer(&quotient, quotient_free);
    solution = quotient ? solve_by_classes(game, quotient, options, budget)
                        : solve_survivors(game, options, G_MAXUINT64, budget);
  }
  Meter meter = meter_new(budget);
  if (solution.cert && options.certify && !solution.effort)
    solution.effort = cert_effort(solution.cert, &meter);
  solution.stop = solution.cert ? STOP_NONE : budget_stopped(budget);
  return solution;
}

Verdict solve_briefly(const Model *model, guint64 work, Budget *budget) {
  g_autoptr(Quotient) quotient = quotient_new(model);
  g_autoptr(OneToken) game = one_token_solve(quotient ? quotient->model : model, budget);
  if (!game)
    return VERDICT_UNKNOWN;
  if (game->doomed_start != NOTHING)
    return VERDICT_UNCONTROLLABLE;
  g_autoptr(Model) survivors = one_token_survivors(game);
  g_auto(Decision) decision = decide(survivors, work, &(Means){.threads = 1, .budget = budget});
  return decision.verdict;
}

void solution_clear(Solution *solution) {
  g_clear_pointer(&solution->cert, cert_free);
}

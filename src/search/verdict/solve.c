#include "src/search/verdict/solve.h"

#include "cert/lift.h"
#include "src/search/parts/one_token.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/refutation/refute.h"
#include "src/search/verdict/decide.h"

/* The work for a refutation that nobody has asked for. */
enum { CHEAP_PROOF = 500000 };

static Cert *prove_win(const Model *model, Decision *decision) {
  if (!decision->arena || decision->arena->model == model)
    return g_steal_pointer(&decision->arena);
  Cert *cert = cert_new(model, TRUE);
  lift_arena(cert, decision->arena, (Vector){0}, THE_TARGET);
  return cert;
}

/* About the part that loses. */
static Cert *prove_loss(Decision *decision, SolveOptions options, Budget *budget,
                        guint *population) {
  guint64 most_work = options.certify ? G_MAXUINT64 : CHEAP_PROOF;
  g_autoptr(Store) prover = g_steal_pointer(&decision->loser);
  if (!store_is_plain(prover)) {
    g_autoptr(Store) loser = prover;
    prover = refute(loser->graph, loser->policy.bound == NO_BOUND ? &loser->lost : NULL, most_work,
                    options.threads, budget);
  }
  if (!prover)
    return NULL;
  const Packed *start = store_losing_start(prover)->packed;
  *population = packed_has_cohorts(start) ? 0 : packed_individuals(start);
  prover->meter.quota = most_work;
  return export_traps(prover);
}

static Solution solve_survivors(const OneToken *game, SolveOptions options, Budget *budget) {
  g_autoptr(Model) survivors = one_token_survivors(game);
  g_auto(Decision) decision = decide(survivors, &(Means){options.methods, options.threads, budget});
  Solution solution = {.verdict = decision.verdict};
  if (decision.verdict != VERDICT_UNCONTROLLABLE) {
    solution.cert = prove_win(game->model, &decision);
    return solution;
  }
  budget->activity = "uncontrollable; looking for a proof";
  gboolean is_bounded = decision.loser->policy.bound != NO_BOUND;
  g_autoptr(Cert) traps = prove_loss(&decision, options, budget, &solution.losing_population);
  solution.by_theorem_six = is_bounded && !traps;
  if (traps)
    solution.cert =
        traps->model == game->model ? g_steal_pointer(&traps) : one_token_refutation(game, traps);
  return solution;
}

Solution solve(const Model *model, SolveOptions options, Budget *budget) {
  Solution solution = {.verdict = VERDICT_UNKNOWN};
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  if (game && game->doomed_start != NOTHING)
    solution = (Solution){.verdict = VERDICT_UNCONTROLLABLE,
                          .losing_population = 1,
                          .cert = one_token_refutation(game, NULL)};
  else if (game)
    solution = solve_survivors(game, options, budget);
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

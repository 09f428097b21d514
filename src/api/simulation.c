/* Section 6 of the header: playing a certificate step by step. */
#include "src/api/drover.h"

#include "cert/play/plan_run.h"
#include "cert/play/simulate.h"

/* It has either STRATEGY with its PROOF, or PLAN with its COUNTS. */
struct DroverSimulation {
  const Cert *cert;
  Proof *proof;
  Simulation *strategy;
  PlanRun *plan;
  GArray *counts;
  Vector tokens; /* it borrows from one of those */
};

DroverSimulation *drover_simulation_new(const DroverCertificate *certificate, guint tokens,
                                        guint32 seed, gboolean guided, GError **error) {
  if (!tokens || tokens > MOST_SIMULATED_TOKENS) {
    error_set(error, FAULT_INPUT, "a simulation has from 1 to %d tokens", MOST_SIMULATED_TOKENS);
    return NULL;
  }
  if (!simulation_check(certificate, tokens, guided, error))
    return NULL;
  g_autoptr(DroverSimulation) simulation = g_new0(DroverSimulation, 1);
  simulation->cert = certificate;
  if (certificate->claim == CLAIM_PLAN) {
    simulation->plan = plan_run_new(certificate, tokens, seed);
    simulation->counts = counts_new();
    simulation->tokens = plan_run_tokens(simulation->plan, simulation->counts);
  } else {
    simulation->proof = proof_new(certificate, "<certificate>", NULL, error);
    if (!simulation->proof)
      return NULL;
    simulation->strategy = simulation_new(
        simulation->proof, (SimulationOptions){tokens, seed, guided, .on_own_states = TRUE});
    simulation->tokens = simulation->strategy->tokens;
  }
  return g_steal_pointer(&simulation);
}

const char *drover_simulation_step(DroverSimulation *simulation) {
  guint action = NOTHING;
  if (simulation->plan) {
    action = plan_run_play(simulation->plan);
    simulation->tokens = plan_run_tokens(simulation->plan, simulation->counts);
  } else if (!simulation_is_won(simulation->strategy)) {
    action = simulation_play(simulation->strategy);
    simulation->tokens = simulation->strategy->tokens;
  }
  return action == NOTHING ? NULL : action_name(simulation->cert->model, action);
}

guint drover_simulation_tokens(const DroverSimulation *simulation, guint state) {
  return vector_get(simulation->tokens, state);
}

gboolean drover_simulation_is_gathered(const DroverSimulation *simulation) {
  return simulation->plan ? plan_run_missed(simulation->plan) == 0
                          : simulation_is_won(simulation->strategy);
}

void drover_simulation_free(DroverSimulation *simulation) {
  if (!simulation)
    return;
  g_clear_pointer(&simulation->strategy, simulation_free);
  proof_free(simulation->proof);
  g_clear_pointer(&simulation->plan, plan_run_free);
  g_clear_pointer(&simulation->counts, g_array_unref);
  g_free(simulation);
}

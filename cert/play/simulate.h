/* The safe random walk in a certificate's arena, played against chance. */
#pragma once

#include "cert/play/advice.h"

enum { MOST_SIMULATED_TOKENS = 1000000 };

typedef struct {
  guint tokens;
  guint32 seed;
  gboolean is_guided;
  /* Where the proof has classes, the tokens move on the model as it is written, and not on the heads. */
  gboolean on_own_states;
} SimulationOptions;

typedef struct {
  const Cert *cert;
  const Model *model; /* on which the tokens move */
  Vector tokens;      /* where they are now */
  GArray *counts, *next_counts, *head_counts;
  Lookup *commits; /* by action */
  GRand *chance;
  Adviser *adviser; /* NULL for random play */
} Simulation;

/* Whether CERT can be played with so many TOKENS from every start: as a plan, which cannot be guided, or
 * as a strategy. If not, it says why. */
gboolean simulation_check(const Cert *cert, guint tokens, gboolean is_guided, GError **error);

/* The certificate of PROOF must pass that check, and be no plan. Each token starts on an initial state of its own choosing. */
Simulation *simulation_new(Proof *proof, SimulationOptions options);
void simulation_free(Simulation *simulation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Simulation, simulation_free)

gboolean simulation_is_won(const Simulation *simulation);

/* Plays one of the actions that the arena permits, and returns it: the one advised, or
 * else each with the same chance. The game must not be won yet. */
guint simulation_play(Simulation *simulation);

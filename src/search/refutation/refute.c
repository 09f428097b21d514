#include "src/search/refutation/refute.h"

#include "cert/cost/effort.h"
#include "src/base/race.h"
#include "src/search/arena/populations.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/refutation/replay.h"

/* In units of work. Plain proofs get a head start, since more checkers read them. */
enum { CHEAP_PROOF = 500000, CLIMB_DELAY = 30000, SAMPLES_DELAY = 150000 };

Refutation refute_directly(Store *prover, const Lemma *start, const RefuteOptions *options) {
  prover->meter = meter_new(options->budget);
  prover->meter.quota = options->certify ? G_MAXUINT64 : CHEAP_PROOF;
  g_autoptr(Cert) traps = export_traps(prover, start, options->exact);
  Refutation refutation = {.population =
                               packed_has_cohorts(start->packed) || prover->policy.bound != NO_BOUND
                                   ? 0
                                   : packed_individuals(start->packed)};
  if (!traps)
    return refutation;
  refutation.cert = traps->model == options->game->model
                        ? g_steal_pointer(&traps)
                        : one_token_refutation(options->game, traps);
  refutation.effort = options->certify ? cert_effort(refutation.cert, &prover->meter) : 0;
  return refutation;
}

/* Slow where the cut-off is large, but it needs nothing of the lost search. */
static gboolean climb_populations(gpointer data, const Meter *meter) {
  Replay *replay = data;
  if (!technique_applies(meter, TECHNIQUE_CLIMBING))
    return FALSE;
  replay->prover = closure_new(replay->graph, meter, (Policy){.bound = NO_BOUND});
  return populations_climb(&(Populations){replay->prover, 0}, MOST_TOKENS) == FAILED;
}

typedef enum { PLAIN = 1, SAMPLED = 2 } Kinds;

static Refutation race_for_proof(const Store *loser, guint kinds, guint64 most_work,
                                 const RefuteOptions *options) {
  const Lost *lemmas = loser->policy.bound == NO_BOUND ? &loser->lost : NULL;
  Replay replays[] = {{.graph = loser->graph, .loser = lemmas},
                      {.graph = loser->graph},
                      {.graph = loser->graph, .loser = lemmas, .samples = TRUE}};
  Runner runners[] = {{replay_run, &replays[0], 1, 0},
                      {climb_populations, &replays[1], 2, CLIMB_DELAY},
                      {replay_run, &replays[2], 1, kinds & PLAIN ? SAMPLES_DELAY : 0}};
  guint first = kinds & PLAIN ? 0 : 2, end = kinds & SAMPLED ? 3 : 2;
  int winner = race_run(runners + first, end - first, options->threads, most_work, options->budget);
  Store *prover = winner < 0 ? NULL : replays[first + (guint)winner].prover->store;
  Refutation refutation =
      prover ? refute_directly(prover, store_losing_start(prover), options) : (Refutation){0};
  for (gsize i = 0; i < G_N_ELEMENTS(replays); i++)
    closure_free(replays[i].prover);
  return refutation;
}

/* The one that needs less effort, or else FIRST. */
static Refutation better(Refutation first, Refutation second) {
  gboolean keeps_first =
      !second.cert ||
      (first.cert && (!second.effort || (first.effort && first.effort <= second.effort)));
  Refutation kept = keeps_first ? first : second, other = keeps_first ? second : first;
  cert_free(other.cert);
  if (!kept.population || (other.population && other.population < kept.population))
    kept.population = other.population;
  return kept;
}

Refutation refute(Store *loser, const RefuteOptions *options) {
  if (options->samples_only)
    return race_for_proof(loser, SAMPLED, G_MAXUINT64, options);
  Refutation best = refute_directly(loser, store_losing_start(loser), options);
  /* Only a plain proof names a population that loses, so a cheap one is sought first. */
  for (guint kind = PLAIN; !options->certify && !best.cert && kind <= SAMPLED; kind++)
    best = better(race_for_proof(loser, kind, CHEAP_PROOF, options), best);
  if (!best.cert && options->certify)
    best = better(race_for_proof(loser, PLAIN | SAMPLED, G_MAXUINT64, options), best);
  return best;
}

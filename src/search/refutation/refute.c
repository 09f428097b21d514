#include "src/search/refutation/refute.h"

#include "cert/validate/effort.h"
#include "src/base/race.h"
#include "src/search/arena/populations.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/refutation/replay.h"

/* The work for a proof that has not been asked for. It gives the summary its losing population. */
enum { CHEAP_PROOF = GROWTH * MEDIUM_WORK };

guint predict_effort(const Cert *cert, Budget *budget) {
  Meter meter = meter_new(budget);
  technique_begin(&meter, TECHNIQUE_CERTIFICATE);
  guint effort = cert_effort(cert, &meter);
  technique_end(&meter, TECHNIQUE_CERTIFICATE, effort > 0);
  return effort;
}

Refutation refute_directly(Store *prover, const Lemma *start, const RefuteOptions *options) {
  Refutation refutation = {0};
  if (!packed_has_cohorts(start->packed) && !store_is_bounded(prover))
    refutation.population = packed_individuals(start->packed);
  prover->meter = meter_new(options->budget);
  if (!options->certify)
    meter_restrict(&prover->meter, CHEAP_PROOF);
  technique_begin(&prover->meter, TECHNIQUE_CERTIFICATE);
  g_autoptr(Cert) traps = export_traps(prover, start, options->exact);
  if (!technique_end(&prover->meter, TECHNIQUE_CERTIFICATE, traps != NULL))
    return refutation;
  if (traps->model == options->game->model)
    refutation.cert = g_steal_pointer(&traps);
  else
    refutation.cert = one_token_refutation(options->game, traps);
  if (options->certify)
    refutation.effort = predict_effort(refutation.cert, options->budget);
  return refutation;
}

/* It is slow where the cut-off is large, but it needs nothing of the lost search, and it always ends. */
static gboolean enumerate_populations(gpointer data, const Meter *meter) {
  Prover *prover = data;
  prover_restart(prover, meter);
  return populations_find_loss(prover->closure);
}

/* Plain proofs get a head start over samples. More checkers read them, and only they name a population that loses. */
static Refutation race_for_proof(const Store *loser, const RefuteOptions *options) {
  Prover provers[] = {{.loser = loser}, {.loser = loser}, {.loser = loser}};
  const Runner runners[] = {
      {.kind = TECHNIQUE_PLAIN_REPLAY, .run = replay_plainly, .data = &provers[0], .weight = 1},
      {.kind = TECHNIQUE_ENUMERATION,
       .run = enumerate_populations,
       .data = &provers[1],
       .weight = 2,
       .delay = SHORT_WORK},
      {.kind = TECHNIQUE_SAMPLE_REPLAY,
       .run = replay_by_samples,
       .data = &provers[2],
       .weight = 1,
       .delay = options->certify ? MEDIUM_WORK : CHEAP_PROOF}};
  guint64 deadline = options->certify ? G_MAXUINT64 : (guint64)2 * CHEAP_PROOF;
  const Runner *winner =
      race_run(runners, G_N_ELEMENTS(runners), options->threads, deadline, options->budget);
  Refutation refutation = {0};
  if (winner) {
    Store *store = ((Prover *)winner->data)->closure->store;
    refutation = refute_directly(store, store_losing_start(store), options);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(provers); i++)
    closure_free(provers[i].closure);
  return refutation;
}

Refutation refute(Store *loser, const RefuteOptions *options) {
  Refutation direct = refute_directly(loser, store_losing_start(loser), options);
  if (direct.cert)
    return direct;
  Refutation proved = race_for_proof(loser, options);
  if (direct.population && (!proved.population || direct.population < proved.population))
    proved.population = direct.population;
  return proved;
}

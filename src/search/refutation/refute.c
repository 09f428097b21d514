#include "src/search/refutation/refute.h"

#include "cert/cost/effort.h"
#include "src/base/race.h"
#include "src/search/arena/populations.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/refutation/replay.h"
#include "src/search/tokens/pairs.h"

/* In units of work. Plain proofs get a head start, since more checkers read them. If samples still
 * come first, plain ones get a last chance in proportion to what those took. */
enum { MOST_PLAIN_COUNT = 20, CHEAP_PROOF = 500000, CLIMB_DELAY = 30000, SAMPLES_DELAY = 150000 };
enum {
  LAST_CHANCE_SEARCHES = 20,
  LAST_CHANCE_FACTOR = 320,
  LONGEST_LAST_CHANCE = 16000000,
  SECOND_OPINION = 50000000
};
enum { CHEAP_PAIRS = 20000, DEAREST_PAIRS = 20000000 };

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
  replay->prover =
      closure_new(replay->graph, meter, (Policy){.bound = NO_BOUND, .glance = POPULATION_GLANCE});
  return populations_climb(&(Populations){replay->prover, 0}, MOST_TOKENS) == FAILED;
}

typedef enum { PLAIN = 1, SAMPLED = 2 } Kinds;

static guint largest_count(const Store *store) {
  guint largest = 0;
  for (guint i = 0; i < store->lost.lemmas.len; i++)
    largest = MAX(largest, packed_largest_count(store->lost.lemmas.at[i]->packed));
  return largest;
}

/* *WORK is the most to spend. It becomes what the winner has taken, or 0 if its lemmas count so high
 * that a plain proof on top of them is hopeless. */
static Refutation race_for_proof(const Store *loser, guint kinds, guint64 *work,
                                 const RefuteOptions *options) {
  const Lost *lemmas = loser->policy.bound == NO_BOUND ? &loser->lost : NULL;
  Replay replays[] = {
      {.graph = loser->graph,
       .loser = lemmas,
       .work = kinds == PLAIN && options->certify ? *work / LAST_CHANCE_SEARCHES : 0},
      {.graph = loser->graph},
      {.graph = loser->graph, .loser = lemmas, .samples = TRUE}};
  Runner runners[] = {{replay_run, &replays[0], 1, 0},
                      {climb_populations, &replays[1], 2, CLIMB_DELAY},
                      {replay_run, &replays[2], 1, kinds & PLAIN ? SAMPLES_DELAY : 0}};
  guint first = kinds & PLAIN ? 0 : 2, end = kinds & SAMPLED ? 3 : 2;
  int winner = race_run(runners + first, end - first, options->threads, *work, options->budget);
  Store *prover = winner < 0 ? NULL : replays[first + (guint)winner].prover->store;
  *work = prover && largest_count(prover) <= MOST_PLAIN_COUNT ? prover->meter.work : 0;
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

/* A large model that two tokens lose takes a replay far longer than the table of pairs. */
static Refutation refute_by_pairs(const Store *loser, const RefuteOptions *options) {
  guint64 work = pairs_work(loser->graph);
  Meter meter = meter_new(options->budget);
  if (loser->graph->pairs || work < CHEAP_PAIRS || work > DEAREST_PAIRS ||
      !technique_applies(&meter, TECHNIQUE_PROOF_BY_PAIRS))
    return (Refutation){0};
  g_autoptr(Graph) graph = graph_new(loser->graph->model);
  graph->pairs = pairs_solve(graph, &meter);
  g_autoptr(Store) prover = store_new(graph, &meter, (Policy){.bound = NO_BOUND});
  const Lemma *start = store_losing_start(prover);
  return start ? refute_directly(prover, start, options) : (Refutation){0};
}

Refutation refute(Store *loser, const RefuteOptions *options) {
  guint64 work = G_MAXUINT64;
  if (options->samples_only)
    return race_for_proof(loser, SAMPLED, &work, options);
  Refutation best = refute_directly(loser, store_losing_start(loser), options);
  if (!best.cert && options->certify)
    best = better(refute_by_pairs(loser, options), best);
  /* Only a plain proof names a population that loses, so a cheap one is sought first. */
  for (guint kind = PLAIN; !options->certify && !best.cert && kind <= SAMPLED; kind++)
    best = better(race_for_proof(loser, kind, &(guint64){CHEAP_PROOF}, options), best);
  if (!best.cert && options->certify)
    best = better(race_for_proof(loser, PLAIN | SAMPLED, &work, options), best);
  if (!best.cert || !options->certify)
    return best;
  Meter meter = meter_new(options->budget);
  if (cert_format(best.cert) == 1) {
    work = SECOND_OPINION;
    return best.effort > 1 && technique_applies(&meter, TECHNIQUE_SECOND_OPINION)
               ? better(best, race_for_proof(loser, SAMPLED, &work, options))
               : best;
  }
  guint64 spent = SAMPLES_DELAY + work;
  work = MIN(LAST_CHANCE_FACTOR * work, LONGEST_LAST_CHANCE);
  return work > 2 * spent && technique_applies(&meter, TECHNIQUE_LAST_CHANCE)
             ? better(race_for_proof(loser, PLAIN, &work, options), best)
             : best;
}

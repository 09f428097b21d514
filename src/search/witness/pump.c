/** ## From a loop to a pump

A loop brings the vector back, but it may leave its cohorts and probes in each other's places. The
pump then plays the loop as often as it takes to undo that permutation. */

#include "src/search/witness/pump.h"

static guint64 gcd(guint64 a, guint64 b) {
  return b ? gcd(b, a % b) : a;
}

/* The order of the permutation that maps each state s to ORIGIN[s], unless that is NO_STATE. Cycles of many lengths
 * could overflow it, which is reported as a limit. */
static guint permutation_order(Store *store, const State *origin) {
  guint64 order = 1;
  for (guint s = 0; s < store->graph->n_states; s++) {
    guint64 cycle = 1;
    for (guint t = origin[s]; t != s && t != NO_STATE; t = origin[t])
      cycle++;
    order = order / gcd(order, cycle) * cycle;
    if (order > G_MAXUINT) {
      meter_halt(&store->meter, STOP_DEPTH);
      return 1;
    }
  }
  return (guint)order;
}

/* The part of the pump that leads into VISIT. BEFORE is set, by state, to where the cohort or probe that is on it
 * afterwards has come from. Cohorts and probes never share a state, so their states tell them apart. */
static Fact *part_into(Explorer *explorer, const Visit *visit, State *before) {
  for (guint s = 0; s < explorer->store->graph->n_states; s++)
    before[s] = s;
  if (visit->via->kind == FACT_PUMP) {
    before[visit->via->row.sink] = visit->via->row.source;
    return visit->via;
  }
  const Mover *way = explorer_way_into(explorer, visit);
  for (guint i = 0; i < way->bundles.len; i++) {
    const Bundle *bundle = &way->bundles.at[i];
    if (bundle->kind == BUNDLE_COHORT || bundle->kind == BUNDLE_PROBE)
      before[bundle_destination(bundle)] = bundle->from;
  }
  return step_of_way(explorer->store, visit->via, way);
}

Fact *pump_of_loop(Explorer *explorer) {
  Store *store = explorer->store;
  guint n_states = store->graph->n_states;
  const Packed *question = explorer_vector(explorer, 0);
  Fact *pump = fact_new(store, FACT_PUMP);
  pump->row.source = question->walker;
  pump->row.sink = question->sink;
  pump->row.len = STACK_TOP(explorer->visits).length;
  pump->row.parts = POOL_NEW(&store->pool, Fact *, pump->row.len);
  pump->row.trail = POOL_NEW(&store->pool, Point *, pump->row.len);

  /* This walks back along the loop. ORIGIN maps where a cohort or probe ends to where it is at the present visit. */
  g_autofree State *origin = g_new0(State, n_states);
  g_autofree State *before = g_new0(State, n_states);
  for (guint s = 0; s < n_states; s++) {
    gboolean is_followed =
        bits_has(question->cohorts, s) || pile_has_probe(packed_pile_on(question, s));
    origin[s] = is_followed ? s : NO_STATE;
  }
  for (guint v = explorer->visits.len - 1; v > 0; v = explorer->visits.at[v].parent) {
    const Visit *visit = &explorer->visits.at[v];
    Fact *part = part_into(explorer, visit, before);
    pump->row.parts[visit->length - 1] = part;
    pump->row.trail[visit->length - 1] = visit->point;
    fact_rest_on(store, pump, part);
    for (guint s = 0; s < n_states; s++)
      if (origin[s] != NO_STATE)
        origin[s] = before[origin[s]];
  }
  pump->row.rounds = permutation_order(store, origin);
  return pump;
}

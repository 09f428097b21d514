/* A *probe* is the one token that a round of a loop passes on, and the *walker* is the probe of the
 * innermost loop. A *question* is a vector whose walker starts on the source. Its answer is a loop
 * that returns every cohort, individual and probe to its place while the walker reaches the sink. */
#include "src/search/witness/drain.h"

#include "src/search/store/commits.h"
#include "src/search/witness/explorer.h"

/* Loops that have worked for one source and sink, latest first. They are tried in a new context
 * before any search, and serve as plans even when they are dead. */
enum { PLANS_KEPT = 3 };

static guint64 gcd(guint64 a, guint64 b) {
  return b ? gcd(b, a % b) : a;
}

/* The order of the permutation that takes the thread that ends on s from ORIGIN[s]. Cycles of many
 * lengths could overflow it, which is reported as a limit. */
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

/* Walks back along the loop. Cohorts and probes never share a state, so ORIGIN can follow them by
 * their states: it maps where a thread ends to where it is at the present visit. */
static void collect_parts(Explorer *explorer, Fact *pump, State *origin, State *before) {
  Store *store = explorer->store;
  guint n_states = store->graph->n_states;
  for (guint v = explorer->visits.len - 1; v; v = explorer->visits.at[v].parent) {
    const Visit *visit = &explorer->visits.at[v];
    Fact *part = visit->via->kind == FACT_PUMP ? visit->via : explorer_step_into(explorer, visit);
    pump->row.parts[visit->length - 1] = part;
    pump->row.trail[visit->length - 1] = visit->point;
    fact_link(store, &part->users, pump);
    for (guint s = 0; s < n_states; s++)
      before[s] = s;
    if (part->kind == FACT_PUMP)
      before[part->row.sink] = part->row.source;
    for (guint i = 0; part->kind == FACT_STEP && i < store->mover.threads.len; i++) {
      const Thread *thread = &store->mover.threads.at[i];
      if (thread->kind == THREAD_COHORT || thread->kind == THREAD_PROBE)
        before[thread_to(thread)] = thread->from;
    }
    for (guint s = 0; s < n_states; s++)
      if (origin[s] != NO_STATE)
        origin[s] = before[origin[s]];
  }
}

static Fact *make_pump(Explorer *explorer, const Packed *question) {
  Store *store = explorer->store;
  guint n_states = store->graph->n_states;
  Fact *pump = fact_new(store, FACT_PUMP);
  pump->row.source = question->walker;
  pump->row.sink = question->sink;
  pump->row.len = explorer->visits.at[explorer->visits.len - 1].length;
  pump->row.parts = POOL_NEW(&store->pool, Fact *, pump->row.len);
  pump->row.trail = POOL_NEW(&store->pool, Point *, pump->row.len);
  g_autofree State *origin = g_new0(State, 2 * (gsize)n_states);
  for (guint s = 0; s < n_states; s++)
    origin[s] =
        bits_has(question->cohorts, s) || (packed_pile_on(question, s) & PILE_PROBE) ? s : NO_STATE;
  collect_parts(explorer, pump, origin, origin + n_states);
  pump->row.rounds = permutation_order(store, origin);
  return pump;
}

static Fact **plans_for(Seeker *seeker, const Packed *question) {
  guint64 key = (guint64)question->walker * MAX_STATES + question->sink;
  Fact **plans = g_hash_table_lookup(seeker->plans, &key);
  if (!plans) {
    plans = POOL_NEW(&seeker->store->pool, Fact *, PLANS_KEPT);
    g_hash_table_insert(seeker->plans, pool_copy(&seeker->store->pool, &key, sizeof key), plans);
  }
  return plans;
}

static void promote_plan(Fact **plans, guint place, Fact *plan) {
  memmove(plans + 1, plans, place * sizeof(Fact *));
  plans[0] = plan;
}

/* Lemmas only ever forbid more, so a failure is for good. */
static void record_failure(const Explorer *explorer, Point *question, guint depth) {
  question->failed_depth = explorer->cut_short ? (guint8)(depth + 1) : ANY_DEPTH;
}

static gboolean has_failed(const Point *question, guint depth) {
  return question->failed_depth > MIN(depth, ANY_DEPTH - 1);
}

static Fact *answer(Seeker *seeker, Point *question, guint depth) {
  if (question->proof && fact_is_allowed(seeker->store, question->proof))
    return question->proof;
  if (has_failed(question, depth))
    return NULL;
  const Packed *packed = point_packed(question);
  Fact **plans = plans_for(seeker, packed);
  g_autoptr(Explorer) explorer =
      explorer_acquire(seeker, SEEK_LOOP, depth == ANY_DEPTH || !depth ? depth : depth - 1);
  explorer->alphabet = alphabet_narrow(&seeker->alphabets, NULL, packed);
  for (guint i = 0; i < PLANS_KEPT && plans[i] &&
                    technique_applies(&seeker->store->meter, TECHNIQUE_CACHED_LOOPS);
       i++) {
    Fact *plan = plans[i];
    explorer->plan = plan;
    if (explorer_run(explorer, question) == FOUND) {
      promote_plan(plans, i, plan);
      return question->proof = make_pump(explorer, packed);
    }
  }
  if (!depth)
    return NULL;
  explorer->plan = NULL;
  Outcome outcome = explorer_run(explorer, question);
  if (outcome == FAILED)
    record_failure(explorer, question, depth);
  if (outcome != FOUND)
    return NULL;
  question->proof = make_pump(explorer, packed);
  promote_plan(plans, PLANS_KEPT - 1, question->proof);
  return question->proof;
}

/* The vector after the drain, with the walker of the enclosing loop on WALKER. */
static Point *outcome_of(Explorer *explorer, const Packed *from, guint source, guint sink,
                         guint walker) {
  Packed *after = explorer->scratch;
  packed_copy(after, from);
  bits_remove(after->cohorts, source);
  packed_set(after, sink, OMEGA);
  after->sink = (from->sink == source ? sink : from->sink);
  after->walker = walker;
  if (walker < ARRIVED && walker == after->sink)
    after->sink = after->walker = ARRIVED;
  return store_intern(explorer->store, after);
}

static const Packed *question_for(Explorer *explorer, const Packed *from, guint source,
                                  guint sink) {
  Packed *question = explorer->scratch;
  packed_copy(question, from);
  packed_set(question, sink, OMEGA);
  if (from->walker < ARRIVED && !bits_has(question->cohorts, from->walker) &&
      !(packed_pile_on(from, from->walker) & PILE_PROBE))
    packed_stack(question, from->walker, PILE_PROBE);
  question->walker = source;
  question->sink = sink;
  return question;
}

/* Inside a loop a cohort may only move to a free state of its component. */
static gboolean may_drain(const Explorer *explorer, const Packed *from, guint source, guint sink) {
  if (bits_has(explorer->store->graph->transient, sink))
    return FALSE;
  if (explorer->aim != SEEK_LOOP)
    return TRUE;
  return bits_has(from->cohorts, source) && !bits_has(from->cohorts, sink) &&
         !packed_pile_on(from, sink) &&
         explorer->alphabet->component[source] == explorer->alphabet->component[sink];
}

/* A loop that serves many threads serves the source and the sink alone. That question is shared by
 * all contexts, so it is asked first. NULL unless it has failed. */
static const Point *failed_alone(Explorer *explorer, const Point *question, guint depth) {
  const Packed *asked = point_packed(question);
  Packed *pair = explorer->scratch;
  packed_clear(pair);
  bits_add(pair->cohorts, pair->walker = asked->walker);
  bits_add(pair->cohorts, pair->sink = asked->sink);
  Point *alone = store_intern(explorer->store, pair);
  if (alone == question)
    return NULL;
  for (guint i = 0; i < explorer->seeker->nesting; i++)
    if (explorer->seeker->explorers.at[i]->visits.at[0].point == alone)
      return has_failed(alone, depth) ? alone : NULL;
  return answer(explorer->seeker, alone, depth) ? NULL : alone;
}

gboolean drain_offer(Explorer *explorer, guint visit, guint source, guint sink, guint depth) {
  Store *store = explorer->store;
  const Packed *from = point_packed(explorer->visits.at[visit].point);
  if (!may_drain(explorer, from, source, sink))
    return FALSE;
  /* A walker on the cohort may stay behind or go along. */
  Point *behind = outcome_of(explorer, from, source, sink, from->walker);
  Point *along = from->walker == source ? outcome_of(explorer, from, source, sink, sink) : behind;
  if (behind->visit == explorer->serial && along->visit == explorer->serial)
    return FALSE;
  const Packed *asked = question_for(explorer, from, source, sink);
  if (!explorer->plan && technique_applies(&store->meter, TECHNIQUE_PARTNERS)) {
    Alphabet *alphabet = alphabet_narrow(&explorer->seeker->alphabets, explorer->seen, asked);
    if (!bits_has(alphabet_partners(&explorer->seeker->alphabets, alphabet, source), sink))
      return FALSE;
  }
  Point *question = store_intern(store, asked);
  gboolean is_new = depth && !question->proof && !has_failed(question, depth);
  const Point *failed = is_new && technique_applies(&store->meter, TECHNIQUE_PAIR_ALONE)
                            ? failed_alone(explorer, question, depth)
                            : NULL;
  if (failed)
    return failed->failed_depth < ANY_DEPTH;
  Fact *pump = answer(explorer->seeker, question, depth);
  if (!pump)
    return question->failed_depth < ANY_DEPTH;
  explorer_offer(explorer, along, visit, pump);
  if (along != behind)
    explorer_offer(explorer, behind, visit, pump);
  return FALSE;
}

gboolean drains_offer(Explorer *explorer, guint visit, guint depth) {
  Store *store = explorer->store;
  const Packed *from = point_packed(explorer->visits.at[visit].point);
  Alphabet *alphabet = alphabet_narrow(&explorer->seeker->alphabets, explorer->seen, from);
  gboolean open = FALSE;
  FOR_COHORTS (source, from) {
    const Word *partners = alphabet_partners(&explorer->seeker->alphabets, alphabet, source);
    FOR_BITS (sink, partners, from->words) {
      if (store_spend(store, 2))
        return FALSE;
      open |= drain_offer(explorer, visit, source, sink, depth);
    }
  }
  return open;
}

/* Settling one vector: a path becomes regions, and a failure becomes lemmas. */
#include "src/search/explorer.h"

/* When a search has used its allowance, smaller vectors that might explain a failure get a turn,
 * and the search starts again with more. */
enum { GROWTH = 4, SUSPECT_SHARE = 8, MOST_SUSPECTED = 8, LEAST_TO_SHRINK = 2000 };

static void make_regions(Explorer *explorer) {
  Engine *engine = explorer->engine;
  Fact *next = NULL;
  region_covering(engine, explorer->visits.at[explorer->visits.len - 1].point, &next);
  for (guint v = explorer->visits.len - 1; v; v = explorer->visits.at[v].parent) {
    const Visit *visit = &explorer->visits.at[v];
    Point *from = explorer->visits.at[visit->parent].point;
    if (visit->via->kind == FACT_COMMIT) {
      next = region_new(engine, from, explorer_step_into(explorer, visit), next);
      continue;
    }
    /* The pump has room for a cohort on its sink from the start. */
    vec_copy(engine->scratch, point_vec(from));
    vec_set(engine->scratch, visit->via->pump.sink, OMEGA);
    next = from->proof =
        region_new(engine, engine_intern(engine, engine->scratch), visit->via, next);
  }
}

static guint64 weight_of(const Visit *visit) {
  const Vec *vec = point_vec(visit->point);
  return (guint64)bits_count(vec->cohorts, vec->words) * MAX_PILE + vec_individuals(vec);
}

static gint by_weight(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  const Visit *a = left, *b = right;
  if (weight_of(a) != weight_of(b))
    return weight_of(a) < weight_of(b) ? -1 : 1;
  return (a->length < b->length) - (a->length > b->length);
}

/* Without drains, a failure proves a loss only if no allowed action splits a cohort. */
static gboolean splits_a_cohort(Explorer *explorer) {
  Engine *engine = explorer->engine;
  for (guint v = 0; v < explorer->visits.len; v++) {
    const Point *point = explorer->visits.at[v].point;
    for (Fact *commit = point->commits; commit; commit = commit->commit.sibling)
      FOR_COHORTS (state, point_vec(point))
        if (graph_ends(engine->graph, state, commit->commit.action).len > 1 &&
            engine_allows(engine, commit))
          return TRUE;
  }
  return FALSE;
}

/* All that a failed search has visited is lost. The small vectors go first, and imply the rest.
 * Among equals the far ones go first, since a refutation needs them before the near ones. */
static void learn_failure(Explorer *explorer) {
  Engine *engine = explorer->engine;
  if (explorer->visits.len == 1 && learn_if_stuck(engine, point_vec(explorer->visits.at[0].point)))
    return;
  learn_rank(engine, !splits_a_cohort(explorer));
  g_qsort_with_data(explorer->visits.at, (gint)explorer->visits.len, sizeof(Visit), by_weight,
                    NULL);
  /* Vectors of one weight cannot imply each other, so they are all looked up before any is added. */
  const Visit *visits = explorer->visits.at;
  for (guint first = 0, end = 0; first < explorer->visits.len; first = end) {
    guint base = engine->successors.len;
    for (; end < explorer->visits.len && weight_of(&visits[end]) == weight_of(&visits[first]);
         end++)
      if (!lost_find(&engine->lost, point_vec(visits[end].point), ANY_RANK))
        STACK_PUSH(engine->successors, visits[end].point);
    for (guint i = base; i < engine->successors.len; i++)
      learn_lemma(engine, point_vec(engine->successors.at[i]));
    engine->successors.len = base;
  }
}

/* One search of at most WORK, and what follows from it. *SAMPLE is the last vector visited. */
static Outcome attempt(Engine *engine, Aim aim, Point *point, guint64 work, const Vec **sample) {
  guint64 quota = meter_restrict(&engine->meter, work);
  g_autoptr(Explorer) explorer = explorer_acquire(engine, aim, ANY_DEPTH);
  Outcome outcome = explorer_run(explorer, point);
  engine->meter.quota = quota;
  *sample = point_vec(explorer->visits.at[explorer->visits.len - 1].point);
  if (outcome == FAILED && aim == SEEK_ESCAPE && splits_a_cohort(explorer))
    return FOUND;
  if (outcome == FOUND && aim == SEEK_WITNESS)
    make_regions(explorer);
  if (outcome == FAILED && !engine->arena)
    learn_failure(explorer);
  return outcome;
}

/* Searches from VEC in the hope of a failure to learn from. TRUE if it is lost. */
static gboolean convict(Engine *engine, Aim aim, const Vec *vec, guint64 work) {
  if (lost_find(&engine->lost, vec, ANY_RANK))
    return TRUE;
  Point *point = engine_intern(engine, vec);
  if (point->suspected)
    return FALSE;
  Outcome outcome = attempt(engine, aim, point, work, &vec);
  point->suspected = outcome == FOUND;
  return outcome == FAILED;
}

/* Tries to do without each state of a vector that has just been lost. */
static void shrink_lemma(Engine *engine, const Vec *lost, guint64 work) {
  g_autofree Vec *core = g_memdup2(lost, vec_size(lost)); /* it never has more piles */
  g_autoptr(GArray) counts = counts_new();
  Vector states = vec_to_vector(lost, counts);
  for (guint i = 0; i < states.len && states.len > 1 && !meter_spent(&engine->meter); i++) {
    vec_set(core, states.at[i].state, 0);
    if (!convict(engine, SEEK_WITNESS, core, work))
      vec_set(core, states.at[i].state, states.at[i].count);
  }
}

static gboolean convict_pair(Engine *engine, Vec *pair, guint state, guint count, guint other,
                             guint64 work) {
  vec_clear(pair);
  vec_stack(pair, state, count);
  vec_stack(pair, other, 1);
  return convict(engine, SEEK_ESCAPE, pair, work);
}

/* A search over many individuals often fails because the largest pile is stuck while a single other
 * token is about. Finding that pair, with the least such pile, saves a walk through all the
 * positions of the rest. */
static void convict_pairs(Engine *engine, const Vec *sample, guint64 work) {
  g_autofree Vec *pair = g_malloc0(vec_size(sample));
  pair->words = sample->words;
  guint largest = vec_largest_count(sample), count = largest;
  const Pile *pile = vec_piles(sample);
  while (largest && pile_count(*pile) != largest)
    pile++;
  FOR_PILES (other, sample) {
    while (other != pile && count > 1 && !meter_spent(&engine->meter) &&
           convict_pair(engine, pair, pile_state(*pile), count, pile_state(*other), work))
      count--;
    if (count < largest)
      return;
  }
}

/* If a few tokens in place of each cohort are trapped, no drain need be tried. One is likeliest. */
static void convict_few(Engine *engine, const Vec *start, guint64 work) {
  for (guint few = 1; few <= MOST_SUSPECTED && !engine_spend(engine, 1); few++) {
    vec_cut_down(engine->core, start, few);
    if (convict(engine, SEEK_ESCAPE, engine->core, work))
      return;
    if (few == 1)
      meter_restrict(&engine->meter, work / SUSPECT_SHARE);
  }
}

static void try_suspects(Engine *engine, const Vec *start, const Vec *sample, guint64 work) {
  if (engine->arena) /* its goals are regions, which a search for an escape does not see */
    return;
  guint64 quota = meter_restrict(&engine->meter, work);
  if (vec_has_cohorts(start))
    convict_few(engine, start, work);
  else
    convict_pairs(engine, sample, work / 2);
  engine->meter.quota = quota;
}

static Outcome settle(Engine *engine, Aim aim, Point *point) {
  const Vec *vec = point_vec(point), *sample = NULL;
  if (vec_individuals(vec) > MOST_TOKENS)
    meter_halt(&engine->meter, STOP_DEPTH);
  for (guint64 work = engine->allowance; !engine_spend(engine, 1); work *= GROWTH) {
    if (lost_find(&engine->lost, vec, ANY_RANK))
      return FAILED;
    guint64 before = engine->meter.work;
    Outcome outcome = attempt(engine, aim, point, work, &sample);
    if (outcome == FAILED && !engine->arena && aim == SEEK_WITNESS)
      shrink_lemma(engine, vec, engine->meter.work - before + LEAST_TO_SHRINK);
    if (outcome != GAVE_UP)
      return outcome;
    try_suspects(engine, vec, sample, work);
  }
  return GAVE_UP;
}

static Outcome settle_impatiently(Engine *engine, Point *point) {
  const Vec *sample = NULL;
  Outcome outcome = attempt(engine, SEEK_WITNESS, point, engine->policy.patience, &sample);
  if (outcome != GAVE_UP || meter_spent(&engine->meter))
    return outcome;
  learn_rank(engine, FALSE);
  learn_lemma(engine, point_vec(point));
  return FAILED;
}

Outcome witness_find(Engine *engine, Point *point) {
  if (engine->policy.patience)
    return settle_impatiently(engine, point);
  return settle(engine, SEEK_WITNESS, point);
}

Outcome witness_find_trap(Engine *engine, Point *point) {
  return settle(engine, SEEK_ESCAPE, point);
}

/* Settling one vector: a path becomes regions, and a failure becomes lemmas. */
#include "src/search/witness/witness.h"

#include "src/search/store/commits.h"
#include "src/search/store/learn.h"
#include "src/search/witness/explorer.h"
#include "src/search/witness/gather.h"
#include "src/search/witness/samples.h"
#include "src/search/witness/stranded.h"

/* When a search has used its allowance, its *suspects*, smaller vectors that might explain a failure,
 * get a turn, and the search starts again with more. */
enum {
  GROWTH = 4,
  SUSPECT_SHARE = 8,
  MOST_SUSPECTED = 8,
  LEAST_TO_SHRINK = 2000,
  MOST_EFFORT = 1 << 28
};

static void make_regions(Explorer *explorer) {
  Store *store = explorer->store;
  Fact *next = NULL;
  region_covering(store, explorer->visits.at[explorer->visits.len - 1].point, &next);
  for (guint v = explorer->visits.len - 1; v; v = explorer->visits.at[v].parent) {
    const Visit *visit = &explorer->visits.at[v];
    Point *from = explorer->visits.at[visit->parent].point;
    if (visit->via->kind == FACT_COMMIT) {
      next = region_new(store, from, explorer_step_into(explorer, visit), next);
      continue;
    }
    /* The pump has room for a cohort on its sink from the start. */
    packed_copy(store->scratch, point_packed(from));
    packed_set(store->scratch, visit->via->row.sink, OMEGA);
    next = from->proof = region_new(store, store_intern(store, store->scratch), visit->via, next);
  }
}

static guint64 weight_of(const Visit *visit) {
  const Packed *packed = point_packed(visit->point);
  return (guint64)bits_count(packed->cohorts, packed->words) * MAX_PILE +
         packed_individuals(packed);
}

static gint by_weight(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  const Visit *a = left, *b = right;
  if (weight_of(a) != weight_of(b))
    return weight_of(a) < weight_of(b) ? -1 : 1;
  return (a->length < b->length) - (a->length > b->length);
}

/* Without drains, a failure proves a loss only if no allowed action splits a cohort. */
static gboolean splits_a_cohort(Explorer *explorer) {
  Store *store = explorer->store;
  for (guint v = 0; v < explorer->visits.len; v++) {
    const Point *point = explorer->visits.at[v].point;
    for (Fact *commit = point->commits; commit; commit = commit->commit.sibling)
      FOR_COHORTS (state, point_packed(point))
        if ((graph_ends(store->graph, state, commit->commit.action).len > 1 ||
             commit->commit.action == store->graph->settling) &&
            fact_is_allowed(store, commit))
          return TRUE;
  }
  return FALSE;
}

/* All that a failed search has visited is lost. The small vectors go first, and imply the rest.
 * Among equals the far ones go first, since a refutation needs them before the near ones. */
static void learn_failure(Explorer *explorer) {
  Store *store = explorer->store;
  if (explorer->visits.len == 1 &&
      learn_if_stuck(store, point_packed(explorer->visits.at[0].point)))
    return;
  learn_rank(store, !splits_a_cohort(explorer));
  g_qsort_with_data(explorer->visits.at, (gint)explorer->visits.len, sizeof(Visit), by_weight,
                    NULL);
  /* Vectors of one weight cannot imply each other, so they are all looked up before any is added. */
  const Visit *visits = explorer->visits.at;
  for (guint first = 0, end = 0; first < explorer->visits.len; first = end) {
    guint base = store->successors.len;
    for (; end < explorer->visits.len && weight_of(&visits[end]) == weight_of(&visits[first]);
         end++)
      if (!lost_find(&store->lost, point_packed(visits[end].point), ANY_RANK))
        STACK_PUSH(store->successors, visits[end].point);
    for (guint i = base; i < store->successors.len; i++)
      learn_lemma(store, point_packed(store->successors.at[i]));
    store->successors.len = base;
  }
}

/* Cohorts stall where steps have merged all that they can, and individuals where they were last. */
static const Packed *where_stalled(const Explorer *explorer) {
  const Visit *visits = explorer->visits.at, *lightest = visits;
  if (!packed_has_cohorts(point_packed(visits->point)))
    return point_packed(visits[explorer->visits.len - 1].point);
  for (guint v = 1; v < explorer->visits.len; v++)
    lightest = weight_of(&visits[v]) < weight_of(lightest) ? &visits[v] : lightest;
  return point_packed(lightest->point);
}

/* One search of at most WORK, and what follows from it. If it gives up, *STALLED says where. */
static Outcome attempt(Seeker *seeker, Aim aim, Point *point, guint64 work,
                       const Packed **stalled) {
  Store *store = seeker->store;
  guint64 quota = meter_restrict(&store->meter, work);
  g_autoptr(Explorer) explorer = explorer_acquire(seeker, aim, ANY_DEPTH);
  Outcome outcome = explorer_run(explorer, point);
  store->meter.quota = quota;
  *stalled = outcome == GAVE_UP ? where_stalled(explorer) : NULL;
  if (outcome == FAILED && aim == SEEK_ESCAPE && splits_a_cohort(explorer))
    return FOUND;
  if (outcome == FOUND && aim == SEEK_WITNESS)
    make_regions(explorer);
  if (outcome == FAILED && !store->arena)
    learn_failure(explorer);
  return outcome;
}

/* Searches from PACKED in the hope of a failure to learn from. TRUE if it is lost. */
static gboolean convict(Seeker *seeker, Aim aim, const Packed *packed, guint64 work) {
  Store *store = seeker->store;
  if (lost_find(&store->lost, packed, ANY_RANK))
    return TRUE;
  Point *point = store_intern(store, packed);
  if (point->suspected)
    return FALSE;
  Outcome outcome = attempt(seeker, aim, point, work, &packed);
  point->suspected = outcome == FOUND;
  return outcome == FAILED;
}

/* Tries to do without each state of a vector that has just been lost. */
static void shrink_lemma(Seeker *seeker, const Packed *lost, guint64 work) {
  Store *store = seeker->store;
  g_autofree Packed *core = g_memdup2(lost, packed_size(lost)); /* it never has more piles */
  g_autoptr(GArray) counts = counts_new();
  Vector states = packed_to_vector(lost, counts);
  for (guint i = 0; i < states.len && states.len > 1 && !meter_spent(&store->meter); i++) {
    packed_set(core, states.at[i].state, 0);
    if (!convict(seeker, SEEK_WITNESS, core, work))
      packed_set(core, states.at[i].state, states.at[i].count);
  }
}

static gboolean convict_pair(Seeker *seeker, Packed *pair, guint state, guint count, guint other,
                             guint64 work) {
  packed_clear(pair);
  packed_stack(pair, state, count);
  packed_stack(pair, other, 1);
  return convict(seeker, SEEK_ESCAPE, pair, work);
}

/* A search over many individuals often fails because the largest pile is stuck while a single other
 * token is about. Finding that pair, with the least such pile, saves a walk through all the
 * positions of the rest. */
static void convict_pairs(Seeker *seeker, const Packed *stalled, guint64 work) {
  Store *store = seeker->store;
  g_autofree Packed *pair = g_malloc0(packed_size(stalled));
  pair->words = stalled->words;
  guint largest = packed_largest_count(stalled), count = largest;
  const Pile *pile = packed_piles(stalled);
  while (largest && pile_count(*pile) != largest)
    pile++;
  FOR_PILES (other, stalled) {
    while (other != pile && count > 1 && !meter_spent(&store->meter) &&
           convict_pair(seeker, pair, pile_state(*pile), count, pile_state(*other), work))
      count--;
    if (count < largest)
      return;
  }
}

/* If a few tokens in place of each cohort are trapped, no drain need be tried. One is likeliest. */
static void convict_few(Seeker *seeker, const Packed *start, guint64 work) {
  Store *store = seeker->store;
  for (guint few = 1; few <= MOST_SUSPECTED && !store_spend(store, 1); few++) {
    packed_cut_down(store->core, start, few);
    if (convict(seeker, SEEK_ESCAPE, store->core, work))
      return;
    if (few == 1)
      meter_restrict(&store->meter, work / SUSPECT_SHARE);
  }
}

/* These lemmas are true, but by no rule of the checker, so a search for a trap must not use them. */
static gboolean convict_cohorts(Seeker *seeker, const Packed *start, const Packed *stalled,
                                guint64 work) {
  guint64 quota = meter_restrict(&seeker->store->meter, work);
  gboolean stranded = stranded_learn(seeker, start);
  seeker->store->meter.quota = quota;
  /* Under a bound a sample's tokens would be rounded up to cohorts, which never part. */
  return stranded || (seeker->store->policy.bound == NO_BOUND &&
                      technique_applies(&seeker->store->meter, TECHNIQUE_SAMPLES) &&
                      samples_convict(seeker, stalled, work));
}

static void try_suspects(Seeker *seeker, Aim aim, const Packed *start, const Packed *stalled,
                         guint64 work) {
  Store *store = seeker->store;
  if (store->arena) /* its goals are regions, which a search for an escape does not see */
    return;
  if (aim == SEEK_WITNESS && packed_has_cohorts(start) &&
      convict_cohorts(seeker, start, stalled, work))
    return;
  guint64 quota = meter_restrict(&store->meter, work);
  if (packed_has_cohorts(start) && technique_applies(&store->meter, TECHNIQUE_FEW_SUSPECTS))
    convict_few(seeker, start, work);
  if (!packed_has_cohorts(start) && technique_applies(&store->meter, TECHNIQUE_STUCK_PAIRS))
    convict_pairs(seeker, stalled, work / 2);
  store->meter.quota = quota;
}

/* Gives up after about MOST_WORK for one attempt. */
static Outcome settle(Seeker *seeker, Aim aim, Point *point, guint64 most_work) {
  Store *store = seeker->store;
  const Packed *packed = point_packed(point), *stalled = NULL;
  if (packed_individuals(packed) > MOST_TOKENS)
    meter_halt(&store->meter, STOP_DEPTH);
  for (guint64 work = seeker->allowance; work <= most_work && !store_spend(store, 1);
       work *= GROWTH) {
    if (lost_find(&store->lost, packed, ANY_RANK))
      return FAILED;
    guint64 before = store->meter.work;
    Outcome outcome = attempt(seeker, aim, point, work, &stalled);
    if (outcome == FAILED && !store->arena && aim == SEEK_WITNESS &&
        technique_applies(&store->meter, TECHNIQUE_SHRINK_LEMMA))
      shrink_lemma(seeker, packed, store->meter.work - before + LEAST_TO_SHRINK);
    if (outcome != GAVE_UP)
      return outcome;
    try_suspects(seeker, aim, packed, stalled, work);
  }
  return GAVE_UP;
}

static Outcome settle_impatiently(Seeker *seeker, Point *point) {
  Store *store = seeker->store;
  const Packed *stalled = NULL;
  Outcome outcome = attempt(seeker, SEEK_WITNESS, point, store->policy.patience, &stalled);
  if (outcome != GAVE_UP || meter_spent(&store->meter))
    return outcome;
  learn_rank(store, FALSE);
  learn_lemma(store, point_packed(point));
  return FAILED;
}

/* A gathering is never taken back for a better one. If it leads to a vector that is lost, then so is
 * a successor of one of its commits, and the next gathering knows that. */
static Outcome settle_by_gathering(Seeker *seeker, Point *point) {
  Store *store = seeker->store;
  for (guint effort = 1; !store_spend(store, 1);) {
    if (lost_find(&store->lost, point_packed(point), ANY_RANK))
      return FAILED;
    guint64 before = store->meter.work;
    Gathering gathering;
    if (!gather(seeker, point, effort, &gathering)) {
      guint64 work = MAX(store->meter.work - before, seeker->allowance * effort);
      Outcome outcome = settle(seeker, SEEK_WITNESS, point, work);
      if (outcome != GAVE_UP)
        return outcome;
      effort = MIN(effort * GROWTH, MOST_EFFORT);
      continue;
    }
    Fact *next = NULL;
    if (!region_covering(store, gathering.to, &next) &&
        !stranded_learn(seeker, point_packed(gathering.to)))
      settle(seeker, SEEK_WITNESS, gathering.to, G_MAXUINT64);
    if (fact_is_allowed(store, gathering.flow) && region_covering(store, gathering.to, &next)) {
      point->proof = region_new(store, gathering.from, gathering.flow, next);
      return FOUND;
    }
  }
  return GAVE_UP;
}

Outcome witness_find(Seeker *seeker, Point *point) {
  if (seeker->store->policy.patience)
    return settle_impatiently(seeker, point);
  if (seeker->store->policy.gathers && packed_has_cohorts(point_packed(point)))
    return settle_by_gathering(seeker, point);
  return settle(seeker, SEEK_WITNESS, point, G_MAXUINT64);
}

Outcome witness_find_trap(Seeker *seeker, Point *point) {
  return settle(seeker, SEEK_ESCAPE, point, G_MAXUINT64);
}

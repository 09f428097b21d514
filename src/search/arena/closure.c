#include "src/search/arena/closure.h"

#include "src/search/store/safety.h"
#include "src/search/witness/witness.h"

/* A sweep waits until this many times its own cost has been spent on other work. */
enum { SWEEP_SHARE = 8 };
/* A state is no longer widened once that has failed this many times more often than not. */
enum { WIDENING_DEBT = 8 };

Closure *closure_new(const Graph *graph, const Meter *meter, Policy policy) {
  Closure *closure = g_new0(Closure, 1);
  closure->store = store_new(graph, meter, policy);
  closure->seeker = seeker_new(closure->store);
  closure->widening_credit = POOL_NEW(&closure->store->pool, gint, graph->n_states);
  closure->sweep = 1;
  return closure;
}

void closure_free(Closure *closure) {
  if (!closure)
    return;
  seeker_free(closure->seeker);
  store_free(closure->store);
  g_free(closure->goals.at);
  g_free(closure->open_commits.entries.at);
  g_free(closure);
}

/* Small counts come first, so that no run of ever larger ones can hide a loss. Then large vectors
 * come first: they lose soonest, and their regions cover the small ones. */
static void queue(Closure *closure, Fact *commit) {
  const Packed *packed = point_packed(commit->commit.point);
  guint count = CLAMP(packed_largest_count(packed), 1, 0xFFFF);
  guint size = 2 * bits_count(packed->cohorts, packed->words) + packed->piles;
  if (!technique_applies(&closure->store->meter, TECHNIQUE_LARGE_FIRST))
    size = 0;
  heap_push(&closure->open_commits, count << 16 | (0xFFFF - MIN(size, 0xFFFF)),
            (HeapEntry){.item = commit});
}

static void need_later(Closure *closure, Fact *fact) {
  Store *store = closure->store;
  if (!fact || fact->needed == closure->sweep)
    return;
  fact->needed = closure->sweep;
  STACK_PUSH(store->pending, fact);
}

/* Marks FACT and all that it rests on as needed, and queues the open commits among them. */
static void need(Closure *closure, Fact *fact) {
  Store *store = closure->store;
  for (need_later(closure, fact); store->pending.len; meter_add(&store->meter, 1)) {
    fact = store->pending.at[--store->pending.len];
    if (fact->kind == FACT_REGION || fact->kind == FACT_COMMIT) {
      const Point *point = fact->kind == FACT_REGION ? fact->region.point : fact->commit.point;
      closure->largest_count =
          MAX(closure->largest_count, packed_largest_count(point_packed(point)));
    }
    if (fact->kind == FACT_REGION) {
      need_later(closure, fact->region.next);
      need_later(closure, fact->region.flow);
    } else if (fact->kind == FACT_STEP) {
      need_later(closure, fact->step.commit);
    } else if (fact_is_row(fact)) {
      for (guint i = 0; i < fact->row.len; i++)
        need_later(closure, fact->row.parts[i]);
    } else if (fact->closed) {
      for (const Link *link = fact->commit.covers; link; link = link->next)
        need_later(closure, link->fact);
    } else {
      queue(closure, fact);
    }
  }
}

/* Drops the obligations of commits that only withdrawn regions have used. */
void closure_sweep(Closure *closure) {
  Store *store = closure->store;
  guint64 before = store->meter.work;
  closure->sweep++;
  store->deaths = closure->largest_count = 0;
  heap_reset(&closure->open_commits);
  for (guint i = 0; i < closure->goals.len; i++)
    need(closure, closure->goals.at[i]);
  closure->next_sweep = store->meter.work + SWEEP_SHARE * (store->meter.work - before);
}

/* POINT, with as many of its piles made cohorts as seem safe. One region then covers many
 * obligations, and should the guess be wrong, its loss is a true lemma all the same. */
static Point *widen(Closure *closure, Point *point) {
  Store *store = closure->store;
  const Packed *narrow = point_packed(point);
  if (!packed_has_cohorts(narrow) && !store->policy.counts)
    return point;
  FOR_PILES (pile, narrow) {
    gint *credit = &closure->widening_credit[pile_state(*pile)];
    if (*credit < -WIDENING_DEBT || !technique_applies(&store->meter, TECHNIQUE_WIDENING))
      continue;
    packed_copy(store->scratch, point_packed(point));
    packed_set(store->scratch, pile_state(*pile), OMEGA);
    if (lost_find(&store->lost, store->scratch, ANY_RANK))
      continue;
    Point *wider = store_intern(store, store->scratch);
    gboolean safe = safety_of_point(store, wider) == FOUND;
    *credit += safe ? 1 : -1;
    if (safe)
      point = wider;
  }
  return point;
}

/* Tokens in transit have no choice but to settle, so one region can hold its cohorts at every stage. */
static Point *widen_in_transit(Store *store, Point *point) {
  if (!packed_has_cohorts(point_packed(point)) ||
      !graph_is_in_transit(store->graph, point_packed(point)) ||
      !technique_applies(&store->meter, TECHNIQUE_TRANSIT_WIDENING))
    return point;
  packed_copy(store->scratch, point_packed(point));
  if (!graph_close_under(store->graph, store->graph->settling, store->scratch->cohorts))
    return point;
  FOR_PILES (pile, point_packed(point))
    if (bits_has(store->scratch->cohorts, pile_state(*pile)))
      packed_set(store->scratch, pile_state(*pile), OMEGA);
  if (lost_find(&store->lost, store->scratch, ANY_RANK))
    return point;
  Point *wider = store_intern(store, store->scratch);
  return safety_of_point(store, wider) == FOUND ? wider : point;
}

static Outcome discharge(Closure *closure, Fact *commit, Point *successor) {
  Store *store = closure->store;
  Fact *region = NULL;
  while (!region_covering(store, successor, &region)) {
    if (!fact_is_allowed(store, commit))
      return FAILED;
    if (store->policy.counts && lost_find(&store->lost, point_packed(successor), ANY_RANK))
      return GAVE_UP; /* a piece, to be cut further */
    if (witness_find(closure->seeker, widen(closure, widen_in_transit(store, successor))) ==
        GAVE_UP)
      return GAVE_UP;
  }
  if (region) {
    fact_link(store, &commit->commit.covers, region);
    fact_link(store, &region->users, commit);
    need(closure, region);
  }
  return store_spend(store, 1) ? GAVE_UP : FOUND;
}

static Outcome close_commit(Closure *closure, Fact *commit) {
  Store *store = closure->store;
  Outcome outcome = safety_of_commit(store, commit);
  if (outcome != FOUND)
    return outcome;
  /* Closed from the start, so that a cover that dies meanwhile queues the commit again. */
  commit->closed = TRUE;
  commit->commit.covers = NULL;
  outcome = commit_push_successors(store, commit) ? FOUND : GAVE_UP;
  for (guint i = 0; i < store->successors.len && outcome == FOUND; i++)
    outcome = discharge(closure, commit, store->successors.at[i]);
  store->successors.len = 0;
  commit->closed = commit->closed && outcome == FOUND;
  return outcome;
}

void closure_add_goal(Closure *closure, const Packed *packed) {
  Store *store = closure->store;
  Fact *goal = fact_new(store, FACT_COMMIT);
  goal->commit.point = store_intern(store, packed);
  goal->commit.action = NOTHING;
  STACK_PUSH(closure->goals, goal);
  need(closure, goal);
}

void closure_drop_goals(Closure *closure) {
  closure->goals.len = 0;
  closure_sweep(closure);
}

Outcome closure_run(Closure *closure) {
  Store *store = closure->store;
  while (!store_spend(store, 1)) {
    while (store->reopened.len)
      queue(closure, store->reopened.at[--store->reopened.len]);
    if (store->deaths && store->meter.work >= closure->next_sweep &&
        technique_applies(&store->meter, TECHNIQUE_SWEEPS))
      closure_sweep(closure);
    if (!closure->open_commits.entries.len)
      break;
    Fact *commit = heap_pop(&closure->open_commits).item;
    if (commit->closed || commit->needed != closure->sweep)
      continue;
    Outcome outcome = close_commit(closure, commit);
    if (outcome == FAILED && commit->commit.action == NOTHING)
      return FAILED;
    if (outcome == GAVE_UP)
      queue(closure, commit);
  }
  return meter_spent(&store->meter) ? GAVE_UP : FOUND;
}

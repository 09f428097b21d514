#include "src/search/witness/explorer.h"

#include "src/search/store/safety.h"
#include "src/search/witness/drain.h"
#include "src/search/witness/priority.h"

/* Drains wait until the steps run out, or have had this head start and then this many times the
 * work: a drain costs a whole search, but the steps may never end. */
enum { HEAD_START = 4000, STEP_SHARE = 4 };

static gboolean is_done_with(const Explorer *explorer, const Point *point) {
  return point->visit == explorer->serial;
}

void explorer_offer(Explorer *explorer, Point *point, guint parent, Fact *via) {
  if (is_done_with(explorer, point))
    return;
  guint way = priority_of_step(explorer, point, parent, via);
  if (way != NOTHING)
    heap_push(&explorer->steps, way, (HeapEntry){0, point, via, parent, 0});
}

/* The vector of the commits that a visit plays: it has room for one probe beside the individuals. */
static Point *room_for(Explorer *explorer, Point *point) {
  const Packed *packed = point_packed(point);
  if (explorer->crowd)
    return store_intern(explorer->store,
                        packed_crowded(explorer->scratch, packed, explorer->crowd));
  if (explorer->aim != SEEK_LOOP)
    return point;
  Packed *room = explorer->scratch;
  packed_copy(room, packed);
  room->sink = room->walker = NO_STATE;
  if (packed->walker != ARRIVED && !bits_has(packed->cohorts, packed->walker) &&
      !(packed_pile_on(packed, packed->walker) & PILE_PROBE))
    packed_stack(room, packed->walker, 1);
  FOR_PILES (pile, room)
    if (*pile & PILE_PROBE)
      *pile -= PILE_PROBE - 1;
  return store_intern_bounded(explorer->store, room);
}

static void start_moving(Explorer *explorer, const Packed *packed, guint action) {
  gboolean in_loop = explorer->aim == SEEK_LOOP;
  mover_start(&explorer->store->mover, packed, action, in_loop ? MOVE_LOOP : MOVE_LUCKY,
              in_loop && explorer->alphabet ? explorer->alphabet->component : NULL);
}

static Point *landing(Explorer *explorer) {
  Store *store = explorer->store;
  return explorer->aim == SEEK_LOOP ? store_intern(store, store->mover.result)
                                    : store_intern_bounded(store, store->mover.result);
}

/* TRUE if some way to take the step has been left for later. */
static gboolean offer_steps(Explorer *explorer, guint visit, Fact *commit, guint detours) {
  Store *store = explorer->store;
  Mover *mover = &store->mover;
  start_moving(explorer, point_packed(explorer->visits.at[visit].point), commit->commit.action);
  mover->most_detours = detours;
  while (mover_next(mover) && !store_spend(store, mover_work(mover)))
    if (!mover->collided)
      explorer_offer(explorer, landing(explorer), visit, commit);
  return mover->curtailed;
}

static void follow_plan(Explorer *explorer, guint visit, const Word *defined) {
  Visit from = explorer->visits.at[visit];
  if (from.length == explorer->plan->row.len)
    return;
  const Fact *part = explorer->plan->row.parts[from.length];
  if (part->kind == FACT_PUMP) {
    drain_offer(explorer, visit, part->row.source, part->row.sink, 0);
    return;
  }
  guint action = part->step.commit->commit.action;
  Fact *commit = bits_has(defined, action)
                     ? commit_of(explorer->store, room_for(explorer, from.point), action)
                     : NULL;
  if (commit)
    offer_steps(explorer, visit, commit, ANY_DETOURS);
}

static void expand(Explorer *explorer, guint visit, guint way) {
  Store *store = explorer->store;
  guint words = store->graph->action_words;
  Point *point = explorer->visits.at[visit].point;
  Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
  graph_actions(store->graph, point_packed(point), defined, moving);
  if (explorer->plan) {
    follow_plan(explorer, visit, defined);
    return;
  }
  if (explorer->alphabet) {
    bits_intersect(defined, explorer->alphabet->actions, words);
    bits_intersect(moving, explorer->alphabet->actions, words);
  }
  for (guint i = 0; i < words; i++) /* an action that moves no thread may still move a probe */
    explorer->seen[i] |= defined[i] & ~moving[i];
  Point *room = room_for(explorer, point);
  FOR_BITS (action, moving, words) {
    Fact *commit = commit_of(store, room, action);
    if (!commit)
      continue;
    bits_add(explorer->seen, action);
    if (offer_steps(explorer, visit, commit,
                    explorer->aim == SEEK_LOOP ||
                            !technique_applies(&store->meter, TECHNIQUE_LAZY_DETOURS)
                        ? ANY_DETOURS
                        : 1))
      heap_push(&explorer->steps, priority_of_detours(explorer, visit, way, commit),
                (HeapEntry){0, NULL, commit, visit, 0});
  }
  if (explorer->aim != SEEK_ESCAPE && store->policy.bound &&
      packed_has_cohorts(point_packed(point)) &&
      !graph_is_in_transit(store->graph, point_packed(point)))
    heap_push(&explorer->drains, priority_of_drains(explorer, visit, way),
              (HeapEntry){.parent = visit});
}

static gboolean is_path_alive(Explorer *explorer) {
  for (guint v = explorer->visits.len - 1; v; v = explorer->visits.at[v].parent)
    if (!fact_is_allowed(explorer->store, explorer->visits.at[v].via))
      return FALSE;
  return TRUE;
}

/* Takes the best entry of the step queue. TRUE if it ends the search. An entry without a
 * vector stands for the ways to take its step that have several detours. */
static gboolean take_step(Explorer *explorer) {
  HeapEntry entry = heap_pop(&explorer->steps);
  Point *point = entry.item;
  Fact *via = entry.via;
  if (point && is_done_with(explorer, point))
    return FALSE;
  /* Safety is costly, so it waits until the step is really taken. */
  if (via->kind == FACT_COMMIT && safety_of_commit(explorer->store, via) != FOUND)
    return FALSE;
  if (!point) {
    offer_steps(explorer, entry.parent, via, ANY_DETOURS);
    return FALSE;
  }
  if (explorer->crowd &&
      lost_find(&explorer->store->lost,
                packed_crowded(explorer->scratch, point_packed(point), explorer->crowd), ANY_RANK))
    return FALSE;
  guint way = priority_estimate(explorer, point);
  point->visit = explorer->serial;
  STACK_PUSH(explorer->visits,
             ((Visit){point, via, entry.parent, explorer->visits.at[entry.parent].length + 1,
                      via->kind == FACT_PUMP ? 0 : explorer->visits.at[entry.parent].steps + 1,
                      priority_splits(explorer, entry.parent, via)}));
  if (way)
    expand(explorer, explorer->visits.len - 1, way);
  return !way;
}

/* Shallow drains everywhere come before deeper ones anywhere. */
static void take_drain(Explorer *explorer) {
  static const guint depths[] = {0, 1, 2, ANY_DEPTH};
  HeapEntry entry = heap_pop(&explorer->drains);
  guint way = (guint)(entry.order >> 32) % (1 << 28),
        depth = MIN(depths[entry.stage], explorer->depth);
  if (!technique_applies(&explorer->store->meter, TECHNIQUE_DEEPENING))
    depth = explorer->depth;
  if (!drains_offer(explorer, entry.parent, depth))
    return;
  if (depth == explorer->depth)
    explorer->cut_short = TRUE;
  else
    heap_push(&explorer->drains, ++entry.stage << 28 | way, entry);
}

static void begin(Explorer *explorer, Point *start) {
  const Graph *graph = explorer->store->graph;
  explorer->serial = start->visit = ++explorer->seeker->explorations;
  explorer->visits.len = 0;
  explorer->cut_short = FALSE;
  heap_reset(&explorer->steps);
  heap_reset(&explorer->drains);
  bits_clear(explorer->seen, graph->action_words);
  STACK_PUSH(explorer->visits, ((Visit){start, NULL, NOTHING, 0, 0, 0}));
}

static Outcome search(Explorer *explorer, Point *start) {
  Store *store = explorer->store;
  begin(explorer, start);
  guint way = priority_estimate(explorer, start);
  if (!way || way == NOTHING)
    return way ? FAILED : FOUND;
  guint64 start_work = store->meter.work, drain_work = 0;
  guint seen_by_first_drain = NOTHING;
  expand(explorer, 0, way);
  while (!store_spend(store, 1)) {
    guint64 before = store->meter.work;
    gboolean drains_due = before - start_work > HEAD_START + (STEP_SHARE + 1) * drain_work ||
                          (explorer->drains.entries.len &&
                           !technique_applies(&store->meter, TECHNIQUE_DELAYED_DRAINS));
    if (explorer->steps.entries.len && !(drains_due && explorer->drains.entries.len)) {
      if (take_step(explorer))
        return FOUND;
      continue;
    }
    guint seen = bits_count(explorer->seen, store->graph->action_words);
    if (explorer->drains.entries.len) {
      seen_by_first_drain = MIN(seen_by_first_drain, seen);
      take_drain(explorer);
      drain_work += store->meter.work - before;
    } else if (seen > seen_by_first_drain) { /* drains were ruled out with fewer actions */
      seen_by_first_drain = NOTHING;
      for (guint v = 0; v < explorer->visits.len; v++)
        heap_push(&explorer->drains, 0, (HeapEntry){.parent = v});
    } else {
      return FAILED;
    }
  }
  return GAVE_UP;
}

Outcome explorer_run(Explorer *explorer, Point *start) {
  Outcome outcome = GAVE_UP;
  do
    outcome = search(explorer, start);
  while (outcome == FOUND && !is_path_alive(explorer));
  return outcome;
}

Fact *explorer_step_into(Explorer *explorer, const Visit *to) {
  Store *store = explorer->store;
  Mover *mover = &store->mover;
  const Packed *from = point_packed(explorer->visits.at[to->parent].point);
  gboolean found = FALSE;
  for (guint round = 0; !found; round++) { /* most steps take one detour at most */
    start_moving(explorer, from, to->via->commit.action);
    mover->most_detours = round ? ANY_DETOURS : 1;
    while (!found && mover_next(mover))
      found = !mover->collided && landing(explorer) == to->point;
  }
  Fact *step = fact_new(store, FACT_STEP);
  Move *moves = POOL_NEW(&store->pool, Move, MIN(mover->threads.len, packed_individuals(from)));
  for (guint i = 0; i < mover->threads.len; i++) {
    const Thread *thread = &mover->threads.at[i];
    if (thread->kind == THREAD_INDIVIDUAL && thread->weight)
      moves[step->step.len++] = (Move){thread->from, thread_to(thread), thread->weight};
  }
  step->step.commit = to->via;
  step->step.moves = moves;
  fact_link(store, &to->via->users, step);
  return step;
}

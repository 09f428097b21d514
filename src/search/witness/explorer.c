/** # The explorer

An explorer is a best-first search over vectors. The same code looks for a witness and for the loop
of a drain. An `ExplorerJob` says what differs: where the goal is, how the tokens may move, and
which commit an action needs.

The explorer keeps a list of *visits*. Each has its vector, the visit before it, and the commit or
pump that has led from there. To *offer* an edge is to put it in the queue `steps`, and to *expand*
a visit is to offer all its edges. Drains are costly to find, so a visit waits in a second set of
queues, `drains`, until its turn for them comes.

**Invariant of the explorer.** Every edge that leaves a visited vector leads to a visited vector, or
is queued, or is no longer allowed. A visit that waits for its drains counts as having them queued.

So when all queues are empty, the search has visited all that its start can reach. The order of the
queues changes how soon a search ends and how large the proof is, but never the result.

## Nesting

The search for a drain runs in the middle of another search. So there is a stack of explorers, one
for each level. */

#include "src/search/witness/explorer.h"

#include "src/search/store/safety.h"

/* Each level takes some of the C stack. */
enum { MOST_NESTING = 500 };

void explorers_init(Explorers *explorers, Store *store, struct Finder *finder) {
  *explorers = (Explorers){.store = store, .finder = finder};
  mover_init(&explorers->mover, store->graph, &store->pool);
}

void explorers_clear(Explorers *explorers) {
  g_assert(explorers->nesting == 0);
  for (guint i = 0; i < explorers->by_level.len; i++) {
    Explorer *explorer = explorers->by_level.at[i];
    g_free(explorer->visits.at);
    heap_clear(&explorer->steps);
    for (guint queue = 0; queue < DRAIN_QUEUES; queue++)
      heap_clear(&explorer->drains[queue]);
  }
  g_free(explorers->by_level.at);
  mover_clear(&explorers->mover);
}

static Explorer *explorer_new(Explorers *explorers) {
  Store *store = explorers->store;
  Explorer *explorer = POOL_NEW(&store->pool, Explorer, 1);
  explorer->all = explorers;
  explorer->store = store;
  explorer->seen_actions = POOL_NEW(&store->pool, Word, store->graph->action_words);
  for (guint queue = 0; queue < DRAIN_QUEUES; queue++)
    explorer->drains[queue].newest_first = TRUE;
  return explorer;
}

Explorer *explorer_acquire(Explorers *explorers, const ExplorerJob *job) {
  if (explorers->nesting == explorers->by_level.len)
    STACK_PUSH(explorers->by_level, explorer_new(explorers));
  if (explorers->nesting >= MOST_NESTING)
    meter_halt(&explorers->store->meter, STOP_DEPTH);
  Explorer *explorer = explorers->by_level.at[explorers->nesting++];
  explorer->job = job;
  explorer->data = NULL;
  explorer->alphabet = NULL;
  explorer->depth = ANY_DEPTH;
  return explorer;
}

void explorer_release(Explorer *explorer) {
  Explorers *all = explorer->all;
  all->nesting--;
  g_assert(all->by_level.at[all->nesting] == explorer);
}

/** ## Optional: penalties

Two techniques put some steps later in the queue than their estimate would. */

/* The splits of the visit that VIA leads to. They are capped, so that no priority overflows. */
static guint splits_after(const Explorer *explorer, guint parent, const Fact *via) {
  guint splits = explorer->visits.at[parent].splits;
  if (via->kind == FACT_COMMIT && explorer->job->avoids_splits)
    FOR_COHORTS (state, explorer_vector(explorer, parent))
      if (graph_ends(explorer->store->graph, state, via->commit.action).len > 1)
        splits++;
  return MIN(splits, G_MAXUINT16);
}

static guint penalty_of(const Explorer *explorer, guint parent, const Fact *via) {
  const Store *store = explorer->store;
  guint penalty = 0;
  if (explorer->job->avoids_splits) {
    guint splits = splits_after(explorer, parent, via);
    if (technique_applies(&store->meter, TECHNIQUE_FEWEST_SPLITS, splits > 0))
      penalty += SPLIT_PENALTY * splits;
  }
  /* The engine with restarts does without this one, so as to take other roads than the exact engine. */
  if (explorer->job->prefers_known_commits && !store->policy.witness_limit) {
    gboolean is_new = via->kind == FACT_COMMIT && !via->is_presumed_safe;
    if (technique_applies(&store->meter, TECHNIQUE_KNOWN_COMMITS, is_new))
      penalty += NOVELTY_PENALTY;
  }
  return penalty;
}

/** ## Offering steps

A `Mover` lists the *ways* in which the tokens can take the edges of an action. Each way is one
step. A token makes a *detour* if it takes another edge than the one that is nearest to the target.
The technique `lazy-detours` puts off the ways with several detours, and the core offers all at
once. */

static guint priority_of(Explorer *explorer, Point *point, guint parent, const Fact *via) {
  if (explorer->job->priority)
    return explorer->job->priority(explorer, point, parent);
  guint estimate = explorer->job->estimate(explorer, point);
  if (estimate == 0 || estimate == NOTHING)
    return estimate;
  return estimate + penalty_of(explorer, parent, via);
}

void explorer_offer(Explorer *explorer, Point *point, guint parent, Fact *via) {
  if (explorer_has_visited(explorer, point))
    return;
  guint priority = priority_of(explorer, point, parent, via);
  if (priority != NOTHING)
    heap_push(&explorer->steps, priority, (HeapEntry){.item = point, .via = via, .parent = parent});
}

static Mover *start_moving(Explorer *explorer, guint visit, guint action, guint most_detours) {
  Mover *mover = &explorer->all->mover;
  const State *component = explorer->alphabet ? explorer->alphabet->component : NULL;
  mover_start(mover, explorer_vector(explorer, visit), action, explorer->job->mode, component);
  mover->most_detours = most_detours;
  return mover;
}

/* A loop must bring its individuals back, so under a bound only its commits are rounded up. */
static Point *point_reached_by(Explorer *explorer, Mover *mover) {
  if (explorer->job->mode == MOVE_LOOP)
    return store_intern(explorer->store, mover->result);
  return store_intern_bounded(explorer->store, mover->result);
}

/* TRUE if some way has been left out for its detours. */
static gboolean offer_ways(Explorer *explorer, guint visit, Fact *commit, guint most_detours) {
  Mover *mover = start_moving(explorer, visit, commit->commit.action, most_detours);
  while (mover_next(mover) && !store_spend(explorer->store, mover_work(mover)))
    if (!mover->has_collided)
      explorer_offer(explorer, point_reached_by(explorer, mover), visit, commit);
  return mover->has_left_out;
}

/* Offers the ways with at most one detour. An entry without a vector stands for the others, until it is taken. */
static void offer_ways_lazily(Explorer *explorer, guint visit, Fact *commit, guint estimate) {
  const Meter *meter = &explorer->store->meter;
  if (explorer->job->mode == MOVE_LOOP || !technique_is_enabled(meter, TECHNIQUE_LAZY_DETOURS)) {
    offer_ways(explorer, visit, commit, ANY_DETOURS);
    return;
  }
  gboolean has_more = offer_ways(explorer, visit, commit, 1);
  if (technique_applies(meter, TECHNIQUE_LAZY_DETOURS, has_more)) {
    guint priority = estimate + DETOUR_PENALTY + penalty_of(explorer, visit, commit);
    heap_push(&explorer->steps, priority, (HeapEntry){.via = commit, .parent = visit});
  }
}

static Point *commit_vector_of(Explorer *explorer, guint visit) {
  Point *point = explorer->visits.at[visit].point;
  return explorer->job->commit_vector ? explorer->job->commit_vector(explorer, point) : point;
}

/** An action that moves no token gives no step. The actions that have been allowed anywhere are
noted in `seen_actions`, since a loop can use no others. */

static void offer_all_steps(Explorer *explorer, guint visit, guint estimate) {
  Store *store = explorer->store;
  guint words = store->graph->action_words;
  Word defined[MOST_ACTION_WORDS], moving[MOST_ACTION_WORDS];
  graph_actions(store->graph, explorer_vector(explorer, visit), defined, moving);
  if (explorer->alphabet) {
    bits_intersect(defined, explorer->alphabet->actions, words);
    bits_intersect(moving, explorer->alphabet->actions, words);
  }
  /* An action that moves nothing here may still move the walker of a drain from here. */
  for (guint i = 0; i < words; i++)
    explorer->seen_actions[i] |= defined[i] & ~moving[i];
  Point *commit_vector = commit_vector_of(explorer, visit);
  FOR_BITS (action, moving, words) {
    Fact *commit = commit_of(store, commit_vector, action);
    if (!commit)
      continue;
    bits_add(explorer->seen_actions, action);
    offer_ways_lazily(explorer, visit, commit, estimate);
  }
}

void explorer_offer_action(Explorer *explorer, guint parent, guint action) {
  Word defined[MOST_ACTION_WORDS], moving[MOST_ACTION_WORDS];
  graph_actions(explorer->store->graph, explorer_vector(explorer, parent), defined, moving);
  if (!bits_has(defined, action))
    return;
  Fact *commit = commit_of(explorer->store, commit_vector_of(explorer, parent), action);
  if (commit)
    offer_ways(explorer, parent, commit, ANY_DETOURS);
}

/** ## Expanding a visit */

static gboolean may_have_drains(const Explorer *explorer, guint visit) {
  const Store *store = explorer->store;
  const Packed *packed = explorer_vector(explorer, visit);
  /* A drain passes its tokens on as individuals. */
  gboolean allows_individuals = store->policy.bound > 0;
  return explorer->job->offer_drains && allows_individuals && packed_has_cohorts(packed) &&
         !graph_is_in_transit(store->graph, packed);
}

/* Without an order among drains, they go straight to the queue for any depth. */
static void queue_drains(Explorer *explorer, guint visit, guint priority) {
  gboolean is_ordered = technique_is_enabled(&explorer->store->meter, TECHNIQUE_DRAIN_ORDER);
  Heap *queue = &explorer->drains[is_ordered ? 0 : DRAIN_QUEUES - 1];
  heap_push(queue, priority, (HeapEntry){.parent = visit});
}

static void expand(Explorer *explorer, guint visit, guint estimate) {
  if (explorer->job->expand) {
    explorer->job->expand(explorer, visit);
    return;
  }
  offer_all_steps(explorer, visit, estimate);
  if (!may_have_drains(explorer, visit))
    return;
  guint prelude = MIN(explorer->visits.at[visit].steps, MOST_PRELUDE);
  if (technique_applies(&explorer->store->meter, TECHNIQUE_DRAIN_ORDER, prelude > 0))
    queue_drains(explorer, visit, estimate + PRELUDE_PENALTY * prelude);
  else
    queue_drains(explorer, visit, estimate);
}

/** ## Taking an edge

A step may have been forbidden since it was offered, so its commit is tested again. */

static void add_visit(Explorer *explorer, Point *point, guint parent, Fact *via) {
  const Visit *before = &explorer->visits.at[parent];
  Visit visit = {.point = point,
                 .via = via,
                 .parent = parent,
                 .length = before->length + 1,
                 .steps = via->kind == FACT_PUMP ? 0 : before->steps + 1,
                 .splits = splits_after(explorer, parent, via)};
  point->visit = explorer->serial;
  STACK_PUSH(explorer->visits, visit);
}

/* Takes the best entry of the queue of steps, which also holds the drains that have been made. TRUE at a goal. */
static gboolean take_step(Explorer *explorer) {
  const ExplorerJob *job = explorer->job;
  HeapEntry entry = heap_pop(&explorer->steps);
  Point *point = entry.item;
  Fact *via = entry.via;
  if (point && explorer_has_visited(explorer, point))
    return FALSE;
  /* The look-ahead is costly, so it waits until the step is really taken. */
  if (via->kind == FACT_COMMIT && safety_of_commit(explorer->store, via) != FOUND)
    return FALSE;
  if (!point) {
    offer_ways(explorer, entry.parent, via, ANY_DETOURS);
    return FALSE;
  }
  if (job->excludes && job->excludes(explorer, point))
    return FALSE;
  guint estimate = job->estimate(explorer, point);
  add_visit(explorer, point, entry.parent, via);
  if (estimate == 0)
    return TRUE;
  expand(explorer, explorer->visits.len - 1, estimate);
  return FALSE;
}

/** The *depth* of a drain is how deep its loops may nest. The technique `drain-order` tries shallow
drains everywhere before deeper ones anywhere, with one queue for each depth. The core uses only the
last queue, for any depth. */

/* DRAIN_QUEUES if all are empty. */
static guint first_queue_of_drains(const Explorer *explorer) {
  guint queue = 0;
  while (queue < DRAIN_QUEUES && heap_is_empty(&explorer->drains[queue]))
    queue++;
  return queue;
}

static void take_drains(Explorer *explorer, guint queue) {
  HeapEntry entry = heap_pop(&explorer->drains[queue]);
  guint depth = queue == DRAIN_QUEUES - 1 ? explorer->depth : MIN(queue, explorer->depth);
  gboolean needs_more_depth = explorer->job->offer_drains(explorer, entry.parent, depth);
  if (needs_more_depth && depth == explorer->depth)
    explorer->has_lacked_depth = TRUE;
  else if (needs_more_depth)
    heap_push(&explorer->drains[queue + 1], heap_entry_key(entry), entry);
}

/** ## The search

The core takes all drains that wait before it takes the next step. One case needs care. A drain is
sought only with the actions that the search has seen so far. If it has seen more by the time that
its queues are empty, it offers the drains again. Only then does the invariant hold, and may the
search fail. */

static void reset(Explorer *explorer, Point *start) {
  explorer->serial = ++explorer->all->searches;
  explorer->has_lacked_depth = FALSE;
  heap_reset(&explorer->steps);
  for (guint queue = 0; queue < DRAIN_QUEUES; queue++)
    heap_reset(&explorer->drains[queue]);
  bits_clear(explorer->seen_actions, explorer->store->graph->action_words);
  start->visit = explorer->serial;
  explorer->visits.len = 0;
  STACK_PUSH(explorer->visits, ((Visit){.point = start, .parent = NOTHING}));
}

/* Whether a step comes next, when both steps and drains are waiting. */
static gboolean is_turn_of_steps(const Explorer *explorer, guint64 step_work, guint64 drain_work) {
  gboolean is_within_share = step_work <= BRIEF_WORK + STEP_SHARE * drain_work;
  return technique_applies(&explorer->store->meter, TECHNIQUE_STEPS_FIRST, is_within_share);
}

static Outcome search(Explorer *explorer, Point *start) {
  Store *store = explorer->store;
  reset(explorer, start);
  guint estimate = explorer->job->estimate(explorer, start);
  if (estimate == 0)
    return FOUND;
  if (estimate == NOTHING)
    return FAILED;
  guint64 start_work = store->meter.work, drain_work = 0;
  guint actions_at_first_drain = NOTHING;
  expand(explorer, 0, estimate);
  while (!store_spend(store, 1)) {
    guint64 before = store->meter.work, step_work = before - start_work - drain_work;
    guint queue = first_queue_of_drains(explorer);
    gboolean has_drains = queue < DRAIN_QUEUES;
    if (!heap_is_empty(&explorer->steps) &&
        (!has_drains || is_turn_of_steps(explorer, step_work, drain_work))) {
      if (take_step(explorer))
        return FOUND;
      continue;
    }
    guint actions = bits_count(explorer->seen_actions, store->graph->action_words);
    if (has_drains) {
      actions_at_first_drain = MIN(actions_at_first_drain, actions);
      take_drains(explorer, queue);
      drain_work += store->meter.work - before;
    } else if (actions > actions_at_first_drain) {
      /* Some drains have been ruled out when fewer actions were known, so all are tried again. */
      actions_at_first_drain = NOTHING;
      for (guint visit = 0; visit < explorer->visits.len; visit++)
        queue_drains(explorer, visit, 0);
    } else {
      return FAILED;
    }
  }
  return GAVE_UP;
}

static gboolean is_path_allowed(Explorer *explorer) {
  for (guint v = explorer->visits.len - 1; v > 0; v = explorer->visits.at[v].parent)
    if (!fact_is_allowed(explorer->store, explorer->visits.at[v].via))
      return FALSE;
  return TRUE;
}

/* A lemma that is learned late in a search may forbid an early step of its path. */
Outcome explorer_run(Explorer *explorer, Point *start) {
  Outcome outcome = GAVE_UP;
  do
    outcome = search(explorer, start);
  while (outcome == FOUND && !is_path_allowed(explorer));
  return outcome;
}

/** ## From a visit back to a step

A visit does not record which token has taken which edge. That is needed only for the few visits on
the final path, so it is found again by listing the ways. */

static const Mover *find_way_into(Explorer *explorer, const Visit *to, guint most_detours) {
  Mover *mover = start_moving(explorer, to->parent, to->via->commit.action, most_detours);
  while (mover_next(mover))
    if (!mover->has_collided && point_reached_by(explorer, mover) == to->point)
      return mover;
  return NULL;
}

const Mover *explorer_way_into(Explorer *explorer, const Visit *to) {
  /* Most steps take one detour at most, and the other ways may be very many. */
  const Mover *way = find_way_into(explorer, to, 1);
  if (!way)
    way = find_way_into(explorer, to, ANY_DETOURS);
  g_assert(way);
  return way;
}

Fact *step_of_way(Store *store, Fact *commit, const Mover *way) {
  Move *moves = POOL_NEW(&store->pool, Move, MIN(way->bundles.len, packed_individuals(way->from)));
  guint n_moves = 0;
  for (guint i = 0; i < way->bundles.len; i++) {
    const Bundle *bundle = &way->bundles.at[i];
    if (bundle->kind == BUNDLE_INDIVIDUALS && bundle->tokens)
      moves[n_moves++] = (Move){bundle->from, bundle_destination(bundle), bundle->tokens};
  }
  return step_new(store, commit, moves, n_moves);
}

/* A depth-first search for a way to keep playing for ever. It finds most losses at a fraction of
 * the cost of a witness, and keeps witnesses from using commits that are sure to be withdrawn.
 * Its lemmas are exact, and its presumptions of safety prove nothing. */
#include "src/search/store/safety.h"

#include "src/search/store/learn.h"

typedef struct {
  Point *point;     /* NULL in the bottom frame, if the question is about a commit */
  Fact *commit;     /* the one being tried, or NULL */
  guint options;    /* the untried commits are those of Walk.options from here up */
  guint successors; /* the unchecked successors are those of store->successors from here up */
  guint trail;      /* what was presumed under this frame is in Walk.trail from here up */
} Frame;

typedef struct {
  Fact *commit;
  guint risk;
} Option;

typedef struct {
  Store *store;
  STACK(Frame) frames;
  STACK(Option) options;
  STACK(guint8 *) trail;
} Walk;

enum { PRESUMED = 1, INDEXED = 2 };

/* A *shelter* of a vector is a point above it that is presumed safe. */
static gboolean shelters(gconstpointer item, gpointer packed) {
  const Point *point = item;
  return (point->safe & PRESUMED) && packed_below(packed, point_packed(point));
}

static Point *find_shelter(Store *store, const Packed *packed) {
  return index_find(&store->safe, signature_complement(packed_signature(packed)), shelters,
                    (gpointer)packed);
}

static gboolean is_presumed_safe(Store *store, Point *point) {
  if (packed_within(point_packed(point), store->graph->target))
    return TRUE;
  Point *shelter = point->safe & PRESUMED ? point : find_shelter(store, point_packed(point));
  if (shelter)
    shelter->leaned_on = TRUE;
  return shelter != NULL;
}

static guint risk_of(Store *store, const Packed *packed, guint action) {
  Packed *envelope = store->scratch;
  graph_envelope(store->graph, packed, action, envelope);
  if (packed_within(envelope, store->graph->target) || find_shelter(store, envelope))
    return 0;
  return 1 + bits_count(envelope->cohorts, envelope->words) + envelope->piles;
}

/* The least risky commit ends up on top. */
static void list_options(Walk *walk, Point *point) {
  Store *store = walk->store;
  Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
  graph_actions(store->graph, point_packed(point), defined, moving);
  guint base = walk->options.len;
  FOR_BITS (action, moving, store->graph->action_words) {
    Option option = {commit_of(store, point, action), 0};
    if (!option.commit)
      continue;
    option.risk = risk_of(store, point_packed(point), action);
    meter_add(&store->meter, 1);
    STACK_PUSH(walk->options, option);
    Option *at = &walk->options.at[walk->options.len - 1];
    for (; at > walk->options.at + base && at[-1].risk <= option.risk; at--)
      at[0] = at[-1];
    *at = option;
  }
}

static void enter(Walk *walk, Point *point) {
  Store *store = walk->store;
  STACK_PUSH(walk->frames,
             ((Frame){point, NULL, walk->options.len, store->successors.len, walk->trail.len}));
  if (!point)
    return;
  if (!(point->safe & INDEXED) && packed_has_cohorts(point_packed(point)))
    index_add(&store->safe, signature_complement(packed_signature(point_packed(point))), point);
  point->safe = PRESUMED | INDEXED;
  point->leaned_on = FALSE;
  list_options(walk, point);
}

static void leave(Walk *walk, gboolean safe) {
  Frame frame = walk->frames.at[--walk->frames.len];
  walk->options.len = frame.options;
  walk->store->successors.len = frame.successors;
  if (safe) {
    frame.commit->safe = PRESUMED;
    STACK_PUSH(walk->trail, &frame.commit->safe);
    if (frame.point)
      STACK_PUSH(walk->trail, &frame.point->safe);
  } else if (frame.point) {
    frame.point->safe = INDEXED;
    while (frame.point->leaned_on && walk->trail.len > frame.trail)
      *walk->trail.at[--walk->trail.len] &= INDEXED;
  }
}

/* One move of the search. Returns how the top frame ended, or GAVE_UP if it goes on. */
static Outcome advance(Walk *walk) {
  Store *store = walk->store;
  Frame *frame = &walk->frames.at[walk->frames.len - 1];
  if (frame->commit && fact_is_allowed(store, frame->commit)) {
    if (store->successors.len == frame->successors)
      return FOUND;
    Point *successor = store->successors.at[--store->successors.len];
    if (!is_presumed_safe(store, successor))
      enter(walk, successor);
    return GAVE_UP;
  }
  if (walk->options.len == frame->options) {
    if (frame->point)
      learn_if_stuck(store, point_packed(frame->point));
    return FAILED;
  }
  store->successors.len = frame->successors;
  frame->commit = walk->options.at[--walk->options.len].commit;
  if (fact_is_allowed(store, frame->commit))
    commit_push_successors(store, frame->commit);
  return GAVE_UP;
}

/* A piece has failed, but its commit may still be allowed, with smaller pieces. */
static void try_again(Walk *walk) {
  Frame *frame = &walk->frames.at[walk->frames.len - 1];
  STACK_PUSH(walk->options, ((Option){g_steal_pointer(&frame->commit), 0}));
}

static Outcome walk_from(Store *store, Point *point, Fact *commit) {
  Walk walk = {.store = store};
  enter(&walk, point);
  if (commit)
    STACK_PUSH(walk.options, ((Option){commit, 0}));
  Outcome outcome = GAVE_UP;
  while (walk.frames.len) {
    gboolean spent = store_spend(store, 1);
    outcome = spent ? GAVE_UP : advance(&walk);
    if (spent || outcome != GAVE_UP)
      leave(&walk, outcome == FOUND);
    if (outcome == FAILED && store->policy.counts && walk.frames.len)
      try_again(&walk);
  }
  g_free(walk.frames.at);
  g_free(walk.options.at);
  g_free(walk.trail.at);
  return outcome;
}

Outcome safety_of_commit(Store *store, Fact *commit) {
  if (!fact_is_allowed(store, commit))
    return FAILED;
  if (commit->safe)
    return FOUND;
  if (!technique_applies(&store->meter, TECHNIQUE_SAFETY))
    return FOUND;
  return walk_from(store, NULL, commit);
}

Outcome safety_of_point(Store *store, Point *point) {
  return is_presumed_safe(store, point) ? FOUND : walk_from(store, point, NULL);
}

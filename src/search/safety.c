/* A depth-first search for a way to keep playing for ever. It finds most losses at a fraction of
 * the cost of a witness, and keeps witnesses from using commits that are sure to be withdrawn.
 * Its lemmas are exact, and its presumptions of safety prove nothing. */
#include "src/search/engine.h"

typedef struct {
  Point *point;     /* NULL in the bottom frame, if the question is about a commit */
  Fact *commit;     /* the one being tried, or NULL */
  guint options;    /* the untried commits are those of Walk.options from here up */
  guint successors; /* the unchecked successors are those of engine->successors from here up */
  guint trail;      /* what was presumed under this frame is in Walk.trail from here up */
} Frame;

typedef struct {
  Fact *commit;
  guint risk;
} Option;

typedef struct {
  Engine *engine;
  STACK(Frame) frames;
  STACK(Option) options;
  STACK(guint8 *) trail;
} Walk;

enum { PRESUMED = 1, INDEXED = 2 };

static gboolean shelters(gconstpointer item, gpointer vec) {
  const Point *point = item;
  return (point->safe & PRESUMED) && vec_below(vec, point_vec(point));
}

static Point *find_shelter(Engine *engine, const Vec *vec) {
  return index_find(&engine->safe, signature_complement(vec_signature(vec)), shelters,
                    (gpointer)vec);
}

static gboolean is_presumed_safe(Engine *engine, Point *point) {
  if (vec_within(point_vec(point), engine->graph->target))
    return TRUE;
  Point *shelter = point->safe & PRESUMED ? point : find_shelter(engine, point_vec(point));
  if (shelter)
    shelter->leaned_on = TRUE;
  return shelter != NULL;
}

static guint risk_of(Engine *engine, const Vec *vec, guint action) {
  Vec *envelope = engine->scratch;
  graph_envelope(engine->graph, vec, action, envelope);
  if (vec_within(envelope, engine->graph->target) || find_shelter(engine, envelope))
    return 0;
  return 1 + bits_count(envelope->cohorts, envelope->words) + envelope->piles;
}

/* The least risky commit ends up on top. */
static void list_options(Walk *walk, Point *point) {
  Engine *engine = walk->engine;
  Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
  graph_actions(engine->graph, point_vec(point), defined, moving);
  guint base = walk->options.len;
  FOR_BITS (action, moving, engine->graph->action_words) {
    Option option = {engine_commit(engine, point, action), 0};
    if (!option.commit)
      continue;
    option.risk = risk_of(engine, point_vec(point), action);
    engine->meter.work++;
    STACK_PUSH(walk->options, option);
    Option *at = &walk->options.at[walk->options.len - 1];
    for (; at > walk->options.at + base && at[-1].risk <= option.risk; at--)
      at[0] = at[-1];
    *at = option;
  }
}

static void enter(Walk *walk, Point *point) {
  Engine *engine = walk->engine;
  STACK_PUSH(walk->frames,
             ((Frame){point, NULL, walk->options.len, engine->successors.len, walk->trail.len}));
  if (!point)
    return;
  if (!(point->safe & INDEXED) && vec_has_cohorts(point_vec(point)))
    index_add(&engine->safe, signature_complement(vec_signature(point_vec(point))), point);
  point->safe = PRESUMED | INDEXED;
  point->leaned_on = FALSE;
  list_options(walk, point);
}

static void leave(Walk *walk, gboolean safe) {
  Frame frame = walk->frames.at[--walk->frames.len];
  walk->options.len = frame.options;
  walk->engine->successors.len = frame.successors;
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
  Engine *engine = walk->engine;
  Frame *frame = &walk->frames.at[walk->frames.len - 1];
  if (frame->commit && engine_allows(engine, frame->commit)) {
    if (engine->successors.len == frame->successors)
      return FOUND;
    Point *successor = engine->successors.at[--engine->successors.len];
    if (!is_presumed_safe(engine, successor))
      enter(walk, successor);
    return GAVE_UP;
  }
  if (walk->options.len == frame->options) {
    if (frame->point)
      learn_if_stuck(engine, point_vec(frame->point));
    return FAILED;
  }
  engine->successors.len = frame->successors;
  frame->commit = walk->options.at[--walk->options.len].commit;
  if (engine_allows(engine, frame->commit))
    engine_push_successors(engine, frame->commit);
  return GAVE_UP;
}

static Outcome walk_from(Engine *engine, Point *point, Fact *commit) {
  Walk walk = {.engine = engine};
  enter(&walk, point);
  if (commit)
    STACK_PUSH(walk.options, ((Option){commit, 0}));
  Outcome outcome = GAVE_UP;
  while (walk.frames.len) {
    gboolean spent = engine_spend(engine, 1);
    outcome = spent ? GAVE_UP : advance(&walk);
    if (spent || outcome != GAVE_UP)
      leave(&walk, outcome == FOUND);
  }
  g_free(walk.frames.at);
  g_free(walk.options.at);
  g_free(walk.trail.at);
  return outcome;
}

Outcome safety_of_commit(Engine *engine, Fact *commit) {
  if (!engine_allows(engine, commit))
    return FAILED;
  if (commit->safe)
    return FOUND;
  if (!engine->policy.glance)
    return walk_from(engine, NULL, commit);
  guint64 quota = meter_restrict(&engine->meter, engine->policy.glance);
  Outcome outcome = walk_from(engine, NULL, commit);
  engine->meter.quota = quota;
  if (outcome != GAVE_UP || meter_spent(&engine->meter))
    return outcome;
  commit->safe = PRESUMED;
  return engine_allows(engine, commit) ? FOUND : FAILED;
}

Outcome safety_of_point(Engine *engine, Point *point) {
  return is_presumed_safe(engine, point) ? FOUND : walk_from(engine, point, NULL);
}

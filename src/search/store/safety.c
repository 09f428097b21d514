/* A depth-first search for a way to keep playing for ever. It finds most losses at a fraction of
 * the cost of a witness, and keeps witnesses from using commits that are sure to be withdrawn.
 * Its lemmas are exact, and its presumptions of safety prove nothing.
 *
 * A point is presumed safe as soon as the search enters it, so that a cycle back to it counts as safe. If it then
 * proves stuck, and the presumption has been relied on, all that was concluded since is withdrawn. */
#include "src/search/store/safety.h"

#include "src/search/store/learn.h"

/* One level of the search. Its numbers are places in the stacks of the look-ahead, from which those are its own. */
typedef struct {
  Point *point; /* NULL in the bottom frame, if the question is about a commit */
  Fact *commit; /* the one being tried, or NULL */
  guint first_option, first_successor, first_conclusion;
} Frame;

typedef struct {
  Fact *commit;
  guint risk;
} Option;

/* COMMIT has been found safe, and with it POINT unless that is NULL. */
typedef struct {
  Point *point;
  Fact *commit;
} Conclusion;

typedef struct {
  Store *store;
  STACK(Frame) frames;
  STACK(Option) options; /* the commits that are still to be tried */
  PointList successors;  /* those that are still to be checked */
  STACK(Conclusion) conclusions;
} LookAhead;

static gboolean is_safe_and_above(gconstpointer item, gpointer packed) {
  const Point *point = item;
  return point->is_presumed_safe && packed_below(packed, point_packed(point));
}

static Point *safe_point_above(Store *store, const Packed *packed) {
  return index_find(&store->safe_points, signature_complement(packed_signature(packed)),
                    is_safe_and_above, (gpointer)packed);
}

/* Whether POINT is in the target, or at most a point that is presumed safe. That one is then relied on. */
static gboolean rely_on_safety(Store *store, Point *point) {
  if (packed_within(point_packed(point), store->graph->target))
    return TRUE;
  Point *above = point->is_presumed_safe ? point : safe_point_above(store, point_packed(point));
  if (above)
    above->is_relied_on = TRUE;
  return above != NULL;
}

/* The more states an action may spread the tokens over, the likelier they are to get stuck. */
static guint risk_of(Store *store, const Packed *packed, guint action) {
  g_autoptr(Scratch) envelope = scratch_borrow(&store->scratches);
  graph_envelope(store->graph, packed, action, envelope);
  if (packed_within(envelope, store->graph->target) || safe_point_above(store, envelope))
    return 0;
  return 1 + packed_count_cohorts(envelope) + envelope->piles;
}

/* Keeps the options from FIRST on sorted, with the least risky on top. */
static void insert_option(LookAhead *look, guint first, Option option) {
  STACK_PUSH(look->options, option);
  Option *options = look->options.at;
  guint place = look->options.len - 1;
  for (; place > first && options[place - 1].risk <= option.risk; place--)
    options[place] = options[place - 1];
  options[place] = option;
}

static void list_options(LookAhead *look, Point *point) {
  Store *store = look->store;
  Word defined[MOST_ACTION_WORDS], moving[MOST_ACTION_WORDS];
  graph_actions(store->graph, point_packed(point), defined, moving);
  guint first = look->options.len;
  FOR_BITS (action, moving, store->graph->action_words) {
    Fact *commit = commit_of(store, point, action);
    if (!commit)
      continue;
    meter_add(&store->meter, 1);
    insert_option(look, first, (Option){commit, risk_of(store, point_packed(point), action)});
  }
}

static void push_frame(LookAhead *look, Point *point) {
  Frame frame = {.point = point,
                 .first_option = look->options.len,
                 .first_successor = look->successors.len,
                 .first_conclusion = look->conclusions.len};
  STACK_PUSH(look->frames, frame);
}

static void enter(LookAhead *look, Point *point) {
  const Packed *packed = point_packed(point);
  push_frame(look, point);
  /* Without cohorts, the vectors of one run have equally many tokens, and none is above another. */
  if (!point->is_in_safe_index && packed_has_cohorts(packed)) {
    index_add(&look->store->safe_points, signature_complement(packed_signature(packed)), point);
    point->is_in_safe_index = TRUE;
  }
  point->is_presumed_safe = TRUE;
  point->is_relied_on = FALSE;
  list_options(look, point);
}

static void withdraw_conclusions(LookAhead *look, guint first) {
  while (look->conclusions.len > first) {
    Conclusion conclusion = STACK_POP(look->conclusions);
    conclusion.commit->is_presumed_safe = FALSE;
    if (conclusion.point)
      conclusion.point->is_presumed_safe = FALSE;
  }
}

static void leave(LookAhead *look, gboolean is_safe) {
  Frame frame = STACK_POP(look->frames);
  look->options.len = frame.first_option;
  look->successors.len = frame.first_successor;
  if (is_safe) {
    frame.commit->is_presumed_safe = TRUE;
    STACK_PUSH(look->conclusions, ((Conclusion){frame.point, frame.commit}));
  } else if (frame.point) {
    frame.point->is_presumed_safe = FALSE;
    if (frame.point->is_relied_on)
      withdraw_conclusions(look, frame.first_conclusion);
  }
}

typedef enum { GOES_ON, PROVES_SAFE, PROVES_STUCK } Progress;

/* One move of the search, in the top frame. */
static Progress advance(LookAhead *look) {
  Store *store = look->store;
  Frame *frame = &STACK_TOP(look->frames);
  if (frame->commit && fact_is_allowed(store, frame->commit)) {
    if (look->successors.len == frame->first_successor)
      return PROVES_SAFE;
    Point *successor = STACK_POP(look->successors);
    if (!rely_on_safety(store, successor))
      enter(look, successor);
    return GOES_ON;
  }
  if (look->options.len == frame->first_option) {
    if (frame->point)
      learn_if_stuck(store, point_packed(frame->point));
    return PROVES_STUCK;
  }
  look->successors.len = frame->first_successor;
  frame->commit = STACK_POP(look->options).commit;
  if (fact_is_allowed(store, frame->commit))
    commit_list_successors(store, frame->commit, &look->successors);
  return GOES_ON;
}

/* A piece has failed, but its commit may still be allowed, with smaller pieces. */
static void try_commit_again(LookAhead *look) {
  Frame *frame = &STACK_TOP(look->frames);
  Option option = {.commit = g_steal_pointer(&frame->commit)};
  STACK_PUSH(look->options, option);
}

/* Runs until the bottom frame ends, and frees the stacks. */
static Outcome finish(LookAhead *look) {
  Store *store = look->store;
  Outcome outcome = GAVE_UP;
  while (look->frames.len) {
    if (store_spend(store, 1)) {
      outcome = GAVE_UP;
      leave(look, FALSE);
      continue;
    }
    Progress progress = advance(look);
    if (progress == GOES_ON)
      continue;
    outcome = progress == PROVES_SAFE ? FOUND : FAILED;
    leave(look, outcome == FOUND);
    if (outcome == FAILED && store->policy.uses_pieces && look->frames.len)
      try_commit_again(look);
  }
  g_free(look->frames.at);
  g_free(look->options.at);
  g_free(look->successors.at);
  g_free(look->conclusions.at);
  return outcome;
}

static Outcome look_from_commit(Store *store, Fact *commit) {
  LookAhead look = {.store = store};
  push_frame(&look, NULL);
  STACK_PUSH(look.options, ((Option){.commit = commit}));
  return finish(&look);
}

/* A commit that is not soon seen to be unsafe is presumed safe. */
static Outcome look_briefly(Store *store, Fact *commit) {
  Meter *meter = &store->meter;
  if (!technique_begin(meter, TECHNIQUE_SHORT_LOOK_AHEAD))
    return look_from_commit(store, commit);
  guint64 quota = meter_restrict(meter, SHORT_LOOK_AHEAD);
  Outcome outcome = look_from_commit(store, commit);
  meter_restore(meter, quota);
  gboolean is_cut_short = outcome == GAVE_UP && !meter_spent(meter);
  if (!technique_end(meter, TECHNIQUE_SHORT_LOOK_AHEAD, is_cut_short))
    return outcome;
  commit->is_presumed_safe = TRUE;
  return fact_is_allowed(store, commit) ? FOUND : FAILED;
}

/* From a small start in a large model, the look-ahead would add one state at a time, which takes quadratic time. The
 * greedy search for a word begins with all that the start can reach. */
static gboolean is_left_to_greedy_word(const Store *store, const Fact *commit) {
  return commit_is_root(commit) && store->policy.synchronises &&
         store->graph->n_states > LARGE_MODEL &&
         technique_is_enabled(&store->meter, TECHNIQUE_GREEDY_WORD);
}

Outcome safety_of_commit(Store *store, Fact *commit) {
  if (!fact_is_allowed(store, commit))
    return FAILED;
  if (commit->is_presumed_safe || is_left_to_greedy_word(store, commit))
    return FOUND;
  if (!technique_begin(&store->meter, TECHNIQUE_LOOK_AHEAD))
    return FOUND;
  Outcome outcome =
      store->policy.looks_briefly ? look_briefly(store, commit) : look_from_commit(store, commit);
  technique_end(&store->meter, TECHNIQUE_LOOK_AHEAD, outcome == FAILED);
  return outcome;
}

Outcome safety_of_point(Store *store, Point *point) {
  if (rely_on_safety(store, point))
    return FOUND;
  LookAhead look = {.store = store};
  enter(&look, point);
  return finish(&look);
}

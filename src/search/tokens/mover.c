#include "src/search/tokens/mover.h"

void mover_init(Mover *mover, const Graph *graph, Pool *pool) {
  /* The edges of a state are filtered at most twice: for its cohort or pile, and for the walker. */
  *mover = (Mover){.graph = graph,
                   .result = packed_new(pool, graph->n_states),
                   .spread = POOL_NEW(pool, Word, graph->words),
                   .filtered = POOL_NEW(pool, State, 2 * graph->model->n_edges)};
}

void mover_clear(Mover *mover) {
  g_free(mover->bundles.at);
  g_free(mover->choosers.at);
}

static inline void add_large_pile(Mover *mover, Bundle bundle) {
  STACK_PUSH(mover->choosers, mover->bundles.len);
  bundle.opens_large_pile = TRUE;
  for (guint edge = 0; edge < bundle.ends.len; edge++) {
    bundle.choice = edge;
    STACK_PUSH(mover->bundles, bundle);
    bundle.opens_large_pile = FALSE;
    bundle.tokens = 0;
  }
}

static inline void add_small_pile(Mover *mover, Bundle bundle) {
  guint tokens = bundle.tokens;
  bundle.tokens = 1;
  for (guint i = 0; i < tokens; i++) {
    bundle.is_tied = i > 0;
    STACK_PUSH(mover->choosers, mover->bundles.len);
    STACK_PUSH(mover->bundles, bundle);
  }
}

static inline void add_bundles(Mover *mover, BundleKind kind, guint from, guint tokens, Ends ends) {
  Bundle bundle = {.kind = kind, .from = from, .tokens = tokens, .ends = ends};
  if (!ends.len)
    mover->has_no_way = TRUE;
  else if (ends.len == 1)
    STACK_PUSH(mover->bundles, bundle);
  else if (tokens > 2 * ends.len)
    add_large_pile(mover, bundle);
  else
    add_small_pile(mover, bundle);
}

/* Which edges the bundles may take. */
typedef struct {
  const Graph *graph;
  guint action;
  const State *component; /* unless it is NULL, an edge must stay in its component */
  gboolean forbids_loops_in_transit;
  State *room; /* the unused rest of the mover's FILTERED */
} EdgeFilter;

static inline Ends filtered_ends(EdgeFilter *filter, guint from) {
  Ends ends = graph_ends(filter->graph, from, filter->action);
  const State *component = filter->component;
  gboolean must_leave =
      filter->forbids_loops_in_transit && bits_has(filter->graph->transient, from);
  if (!component && !must_leave)
    return ends;
  Ends kept = {filter->room, 0};
  for (guint i = 0; i < ends.len; i++) {
    guint to = ends.to[i];
    if ((component && component[to] != component[from]) || (must_leave && to == from))
      continue;
    filter->room[kept.len++] = to;
  }
  filter->room += kept.len;
  return kept;
}

void mover_start(Mover *mover, const Packed *from, guint action, MoveMode mode,
                 const State *component) {
  mover->mode = mode;
  mover->from = from;
  mover->bundles.len = 0;
  mover->choosers.len = 0;
  mover->detours = 0;
  mover->most_detours = ANY_DETOURS;
  mover->has_started = FALSE;
  mover->has_no_way = FALSE;
  mover->has_left_out = FALSE;
  bits_clear(mover->spread, from->words);

  EdgeFilter filter = {
      .graph = mover->graph, .action = action, .component = component, .room = mover->filtered};
  /* Beside cohorts, to linger in transit gains nothing that luck could use. */
  filter.forbids_loops_in_transit =
      mode != MOVE_RANDOM && action == mover->graph->forced_action && packed_has_cohorts(from);
  FOR_COHORTS (state, from) {
    Ends ends = filtered_ends(&filter, state);
    if (mode == MOVE_RANDOM) {
      for (guint i = 0; i < ends.len; i++)
        bits_add(mover->spread, ends.to[i]);
    } else {
      add_bundles(mover, BUNDLE_COHORT, state, 1, ends);
    }
  }
  FOR_PILES (pile, from) {
    guint state = pile_state(*pile);
    Ends ends = filtered_ends(&filter, state);
    if (pile_count(*pile))
      add_bundles(mover, BUNDLE_INDIVIDUALS, state, pile_count(*pile), ends);
    if (pile_has_probe(*pile))
      add_bundles(mover, BUNDLE_PROBE, state, 1, ends);
  }
  if (packed_has_walker(from)) {
    filter.component = NULL; /* The walker need not come back. */
    add_bundles(mover, BUNDLE_WALKER, from->walker, 1, filtered_ends(&filter, from->walker));
  }
}

/* The ways are counted through as on an odometer, whose digits are the choosers. Each of the next two functions
 * advances one digit. If it cannot, it sets the digit back to its first value and returns FALSE. */

/* The order is the same as for a small pile: one token moves on from the last edge that it can, and those on later
 * edges join it. PILE is the first of the pile's bundles. */
static gboolean advance_large_pile(Mover *mover, Bundle *pile) {
  guint last = pile->ends.len - 1;
  guint on_last_edge = pile[last].tokens;
  pile[last].tokens = 0;
  guint edge = last; /* onto which a token moves, or 0 if all were on the last */
  while (edge > 0 && !pile[edge - 1].tokens)
    edge--;
  gboolean is_new_detour = edge == 1;
  gboolean is_too_far = is_new_detour && mover->detours >= mover->most_detours;
  if (is_too_far)
    mover->has_left_out = TRUE;
  if (edge == 0 || is_too_far) {
    mover->detours -= on_last_edge;
    pile[0].tokens += on_last_edge;
    return FALSE;
  }
  pile[edge - 1].tokens--;
  pile[edge].tokens = on_last_edge + 1;
  if (is_new_detour)
    mover->detours++;
  return TRUE;
}

/* The next FOLLOWERS bundles are tied to this one. They are back on their first edge, and must move along. */
static gboolean advance_bundle(Mover *mover, Bundle *bundle, guint followers) {
  guint next = bundle->choice + 1;
  guint detours = mover->detours + followers + (bundle->choice == 0 ? 1 : 0);
  if (next < bundle->ends.len && detours <= mover->most_detours) {
    for (guint i = 0; i <= followers; i++)
      bundle[i].choice = next;
    mover->detours = detours;
    return TRUE;
  }
  if (next < bundle->ends.len)
    mover->has_left_out = TRUE;
  if (bundle->choice > 0)
    mover->detours--;
  bundle->choice = 0;
  return FALSE;
}

/* The last digit changes fastest. FALSE after the last way. */
static gboolean advance(Mover *mover) {
  guint followers = 0;
  for (guint i = mover->choosers.len; i-- > 0;) {
    Bundle *bundle = &mover->bundles.at[mover->choosers.at[i]];
    gboolean has_advanced = bundle->opens_large_pile ? advance_large_pile(mover, bundle)
                                                     : advance_bundle(mover, bundle, followers);
    if (has_advanced)
      return TRUE;
    followers = bundle->is_tied ? followers + 1 : 0;
  }
  return FALSE;
}

/* Adds BUNDLE to the result. FALSE if it meets something that it may not meet in a loop. */
static inline gboolean place_bundle(Mover *mover, const Bundle *bundle) {
  Packed *result = mover->result;
  guint to = bundle_destination(bundle);
  if (bundle->kind == BUNDLE_WALKER) {
    result->walker = to;
    packed_note_arrival(result);
    return TRUE;
  }
  if (bits_has(result->cohorts, to)) /* It joins that cohort. */
    return mover->mode != MOVE_LOOP;
  if (bundle->kind == BUNDLE_COHORT) {
    bits_add(result->cohorts, to);
    if (bundle->from == mover->from->sink)
      result->sink = to;
    return TRUE;
  }
  if (bundle->kind == BUNDLE_INDIVIDUALS) {
    packed_stack(result, to, bundle->tokens);
    return TRUE;
  }
  if (pile_has_probe(packed_pile_on(result, to)))
    return FALSE;
  packed_stack(result, to, PILE_PROBE);
  return TRUE;
}

static gboolean place_bundles(Mover *mover) {
  Packed *result = mover->result;
  bits_copy(result->cohorts, mover->spread, result->words);
  result->piles = 0;
  result->sink = mover->from->sink;
  result->walker = mover->from->walker;
  for (guint i = 0; i < mover->bundles.len; i++)
    if (mover->bundles.at[i].tokens && !place_bundle(mover, &mover->bundles.at[i]))
      return FALSE;
  return TRUE;
}

gboolean mover_next(Mover *mover) {
  if (mover->has_no_way || (mover->has_started && !advance(mover)))
    return FALSE;
  mover->has_started = TRUE;
  mover->has_collided = !place_bundles(mover);
  return TRUE;
}

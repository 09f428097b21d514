#include "src/search/words/synchronise.h"

#include "src/search/store/safety.h"
#include "src/search/words/backward_word.h"
#include "src/search/words/greedy_word.h"

/* The individuals of the request, with cohorts on STATES. */
static Point *point_with_cohorts(const WordRequest *request, const Word *states) {
  Store *store = request->moves->store;
  g_autoptr(Scratch) vector = scratch_copy(&store->scratches, request->start);
  bits_copy(vector->cohorts, states, vector->words);
  return store_intern(store, vector);
}

/* The step of ACTION on COHORTS, in which the individuals stay where they are. NULL unless it seems safe. */
static Fact *safe_step(const WordRequest *request, const Word *cohorts, guint action) {
  Store *store = request->moves->store;
  Fact *commit = commit_of(store, point_with_cohorts(request, cohorts), action);
  if (!commit || safety_of_commit(store, commit) != FOUND)
    return NULL;
  Move *moves = POOL_NEW(&store->pool, Move, request->start->piles);
  guint n_moves = 0;
  FOR_PILES (pile, request->start)
    moves[n_moves++] = (Move){pile_state(*pile), pile_state(*pile), pile_count(*pile)};
  return step_new(store, commit, moves, n_moves);
}

/* NULL unless all STEPS are still allowed. A later one may have led to a lemma that forbids an earlier one. */
static Fact *allowed_sequence(Store *store, const GPtrArray *steps) {
  Fact *sequence = sequence_new(store, (Fact *const *)steps->pdata, steps->len);
  return sequence && fact_is_allowed(store, sequence) ? sequence : NULL;
}

/* Where it can, each action has one commit for the whole word, whose successor is the word's own region. That
 * leaves no new obligation. */
typedef struct {
  /* Those of the region whose edges stay in it; NULL until the action is first played. */
  Word *states;
  Fact *step; /* on all of those, or NULL */
} SharedStep;

static Fact *step_within(const WordRequest *request, const Word *region, SharedStep *shared,
                         const Word *cohorts, guint action) {
  const Graph *graph = request->moves->store->graph;
  if (!shared->states) {
    shared->states = POOL_NEW(request->pool, Word, graph->words);
    FOR_BITS (state, region, graph->words) {
      Ends ends = graph_ends(graph, state, action);
      if (ends.len && ends_within(ends, region))
        bits_add(shared->states, state);
    }
  }
  if (!bits_subset(cohorts, shared->states, graph->words))
    return safe_step(request, cohorts, action);
  if (!shared->step)
    shared->step = safe_step(request, shared->states, action);
  return shared->step;
}

/* Each cohort takes an edge into the next preimage, and if it can, to where another has gone. */
static void move_cohorts(Store *store, const Preimage *preimage, Word *cohorts) {
  g_autoptr(Scratch) after = scratch_empty(&store->scratches);
  FOR_BITS (state, cohorts, preimage->words) {
    Ends ends = graph_ends(store->graph, state, preimage->action);
    guint chosen = NOTHING;
    for (guint i = ends.len; i-- > 0;) {
      gboolean has_merged = chosen != NOTHING && bits_has(after->cohorts, chosen);
      if (!has_merged && bits_has(preimage->next->states, ends.to[i]))
        chosen = ends.to[i];
    }
    g_assert(chosen != NOTHING);
    bits_add(after->cohorts, chosen);
  }
  store_spend(store, 1 + bits_count(cohorts, preimage->words) / 32);
  bits_copy(cohorts, after->cohorts, preimage->words);
}

/* FAILED if a commit on the way proves unsafe, and GAVE_UP if the word gains nothing. */
static Outcome play_preimages(const WordRequest *request, const Preimage *first,
                              Synchronisation *result) {
  Store *store = request->moves->store;
  const Graph *graph = store->graph;
  SharedStep *shared = POOL_NEW(request->pool, SharedStep, graph->n_actions);
  g_autoptr(GPtrArray) steps = g_ptr_array_new();
  g_autofree Word *cohorts = bits_dup(first->states, graph->words);
  result->from = point_with_cohorts(request, cohorts);
  for (const Preimage *preimage = first; preimage->next; preimage = preimage->next) {
    if (meter_spent(&store->meter))
      return FAILED;
    Fact *step =
        step_within(request, first->states, &shared[preimage->action], cohorts, preimage->action);
    if (!step)
      return FAILED;
    g_ptr_array_add(steps, step);
    move_cohorts(store, preimage, cohorts);
  }
  result->flow = allowed_sequence(store, steps);
  if (!result->flow)
    return FAILED;
  result->to = point_with_cohorts(request, cohorts);
  gboolean has_merged = bits_count(cohorts, graph->words) < first->size;
  return has_merged || packed_within(point_packed(result->to), graph->target) ? FOUND : GAVE_UP;
}

static Outcome try_backward_word(const WordRequest *request, guint64 persistence,
                                 Synchronisation *result) {
  const Meter *meter = &request->moves->store->meter;
  if (!technique_begin(meter, TECHNIQUE_BACKWARD_WORD))
    return GAVE_UP;
  const Preimage *first = backward_word(request, persistence);
  Outcome outcome = GAVE_UP;
  if (first && first->next && first->size >= MANY_COHORTS)
    outcome = play_preimages(request, first, result);
  technique_end(meter, TECHNIQUE_BACKWARD_WORD, outcome == FOUND);
  return outcome;
}

/* The step of ACTION on all of WHOLE_RANGE. NULL unless that is safe and stays in the range. */
static Fact *step_on_whole_range(const WordRequest *request, const Point *whole_range,
                                 guint action) {
  Store *store = request->moves->store;
  const Word *states = request->range->states;
  guint words = store->graph->words;
  if (!bits_subset(states, cohort_moves_playable(request->moves, action), words))
    return NULL;
  g_autoptr(Scratch) envelope = scratch_borrow(&store->scratches);
  graph_envelope(store->graph, point_packed(whole_range), action, envelope);
  return bits_subset(envelope->cohorts, states, words) ? safe_step(request, states, action) : NULL;
}

static gboolean play_greedy_word(const WordRequest *request, Synchronisation *result) {
  Store *store = request->moves->store;
  const Graph *graph = store->graph;
  result->from = point_with_cohorts(request, request->range->states);
  Word actions[MOST_ACTION_WORDS] = {0};
  Fact **step_of = POOL_NEW(request->pool, Fact *, graph->n_actions);
  FOR_BITS (action, request->actions, graph->action_words) {
    step_of[action] = step_on_whole_range(request, result->from, action);
    if (step_of[action])
      bits_add(actions, action);
  }
  g_autofree Word *arrivals = bits_new(graph->words);
  g_autoptr(GArray) word = greedy_word(store, request->range->states, actions, arrivals);
  if (!word || !word->len)
    return FALSE;
  g_autoptr(GPtrArray) steps = g_ptr_array_sized_new(word->len);
  for (guint i = 0; i < word->len; i++)
    g_ptr_array_add(steps, step_of[g_array_index(word, guint, i)]);
  result->flow = allowed_sequence(store, steps);
  result->to = point_with_cohorts(request, arrivals);
  return result->flow != NULL;
}

/* In a large range each set of the search backwards is costly, so that search is the last resort there. */
static Outcome find_word(const WordRequest *request, guint64 persistence, Synchronisation *result) {
  const Meter *meter = &request->moves->store->meter;
  guint range_size = request->range->count;
  if (range_size < MANY_COHORTS)
    return GAVE_UP;
  if (range_size <= LARGE_MODEL)
    return try_backward_word(request, persistence, result);
  if (technique_begin(meter, TECHNIQUE_GREEDY_WORD) &&
      technique_end(meter, TECHNIQUE_GREEDY_WORD, play_greedy_word(request, result)))
    return FOUND;
  gboolean is_sparse = packed_count_cohorts(request->start) < range_size / SPARSE_SHARE;
  gboolean has_long_failed = persistence * SHORT_WORK >= MOST_OPTIONAL_WORK;
  return is_sparse && !has_long_failed ? GAVE_UP : try_backward_word(request, persistence, result);
}

static Outcome try_once(CohortMoves *moves, const Packed *start, guint64 persistence,
                        Synchronisation *result) {
  const Graph *graph = moves->store->graph;
  Word actions[MOST_ACTION_WORDS] = {0};
  g_autofree Word *occupied = bits_new(graph->words);
  for (guint action = 0; action < graph->n_actions; action++)
    bits_add(actions, action);
  FOR_PILES (pile, start) {
    bits_add(occupied, pile_state(*pile));
    bits_intersect(actions, graph_idle(graph, pile_state(*pile)), graph->action_words);
  }
  cohort_moves_update(moves);
  g_auto(Range) range = cohort_moves_range(moves, start->cohorts, actions, occupied);
  Pool pool = {0};
  Outcome outcome =
      find_word(&(WordRequest){moves, start, &range, actions, &pool}, persistence, result);
  pool_clear(&pool);
  return outcome;
}

/* A word that proves unsafe leaves lemmas, and the next try avoids those. */
gboolean synchronise(CohortMoves *moves, const Point *point, guint64 persistence,
                     Synchronisation *result) {
  Store *store = moves->store;
  for (;;) {
    guint lemmas = store->lost.lemmas.len;
    Outcome outcome = try_once(moves, point_packed(point), persistence, result);
    gboolean has_learned = store->lost.lemmas.len > lemmas;
    if (outcome != FAILED || !has_learned || meter_spent(&store->meter))
      return outcome == FOUND;
  }
}

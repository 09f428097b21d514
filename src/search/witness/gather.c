#include "src/search/witness/gather.h"

#include "src/search/store/safety.h"
#include "src/search/witness/backward.h"
#include "src/search/witness/chase.h"

/* Fewer cohorts than this are left to the explorer. */
enum { MANY_COHORTS = 4 };
/* The sets of the search backwards take too long from this many states on, so a chase comes first. */
enum { MANY_STATES = 4097 };
/* Nor do they pay for cohorts on so small a share of many states, until the explorer has long failed. */
enum { SPARSE = 64, PATIENT = 4096 };
/* A word that turns the states like a wheel needs a whole turn for each gain. */
enum { PATIENCE_PER_STATE = 3, STRAGGLERS_IN_TURN = 3 };

/* A *straggler* is a cohort that no word has taken into the goal. Its own state joins the goal. */
static const Stage *cover_cohorts(const Backward *backward) {
  Store *store = backward->passages->store;
  guint words = store->graph->words;
  g_autofree Word *goal = bits_dup(store->graph->target, words), *stragglers = bits_new(words);
  bits_intersect(goal, backward->range->states, words);
  bits_unite(goal, backward->range->depths, words);
  for (guint round = 0; round <= STRAGGLERS_IN_TURN + 1 && !meter_spent(&store->meter); round++) {
    const Stage *best = backward_search(backward, goal);
    bits_copy(stragglers, backward->start->cohorts, words);
    bits_subtract(stragglers, best->states, words);
    if (!bits_count(stragglers, words))
      return best;
    bits_subtract(stragglers, goal, words);
    guint first = bits_next(stragglers, words, 0);
    if (first == BITS_END)
      return NULL;
    bits_add(goal, first);
    if (round == STRAGGLERS_IN_TURN)
      bits_unite(goal, stragglers, words);
  }
  return NULL;
}

typedef struct {
  Store *store;
  const Packed *from;
  Packed *commit;
  Fact **inner_steps; /* by action, or NULL */
  const Word **inner; /* by action: the cohorts of FROM whose edges stay among them, or NULL */
  STACK(Fact *) steps;
  Pool *pool;
} Layout;

/* The individuals stay where they are. NULL unless the commit seems safe. */
static Fact *step_new(Layout *layout, const Word *cohorts, guint action) {
  Store *store = layout->store;
  bits_copy(layout->commit->cohorts, cohorts, layout->commit->words);
  Fact *commit = commit_of(store, store_intern(store, layout->commit), action);
  if (!commit || safety_of_commit(store, commit) != FOUND)
    return NULL;
  Fact *step = fact_new(store, FACT_STEP);
  Move *moves = POOL_NEW(&store->pool, Move, layout->from->piles);
  FOR_PILES (pile, layout->from)
    moves[step->step.len++] = (Move){pile_state(*pile), pile_state(*pile), pile_count(*pile)};
  step->step.commit = commit;
  step->step.moves = moves;
  fact_link(store, &commit->users, step);
  return step;
}

/* Where it can, each action has one commit for the whole row, whose successor is the row's own region. */
static Fact *step_for(Layout *layout, const Word *cohorts, guint action) {
  const Graph *graph = layout->store->graph;
  if (!layout->inner[action]) {
    Word *inner = POOL_NEW(layout->pool, Word, graph->words);
    FOR_COHORTS (state, layout->from) {
      Ends ends = graph_ends(graph, state, action);
      if (ends.len && ends_within(ends, layout->from->cohorts))
        bits_add(inner, state);
    }
    layout->inner[action] = inner;
  }
  if (!bits_subset(cohorts, layout->inner[action], graph->words))
    return step_new(layout, cohorts, action);
  if (!layout->inner_steps[action])
    layout->inner_steps[action] = step_new(layout, layout->inner[action], action);
  return layout->inner_steps[action];
}

/* Each cohort takes an edge into the next stage, to where another has gone if it can. */
static void advance(Store *store, const Stage *stage, Word *cohorts) {
  Word *after = store->support;
  bits_clear(after, stage->words);
  FOR_BITS (state, cohorts, stage->words) {
    Ends ends = graph_ends(store->graph, state, stage->action);
    guint chosen = NOTHING;
    for (guint i = ends.len; i-- > 0;)
      if (bits_has(stage->next->states, ends.to[i]) &&
          (chosen == NOTHING || !bits_has(after, chosen)))
        chosen = ends.to[i];
    bits_add(after, chosen);
  }
  store_spend(store, 1 + bits_count(cohorts, stage->words) / 32);
  bits_copy(cohorts, after, stage->words);
}

static Fact *row_of(Layout *layout) {
  Store *store = layout->store;
  Fact *row = fact_new(store, FACT_SEQ);
  row->row.len = layout->steps.len;
  row->row.parts = pool_copy(&store->pool, layout->steps.at, layout->steps.len * sizeof(Fact *));
  for (guint i = 0; i < row->row.len; i++)
    fact_link(store, &row->row.parts[i]->users, row);
  return fact_is_allowed(store, row) ? row : NULL;
}

/* FAILED if a commit on the way proves unsafe, and GAVE_UP if the word gains nothing. */
static Outcome follow(const Backward *backward, const Stage *stage, Gathering *gathering) {
  Store *store = backward->passages->store;
  const Graph *graph = store->graph;
  guint size = stage->size;
  Layout layout = {.store = store,
                   .commit =
                       pool_copy(backward->pool, backward->start, packed_size(backward->start)),
                   .inner_steps = POOL_NEW(backward->pool, Fact *, graph->n_actions),
                   .inner = POOL_NEW(backward->pool, const Word *, graph->n_actions),
                   .pool = backward->pool};
  g_autofree Word *cohorts = bits_dup(stage->states, graph->words);
  bits_copy(layout.commit->cohorts, cohorts, graph->words);
  gathering->from = store_intern(store, layout.commit);
  layout.from = point_packed(gathering->from);
  for (; stage->next && !meter_spent(&store->meter); stage = stage->next) {
    Fact *step = step_for(&layout, cohorts, stage->action);
    if (!step)
      break;
    STACK_PUSH(layout.steps, step);
    advance(store, stage, cohorts);
  }
  gathering->flow = stage->next ? NULL : row_of(&layout);
  g_free(layout.steps.at);
  if (!gathering->flow)
    return FAILED;
  bits_copy(layout.commit->cohorts, cohorts, graph->words);
  gathering->to = store_intern(store, layout.commit);
  return bits_count(cohorts, graph->words) < size || packed_within(layout.commit, graph->target)
             ? FOUND
             : GAVE_UP;
}

/* By action, its step on all of the layout's commit; NULL unless that is safe and stays there. */
static Fact **closed_steps(const Backward *backward, Layout *layout, Word *actions) {
  const Graph *graph = layout->store->graph;
  const Word *states = backward->range->states;
  Fact **steps = POOL_NEW(backward->pool, Fact *, graph->n_actions);
  FOR_BITS (action, backward->actions, graph->action_words) {
    if (!bits_subset(states, passages_of(backward->passages, action), graph->words))
      continue;
    graph_envelope(graph, layout->from, action, layout->store->scratch);
    if (bits_subset(layout->store->scratch->cohorts, states, graph->words))
      steps[action] = step_new(layout, states, action);
    if (steps[action])
      bits_add(actions, action);
  }
  return steps;
}

static gboolean chase(const Backward *backward, Gathering *gathering) {
  Store *store = backward->passages->store;
  Layout layout = {.store = store,
                   .commit =
                       pool_copy(backward->pool, backward->start, packed_size(backward->start))};
  bits_copy(layout.commit->cohorts, backward->range->states, store->graph->words);
  gathering->from = store_intern(store, layout.commit);
  layout.from = point_packed(gathering->from);
  Word actions[MAX_ACTIONS / 64] = {0};
  Fact **steps = closed_steps(backward, &layout, actions);
  g_autoptr(GArray) word =
      chase_home(store, backward->range->states, actions, layout.commit->cohorts);
  if (!word || !word->len)
    return FALSE;
  for (guint i = 0; i < word->len; i++)
    STACK_PUSH(layout.steps, steps[g_array_index(word, guint, i)]);
  gathering->flow = row_of(&layout);
  gathering->to = store_intern(store, layout.commit);
  g_free(layout.steps.at);
  return gathering->flow != NULL;
}

static Outcome try_once(Seeker *seeker, const Packed *start, guint effort, Gathering *gathering) {
  Store *store = seeker->store;
  const Graph *graph = store->graph;
  Word actions[MAX_ACTIONS / 64] = {0};
  g_autofree Word *occupied = bits_new(graph->words);
  for (guint action = 0; action < graph->n_actions; action++)
    bits_add(actions, action);
  FOR_PILES (pile, start) {
    bits_add(occupied, pile_state(*pile));
    bits_intersect(actions, graph_idle(graph, pile_state(*pile)), graph->action_words);
  }
  seeker_update_passages(seeker);
  g_auto(Range) range = passages_range(seeker->passages, start->cohorts, actions, occupied);
  guint64 room = bits_count(range.states, graph->words);
  if (room < MANY_COHORTS)
    return GAVE_UP;
  Pool pool = {0};
  Backward backward = {
      seeker->passages, start, &range, actions, room * PATIENCE_PER_STATE * effort, &pool};
  Outcome outcome = room >= MANY_STATES && technique_applies(&store->meter, TECHNIQUE_CHASE) &&
                            chase(&backward, gathering)
                        ? FOUND
                        : GAVE_UP;
  gboolean is_sparse =
      room >= MANY_STATES && bits_count(start->cohorts, graph->words) < room / SPARSE;
  const Stage *first = outcome == FOUND ||
                               (is_sparse && effort < PATIENT &&
                                technique_applies(&store->meter, TECHNIQUE_SPARSE_SKIP)) ||
                               !technique_applies(&store->meter, TECHNIQUE_BACKWARD)
                           ? NULL
                           : cover_cohorts(&backward);
  if (first && first->next && first->size >= MANY_COHORTS)
    outcome = follow(&backward, first, gathering);
  pool_clear(&pool);
  return outcome;
}

gboolean gather(Seeker *seeker, const Point *point, guint effort, Gathering *gathering) {
  Store *store = seeker->store;
  for (;;) {
    guint lemmas = store->lost.lemmas.len;
    Outcome outcome = try_once(seeker, point_packed(point), effort, gathering);
    if (outcome != FAILED || lemmas == store->lost.lemmas.len || meter_spent(&store->meter))
      return outcome == FOUND;
  }
}

#include "src/search/reductions/gate.h"

#include "src/search/reductions/blocks.h"
#include "src/search/tokens/frontier.h"

/* Whether one of STATES and the first that can move ignore each other's moves, which suggests that they are in two blocks. */
static gboolean seem_independent(const Graph *graph, const Word *states) {
  guint words = graph->action_words, first = NOTHING;
  Word first_moves[MOST_ACTION_WORDS], moves[MOST_ACTION_WORDS];
  FOR_BITS (state, states, graph->words) {
    moving_actions(graph, state, moves);
    if (bits_is_empty(moves, words))
      continue;
    if (first == NOTHING) {
      first = state;
      bits_copy(first_moves, moves, words);
    } else if (bits_subset(moves, graph_idle(graph, first), words) &&
               bits_subset(first_moves, graph_idle(graph, state), words)) {
      return TRUE;
    }
  }
  return FALSE;
}

/* The gate is played on those of the states BEFORE it where it is defined and of some use. Marks those as the earlier
 * part's targets, and their ends as the later part's starts. */
static void mark_exits_and_entries(const Graph *graph, const Word *before, Split *split) {
  Word *exits = split_part(split, EARLIER_PART)->target,
       *entries = split_part(split, LATER_PART)->initial;
  bits_clear(exits, graph->words);
  bits_clear(entries, graph->words);
  FOR_BITS (state, before, graph->words) {
    Ends ends = graph_ends(graph, state, split->gate);
    gboolean stays_off_target =
        graph_is_idle(graph, state, split->gate) && !bits_has(graph->target, state);
    if (!ends.len || stays_off_target)
      continue;
    bits_add(exits, state);
    for (guint e = 0; e < ends.len; e++)
      bits_add(entries, ends.to[e]);
  }
}

/* Whether the split's action is a gate. If so, its parts are filled in. Sixteen edges are a unit of work. */
static gboolean try_gate(const Graph *graph, Split *split, Meter *meter) {
  guint words = graph->words;
  Word used[MOST_ACTION_WORDS] = {0};
  g_autofree Word *before = bits_dup(graph->initial, words);
  meter_add(meter, reach_without(graph, split->gate, before, used) / 16);
  if (bits_count(before, words) == graph->n_states)
    return FALSE;
  bits_copy(split_part(split, EARLIER_PART)->actions, used, graph->action_words);
  mark_exits_and_entries(graph, before, split);

  const Word *entries = split_part(split, LATER_PART)->initial;
  g_autofree Word *behind = bits_dup(entries, words);
  meter_add(meter, reach_without(graph, NOTHING, behind, used) / 16);
  if (bits_count(behind, words) == graph->n_states)
    return FALSE;
  bits_subtract(behind, graph->target, words);
  if (bits_meet(before, behind, words))
    return FALSE;

  if (seem_independent(graph, entries))
    return TRUE;
  g_autoptr(Split) blocks_before = split_into_blocks(graph, split->gate);
  meter_add(meter, graph->model->n_edges / 8);
  return blocks_before != NULL;
}

/* Adds to ACTIONS those of one tree that spans all states. Any other action can be done without, and so is no gate. */
static void add_spanning_actions(const Graph *graph, Word *actions) {
  const Model *model = graph->model;
  g_autofree Word *states = bits_dup(graph->initial, graph->words);
  g_auto(Frontier) frontier = frontier_new(graph->n_states, states);
  while (frontier_has_next(&frontier)) {
    guint state = frontier_next(&frontier);
    for (guint e = model->first_edge[state]; e < model->first_edge[state + 1]; e++) {
      if (!bits_has(states, model->edges[e].to))
        bits_add(actions, model->edges[e].action);
      frontier_add(&frontier, model->edges[e].to);
    }
  }
}

Split *split_at_gate(const Graph *graph, Meter *meter) {
  const Model *model = graph->model;
  /* By action, its edges that are no loops. */
  g_autofree guint *moves = g_new0(guint, graph->n_actions + 1);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (edge->from != edge->to)
      moves[edge->action]++;
  g_autoptr(Split) split = split_new();
  split_add(split, selection_of(model));
  split_add(split, selection_of(model));
  meter_restrict(meter, LONG_WORK);
  Word candidates[MOST_ACTION_WORDS] = {0};
  add_spanning_actions(graph, candidates);
  meter_add(meter, model->n_edges / 16);
  FOR_BITS (action, candidates, graph->action_words) {
    if (meter_spend(meter, 0))
      break;
    split->gate = action;
    /* It must move the tokens of several blocks, or into several. */
    if (moves[action] > 1 && try_gate(graph, split, meter))
      return g_steal_pointer(&split);
  }
  return NULL;
}

Split *split_starts_by_block(const Graph *graph, guint gate) {
  g_autoptr(Split) blocks = split_into_blocks(graph, gate);
  if (!blocks)
    return NULL;
  Split *split = split_new();
  for (guint b = 0; b < blocks->parts->len; b++) {
    Selection part = selection_of(graph->model);
    bits_intersect(part.initial, split_part(blocks, b)->states, graph->words);
    split_add(split, part);
  }
  return split;
}

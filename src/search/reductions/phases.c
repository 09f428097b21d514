#include "src/search/reductions/phases.h"

#include "src/search/tokens/frontier.h"

static void add_ends(const Graph *graph, guint state, const Word *actions, Frontier *frontier) {
  const Model *model = graph->model;
  for (guint e = model->first_edge[state]; e < model->first_edge[state + 1]; e++)
    if (bits_has(actions, model->edges[e].action))
      frontier_add(frontier, model->edges[e].to);
}

/* Adds to STATES what ACTIONS can lead to. */
static void close_under(const Graph *graph, const Word *actions, Word *states, Meter *meter) {
  g_auto(Frontier) frontier = frontier_new(graph->n_states, states);
  while (frontier_has_next(&frontier) && !meter_spend(meter, 1))
    add_ends(graph, frontier_next(&frontier), actions, &frontier);
}

/* The same, but FALSE as soon as one of ACTIONS is undefined on the way. */
static gboolean close_without_loss(const Graph *graph, const Word *actions, Word *states,
                                   Meter *meter) {
  g_auto(Frontier) frontier = frontier_new(graph->n_states, states);
  while (frontier_has_next(&frontier)) {
    guint state = frontier_next(&frontier);
    if (meter_spend(meter, 1) ||
        !bits_subset(actions, graph_defined(graph, state), graph->action_words))
      return FALSE;
    add_ends(graph, state, actions, &frontier);
  }
  return TRUE;
}

/* Takes each action in turn that can be added without the risk of losing a token. */
static void choose_first_actions(const Graph *graph, Selection *first, Meter *meter) {
  g_autofree Word *states = bits_new(graph->words);
  bits_copy(first->initial, graph->initial, graph->words);
  bits_copy(first->states, graph->initial, graph->words);
  for (guint action = 0; action < graph->n_actions && !meter_spent(meter); action++) {
    bits_add(first->actions, action);
    bits_copy(states, first->states, graph->words);
    if (close_without_loss(graph, first->actions, states, meter))
      bits_copy(first->states, states, graph->words);
    else
      bits_remove(first->actions, action);
  }
}

/* The state nearest to the real target, and then the same for those that cannot get there. */
static void choose_first_targets(const Graph *graph, Selection *first, Meter *meter) {
  g_autofree guint *distance = g_new(guint, graph->n_states);
  while (!meter_spend(meter, graph->model->n_edges / 8)) {
    graph_distances(graph, first->target, first->actions, distance);
    guint nearest = NOTHING;
    FOR_BITS (state, first->states, graph->words) {
      if (distance[state] != FAR)
        continue;
      if (nearest == NOTHING || graph->distance[state] < graph->distance[nearest])
        nearest = state;
    }
    if (nearest == NOTHING)
      return;
    bits_add(first->target, nearest);
  }
}

/* Adds the actions that bring a token on the selected states nearer to the target. LEAVING becomes those that can take
 * one off these states. */
static void add_helpful_actions(const Graph *graph, Selection *second, Word *leaving) {
  const Model *model = graph->model;
  bits_clear(leaving, graph->action_words);
  FOR_BITS (state, second->states, graph->words)
    for (guint e = model->first_edge[state]; e < model->first_edge[state + 1]; e++) {
      Edge edge = model->edges[e];
      if (graph->distance[edge.to] < graph->distance[state])
        bits_add(second->actions, edge.action);
      if (!bits_has(second->states, edge.to))
        bits_add(leaving, edge.action);
    }
}

/* The second phase has the actions that the first lacks, and of the others those that help or lead nowhere new. */
static void choose_second_phase(const Graph *graph, const Selection *first, Selection *second,
                                Meter *meter) {
  bits_copy(second->initial, first->target, graph->words);
  bits_copy(second->states, first->target, graph->words);
  bits_copy(second->target, graph->target, graph->words);
  for (guint action = 0; action < graph->n_actions; action++)
    if (!bits_has(first->actions, action))
      bits_add(second->actions, action);
  Word leaving[MOST_ACTION_WORDS] = {0};
  for (gboolean has_grown = TRUE; has_grown && !meter_spent(meter);) {
    guint before = bits_count(second->states, graph->words);
    add_helpful_actions(graph, second, leaving);
    close_under(graph, second->actions, second->states, meter);
    has_grown = bits_count(second->states, graph->words) > before;
  }
  for (guint action = 0; action < graph->n_actions; action++)
    if (!bits_has(leaving, action))
      bits_add(second->actions, action);
}

static gboolean is_at_most_half(const Graph *graph, const Selection *part) {
  return 2 * bits_count(part->states, graph->words) <= graph->n_states;
}

Split *split_into_phases(const Graph *graph, Meter *meter) {
  meter_restrict(meter, BRIEF_WORK + graph->model->n_edges);
  g_autoptr(Split) split = split_new();
  split_add(split, selection_empty(graph->model));
  split_add(split, selection_empty(graph->model));
  Selection *first = split_part(split, EARLIER_PART), *second = split_part(split, LATER_PART);
  choose_first_actions(graph, first, meter);
  if (!is_at_most_half(graph, first))
    return NULL;
  choose_first_targets(graph, first, meter);
  choose_second_phase(graph, first, second, meter);
  if (meter_spent(meter) || !is_at_most_half(graph, second))
    return NULL;
  return g_steal_pointer(&split);
}

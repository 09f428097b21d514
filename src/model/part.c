#include "src/model/part.h"

#include "src/model/builder.h"

Selection selection_empty(const Model *model) {
  guint words = bits_words(model->n_states);
  return (Selection){bits_new(words), bits_new(bits_words(model->n_actions)), bits_new(words),
                     bits_new(words)};
}

void selection_clear(Selection *selection) {
  g_free(selection->states);
  g_free(selection->actions);
  g_free(selection->initial);
  g_free(selection->target);
}

Selection selection_of(const Model *model) {
  Selection selection = selection_empty(model);
  for (guint s = 0; s < model->n_states; s++) {
    bits_add(selection.states, s);
    if (model->initial[s])
      bits_add(selection.initial, s);
    if (model->target[s])
      bits_add(selection.target, s);
  }
  for (guint action = 0; action < model->n_actions; action++)
    bits_add(selection.actions, action);
  return selection;
}

/* Adds the selected edges of STATE to KEPT. */
static void keep_edges(const Model *model, const Selection *selection, guint state, GArray *kept) {
  const Edge *end = model->edges + model->first_edge[state + 1];
  for (const Edge *first = model->edges + model->first_edge[state], *edge = first; first < end;
       first = edge) {
    gboolean selected = bits_has(selection->actions, first->action);
    for (; edge < end && edge->action == first->action; edge++)
      selected = selected && bits_has(selection->states, edge->to);
    if (selected)
      g_array_append_vals(kept, first, (guint)(edge - first));
  }
}

static gboolean is_whole(const Model *model, const Selection *selection, const Builder *builder,
                         const Word *reached) {
  for (guint s = 0; s < model->n_states; s++)
    if (!bits_has(reached, s) || !bits_has(selection->states, s) ||
        !bits_has(selection->initial, s) != !model->initial[s] ||
        !bits_has(selection->target, s) != !model->target[s])
      return FALSE;
  return builder->edges->len == model->n_edges &&
         bits_count(selection->actions, bits_words(model->n_actions)) == model->n_actions;
}

Model *model_part(const Model *model, const Selection *selection) {
  g_autoptr(Builder) builder = builder_new();
  guint words = bits_words(model->n_states);
  g_autofree Word *reached = bits_dup(selection->initial, words);
  FOR_BITS (state, selection->initial, words)
    keep_edges(model, selection, state, builder->edges);
  for (guint e = 0; e < builder->edges->len; e++) {
    guint to = g_array_index(builder->edges, Edge, e).to;
    if (!bits_has(reached, to))
      keep_edges(model, selection, to, builder->edges);
    bits_add(reached, to);
  }
  if (is_whole(model, selection, builder, reached))
    return model_ref(model);
  g_autofree guint *states = g_new0(guint, model->n_states),
                   *actions = g_new0(guint, model->n_actions + 1);
  FOR_BITS (s, reached, words) {
    states[s] = builder_add_state(builder, state_name(model, s));
    builder->initial[states[s]] = bits_has(selection->initial, s);
    builder->target[states[s]] = bits_has(selection->target, s);
  }
  FOR_BITS (action, selection->actions, bits_words(model->n_actions))
    actions[action] = names_add(&builder->actions, action_name(model, action));
  for (guint e = 0; e < builder->edges->len; e++) {
    Edge *edge = &g_array_index(builder->edges, Edge, e);
    *edge = (Edge){states[edge->from], actions[edge->action], states[edge->to], edge->weight};
  }
  return builder_build(builder, NULL);
}

guint *names_within(const Names *part, const Names *whole) {
  guint *numbers = g_new0(guint, part->list->len + 1);
  for (guint i = 0; i < part->list->len; i++)
    numbers[i] = names_find(whole, names_at(part, i));
  return numbers;
}

gboolean model_is_absorbing_target(const Model *model, guint state) {
  guint first = model->first_edge[state], end = model->first_edge[state + 1];
  for (guint e = first; e < end; e++)
    if (model->edges[e].to != state)
      return FALSE;
  return model->target[state] && end - first == model->n_actions;
}

#include "src/families/compose.h"

#include "src/families/draft.h"

typedef struct {
  Composition how;
  const Model *const *parts;
  guint count;
} System;

static void draft_part(Draft *draft, const System *system, guint number, guint all_states) {
  const Model *part = system->parts[number];
  guint first = draft->states, first_action = draft->actions;
  gboolean beside = system->how == COMPOSE_BESIDE;
  for (guint s = 0; s < part->n_states; s++) {
    draft_state(draft, "%s.%u", state_name(part, s), number + 1);
    if (draft->builder) {
      draft->builder->initial[first + s] = part->initial[s] && (beside || number == 0);
      draft->builder->target[first + s] = part->target[s] && (beside || number == 1);
    }
  }
  for (guint a = 0; a < part->n_actions; a++) {
    guint action = draft_action(draft, "%s.%u", action_name(part, a), number + 1);
    if (system->how != COMPOSE_THEN) {
      draft_ignore(draft, 0, first, action);
      draft_ignore(draft, draft->states, all_states, action);
    }
  }
  if (!draft->builder)
    draft->edges += part->n_edges;
  for (const Edge *edge = part->edges; draft->builder && edge < part->edges + part->n_edges; edge++)
    draft_edge(draft, first + edge->from, first_action + edge->action, first + edge->to);
}

static void draft_system(Draft *draft, gconstpointer data) {
  const System *system = data;
  guint all_states = 0;
  for (guint i = 0; i < system->count; i++)
    all_states += system->parts[i]->n_states;
  for (guint i = 0; i < system->count; i++)
    draft_part(draft, system, i, all_states);
  if (system->how == COMPOSE_BESIDE)
    return;
  const Model *first = system->parts[0], *second = system->parts[1];
  guint onward = draft_action(draft, system->how == COMPOSE_THEN ? "next" : "enter");
  for (guint s = 0; s < all_states; s++) {
    gboolean has_arrived = s < first->n_states && first->target[s];
    for (guint t = 0; has_arrived && t < second->n_states; t++)
      if (second->initial[t])
        draft_edge(draft, s, onward, first->n_states + t);
    if (!has_arrived && system->how == COMPOSE_DOOR)
      draft_edge(draft, s, onward, s);
  }
}

Model *compose(Composition how, const Model *const *parts, guint count, GError **error) {
  return draft_model(draft_system, &(System){how, parts, count}, error);
}

#include "src/families/draft.h"

G_GNUC_PRINTF(4, 0)
static guint add_name(Draft *draft, guint number, gboolean is_state, const char *format,
                      va_list arguments) {
  if (!draft->builder || draft->error)
    return number;
  g_autofree char *name = g_strdup_vprintf(format, arguments);
  guint made = (is_state ? builder_state : builder_action)(draft->builder, name, &draft->error);
  if (made != number && !draft->error)
    error_set(&draft->error, FAULT_INPUT,
              "the construction needs the name \"%s\" for itself; choose another", name);
  return number;
}

guint draft_state(Draft *draft, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  guint state = add_name(draft, draft->states++, TRUE, format, arguments);
  va_end(arguments);
  return state;
}

guint draft_action(Draft *draft, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  guint action = add_name(draft, draft->actions++, FALSE, format, arguments);
  va_end(arguments);
  return action;
}

void draft_edge(Draft *draft, guint from, guint action, guint to) {
  draft->edges++;
  if (draft->builder && !draft->error)
    builder_edge(draft->builder, from, action, to, &draft->error);
}

void draft_fork(Draft *draft, guint from, guint action, guint left, guint right) {
  draft_edge(draft, from, action, left);
  draft_edge(draft, from, action, right);
}

void draft_ignore(Draft *draft, guint first, guint end, guint action) {
  if (!draft->builder && first < end)
    draft->edges += end - first;
  for (guint state = first; draft->builder && state < end; state++)
    draft_edge(draft, state, action, state);
}

void draft_marks(Draft *draft, guint initial, guint target) {
  if (draft->builder)
    draft->builder->initial[initial] = draft->builder->target[target] = TRUE;
}

Model *draft_model(DraftFunc *write, gconstpointer arguments, GError **error) {
  Draft count = {0};
  write(&count, arguments);
  if (count.states > MAX_STATES || count.actions > MAX_ACTIONS || count.edges > MAX_EDGES) {
    error_set(error, FAULT_INPUT,
              "the model would have %u states, %u actions and %" G_GUINT64_FORMAT
              " edges; the limits are %d, %d and %d",
              count.states, count.actions, count.edges, MAX_STATES, MAX_ACTIONS, MAX_EDGES);
    return NULL;
  }
  g_autoptr(Builder) builder = builder_new();
  Draft draft = {.builder = builder};
  write(&draft, arguments);
  if (!draft.error)
    return builder_build(builder, error);
  g_propagate_error(error, draft.error);
  return NULL;
}

Counter counter_new(Draft *draft, const char *name, guint bits) {
  Counter counter = {draft->states, bits};
  for (guint i = 0; i < 2 * bits; i++)
    draft_state(draft, "%s%u_%u", name, i / 2, i % 2);
  return counter;
}

void counter_decrement(Draft *draft, Counter counter, guint bit, guint action) {
  for (guint lower = 0; lower < bit; lower++)
    draft_edge(draft, counter_state(counter, lower, 0), action, counter_state(counter, lower, 1));
  draft_edge(draft, counter_state(counter, bit, 1), action, counter_state(counter, bit, 0));
  draft_ignore(draft, counter_state(counter, bit + 1, 0), counter_end(counter), action);
}

void counter_set(Draft *draft, Counter counter, guint value, guint action) {
  for (guint bit = 0; bit < counter.bits; bit++)
    draft_edge(draft, counter_state(counter, bit, 0), action,
               counter_state(counter, bit, value >> bit & 1));
}

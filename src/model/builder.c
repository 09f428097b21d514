#include "src/model/builder.h"

#include <stdlib.h>
#include <string.h>

Builder *builder_new(void) {
  Builder *builder = g_new0(Builder, 1);
  names_init(&builder->states);
  names_init(&builder->actions);
  builder->edges = g_array_new(FALSE, FALSE, sizeof(Edge));
  return builder;
}

void builder_free(Builder *builder) {
  if (!builder)
    return;
  names_clear(&builder->states);
  names_clear(&builder->actions);
  g_array_unref(builder->edges);
  g_free(builder->remark);
  g_free(builder);
}

/* Every output format, XML included, must be able to hold every name. */
static gboolean check_name(const char *name, GError **error) {
  if (strlen(name) > MAX_NAME_BYTES)
    return BAD_INPUT(error, "a name is longer than the limit of %d bytes", MAX_NAME_BYTES);
  if (!g_utf8_validate(name, -1, NULL))
    return BAD_INPUT(error, "a name is not valid UTF-8");
  for (const char *c = name; *c; c = g_utf8_next_char(c)) {
    gunichar letter = g_utf8_get_char(c);
    if (g_unichar_iscntrl(letter) || letter == 0xFFFE || letter == 0xFFFF)
      return BAD_INPUT(error, "a name holds the control character U+%04X; remove it", letter);
  }
  return TRUE;
}

static guint intern(Names *names, const char *name, guint most, const char *what, GError **error) {
  guint number = names_find(names, name);
  if (number != NOTHING)
    return number;
  if (names->list->len == most) {
    error_set(error, FAULT_INPUT, "the model has more than the limit of %u %s", most, what);
    return NOTHING;
  }
  return check_name(name, error) ? names_add(names, name) : NOTHING;
}

guint builder_state(Builder *builder, const char *name, GError **error) {
  return intern(&builder->states, name, MAX_STATES, "states", error);
}

guint builder_action(Builder *builder, const char *name, GError **error) {
  return intern(&builder->actions, name, MAX_ACTIONS, "actions", error);
}

gboolean builder_edge(Builder *builder, guint from, guint action, guint to, GError **error) {
  if (builder->edges->len == MAX_EDGES)
    return BAD_INPUT(error, "the model has more than the limit of %d edges", MAX_EDGES);
  Edge edge = {(guint16)from, (guint16)action, (guint16)to};
  g_array_append_val(builder->edges, edge);
  return TRUE;
}

static int compare_edges(const void *left, const void *right) {
  const Edge *a = left, *b = right;
  if (a->from != b->from)
    return a->from - b->from;
  return a->action != b->action ? a->action - b->action : a->to - b->to;
}

static void copy_edges(Model *model, const GArray *given) {
  model->edges = g_new0(Edge, given->len + 1);
  if (given->len)
    memcpy(model->edges, given->data, given->len * sizeof(Edge));
  qsort(model->edges, given->len, sizeof(Edge), compare_edges);
  model->first_edge = g_new0(guint, model->n_states + 1);
  for (guint i = 0; i < given->len; i++)
    if (!i || compare_edges(&model->edges[i], &model->edges[model->n_edges - 1])) {
      model->first_edge[model->edges[i].from + 1]++;
      model->edges[model->n_edges++] = model->edges[i];
    }
  for (guint s = 0; s < model->n_states; s++)
    model->first_edge[s + 1] += model->first_edge[s];
}

static void index_by_action(Model *model) {
  enum { MOST_PAIRS_PER_EDGE = 16 };
  guint pairs = model->n_states * model->n_actions;
  if (pairs / MOST_PAIRS_PER_EDGE > model->n_edges)
    return;
  model->first_by_action = g_new0(guint, pairs + 1);
  for (guint e = 0; e < model->n_edges; e++)
    model->first_by_action[model->edges[e].from * model->n_actions + model->edges[e].action + 1]++;
  for (guint pair = 0; pair < pairs; pair++)
    model->first_by_action[pair + 1] += model->first_by_action[pair];
}

static guint copy_names(Names *copy, const Names *names) {
  names_init(copy);
  for (guint i = 0; i < names->list->len; i++)
    names_add(copy, names_at(names, i));
  return names->list->len;
}

Model *builder_build(const Builder *builder, GError **error) {
  gboolean started = FALSE;
  for (guint s = 0; s < builder->states.list->len; s++)
    started |= builder->initial[s];
  if (!started) {
    error_set(error, FAULT_INPUT, "the model has no initial state");
    return NULL;
  }
  Model *model = g_atomic_rc_box_new0(Model);
  model->n_states = copy_names(&model->states, &builder->states);
  model->n_actions = copy_names(&model->actions, &builder->actions);
  model->initial = g_memdup2(builder->initial, model->n_states * sizeof(gboolean));
  model->target = g_memdup2(builder->target, model->n_states * sizeof(gboolean));
  model->remark = g_strdup(builder->remark);
  model->positions = positions_tidy(builder->positions, model->n_states);
  copy_edges(model, builder->edges);
  index_by_action(model);
  return model;
}

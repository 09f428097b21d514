#include "src/model/builder.h"

#include "src/model/weights.h"

#include <stdlib.h>
#include <string.h>

void builder_free(Builder *builder) {
  if (!builder)
    return;
  names_clear(&builder->states);
  names_clear(&builder->actions);
  g_array_unref(builder->edges);
  g_free(builder->initial);
  g_free(builder->target);
  g_free(builder->positions);
  g_free(builder->remark);
  g_free(builder->legend);
  g_free(builder->unknown_chance);
  g_free(builder);
}

enum { FEW_EDGES = 128 };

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

static gpointer widened(gpointer items, gsize size, guint room, guint new_room) {
  char *wider = g_malloc0_n(new_room, size);
  if (room)
    memcpy(wider, items, room * size);
  g_free(items);
  return wider;
}

static void make_room(Builder *builder) {
  if (builder->states.list->len < builder->room)
    return;
  guint room = 2 * builder->room + 16;
  builder->initial = widened(builder->initial, sizeof(gboolean), builder->room, room);
  builder->target = widened(builder->target, sizeof(gboolean), builder->room, room);
  builder->positions = widened(builder->positions, sizeof(Position), builder->room, room);
  builder->room = room;
}

Builder *builder_new(void) {
  Builder *builder = g_new0(Builder, 1);
  names_init(&builder->states);
  names_init(&builder->actions);
  builder->edges = g_array_new(FALSE, FALSE, sizeof(Edge));
  builder->assumed_chances =
      "none are given, so the edges of each action are taken as equally likely";
  make_room(builder);
  return builder;
}

Builder *builder_copy_of(const Model *model) {
  Builder *builder = builder_new();
  for (guint s = 0; s < model->n_states; s++) {
    builder_add_state(builder, state_name(model, s));
    builder->initial[s] = model->initial[s];
    builder->target[s] = model->target[s];
  }
  for (guint a = 0; a < model->n_actions; a++)
    names_add(&builder->actions, action_name(model, a));
  g_array_append_vals(builder->edges, model->edges, model->n_edges);
  builder->spells_weights = model->spells_weights;
  builder->assumed_chances = model->assumed_chances;
  builder->unknown_chance = g_strdup(model->unknown_chance);
  return builder;
}

Builder *builder_copy_with_layout(const Model *model) {
  Builder *builder = builder_copy_of(model);
  if (model->positions)
    memcpy(builder->positions, model->positions, model->n_states * sizeof(Position));
  builder->legend = g_strdup(model->legend);
  return builder;
}

guint builder_state(Builder *builder, const char *name, GError **error) {
  guint state = intern(&builder->states, name, MAX_STATES, "states", error);
  make_room(builder);
  return state;
}

guint builder_add_state(Builder *builder, const char *name) {
  guint state = names_add(&builder->states, name);
  make_room(builder);
  return state;
}

guint builder_action(Builder *builder, const char *name, GError **error) {
  return intern(&builder->actions, name, MAX_ACTIONS, "actions", error);
}

gboolean builder_edge(Builder *builder, guint from, guint action, guint to, GError **error) {
  if (meter_step(builder->meter, 1))
    return meter_check(builder->meter, error);
  if (builder->edges->len == MAX_EDGES)
    return BAD_INPUT(error, "the model has more than the limit of %d edges", MAX_EDGES);
  Edge edge = {from, action, to, 1};
  g_array_append_val(builder->edges, edge);
  return TRUE;
}

void builder_weigh_last_edge(Builder *builder, guint32 weight) {
  g_array_index(builder->edges, Edge, builder->edges->len - 1).weight = weight;
  builder->spells_weights = TRUE;
  builder->assumed_chances = NULL;
}

static int compare_edges(const void *left, const void *right) {
  const Edge *a = left, *b = right;
  return a->action != b->action ? (int)a->action - (int)b->action : (int)a->to - (int)b->to;
}

/* They have one source, and so are few as a rule. */
static void sort_edges(Edge *edges, guint count) {
  if (count > FEW_EDGES)
    qsort(edges, count, sizeof(Edge), compare_edges);
  for (guint i = 1, j = 1; i < count; j = ++i) {
    Edge edge = edges[i];
    for (; j && compare_edges(&edges[j - 1], &edge) > 0; j--)
      edges[j] = edges[j - 1];
    edges[j] = edge;
  }
}

gboolean builder_choice(Builder *builder, guint from, guint action, const State *ends,
                        const double *chances, guint count, GError **error) {
  for (guint i = 0; i < count; i++)
    if (!builder_edge(builder, from, action, ends[i], error))
      return FALSE;
  if (count < 2 || !chances)
    return TRUE;
  builder->assumed_chances = NULL;
  Edge *edges = &g_array_index(builder->edges, Edge, builder->edges->len - count);
  weights_from_chances(edges, chances, count);
  sort_edges(edges, count);
  for (guint i = 1; i < count; i++)
    if (edges[i].to == edges[i - 1].to)
      edges[i].weight += edges[i - 1].weight;
  /* Rounding may have given one end all of the weight, though the others keep a weight of 1. */
  for (guint i = 0; i < count; i++)
    edges[i].weight = MIN(edges[i].weight, GREATEST_WEIGHT);
  return TRUE;
}

static void copy_edges(Model *model, const Edge *given, guint count) {
  Edge *edges = model->edges = g_new0(Edge, count + 1);
  guint *first = model->first_edge = g_new0(guint, model->n_states + 1);
  for (guint e = 0; e < count; e++)
    first[given[e].from]++;
  for (guint s = 0; s < model->n_states; s++)
    first[s + 1] += first[s];
  for (guint e = count; e-- > 0;)
    edges[--first[given[e].from]] = given[e];
  for (guint s = 0; s < model->n_states; s++) {
    guint start = first[s];
    sort_edges(edges + start, first[s + 1] - start);
    first[s] = model->n_edges;
    for (guint e = start; e < first[s + 1]; e++)
      if (e == start || compare_edges(&edges[e], &edges[model->n_edges - 1]))
        edges[model->n_edges++] = edges[e];
      else
        edges[model->n_edges - 1].weight = MAX(edges[model->n_edges - 1].weight, edges[e].weight);
  }
  first[model->n_states] = model->n_edges;
}

static gboolean reduce_weights(Model *model, GError **error) {
  Edge *edges = model->edges;
  for (guint start = 0, end = 1; start < model->n_edges; start = end++) {
    while (end < model->n_edges && edges[end].from == edges[start].from &&
           edges[end].action == edges[start].action)
      end++;
    if (!weights_reduce(edges + start, end - start))
      return BAD_INPUT(error, "the weights of \"%s\" under \"%s\" add up to %d or more",
                       state_name(model, edges[start].from),
                       action_name(model, edges[start].action), WEIGHT_LIMIT);
  }
  return TRUE;
}

static void index_by_action(Model *model) {
  enum { MOST_PAIRS_PER_EDGE = 16, FEW_PAIRS = 1 << 18 };
  gsize pairs = (gsize)model->n_states * model->n_actions;
  if (pairs > FEW_PAIRS && pairs / MOST_PAIRS_PER_EDGE > model->n_edges)
    return;
  model->first_by_action = g_new0(guint, pairs + 1);
  for (guint e = 0; e < model->n_edges; e++)
    model->first_by_action[model->edges[e].from * model->n_actions + model->edges[e].action + 1]++;
  for (gsize pair = 0; pair < pairs; pair++)
    model->first_by_action[pair + 1] += model->first_by_action[pair];
}

static guint copy_names(Names *copy, const Names *names) {
  names_init(copy);
  for (guint i = 0; i < names->list->len; i++)
    names_add(copy, names_at(names, i));
  return names->list->len;
}

gboolean builder_has_start(const Builder *builder) {
  for (guint s = 0; s < builder->states.list->len; s++)
    if (builder->initial[s])
      return TRUE;
  return FALSE;
}

Model *builder_build(const Builder *builder, GError **error) {
  if (!builder_has_start(builder)) {
    error_set(error, FAULT_INPUT, "the model has no initial state");
    return NULL;
  }
  Model *model = g_atomic_rc_box_new0(Model);
  model->n_states = copy_names(&model->states, &builder->states);
  model->n_actions = copy_names(&model->actions, &builder->actions);
  model->initial = g_memdup2(builder->initial, model->n_states * sizeof(gboolean));
  model->target = g_memdup2(builder->target, model->n_states * sizeof(gboolean));
  model->legend = g_strdup(builder->legend);
  model->remark = g_strdup(builder->remark);
  model->positions = positions_tidy(builder->positions, model->n_states);
  copy_edges(model, (const Edge *)(gpointer)builder->edges->data, builder->edges->len);
  index_by_action(model);
  model->spells_weights = builder->spells_weights;
  model->assumed_chances = builder->assumed_chances;
  model->unknown_chance = g_strdup(builder->unknown_chance);
  if (!reduce_weights(model, error))
    g_clear_pointer(&model, model_unref);
  return model;
}

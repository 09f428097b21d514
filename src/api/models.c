/* Section 4 of the header: building, inspecting and writing models. */
#include "src/api/drover.h"

#include "src/formats/native/snapshot.h"
#include "src/formats/read.h"
#include "src/model/builder.h"
#include "src/model/eventually.h"

DroverBuilder *drover_builder_new(void) {
  return builder_new();
}

gboolean drover_builder_add_state(DroverBuilder *builder, const char *name, gboolean initial,
                                  gboolean target, GError **error) {
  guint state = builder_state(builder, name, error);
  if (state == NOTHING)
    return FALSE;
  builder->initial[state] = initial != FALSE;
  builder->target[state] = target != FALSE;
  return TRUE;
}

gboolean drover_builder_add_weighted_edge(DroverBuilder *builder, const char *from,
                                          const char *action, const char *to, guint weight,
                                          GError **error) {
  if (!weight || weight > GREATEST_WEIGHT)
    return BAD_INPUT(error, "a weight is from 1 to %d", GREATEST_WEIGHT);
  guint source = builder_state(builder, from, error);
  guint sink = source == NOTHING ? NOTHING : builder_state(builder, to, error);
  guint number = sink == NOTHING ? NOTHING : builder_action(builder, action, error);
  if (number == NOTHING || !builder_edge(builder, source, number, sink, error))
    return FALSE;
  if (weight > 1)
    builder_weigh_last_edge(builder, weight);
  return TRUE;
}

gboolean drover_builder_add_edge(DroverBuilder *builder, const char *from, const char *action,
                                 const char *to, GError **error) {
  return drover_builder_add_weighted_edge(builder, from, action, to, 1, error);
}

DroverModel *drover_builder_build(const DroverBuilder *builder, GError **error) {
  return builder_build(builder, error);
}

void drover_builder_free(DroverBuilder *builder) {
  builder_free(builder);
}

char *drover_model_to_text(const DroverModel *model, const char *format, GError **error) {
  GString *text = model_write(model, format, error);
  return text ? g_string_free(text, FALSE) : NULL;
}

GBytes *drover_model_serialize(const DroverModel *model) {
  return model_snapshot(model);
}

DroverModel *drover_model_deserialize(GBytes *bytes, GError **error) {
  return model_from_snapshot(bytes, error);
}

guint drover_model_count_states(const DroverModel *model) {
  return model->n_states;
}

guint drover_model_count_actions(const DroverModel *model) {
  return model->n_actions;
}

guint drover_model_count_edges(const DroverModel *model) {
  return model->n_edges;
}

const char *drover_model_state_name(const DroverModel *model, guint state) {
  return state < model->n_states ? state_name(model, state) : NULL;
}

const char *drover_model_action_name(const DroverModel *model, guint action) {
  return action < model->n_actions ? action_name(model, action) : NULL;
}

gboolean drover_model_is_initial(const DroverModel *model, guint state) {
  return state < model->n_states && model->initial[state];
}

gboolean drover_model_is_target(const DroverModel *model, guint state) {
  return state < model->n_states && model->target[state];
}

guint drover_model_edge(const DroverModel *model, guint edge, guint *from, guint *action,
                        guint *to) {
  if (edge >= model->n_edges)
    return 0;
  if (from)
    *from = model->edges[edge].from;
  if (action)
    *action = model->edges[edge].action;
  if (to)
    *to = model->edges[edge].to;
  return model->edges[edge].weight;
}

DroverModel *drover_model_for_objective(const DroverModel *model, DroverObjective objective,
                                        GError **error) {
  return objective == DROVER_EVENTUALLY ? model_eventually(model, error) : model_ref(model);
}

void drover_model_free(DroverModel *model) {
  model_unref(model);
}

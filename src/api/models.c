/* Section 4 of the header: building, reading and inspecting models. */
#include "src/api/drover.h"

#include "src/base/files.h"
#include "src/formats/input.h"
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

struct DroverReader {
  ReadOptions options;
  gint cancelled;
};

DroverReader *drover_reader_new(void) {
  return g_new0(DroverReader, 1);
}

gboolean drover_reader_set(DroverReader *reader, const char *option, const char *value,
                           GError **error) {
  return read_options_set(&reader->options, option, value, error);
}

static Model *read_input(const DroverReader *reader, const Input *input, char ***warnings,
                         GError **error) {
  /* A reader has no limit but its cancellation. */
  Budget budget;
  budget_start(&budget, &(Limits){.megabytes = G_MAXUINT, .cancelled = &reader->cancelled});
  Meter meter = meter_new(&budget);
  Source source = {file_title(input->name), g_ptr_array_new_with_free_func(g_free), &meter};
  Model *model = input_model(input, &source, &reader->options, error);
  g_ptr_array_add(source.warnings, NULL);
  if (warnings)
    *warnings = (char **)g_ptr_array_steal(source.warnings, NULL);
  g_ptr_array_unref(source.warnings);
  return model;
}

DroverModel *drover_reader_read(const DroverReader *reader, const char *path, char ***warnings,
                                GError **error) {
  return read_input(reader, &(Input){.name = (char *)path}, warnings, error);
}

DroverModel *drover_reader_parse(const DroverReader *reader, const char *text, gsize length,
                                 char ***warnings, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, length);
  return read_input(reader, &(Input){.name = "<text>", .text = bytes}, warnings, error);
}

void drover_reader_cancel(DroverReader *reader) {
  g_atomic_int_set(&reader->cancelled, TRUE);
}

void drover_reader_free(DroverReader *reader) {
  if (reader)
    options_clear(READ_OPTIONS, &reader->options);
  g_free(reader);
}

DroverModel *drover_model_read(const char *path, const char *format, char ***warnings,
                               GError **error) {
  return drover_reader_read(&(DroverReader){.options.format = format}, path, warnings, error);
}

DroverModel *drover_model_parse(const char *text, gsize length, const char *format,
                                char ***warnings, GError **error) {
  return drover_reader_parse(&(DroverReader){.options.format = format}, text, length, warnings,
                             error);
}

char *drover_model_to_text(const DroverModel *model, const char *format, GError **error) {
  GString *text = model_write(model, format, error);
  return text ? g_string_free(text, FALSE) : NULL;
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

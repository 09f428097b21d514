#include "src/formats/finish.h"

#include "src/formats/maps/map.h"
#include "src/formats/marks.h"

#include <string.h>

static void warn_of_targets(const Source *source, const Model *model) {
  g_autofree guint *depth = model_depths(model);
  for (guint s = 0; s < model->n_states; s++)
    if (model->target[s] && depth[s] == NOTHING)
      source_warn(source, "the target \"%s\" cannot be reached from an initial state",
                  state_name(model, s));
  if (!model_count_targets(model))
    source_warn(source, "the model has no target state, so no token can be gathered; mark one, or "
                        "pass --target STATE");
}

static void widen_target(Model *model, guint within) {
  g_autofree guint *height = model_heights(model);
  for (guint s = 0; s < model->n_states; s++)
    model->target[s] = height[s] <= within;
}

static void make_weights_equal(Builder *builder) {
  for (guint e = 0; e < builder->edges->len; e++)
    g_array_index(builder->edges, Edge, e).weight = 1;
  builder->assumed_chances =
      "the edges of each action are taken as equally likely, as --weights equal asks";
  g_clear_pointer(&builder->unknown_chance, g_free);
}

Model *intake_finish(Intake *intake) {
  const Source *source = intake->source;
  const ReadOptions *options = intake->options;
  if (!marks_apply(intake))
    return NULL;
  if (options->weights == WEIGHTS_EQUAL)
    make_weights_equal(intake->builder);
  intake->builder->spells_weights |= options->weights == WEIGHTS_WRITTEN;
  g_autoptr(GError) cause = NULL;
  Model *model = builder_build(intake->builder, &cause);
  if (!model) {
    source_error(source, 0, intake->error, "%s%s", cause->message,
                 builder_has_start(intake->builder) ? "" : "; mark one, or pass --initial STATE");
    return NULL;
  }

  if (options->within)
    widen_target(model, options->within);
  if (options->needs_no_target)
    memset(model->target, 0, model->n_states * sizeof(gboolean));
  if (intake->map)
    model->picture = map_picture(intake->map, model);
  if (!options->needs_no_target)
    warn_of_targets(source, model);
  return model;
}

gboolean check_options_without_file(const Source *source, const ReadOptions *options,
                                    GError **error) {
  ReadOptions others = *options;
  others.initial = NULL;
  others.target = NULL;
  others.avoid = NULL;
  others.within = 0;
  others.missing = MISSING_BY_DEFAULT;
  others.weights = WEIGHTS_BY_DEFAULT;
  const char *option = read_options_changing_model(&others);
  return !option || REFUSE(source, 0, error,
                           "--%s is for reading a file, and this model is in memory", option);
}

Model *model_revise(const Source *source, const Model *model, const ReadOptions *options,
                    GError **error) {
  if (!read_options_changing_model(options))
    return model_ref(model);
  if (!check_options_without_file(source, options, error))
    return NULL;

  g_auto(Intake) intake;
  intake_init(&intake, source, options, error);
  builder_free(intake.builder);
  intake.builder = builder_copy_with_layout(model);
  return intake_finish(&intake);
}

/* Section 4 of the header: reading models, from files, texts, arrays and other models. */
#include "src/api/drover.h"

#include "src/api/arrays.h"
#include "src/base/files.h"
#include "src/formats/finish.h"
#include "src/formats/input.h"

struct DroverReader {
  ReadOptions options;
  gint cancelled;
};

DroverReader *drover_reader_new(void) {
  return g_new0(DroverReader, 1);
}

gboolean drover_reader_set(DroverReader *reader, const char *option, const char *value,
                           GError **error) {
  const Option *known = read_option_named(option, error);
  return known && option_set(known, &reader->options, value, error);
}

gboolean drover_reader_set_each(DroverReader *reader, const char *option, const char *const *values,
                                GError **error) {
  const Option *known = read_option_named(option, error);
  return known && option_set_each(known, &reader->options, values, error);
}

/* One reading. Its parts point at each other, so it must not move. */
typedef struct {
  Budget budget;
  Meter meter;
  Source source;
} Reading;

static void reading_begin(Reading *reading, const DroverReader *reader, const char *title) {
  /* A reader has no limit but its cancellation. */
  budget_start(&reading->budget,
               &(Limits){.megabytes = G_MAXUINT, .cancelled = &reader->cancelled});
  reading->meter = meter_new(&reading->budget);
  reading->source = (Source){title, g_ptr_array_new_with_free_func(g_free), &reading->meter};
}

static void reading_end(Reading *reading, char ***warnings) {
  g_autoptr(GPtrArray) list = reading->source.warnings;
  g_ptr_array_add(list, NULL);
  if (warnings)
    *warnings = (char **)g_ptr_array_steal(list, NULL);
}

static Model *read_input(const DroverReader *reader, const Input *input, char ***warnings,
                         GError **error) {
  Reading reading;
  reading_begin(&reading, reader, file_title(input->name));
  Model *model = input_model(input, &reading.source, &reader->options, error);
  reading_end(&reading, warnings);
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

DroverModel *drover_reader_build(const DroverReader *reader, const DroverArrays *arrays,
                                 char ***warnings, GError **error) {
  Reading reading;
  reading_begin(&reading, reader, MODEL_IN_MEMORY);
  g_auto(Intake) intake;
  intake_init(&intake, &reading.source, &reader->options, error);
  gboolean is_read = check_options_without_file(&reading.source, &reader->options, error) &&
                     arrays_read(&intake, arrays);
  Model *model = is_read ? intake_finish(&intake) : NULL;
  reading_end(&reading, warnings);
  return model;
}

DroverModel *drover_reader_revise(const DroverReader *reader, const DroverModel *model,
                                  char ***warnings, GError **error) {
  return read_input(reader, &(Input){.name = MODEL_IN_MEMORY, .model = (Model *)model}, warnings,
                    error);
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

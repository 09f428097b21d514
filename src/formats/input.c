#include "src/formats/input.h"

#include "src/formats/finish.h"
#include "src/formats/read.h"

void input_clear(Input *input) {
  g_free(input->name);
  g_bytes_unref(input->text);
  model_unref(input->model);
}

char *input_decode(const Input *input, const Source *source, GError **error) {
  if (input->model) {
    source_error(source, 0, error, "a file or a text is needed here, and not a model");
    return NULL;
  }
  if (!input->text)
    return decode_file(source, input->name, error);
  gsize length = 0;
  const char *bytes = g_bytes_get_data(input->text, &length);
  return decode_text(source, length ? bytes : "", length, error);
}

Model *input_parse_model(const Input *input, const char *text, const Source *source,
                         const ReadOptions *options, GError **error) {
  ReadOptions with_path = *options;
  with_path.is_a_file = !input->text && !g_str_equal(input->name, "-");
  return model_parse(source, text, &with_path, error);
}

Model *input_model(const Input *input, const Source *source, const ReadOptions *options,
                   GError **error) {
  if (input->model)
    return model_revise(source, input->model, options, error);
  g_autofree char *text = input_decode(input, source, error);
  return text ? input_parse_model(input, text, source, options, error) : NULL;
}

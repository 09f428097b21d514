/* draw and explain. */
#include "src/base/files.h"
#include "src/cli/cli.h"
#include "viz/draw.h"
#include "viz/explain.h"

#include <string.h>

static gboolean check_output(Invocation *call) {
  return (call->output || call->to ||
          BAD_INPUT(&call->error, "name the output with -o FILE, or its format with --to")) &&
         output_check(call, call->output);
}

static int draw_as_asked(Invocation *call, const DrawOptions *options) {
  const char *kind = call->arguments[0], *path = call->arguments[1];
  g_autofree char *format = output_format(call, "svg");
  if (!draw_check_kind(kind, &call->error) || !check_output(call) ||
      !draw_check_format(format, &call->error))
    return failure(call);
  g_auto(Evidence) evidence = {0};
  g_autoptr(Model) model = NULL;
  if (g_str_equal(kind, "model"))
    model = input_model(call, path);
  else if (input_proof(call, path, &evidence))
    model = model_ref(evidence.cert->model);
  if (!model)
    return failure(call);
  g_autoptr(GBytes) figure = draw(kind, model, evidence.proof, options, format, &call->error);
  if (figure)
    return output_write(call, g_bytes_get_data(figure, NULL), g_bytes_get_size(figure));
  g_prefix_error(&call->error, "%s: ", file_title(path));
  return failure(call);
}

int command_draw(Invocation *call) {
  DrawOptions options = {0};
  g_autofree char *region = NULL;
  const GOptionEntry entries[] = {{"hide-loops", 0, 0, G_OPTION_ARG_NONE, &options.hide_loops,
                                   "model: leave self-loops out", NULL},
                                  {"region", 0, 0, G_OPTION_ARG_FILENAME, &region,
                                   "arena, flow, run: start from this region", "NAME"},
                                  {0}};
  const NumberOption numbers[] = {
      {"tokens", 1, MOST_DRAWN_TOKENS, "run: the population (default: 3)", "N", &options.tokens},
      {"max", 1, WIDEST_EXCERPT, "Show up to this many states, nodes or steps", "N", &options.most},
      {"skip", 0, G_MAXUINT32, "flow, run: leave out the first steps", "N", &options.skip},
      {0}};
  if (!invocation_parse(call, entries, numbers, "Formats: svg, pdf, png, dot, tex.\n\n"))
    return failure(call);
  options.region = region;
  return draw_as_asked(call, &options);
}

static char *title_of(const char *path) {
  if (g_str_equal(path, "-"))
    return g_strdup("The model");
  char *title = g_filename_display_basename(path), *dot = strrchr(title, '.');
  if (dot && dot > title)
    *dot = '\0';
  for (char *c = title; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  return title;
}

int command_explain(Invocation *call) {
  guint most = 0;
  const NumberOption numbers[] = {
      {"max", 1, G_MAXINT, "Spell out this many rows and regions (default: 40)", "N", &most}, {0}};
  if (!invocation_parse(call, NULL, numbers, "Formats: html, tex.\n\n") || !check_output(call))
    return failure(call);
  g_autofree char *format = output_format(call, "html");
  gboolean tex = g_str_equal(format, "tex");
  g_auto(Evidence) evidence = {0};
  if (!(tex || g_str_equal(format, "html") || g_str_equal(format, "htm") ||
        BAD_INPUT(&call->error, "cannot explain as \"%s\"; use html or tex", format)) ||
      !input_proof(call, call->arguments[0], &evidence))
    return failure(call);
  g_autofree char *title = title_of(call->arguments[0]);
  g_autoptr(GString) text = explain(evidence.proof, title, tex, most, &call->error);
  return text ? output_write(call, text->str, text->len) : failure(call);
}

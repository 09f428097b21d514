/* draw and explain. */
#include "src/base/files.h"
#include "src/cli/cli.h"
#include "src/search/reason/find_reason.h"
#include "viz/figures/draw.h"
#include "viz/report/explain.h"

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
  if (g_str_equal(kind, "model")) {
    input_start(call, NULL, NULL);
    model = input_model(call, path);
  } else if (input_proof(call, path, &evidence)) {
    model = model_ref(evidence.cert->model);
  }
  if (!model)
    return failure(call);
  g_autoptr(GBytes) figure = draw(kind, model, evidence.proof, options, format, &call->error);
  if (!figure) {
    g_prefix_error(&call->error, "%s: ", file_title(path));
    return failure(call);
  }
  int status = output_write(call, g_bytes_get_data(figure, NULL), g_bytes_get_size(figure));
  g_auto(GStrv) hints = g_strsplit(options->hints->str, "\n", -1);
  for (char **hint = hints; *hint && **hint; hint++)
    g_printerr("drover: %s\n", *hint);
  return options->caption && !status
             ? output_summary(call, call->output ? call->output : "-", options->caption, status)
             : status;
}

static gboolean parse_width(const char *text, double *points, GError **error) {
  static const struct {
    const char *name;
    double points;
  } units[] = {{"cm", 72 / 2.54}, {"mm", 72 / 25.4}, {"in", 72}, {"pt", 72 / 72.27}, {"bp", 1}};
  char *unit = NULL;
  double number = g_ascii_strtod(text, &unit);
  for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
    if (g_str_equal(unit, units[i].name))
      *points = number * units[i].points;
  return (*points >= 72 && *points <= 7200) ||
         BAD_INPUT(error,
                   "--width takes a length from 1in to 100in, in cm, mm, in or pt, not \"%s\"",
                   text);
}

int command_draw(Invocation *call) {
  g_autoptr(GString) hints = g_string_new(NULL);
  g_autoptr(GString) caption = g_string_new(NULL);
  DrawOptions options = {.hints = hints};
  g_autofree char *region = NULL, *width = NULL, *layout = NULL;
  gboolean bare = FALSE;
  const GOptionEntry entries[] = {{"hide-loops", 0, 0, G_OPTION_ARG_NONE, &options.hide_loops,
                                   "model: leave self-loops out", NULL},
                                  {"region", 0, 0, G_OPTION_ARG_FILENAME, &region,
                                   "arena, flow, run: start from this region", "NAME"},
                                  {"bare", 0, 0, G_OPTION_ARG_NONE, &bare,
                                   "Leave the legend out, and print it as a caption", NULL},
                                  {"width", 0, 0, G_OPTION_ARG_FILENAME, &width,
                                   "Fit the figure to a column, as in 12cm", "LENGTH"},
                                  {"layout", 0, 0, G_OPTION_ARG_FILENAME, &layout,
                                   "Keep the given positions (the default), or auto", "HOW"},
                                  {0}};
  const NumberOption numbers[] = {
      {"tokens", 1, MOST_DRAWN_TOKENS, "run: the population (default: 3)", "N", &options.tokens},
      {"max", 1, WIDEST_EXCERPT, "Show up to this many states, nodes or steps", "N", &options.most},
      {"skip", 0, G_MAXUINT32, "Leave out the first steps or commits", "N", &options.skip},
      {0}};
  if (!invocation_parse(call, entries, numbers, "Formats: svg, pdf, png, dot, tex.\n\n") ||
      (width && !parse_width(width, &options.width, &call->error)))
    return failure(call);
  options.region = region;
  options.caption = bare ? caption : NULL;
  options.ignore_positions = g_strcmp0(layout, "auto") == 0;
  if (layout && !options.ignore_positions && !g_str_equal(layout, "given")) {
    error_set(&call->error, FAULT_INPUT, "--layout is given or auto, not \"%s\"", layout);
    return STATUS_ERROR;
  }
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
  g_autoptr(Reason) reason = NULL;
  if (evidence.cert->claim == CLAIM_UNCONTROLLABLE) {
    Solution loss = {.verdict = VERDICT_UNCONTROLLABLE, .cert = evidence.cert};
    reason = reason_find(evidence.cert->whole ? evidence.cert->whole : evidence.cert->model, &loss,
                         &call->budget);
  }
  g_autoptr(GString) text = explain(evidence.proof, reason, title, tex, most, &call->error);
  return text ? output_write(call, text->str, text->len) : failure(call);
}

#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "viz/figures/draw.h"

enum { KIND_OPERAND, FILE_OPERAND };

typedef struct {
  GString *caption; /* NULL unless the figure is bare */
} DrawFindings;

static gboolean parse_width(const char *text, double *points, GError **error) {
  static const struct {
    const char *name;
    double points;
  } units[] = {{"cm", 72 / 2.54}, {"mm", 72 / 25.4}, {"in", 72}, {"pt", 72 / 72.27}, {"bp", 1}};
  char *unit = NULL;
  double number = g_ascii_strtod(text, &unit);
  *points = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
    if (g_str_equal(unit, units[i].name))
      *points = number * units[i].points;
  return (*points >= 72 && *points <= 7200) ||
         BAD_INPUT(error,
                   "--width takes a length from 1in to 100in, in cm, mm, in or pt, not \"%s\"",
                   text);
}

static const Option OPTIONS[] = {
    {"to", "FORMAT", "Write in this format", VALUE_TEXT, IN_JOB(to), .choices = draw_format_name,
     .group = GROUP_OUTPUT},
    {"max", "N", "Show up to this many states, nodes or steps", VALUE_NUMBER, IN_JOB(settings.most),
     .least = 1, .most = WIDEST_EXCERPT},
    {"skip", "N", "Leave out the first N steps or commits", VALUE_NUMBER, IN_JOB(settings.skip),
     .most = G_MAXUINT32},
    {"tokens", "N", "For a run, the number of tokens (default: 3)", VALUE_NUMBER,
     IN_JOB(settings.tokens), .least = 1, .most = MOST_DRAWN_TOKENS},
    {"region", "NAME", "For an arena, a flow or a run, start from this region of the certificate",
     VALUE_TEXT, IN_JOB(region)},
    {"hide-loops", NULL, "For a model, leave the self-loops out", VALUE_FLAG,
     IN_JOB(settings.hide_loops)},
    {"bare", NULL, "Leave the legend out, and print it as a caption", VALUE_FLAG,
     IN_JOB(settings.bare)},
    {"width", "LENGTH", "Fit the figure to a column, as in 12cm", VALUE_REAL,
     IN_JOB(settings.width), .parse = parse_width},
    {"layout", "given|auto",
     "Keep the positions that the model comes with (the default), or find new ones", VALUE_WORD,
     IN_JOB(settings.layout)},
    {0}};

static void append_notes(GString *help) {
  g_string_append(help, "Kinds:\n");
  for (guint i = 0; draw_kind_name(i); i++)
    g_string_append_printf(help, "  %-9s %s\n", draw_kind_name(i), draw_kind_description(i));
}

static gboolean check(const Job *job, GError **error) {
  return draw_check_kind(job->operands.at[KIND_OPERAND].input.name, error) &&
         job_check_has_format(job, error) && draw_check_format(job->to, error);
}

static void warn_of_hints(Job *job, const GString *hints) {
  g_auto(GStrv) lines = g_strsplit(hints->str, "\n", -1);
  for (char **line = lines; *line && **line; line++)
    job_warn(job, "%s", *line);
}

static gboolean run(Job *job, GError **error) {
  const Settings *settings = &job->settings;
  Result *result = job->result;
  DrawFindings *found = result->findings;
  const char *kind = job->operands.at[KIND_OPERAND].input.name;
  g_auto(Evidence) evidence = {0};
  gboolean is_read = draw_needs_proof(kind) ? operand_evidence(job, FILE_OPERAND, &evidence, error)
                                            : operand_model(job, FILE_OPERAND, error) != NULL;
  if (!is_read)
    return FALSE;

  job_begin_stage(job, "drawing", AT_LIMIT_NOTHING);
  g_autoptr(GString) hints = g_string_new(NULL);
  found->caption = settings->bare ? g_string_new(NULL) : NULL;
  DrawOptions options = {.most = settings->most,
                         .skip = settings->skip,
                         .tokens = settings->tokens,
                         .region = job->region,
                         .hide_loops = settings->hide_loops,
                         .ignore_positions = settings->layout == LAYOUT_AUTO,
                         .width = settings->width,
                         .meter = &job->meter,
                         .caption = found->caption,
                         .hints = hints};
  const Model *model = evidence.proof ? evidence.proof->cert->model : result->model;
  result->output = draw(kind, model, evidence.proof, &options, job->to, error);
  if (!result->output) {
    g_prefix_error(error, "%s: ", operand_title(job, FILE_OPERAND));
    return FALSE;
  }
  warn_of_hints(job, hints);
  result->status = DROVER_STATUS_YES;
  return TRUE;
}

static void clear_findings(gpointer findings) {
  DrawFindings *found = findings;
  if (found->caption)
    g_string_free(found->caption, TRUE);
}

/* There is no caption without its figure. */
static void append_text(GString *out, const Result *result) {
  const DrawFindings *found = result->findings;
  if (found->caption && !result->error)
    g_string_append(out, found->caption->str);
}

const Command DRAW_COMMAND = {
    .name = "draw",
    .summary = "Draw a model or a proof",
    .details = "FILE is a certificate, or a model, which is solved first if the figure shows a "
               "proof. Name the output with -o, or its format with --to.",
    .example = "drover draw flow force-one.cert -o flow.svg",
    .operands = "KIND FILE",
    .least_operands = 2,
    .most_operands = 2,
    .first_words = draw_kind_name,
    .append_notes = append_notes,
    .options = {OPTIONS, OPTIONS_FOR_DECIDING},
    .check = check,
    .run = run,
    .findings_size = sizeof(DrawFindings),
    .clear_findings = clear_findings,
    .append_text = append_text};

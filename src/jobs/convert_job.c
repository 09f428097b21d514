#include "cert/coq/translate.h"
#include "src/formats/formats.h"
#include "src/formats/prism/prism.h"
#include "src/formats/read.h"
#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"

/* The formats of a model, and then those of its game and of its theorem. */
static const char *format_name(guint index) {
  static const char *const further[] = {"prism", "coq"};
  guint of_models = word_list_length(format_written_name);
  if (index < of_models)
    return format_written_name(index);
  return index - of_models < G_N_ELEMENTS(further) ? further[index - of_models] : NULL;
}

static const Option OPTIONS[] = {{"to", "FORMAT", "Write in this format (default: nfa)", VALUE_TEXT,
                                  IN_JOB(to), .choices = format_name, .group = GROUP_OUTPUT},
                                 {"tokens", "N",
                                  "With --to prism, the number of tokens in the game", VALUE_NUMBER,
                                  IN_JOB(settings.tokens), .least = 1, .most = MOST_PRISM_TOKENS},
                                 {0}};

/* The option may give the extension of a file in place of the format's name. */
static const char *format_of(const Job *job) {
  if (!job->to)
    return "nfa";
  return g_str_equal(job->to, "v") ? "coq" : format_for_extension(job->to);
}

static gboolean check(const Job *job, GError **error) {
  const char *format = format_of(job);
  if (!word_list_has(format_name, format)) {
    g_autofree char *names = word_list_in_prose(format_name);
    return BAD_INPUT(error, "cannot write \"%s\"; use %s", job->to, names);
  }
  gboolean needs_tokens = g_str_equal(format, "prism"), has_tokens = job->settings.tokens > 0;
  return needs_tokens == has_tokens ||
         BAD_INPUT(
             error,
             "--to prism and --tokens N go together, since PRISM needs a fixed number of tokens");
}

static GString *write_theorem(Job *job, GError **error) {
  g_autofree char *certificate = operand_for_theorem(job, 0, error);
  Source source = {.title = operand_title(job, 0), .meter = &job->meter};
  return certificate ? coq_translate(&source, certificate, error) : NULL;
}

static GString *write_model(Job *job, const char *format, GError **error) {
  const Model *model = operand_model(job, 0, error);
  if (!model)
    return NULL;
  if (!g_str_equal(format, "prism"))
    return model_write(model, format, error);
  if (model->spells_weights && !model_check_chances(model, error))
    return NULL;
  GString *game = g_string_new(NULL);
  prism_write(game, model, job->settings.tokens);
  return game;
}

static gboolean run(Job *job, GError **error) {
  const char *format = format_of(job);
  return job_set_document(job, g_str_equal(format, "coq") ? write_theorem(job, error)
                                                          : write_model(job, format, error));
}

const Command CONVERT_COMMAND = {
    .name = "convert",
    .summary = "Write a model in another format, or its proof for Coq",
    .details =
        "The format nfa shows how a file was read, and it is the one that drover-check takes. With "
        "prism you get the game for a fixed number of tokens, and with coq a theorem.",
    .example = "drover convert bottleneck.dot --to nfa",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS, OPTIONS_FOR_DECIDING},
    .check = check,
    .run = run};

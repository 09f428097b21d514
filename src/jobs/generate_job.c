#include "src/families/families.h"
#include "src/formats/formats.h"
#include "src/formats/read.h"
#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"

static const Option OPTIONS[] = {{"to", "FORMAT", "Write in this format (default: nfa)", VALUE_TEXT,
                                  IN_JOB(to), .choices = format_written_name,
                                  .group = GROUP_OUTPUT},
                                 {0}};

static void append_notes(GString *help) {
  families_append(g_string_append(help, "Families:\n"));
}

static gboolean run(Job *job, GError **error) {
  Result *result = job->result;
  g_autofree Input *words = g_new0(Input, job->operands.len + 1);
  for (guint i = 0; i < job->operands.len; i++)
    words[i] = job->operands.at[i].input;
  Source source = operand_source(job, 0);
  job_begin_stage(job, "generating", AT_LIMIT_NOTHING);
  result->model = family_generate(words, source.warnings, source.meter, error);
  operand_source_close(job, &source);
  if (!result->model)
    return FALSE;
  const char *format = job->to ? format_for_extension(job->to) : "nfa";
  return job_set_document(job, model_write(result->model, format, error));
}

const Command GENERATE_COMMAND = {.name = "generate",
                                  .summary =
                                      "Build one of the paper's constructions, or a random model",
                                  .details = "The model goes to standard output, unless -o names a "
                                             "file. An argument in brackets may be left out.",
                                  .example = "drover generate leaky 3 2 -o leaky.nfa",
                                  .operands = "FAMILY [ARGUMENT...]",
                                  .least_operands = 1,
                                  .most_operands = G_MAXUINT,
                                  .first_words = family_name,
                                  .takes_numbers = TRUE,
                                  .append_notes = append_notes,
                                  .options = {OPTIONS, LIMIT_OPTIONS},
                                  .run = run};

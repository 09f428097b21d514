#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "src/search/reason/find_reason.h"
#include "viz/report/explain.h"

#include <string.h>

static const char *format_name(guint index) {
  static const char *const formats[] = {"html", "tex"};
  return index < G_N_ELEMENTS(formats) ? formats[index] : NULL;
}

static const Option OPTIONS[] = {
    {"to", "FORMAT", "Write in this format", VALUE_TEXT, IN_JOB(to), .choices = format_name,
     .group = GROUP_OUTPUT},
    {"max", "N", "Write out up to N rows of each list in the proof (default: 40)", VALUE_NUMBER,
     IN_JOB(settings.most), .least = 1, .most = G_MAXINT},
    {0}};

static gboolean check(const Job *job, GError **error) {
  if (!job_check_has_format(job, error))
    return FALSE;
  if (word_list_has(format_name, job->to) || g_str_equal(job->to, "htm"))
    return TRUE;
  g_autofree char *names = word_list_in_prose(format_name);
  return BAD_INPUT(error, "cannot explain as \"%s\"; use %s", job->to, names);
}

/* The name of its file, without the folder and the extension. */
static char *title_of(const Input *operand) {
  if (operand->model || g_str_equal(operand->name, "-"))
    return g_strdup("The model");
  char *title = g_filename_display_basename(operand->name), *dot = strrchr(title, '.');
  if (dot && dot > title)
    *dot = '\0';
  for (char *c = title; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  return title;
}

static Reason *reason_of(Job *job, const Cert *cert) {
  if (cert->claim != CLAIM_UNCONTROLLABLE)
    return NULL;
  Solution loss = {.verdict = VERDICT_UNCONTROLLABLE, .cert = (Cert *)cert};
  return reason_find(cert_own_model(cert), &loss, &job->budget);
}

static gboolean run(Job *job, GError **error) {
  g_auto(Evidence) evidence = {0};
  if (!operand_evidence(job, 0, &evidence, error))
    return FALSE;
  g_autofree char *title = title_of(&job->operands.at[0].input);
  g_autoptr(Reason) reason = reason_of(job, evidence.proof->cert);
  job_begin_stage(job, "explaining", AT_LIMIT_NOTHING);
  ExplainOptions options = {.title = title,
                            .reason = reason,
                            .is_tex = g_str_equal(job->to, "tex"),
                            .most = job->settings.most,
                            .meter = &job->meter};
  return job_set_document(job, explain(evidence.proof, &options, error));
}

const Command EXPLAIN_COMMAND = {
    .name = "explain",
    .summary = "Write a proof out in prose, with figures",
    .details = "FILE is a certificate, or a model, which is solved first. On the html page you can "
               "also play the game. Name the output with -o, or its format with --to.",
    .example = "drover explain force-one.cert -o proof.html",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS, OPTIONS_FOR_DECIDING},
    .check = check,
    .run = run};

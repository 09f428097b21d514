#include "cert/validate/effort.h"
#include "src/base/text.h"
#include "src/jobs/operands.h"
#include "src/jobs/plan_report.h"
#include "src/jobs/shared_options.h"
#include "src/search/plan/plan.h"

static gboolean parse_risk(const char *text, double *risk, GError **error) {
  char *rest = NULL;
  *risk = g_ascii_strtod(text, &rest);
  return (!*rest && rest != text && *risk >= 0 && *risk < 1) ||
         BAD_INPUT(error, "--risk takes a chance from 0 to below 1, such as 0.01, not \"%s\"",
                   text);
}

static const char *format_name(guint index) {
  return index == 0 ? "csv" : NULL;
}

static const Option OPTIONS[] = {
    {"certify", NULL, "Write the word with a proof of its chance", VALUE_FLAG,
     IN_JOB(settings.certify), .group = GROUP_OUTPUT},
    {"tokens", "N", "The number of tokens to gather (default: 1000)", VALUE_NUMBER,
     IN_JOB(settings.tokens), .least = 1, .most = G_MAXUINT32},
    {"risk", "R", "The allowed chance that not all of them are gathered (default: 0.001)",
     VALUE_REAL, IN_JOB(settings.risk), .parse = parse_risk},
    {"anywhere", NULL, "Gather on any one state, whatever the targets are, and name it", VALUE_FLAG,
     IN_JOB(settings.anywhere)},
    {"rounds", "L", "Allow at most L actions in the word", VALUE_NUMBER, IN_JOB(settings.rounds),
     .least = 1, .most = LONGEST_PLAN},
    {"effort", "N", "Search N times as long, for a shorter word", VALUE_NUMBER,
     IN_JOB(settings.effort), .least = 1, .most = MOST_PLAN_EFFORT},
    {"to", "FORMAT", "Write the word in this format", VALUE_TEXT, IN_JOB(to),
     .choices = format_name, .group = GROUP_OUTPUT},
    {0}};

static gboolean check(const Job *job, GError **error) {
  if (job->settings.anywhere && job->settings.objective == OBJECTIVE_EVENTUALLY)
    return BAD_INPUT(
        error, "--anywhere gathers the tokens together, so it excludes --objective eventually");
  return !job->to || word_list_has(format_name, job->to) ||
         BAD_INPUT(error, "cannot write a plan as \"%s\"; use csv, or -c for its certificate",
                   job->to);
}

static GBytes *word_as_csv(const Cert *plan) {
  GString *sheet = g_string_new("action,count\n");
  for (guint i = 0; i < plan->plays.len; i++) {
    csv_append(sheet, action_name(plan->model, plan->plays.at[i].action));
    g_string_append_printf(sheet, ",%u\n", plan->plays.at[i].times);
  }
  return g_string_free_to_bytes(sheet);
}

static gboolean run(Job *job, GError **error) {
  const Settings *settings = &job->settings;
  Result *result = job->result;
  job->read.needs_no_target = settings->anywhere;
  if (settings->anywhere && (job->read.target || job->read.within))
    job_warn(job, "--anywhere picks its own target, so --target and --within have no effect");
  const Model *model = operand_model(job, 0, error);
  if (!model || !model_check_chances(model, error))
    return FALSE;

  PlanOptions options = {.miss = plan_allowed_miss(settings),
                         .rounds = settings->rounds,
                         .effort = MAX(settings->effort, 1),
                         .threads = settings->threads,
                         .anywhere = settings->anywhere};
  job_begin_stage(job, "searching", AT_LIMIT_REPORT);
  result->cert = plan_find(model, options, result->findings, &job->budget);
  /* With an open target, the plan's model is the one that has it. */
  model_unref(result->model);
  result->model = model_ref(result->cert->model);
  result->stop = budget_stopped(&job->budget);
  result->status = plan_meets_risk(result) ? DROVER_STATUS_YES : DROVER_STATUS_UNKNOWN;
  if (settings->certify)
    result->effort = cert_effort(result->cert, &job->meter);
  if (job->to)
    result->output = word_as_csv(result->cert);
  return TRUE;
}

const Command PLAN_COMMAND = {
    .name = "plan",
    .summary = "Find one fixed word of actions that very likely gathers a swarm",
    .details =
        "The word is played without looking at the tokens. The first line is plan (status 0) if it "
        "meets the risk, and otherwise unknown (3), with the best word that was found.",
    .example = "drover plan lab.map --tokens 1000 -c lab.cert",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS, OBJECTIVE_OPTIONS, READ_OPTIONS, TECHNIQUE_OPTIONS, LIMIT_OPTIONS},
    .check = check,
    .run = run,
    .append_text = plan_append_text,
    .add_fields = plan_add_fields,
    .findings_size = sizeof(Shortfall)};

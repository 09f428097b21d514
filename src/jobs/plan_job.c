#include "cert/text/lucky_word.h"
#include "cert/text/text.h"
#include "cert/validate/effort.h"
#include "src/base/text.h"
#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "src/jobs/summary.h"
#include "src/search/plan/plan.h"

enum { USUAL_TOKENS = 1000, TEXT_WORD_BYTES = 1 << 20 };
static const double USUAL_RISK = 0.001;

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
    {"certify", NULL, "Write the word with a proof of its miss", VALUE_FLAG,
     IN_JOB(settings.certify)},
    {"tokens", "N", "The population (default: 1000)", VALUE_NUMBER, IN_JOB(settings.tokens),
     .least = 1, .most = G_MAXUINT32},
    {"risk", "R", "The chance that some token may be missed (default: 0.001)", VALUE_REAL,
     IN_JOB(settings.risk), .parse = parse_risk},
    {"rounds", "L", "The most actions in the word", VALUE_NUMBER, IN_JOB(settings.rounds),
     .least = 1, .most = LONGEST_PLAN},
    {"effort", "N", "Work this many times as long, for a shorter word", VALUE_NUMBER,
     IN_JOB(settings.effort), .least = 1, .most = MOST_PLAN_EFFORT},
    {"to", "FORMAT", "Write the word in this format", VALUE_TEXT, IN_JOB(to),
     .choices = format_name},
    {0}};

static gboolean check(const Job *job, GError **error) {
  return !job->to || word_list_has(format_name, job->to) ||
         BAD_INPUT(error, "cannot write a plan as \"%s\"; use csv, or -c for its certificate",
                   job->to);
}

static guint tokens_of(const Settings *settings) {
  return settings->tokens ? settings->tokens : USUAL_TOKENS;
}

static guint64 allowed_miss(const Settings *settings) {
  return plan_miss_for(tokens_of(settings), settings->risk < 0 ? USUAL_RISK : settings->risk);
}

static gboolean meets_risk(const Result *result) {
  return result->cert && result->cert->miss <= allowed_miss(&result->settings);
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
  const Model *model = operand_model(job, 0, error);
  if (!model || !model_check_chances(model, error))
    return FALSE;

  PlanOptions options = {.miss = allowed_miss(settings),
                         .rounds = settings->rounds,
                         .effort = MAX(settings->effort, 1),
                         .threads = settings->threads};
  job_begin_stage(job, "searching", AT_LIMIT_PROOF);
  result->cert = plan_find(model, options, &job->budget);
  result->stop = budget_stopped(&job->budget);
  result->status = meets_risk(result) ? DROVER_STATUS_YES : DROVER_STATUS_UNKNOWN;
  if (settings->certify)
    result->effort = cert_effort(result->cert, &job->meter);
  if (job->to)
    result->output = word_as_csv(result->cert);
  return TRUE;
}

/* That all tokens are gathered, at least. */
static guint64 chance_of(const Result *result) {
  guint tokens = tokens_of(&result->settings);
  guint64 miss = result->cert->miss;
  return miss > CERTAINTY / tokens ? 0 : CERTAINTY - tokens * miss;
}

/* NULL unless the plan rests on probabilities that nobody has given. */
static const char *assumed_chances(const Result *result) {
  return result->cert && !model_is_sure(result->model) ? result->model->assumed_chances : NULL;
}

static void append_text(GString *out, const Result *result) {
  const Cert *plan = result->cert;
  guint tokens = tokens_of(&result->settings);
  g_string_append(out, meets_risk(result) ? "plan\n" : "unknown\n");
  if (plan)
    summary_append_model(out, result);
  if (assumed_chances(result))
    g_string_append_printf(out, "probabilities: %s\n", assumed_chances(result));
  if (!meets_risk(result))
    g_string_append_printf(
        out, "reason: %s\n",
        result->stop
            ? stop_sentence(result->stop)
            : "no word that was found meets the risk; more --effort or --rounds may find one");
  if (!plan)
    return;
  g_string_append_printf(out, "length: %" G_GUINT64_FORMAT "\nmiss: at most ",
                         cert_plan_length(plan));
  chance_append(out, plan->miss);
  g_string_append_printf(out, " for each token\nchance: all of %u token%s gathered with at least ",
                         tokens, PLURAL(tokens));
  chance_append(out, chance_of(result));
  plan_word_append(g_string_append(out, "\nword: "), plan, TEXT_WORD_BYTES);
  g_string_append_c(out, '\n');
  summary_append_certificate(out, result);
}

static void append_word_as_json(GString *out, const Cert *plan) {
  g_string_append_c(out, '[');
  for (guint i = 0; i < plan->plays.len; i++) {
    json_append(g_string_append(out, i ? ",[" : "["),
                action_name(plan->model, plan->plays.at[i].action));
    g_string_append_printf(out, ",%u]", plan->plays.at[i].times);
  }
  g_string_append_c(out, ']');
}

static void add_fields(Record *record, const Result *result) {
  const Cert *plan = result->cert;
  record_add_text(record, "model", result_operand(result, 0));
  record_add_truth(record, "met", TRUE, meets_risk(result));
  record_add_text(record, "error", result->error);
  record_add_text(record, "limit", stop_name(result->stop));
  record_add_number(record, "tokens", TRUE, tokens_of(&result->settings));
  record_add_text(record, "certificate", result->written);
  summary_add_effort(record, result);
  record_add_text(record, "assumed_probabilities", assumed_chances(result));
  record_add_number(record, "length", plan != NULL, plan ? (guint)cert_plan_length(plan) : 0);
  if (plan) {
    chance_append(record_add_json(record, "miss"), plan->miss);
    chance_append(record_add_json(record, "chance"), chance_of(result));
    append_word_as_json(record_add_json(record, "word"), plan);
  } else {
    record_add_null(record, "miss");
    record_add_null(record, "chance");
    record_add_null(record, "word");
  }
}

const Command PLAN_COMMAND = {.name = "plan",
                              .summary = "Find one word that very likely gathers a swarm",
                              .example = "drover plan lab.map --tokens 1000 -c lab.cert",
                              .operands = "MODEL",
                              .least_operands = 1,
                              .most_operands = 1,
                              .options = {OPTIONS, OBJECTIVE_OPTIONS, READ_OPTIONS, LIMIT_OPTIONS},
                              .check = check,
                              .run = run,
                              .append_text = append_text,
                              .add_fields = add_fields};

#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "src/jobs/summary.h"
#include "src/search/verdict/cutoff.h"

typedef struct {
  gboolean has_used_classes;
} CutoffFindings;

static const Option OPTIONS[] = {
    {"certify", NULL, "Write a proof that the cutoff loses", VALUE_FLAG, IN_JOB(settings.certify),
     .group = GROUP_OUTPUT},
    {"exact", NULL, "With -c, also prove that every smaller population wins", VALUE_FLAG,
     IN_JOB(settings.exact)},
    {"max", "N", "Try no population of more than N tokens", VALUE_NUMBER, IN_JOB(settings.most),
     .least = 1, .most = MOST_CUTOFF},
    {0}};

static void set_answer(Result *result, Verdict verdict, CutoffBounds bounds) {
  result_set_verdict(result, verdict);
  result->bounds = bounds;
  if (verdict == VERDICT_UNCONTROLLABLE && !bounds_meet(bounds))
    result->status = DROVER_STATUS_UNKNOWN;
}

static void announce(guint cutoff, gpointer context) {
  Job *job = context;
  set_answer(job->result, VERDICT_UNCONTROLLABLE, (CutoffBounds){cutoff - 1, cutoff});
  job_announce(job);
}

static const char *why_it_has_ended(const Result *result) {
  return result->stop ? stop_sentence(result->stop) : "the largest population to try was reached";
}

static gboolean run(Job *job, GError **error) {
  const Settings *settings = &job->settings;
  Result *result = job->result;
  const Model *model = operand_model(job, 0, error);
  if (!model)
    return FALSE;

  CutoffOptions options = {.search = job_search_options(job),
                           .most = settings->most ? settings->most : MOST_CUTOFF,
                           .both_halves = settings->exact,
                           .on_cutoff = announce};
  options.search.context = job;
  gboolean proves_lower_bound = settings->exact && settings->certify;
  job_begin_stage(job, "searching", proves_lower_bound ? AT_LIMIT_PROOF : AT_LIMIT_REPORT);
  Cutoff cutoff = cutoff_find(model, options, &job->budget);
  set_answer(result, cutoff.verdict, cutoff.bounds);
  result->stop = cutoff.stop;
  result->cert = cutoff.cert;
  result->effort = cutoff.effort;
  ((CutoffFindings *)result->findings)->has_used_classes = cutoff.has_used_classes;
  if (settings->certify && !result->cert)
    job_warn(job, "%s: no certificate is written: %s", operand_title(job, 0),
             why_it_has_ended(result));
  return TRUE;
}

/* What has been found but is not in the proof of a lower bound, or NULL. */
static char *what_is_not_certified(const Result *result) {
  if (!result->cert || result->cert->claim != CLAIM_AT_LEAST)
    return NULL;
  guint least = result->cert->cutoff, won = result->bounds.won, lost = result->bounds.lost;
  g_autoptr(GString) text = g_string_new(NULL);
  if (result->verdict == VERDICT_CONTROLLABLE)
    g_string_append(text, "that every population wins");
  else if (least == won)
    g_string_append_printf(text, "that a population of %u wins", won);
  else if (least < won)
    g_string_append_printf(text, "that populations of %u to %u win", least, won);
  if (lost)
    g_string_append_printf(text, "%sthat a population of %u loses", text->len ? ", and " : "",
                           lost);
  return text->len ? g_strdup(text->str) : NULL;
}

static void append_bounds(GString *out, const Result *result) {
  g_string_append_printf(out, "unknown\nreason: %s\nat least: %u\n", why_it_has_ended(result),
                         result->bounds.won + 1);
  if (result->bounds.lost)
    g_string_append_printf(out, "at most: %u\n", result->bounds.lost);
  g_string_append(out, result->verdict == VERDICT_UNCONTROLLABLE
                           ? "the model is uncontrollable, so there is a cutoff\n"
                           : "there may be no cutoff\n");
}

static void append_text(GString *out, const Result *result) {
  const CutoffFindings *found = result->findings;
  if (result->verdict == VERDICT_CONTROLLABLE)
    g_string_append(out, "no cutoff\nevery population can be controlled\n");
  else if (bounds_meet(result->bounds))
    g_string_append_printf(out, "cutoff %u\n", result->bounds.lost);
  else
    append_bounds(out, result);

  if (result->written && result->cert->cutoff)
    g_string_append_printf(out, "proved: %s %u\n", CLAIMS[result->cert->claim].name,
                           result->cert->cutoff);
  g_autofree char *not_certified = what_is_not_certified(result);
  if (not_certified)
    g_string_append_printf(out, "not certified: %s\n", not_certified);
  if (not_certified && found->has_used_classes && bounds_meet(result->bounds))
    g_string_append(out,
                    "classes: the cutoff was found by merging states that act alike, which its "
                    "exact proof cannot do. Without --exact, -c proves that the cutoff loses. With "
                    "--merge no, the whole proof is sought, which can take very long.\n");
  summary_append_certificate(out, result);
  if (result->settings.certify && !result->cert && bounds_meet(result->bounds))
    summary_append_uncertified(out, result, "cutoff");
}

static void add_fields(Record *record, const Result *result) {
  CutoffBounds bounds = result->bounds;
  guint proved = result->written ? result->cert->cutoff : 0;
  g_autofree char *not_certified = what_is_not_certified(result);
  record_add_text(record, "model", result_operand(result, 0));
  record_add_text(record, "verdict", verdict_name(result->verdict));
  record_add_number(record, "cutoff", bounds_meet(bounds), bounds.lost);
  record_add_number(record, "at_least", result->verdict != VERDICT_CONTROLLABLE, bounds.won + 1);
  record_add_number(record, "at_most", bounds.lost > 0, bounds.lost);
  record_add_text(record, "limit", bounds_meet(bounds) ? NULL : stop_name(result->stop));
  record_add_text(record, "certificate", result->written);
  summary_add_claim(record, result);
  record_add_number(record, "proved", proved > 0, proved);
  summary_add_effort(record, result);
  record_add_text(record, "not_certified", not_certified);
}

const Command CUTOFF_COMMAND = {
    .name = "cutoff",
    .summary = "Find the smallest population that cannot be gathered",
    .details = "The first line is \"cutoff N\" (status 1), \"no cutoff\" if every population can "
               "be gathered (0), or unknown (3), with the bounds that were found.",
    .example = "drover cutoff bottleneck.dot",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS, OPTIONS_FOR_DECIDING},
    .run = run,
    .findings_size = sizeof(CutoffFindings),
    .append_text = append_text,
    .add_fields = add_fields};

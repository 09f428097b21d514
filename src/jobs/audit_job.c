#include "src/jobs/audit_job.h"

#include "src/base/files.h"
#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "src/jobs/summary.h"
#include "src/search/audit/audit.h"
#include "viz/text/audit_report.h"

enum { MODEL_OPERAND, TABLE_OPERAND };

static const Option OPTIONS[] = {
    {"certify", NULL, "Write a proof of the table or, if its answer is wrong, of the right one",
     VALUE_FLAG, IN_JOB(settings.certify), .group = GROUP_OUTPUT},
    {"maximal", NULL,
     "Also list the rows that the most permissive winning strategy has and the table lacks",
     VALUE_FLAG, IN_JOB(settings.maximal)},
    {0}};

static void append_notes(GString *help) {
  g_string_append(help, "A TABLE is Shepherd's output, that of solve --maximal, or lines such as\n"
                        "\"commit a : s0=w s1=1\".\n");
}

static gboolean read_table(Job *job, const Model *model, Table *table, GError **error) {
  Source source = operand_source(job, TABLE_OPERAND);
  g_autofree char *text = input_decode(&job->operands.at[TABLE_OPERAND].input, &source, error);
  source.meter = NULL; /* A table is small, and at a limit the report still tells of it. */
  gboolean is_read = text && table_parse(&source, text, model, table, error);
  operand_source_close(job, &source);
  return is_read;
}

static gboolean run(Job *job, GError **error) {
  static const DroverStatus statuses[] = {[AUDIT_PASSED] = DROVER_STATUS_YES,
                                          [AUDIT_FAILED] = DROVER_STATUS_NO,
                                          [AUDIT_UNKNOWN] = DROVER_STATUS_UNKNOWN};
  Result *result = job->result;
  AuditFindings *found = result->findings;
  if (g_str_equal(job->operands.at[MODEL_OPERAND].input.name, "-") &&
      g_str_equal(job->operands.at[TABLE_OPERAND].input.name, "-"))
    return BAD_INPUT(error, "the model and the table cannot both be on standard input");
  const Model *model = operand_model(job, MODEL_OPERAND, error);
  if (!model || !read_table(job, model, &found->table, error))
    return FALSE;

  AuditOptions options = {.search = job_search_options(job), .maximal = job->settings.maximal};
  job_begin_stage(job, "auditing", AT_LIMIT_REPORT);
  found->audit = audit(&found->table, options, &job->budget);
  result->status = statuses[found->audit.status];
  result->verdict = found->audit.verdict;
  result->stop = found->audit.stop;
  result->cert = g_steal_pointer(&found->audit.cert);
  result->effort = found->audit.effort;
  if (job->settings.certify && !result->cert)
    job_warn(job, "no certificate is written: %s",
             result->stop ? stop_sentence(result->stop) : "the table is no winning arena");
  return TRUE;
}

static void clear_findings(gpointer findings) {
  AuditFindings *found = findings;
  audit_clear(&found->audit);
  table_clear(&found->table);
}

static Audit audit_of(const Result *result) {
  const AuditFindings *found = result->findings;
  if (found->table.arena)
    return found->audit;
  return (Audit){.status = AUDIT_UNKNOWN, .stop = result->stop, .verdict = VERDICT_UNKNOWN};
}

static void append_text(GString *out, const Result *result) {
  const AuditFindings *found = result->findings;
  Audit audit = audit_of(result);
  g_string_append_printf(out, "%s\n", audit_status_name(audit.status));
  if (found->table.arena)
    audit_append_text(out, file_title(result_operand(result, TABLE_OPERAND)), &found->table,
                      &audit);
  else
    g_string_append_printf(out, "limit: %s\n", stop_sentence(audit.stop));
  summary_append_certificate(out, result);
}

static void add_fields(Record *record, const Result *result) {
  const AuditFindings *found = result->findings;
  Audit audit = audit_of(result);
  record_add_text(record, "model", result_operand(result, MODEL_OPERAND));
  record_add_text(record, "table", result_operand(result, TABLE_OPERAND));
  record_add_text(record, "audit", result->error ? NULL : audit_status_name(audit.status));
  record_add_text(record, "error", result->error);
  audit_add_fields(record, &found->table, &audit);
  record_add_text(record, "certificate", result->written);
  summary_add_claim(record, result);
  summary_add_effort(record, result);
}

const Command AUDIT_COMMAND = {
    .name = "audit",
    .summary = "Check a strategy that another solver or a paper gives as a table",
    .details = "The first line is passed (status 0), failed (1) or unknown (3). If the table "
               "fails, the report names the row at fault.",
    .example = "drover audit force-one.nfa force-one.csv -c force-one.cert",
    .operands = "MODEL TABLE",
    .least_operands = 2,
    .most_operands = 2,
    .append_notes = append_notes,
    .options = {OPTIONS, OPTIONS_FOR_DECIDING},
    .run = run,
    .findings_size = sizeof(AuditFindings),
    .clear_findings = clear_findings,
    .append_text = append_text,
    .add_fields = add_fields};

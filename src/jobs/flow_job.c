#include "cert/text/text.h"
#include "src/base/text.h"
#include "src/flows/sequential.h"
#include "src/formats/native/lexer.h"
#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"

typedef struct {
  Problem *problem;   /* NULL until it has been read */
  Cert *witness;      /* of a dynamic flow, or NULL */
  FlowValue flow;     /* of a sequential one */
  const char *answer; /* the first word of the report; NULL for "unknown" */
} FlowFindings;

static void solve_dynamic(Job *job, FlowFindings *found) {
  const DynamicProblem *problem = found->problem->dynamic;
  const Vector *goals = (const Vector *)(gpointer)problem->goals->data;
  FlowAnswer answer = dynamic_flow(problem->arena, problem->start, goals, problem->goals->len,
                                   &found->witness, &job->budget);
  if (answer == FLOW_IMPOSSIBLE) {
    found->answer = "no";
    job->result->status = DROVER_STATUS_NO;
  } else if (answer != FLOW_UNKNOWN) {
    found->answer = "yes";
    found->witness->initial = problem->start;
    job->result->status = DROVER_STATUS_YES;
  }
}

static gboolean solve_sequential(Job *job, FlowFindings *found, GError **error) {
  if (!sequential_flow(found->problem->sequential, &job->budget, &found->flow, error)) {
    g_prefix_error(error, "%s: ", operand_title(job, 0));
    return FALSE;
  }
  if (found->flow.kind == VALUE_UNBOUNDED) {
    found->answer = "unbounded";
    job->result->status = DROVER_STATUS_YES;
  } else if (found->flow.kind == VALUE_EXACT) {
    found->answer = "value";
    job->result->status = DROVER_STATUS_NO;
  }
  return TRUE;
}

static gboolean run(Job *job, GError **error) {
  FlowFindings *found = job->result->findings;
  Source source = operand_source(job, 0);
  g_autofree char *text = input_decode(&job->operands.at[0].input, &source, error);
  found->problem = text ? problem_parse(&source, text, error) : NULL;
  operand_source_close(job, &source);
  if (!found->problem)
    return FALSE;
  job_begin_stage(job, "searching", AT_LIMIT_REPORT);
  if (found->problem->dynamic)
    solve_dynamic(job, found);
  else if (!solve_sequential(job, found, error))
    return FALSE;
  job->result->stop = found->answer ? STOP_NONE : budget_stopped(&job->budget);
  return TRUE;
}

static void clear_findings(gpointer findings) {
  FlowFindings *found = findings;
  cert_free(found->witness);
  g_clear_pointer(&found->flow.word, g_array_unref);
  g_clear_pointer(&found->problem, problem_free);
}

static void append_dynamic(GString *out, const FlowFindings *found) {
  if (!found->witness) {
    g_string_append(
        out, "no\nsome configuration below the start has no path to a goal inside the commits\n");
    return;
  }
  g_string_append(out, "yes\n");
  if (found->witness->regions.len)
    g_string_append(out, "# The witness, as in a certificate. Its last region holds the start, and "
                         "its first leads\n"
                         "# into a goal. Each of its commits lies below one of the problem's.\n");
  else
    g_string_append(out, "# The start is inside a goal.\n");
  cert_write_proof(out, found->witness);
}

static const char *capacity_in_word(const FlowFindings *found, guint place) {
  return action_name(found->problem->sequential->language,
                     g_array_index(found->flow.word, guint, place));
}

static gboolean has_word(const FlowFindings *found) {
  return found->flow.word && found->flow.kind != VALUE_UNBOUNDED;
}

static void append_sequential(GString *out, const FlowFindings *found) {
  if (found->flow.kind == VALUE_UNBOUNDED)
    g_string_append(out, "unbounded\n");
  if (found->flow.kind == VALUE_EXACT)
    g_string_append_printf(out, "value %u\n", found->flow.value);
  if (found->flow.kind == VALUE_AT_LEAST)
    g_string_append_printf(out, "bounded, and at least: %u\n", found->flow.value);
  if (!has_word(found))
    return;
  g_string_append(out, "word:");
  for (guint i = 0; i < found->flow.word->len; i++)
    name_append(g_string_append_c(out, ' '), capacity_in_word(found, i));
  g_string_append_c(out, '\n');
}

static void append_text(GString *out, const Result *result) {
  const FlowFindings *found = result->findings;
  if (!found->answer)
    g_string_append_printf(out, "unknown\nreason: %s\n", stop_sentence(result->stop));
  if (found->problem && found->problem->sequential)
    append_sequential(out, found);
  else if (found->answer)
    append_dynamic(out, found);
}

static void add_word(Record *record, const FlowFindings *found) {
  if (!has_word(found)) {
    record_add_null(record, "word");
    return;
  }
  GString *word = g_string_append_c(record_add_json(record, "word"), '[');
  for (guint i = 0; i < found->flow.word->len; i++)
    json_append(g_string_append(word, i ? "," : ""), capacity_in_word(found, i));
  g_string_append_c(word, ']');
}

static void add_fields(Record *record, const Result *result) {
  const FlowFindings *found = result->findings;
  const char *answer = found->answer ? found->answer : "unknown";
  gboolean is_exact = found->flow.kind == VALUE_EXACT;
  record_add_text(record, "problem", result_operand(result, 0));
  record_add_text(record, "answer", result->error ? NULL : answer);
  record_add_text(record, "error", result->error);
  record_add_text(record, "limit", stop_name(result->stop));
  record_add_number(record, "value", is_exact, found->flow.value);
  record_add_number(record, "at_least", is_exact || found->flow.kind == VALUE_AT_LEAST,
                    found->flow.value);
  add_word(record, found);
}

const Command FLOW_COMMAND = {
    .name = "flow",
    .summary = "Solve a dynamic or a sequential flow problem",
    .details = "These are the two problems to which the paper reduces the search for a path. The "
               "first line is yes or unbounded (status 0), no or the value (1), or unknown (3).",
    .example = "drover flow abba.flow",
    .operands = "PROBLEM",
    .least_operands = 1,
    .most_operands = 1,
    .options = {LIMIT_OPTIONS},
    .run = run,
    .findings_size = sizeof(FlowFindings),
    .clear_findings = clear_findings,
    .append_text = append_text,
    .add_fields = add_fields};

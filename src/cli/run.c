#include "src/cli/run.h"

#include "src/cli/printing.h"
#include "src/cli/watch.h"

#include <string.h>
#include <unistd.h>

/* One job of a request. */
typedef struct {
  const Request *request;
  DroverJob *job;
  DroverOutputKind certificate_kind, output_kind;
  gboolean reports_to_stderr; /* since a document has standard output */
  gboolean has_answered;      /* the report's first line has been printed already */
  gboolean has_lost_output;   /* a write to standard output has failed, so no more are tried */
} Run;

#define BAD_USAGE(error, ...)                                                                      \
  (g_set_error(error, DROVER_ERROR, DROVER_ERROR_INPUT, __VA_ARGS__), FALSE)

/* A *batch* runs one job for each of several operands. A command allows that if its usage ends with
 * dots, as "MODEL..." does. */
static gboolean is_batch(const Request *request) {
  gboolean has_several_operands = request->operands[0] && request->operands[1];
  return has_several_operands && g_str_has_suffix(request->command->takes, "...");
}

static gboolean check_use_of_json(const Request *request, GError **error) {
  if (is_batch(request) && (!request->json || request->certificate))
    return BAD_USAGE(error, "several models need --json, and cannot share one -c");
  static const char *const options_that_print[] = {"format", "trace"};
  for (gsize i = 0; request->json && i < G_N_ELEMENTS(options_that_print); i++)
    if (request_setting(request, options_that_print[i]))
      return BAD_USAGE(error, "--%s and --json exclude each other", options_that_print[i]);
  return TRUE;
}

/* Checks the paths of -o and -c, and notes what kind of file each is. Only one document can have standard
 * output. If one has it, a report for people goes to standard error. */
static gboolean check_destinations(Run *run, GError **error) {
  const Request *request = run->request;
  run->output_kind = DROVER_OUTPUT_STDOUT;
  if (request->output &&
      !drover_job_check_output(run->job, request->output, &run->output_kind, error))
    return FALSE;
  if (request->certificate &&
      !drover_job_check_output(run->job, request->certificate, &run->certificate_kind, error))
    return FALSE;

  const char *output = request->output ? request->output : "-";
  gboolean prints_output =
      request_setting(request, "to") && run->output_kind == DROVER_OUTPUT_STDOUT;
  gboolean prints_certificate =
      request->certificate && run->certificate_kind == DROVER_OUTPUT_STDOUT;
  if ((prints_output && request->json) ||
      (request->output && g_strcmp0(request->output, request->certificate) == 0))
    return BAD_USAGE(error, "-o %s is also where -c or --json would write; name another file",
                     output);
  if (prints_certificate && (prints_output || request->json || request_setting(request, "format")))
    return BAD_USAGE(error, "-c %s needs standard output for itself; name a file",
                     request->certificate);
  run->reports_to_stderr = prints_output || prints_certificate;
  return TRUE;
}

/* The part of the report that is still to be printed. */
static char *rest_of_report(const Run *run, const DroverResult *result) {
  g_autofree char *report = drover_result_to_text(result, run->request->json);
  const char *first_line_end = run->has_answered ? strchr(report, '\n') : NULL;
  return first_line_end ? g_strdup(first_line_end + 1) : g_steal_pointer(&report);
}

/* Gives the watchdog the report to print for each limit, in case it has to end the program. */
static void prepare_fallback(const Run *run) {
  g_autoptr(GPtrArray) limits = drover_list("limits", NULL);
  GHashTable *reports = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  DroverStatus status = DROVER_STATUS_UNKNOWN;
  for (guint i = 0; i < limits->len; i++) {
    const DroverEntry *limit = g_ptr_array_index(limits, i);
    g_autoptr(DroverResult) result = drover_job_unfinished(run->job, limit->name, NULL);
    g_autofree char *report = rest_of_report(run, result);
    status = drover_result_status(result);
    if (*report && !run->reports_to_stderr)
      g_hash_table_insert(reports, g_strdup(limit->name), g_steal_pointer(&report));
  }
  watch_set_fallback(reports, status);
}

static void print_for_run(Run *run, const char *text) {
  if (run->reports_to_stderr)
    print_to_stderr(text);
  else if (!run->has_lost_output)
    run->has_lost_output = !print_output(text);
}

static void on_event(DroverEvent event, const char *text, gpointer data) {
  Run *run = data;
  if (event == DROVER_EVENT_WARNING)
    print_message("%s", text);
  if (event == DROVER_EVENT_STATISTICS)
    print_to_stderr(text);
  if (event == DROVER_EVENT_ANSWER && !run->request->json) {
    g_autofree char *line = g_strconcat(text, "\n", NULL);
    run->has_answered = TRUE;
    prepare_fallback(run);
    print_for_run(run, line);
  }
  if (event == DROVER_EVENT_TRACE) {
    print_for_run(run, text);
    if (run->has_lost_output)
      drover_job_cancel(run->job);
  }
}

typedef gboolean WriteFunc(DroverResult *result, const char *path, GError **error);

/* The watchdog waits while a regular file is replaced. It does not wait for a stream, which may block for
 * ever. It then prints no report to standard output if that has half a document already. */
static gboolean write_file(WriteFunc *write_it, DroverResult *result, const char *path,
                           DroverOutputKind kind) {
  g_autoptr(GError) error = NULL;
  clear_progress();
  if (kind == DROVER_OUTPUT_STDOUT)
    watch_set_fallback(NULL, DROVER_STATUS_UNKNOWN);
  if (kind == DROVER_OUTPUT_FILE)
    watch_hold();
  gboolean is_written = write_it(result, path, &error);
  if (kind == DROVER_OUTPUT_FILE)
    watch_release();
  if (!is_written && !(kind == DROVER_OUTPUT_STDOUT && output_is_abandoned()))
    print_message("%s", error->message);
  return is_written;
}

static void warn_if_coq_refuses_name(const Run *run) {
  const Setting *to = request_setting(run->request, "to");
  gboolean is_theorem = to && (g_str_equal(to->value, "coq") || g_str_equal(to->value, "v"));
  if (!is_theorem || run->output_kind != DROVER_OUTPUT_FILE)
    return;
  g_autofree char *name = g_path_get_basename(run->request->output);
  if (!g_regex_match_simple("^[\\p{L}_][\\p{L}\\p{N}_']*\\.v$", name, 0, 0))
    print_message("%s: coqc takes only a name like my_proof.v: letters, digits and _, with a "
                  "letter first",
                  run->request->output);
}

static void write_files(const Run *run, DroverResult *result) {
  const Request *request = run->request;
  if (request->certificate && drover_result_certificate(result))
    write_file(drover_result_write_certificate, result, request->certificate,
               run->certificate_kind);
  if (drover_result_output(result) &&
      write_file(drover_result_write_output, result, request->output ? request->output : "-",
                 run->output_kind))
    warn_if_coq_refuses_name(run);
}

/* A summary that nobody reads to its end has still done its job, so the status stands then. */
static DroverStatus print_report(Run *run, const DroverResult *result) {
  g_autofree char *report = rest_of_report(run, result);
  watch_set_fallback(NULL, DROVER_STATUS_UNKNOWN);
  print_for_run(run, report);
  gboolean is_summary = !run->request->json && !request_setting(run->request, "trace");
  if (run->has_lost_output && !(is_summary && output_is_abandoned()))
    return DROVER_STATUS_ERROR;
  return drover_result_status(result);
}

/* JSON has a line for a job that fails too, if the command has a field for the error. */
static void print_failure_as_json(Run *run, const GError *error) {
  g_autoptr(DroverResult) result = drover_job_unfinished(run->job, NULL, error->message);
  g_autofree char *error_field = drover_result_field(result, "error");
  if (error_field)
    print_report(run, result);
}

static DroverStatus report_failure(Run *run, const GError *error) {
  print_message("%s", error->message);
  if (run->request->json)
    print_failure_as_json(run, error);
  gboolean is_limit = g_error_matches(error, DROVER_ERROR, DROVER_ERROR_LIMIT);
  return is_limit && !run->has_lost_output ? DROVER_STATUS_UNKNOWN : DROVER_STATUS_ERROR;
}

/* Sets *IS_LAST if a batch cannot go on after this job. */
static DroverStatus run_job(Run *run, gboolean *is_last) {
  g_autoptr(GError) error = NULL;
  drover_job_set_listener(run->job, on_event, run);
  if (isatty(STDERR_FILENO))
    drover_job_set_progress(run->job, show_progress, NULL);
  prepare_fallback(run);
  watch_begin(run->job, is_batch(run->request));
  g_autoptr(DroverResult) result = drover_job_run(run->job, &error);
  if (result)
    write_files(run, result);
  DroverStatus status = result ? print_report(run, result) : report_failure(run, error);
  watch_end();
  *is_last = run->has_lost_output ||
             (result && g_strcmp0(drover_result_limit(result), "interrupted") == 0);
  return status;
}

/* From the gravest down, the statuses are: error, unknown, no, yes. */
static DroverStatus graver(DroverStatus one, DroverStatus other) {
  if (one == DROVER_STATUS_ERROR || other == DROVER_STATUS_ERROR)
    return DROVER_STATUS_ERROR;
  return MAX(one, other);
}

/* A job that fails does not end a batch. */
DroverStatus run_request(const Request *request) {
  guint operands = g_strv_length(request->operands);
  guint jobs = is_batch(request) ? operands : 1;
  DroverStatus gravest = DROVER_STATUS_YES;
  gboolean is_last = FALSE;
  for (guint i = 0; i < jobs && !is_last; i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DroverJob) job = request_job(request, i, jobs > 1 ? 1 : operands, &error);
    Run run = {.request = request, .job = job};
    if (!job || !drover_job_check(job, &error) || !check_use_of_json(request, &error) ||
        !check_destinations(&run, &error)) {
      print_message("%s", error->message);
      return DROVER_STATUS_ERROR;
    }
    gravest = graver(gravest, run_job(&run, &is_last));
  }
  return gravest;
}

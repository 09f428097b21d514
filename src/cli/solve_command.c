#include "src/base/files.h"
#include "src/base/text.h"
#include "src/cli/cli.h"
#include "src/search/audit/audit.h"
#include "src/search/reason/find_reason.h"
#include "src/search/region/maximal.h"
#include "viz/text/commit_table.h"
#include "viz/text/reason_text.h"

typedef struct {
  char *certificate, *format;
  gboolean maximal, region;
  guint bound; /* NOTHING for the number of states */
} Request;

static int status_of(Verdict verdict) {
  static const int statuses[] = {STATUS_YES, STATUS_NO, STATUS_UNKNOWN};
  return statuses[verdict];
}

static GString *render(const Invocation *call, const Request *request, const Report *report) {
  GString *text = g_string_new(NULL);
  if (call->json)
    report_json(text, report);
  else if (!request->format)
    report_text(text, report);
  else if (report->maximal)
    table_append(text, report->maximal, request->format);
  else if (report->region)
    region_append(text, report->region, request->format);
  return text;
}

typedef struct {
  const Request *request;
  Report report;
} Outlook;

static GString *render_stop(const Invocation *call, Stop stop, gconstpointer data) {
  Outlook outlook = *(const Outlook *)data;
  outlook.report.solution = (Solution){.verdict = VERDICT_UNKNOWN, .stop = stop};
  return render(call, outlook.request, &outlook.report);
}

static Model *read_watched(Invocation *call, const Request *request, Report report) {
  input_start(call, request->format || file_is_stdout(request->certificate) ? NULL : render_stop,
              &(Outlook){request, report});
  Model *model = input_model(call, report.path);
  watch_searching(call->arguments[1] != NULL); /* a sweep must go on */
  return model;
}

/* A failure to print shows when the rest of the summary fails. From here on the verdict stands. */
static void print_verdict(Verdict verdict, gpointer data) {
  Report *report = data;
  g_autofree char *line = g_strconcat(verdict_name(verdict), "\n", NULL);
  Farewells farewells = {.status = status_of(verdict)};
  for (Stop stop = STOP_TIMEOUT;
       report->wanted && !file_is_stdout(report->wanted) && stop < STOP_DEPTH; stop++)
    farewells.texts[stop] = g_strconcat(UNCERTIFIED, stop_sentence(stop), "\n", NULL);
  watch_replace_farewells(farewells);
  watch_clear_line();
  report->verdict_is_out = TRUE;
  if (file_is_stdout(report->wanted))
    g_printerr("%s", line);
  else
    report->verdict_is_out = file_write("-", line, strlen(line), NULL);
}

/* Its proof takes the place of the one that covers only what the start needs. */
static void certify_table(Cert *maximal, Solution *solution, Budget *budget) {
  g_auto(Audit) found =
      audit(&(Table){maximal, VERDICT_UNKNOWN}, (AuditOptions){.certify = TRUE}, budget);
  g_assert(found.status != AUDIT_FAILED);
  solution_clear(solution);
  solution->cert = g_steal_pointer(&found.cert);
  solution->effort = found.effort;
  solution->stop = solution->cert ? STOP_NONE : found.stop;
}

/* The verdict is the model's, whatever the bound: it never rests on a small arena's failure. */
static Cert *search(Invocation *call, const Request *request, Report *report) {
  SolveOptions options = {.threads = call->threads,
                          .certify = request->certificate && !request->region,
                          .merges = TRUE};
  if (!call->json && !request->maximal && !request->region) {
    options.on_verdict = print_verdict;
    options.context = report;
  }
  report->solution = solve(report->model, options, &call->budget);
  if (!(request->maximal || request->region) || report->solution.verdict == VERDICT_UNKNOWN)
    return NULL;
  report->bound = request->bound == NOTHING ? report->model->n_states : request->bound;
  call->budget.activity =
      request->region ? "finding the winning region" : "finding the maximal arena";
  Cert *maximal = request->region ? winning_region(report->model, G_MAXUINT64, &call->budget)
                                  : maximal_arena(report->model, report->bound, &call->budget);
  if (!maximal) {
    solution_clear(&report->solution);
    report->solution =
        (Solution){.verdict = VERDICT_UNKNOWN, .stop = budget_stopped(&call->budget)};
  } else if (options.certify && maximal->controllable &&
             report->solution.verdict == VERDICT_CONTROLLABLE) {
    certify_table(maximal, &report->solution, &call->budget);
  }
  report->solution.seconds = budget_seconds(&call->budget);
  return maximal;
}

/* It may find a smaller losing population than the verdict has, which the report then gives too. */
static char *find_reason(Invocation *call, Report *report) {
  g_autoptr(Reason) reason = reason_find(report->model, &report->solution, &call->budget);
  report->solution.losing_population = reason->population;
  return reason_text(reason);
}

static int solve_one(Invocation *call, const Request *request, const char *path, Stop *stop) {
  Report report = {.path = path, .wanted = request->certificate, .eventually = call->eventually};
  g_autoptr(Model) model = read_watched(call, request, report);
  report.model = model;
  g_autoptr(Cert) maximal = model ? search(call, request, &report) : NULL;
  *(request->region ? &report.region : &report.maximal) = maximal;
  g_auto(Audit) both_sides = {0};
  if (report.region && request->certificate) {
    both_sides = audit_winning_region(maximal, &call->budget);
    report.solution.effort = both_sides.effort;
    report.solution.stop = both_sides.cert ? STOP_NONE : both_sides.stop;
    report.solution.seconds = budget_seconds(&call->budget);
  }
  gboolean needs_reason =
      model && report.solution.verdict == VERDICT_UNCONTROLLABLE && !request->format;
  g_autofree char *reason = needs_reason ? find_reason(call, &report) : NULL;
  report.reason = reason;
  g_auto(Solution) solution = report.solution;
  *stop = solution.stop;
  watch_clear_line();
  const Cert *proof = request->region ? both_sides.cert : solution.cert;
  if (request->certificate && proof) {
    report.written = output_certificate(call, request->certificate, proof, solution.effort);
    report.format = cert_format(proof);
  } else if (model &&
             (request->format ? !maximal
                              : request->certificate && solution.verdict != VERDICT_UNKNOWN)) {
    g_printerr("drover: %s: no %s is written: %s\n", file_title(path),
               request->format ? "table" : "certificate", stop_sentence(solution.stop));
  }
  report.error = call->error ? call->error->message : NULL;
  if (!model && !call->json)
    return STATUS_ERROR;
  g_autoptr(GString) text = render(call, request, &report);
  int status = call->error ? STATUS_ERROR : status_of(solution.verdict);
  return output_summary(call, request->certificate, text, status);
}

static gboolean check_request(Invocation *call, const Request *request) {
  GError **error = &call->error;
  if (call->arguments[1] && (!call->json || request->certificate))
    return BAD_INPUT(error, "several models need --json, and cannot share one -c");
  if (request->maximal && request->region)
    return BAD_INPUT(error, "--maximal and --winning-region exclude each other");
  if (!request->maximal && ((request->format && !request->region) || request->bound != NOTHING))
    return BAD_INPUT(error,
                     "--format and --bound go with --maximal, and --format with --winning-region");
  if (request->format && call->json)
    return BAD_INPUT(error, "--format and --json exclude each other");
  return (!request->format || table_check_format(request->format, error)) &&
         output_check_certificate(call, request->certificate, request->format || call->json);
}

/* One bad model does not end a sweep. Its status is the gravest: error, unknown, no, yes. */
static int solve_all(Invocation *call, const Request *request) {
  int worst = STATUS_YES;
  Stop stop = STOP_NONE;
  for (char **path = call->arguments; *path && stop != STOP_INTERRUPTED && !call->is_cut_off;
       path++) {
    if (call->error)
      g_printerr("drover: %s\n", call->error->message);
    g_clear_error(&call->error);
    int status = solve_one(call, request, *path, &stop);
    worst = worst == STATUS_ERROR || status == STATUS_ERROR ? STATUS_ERROR : MAX(worst, status);
  }
  return worst;
}

int command_solve(Invocation *call) {
  Request request = {.bound = NOTHING};
  const GOptionEntry entries[] = {
      {"certificate", 'c', 0, G_OPTION_ARG_FILENAME, &request.certificate,
       "Write a proof of the verdict", "FILE"},
      {"maximal", 0, 0, G_OPTION_ARG_NONE, &request.maximal, "Also give the greatest winning arena",
       NULL},
      {"winning-region", 0, 0, G_OPTION_ARG_NONE, &request.region,
       "Also give all configurations that win, and the least that lose", NULL},
      {"format", 0, 0, G_OPTION_ARG_FILENAME, &request.format,
       "Print that arena or region alone, as text, csv or tex", "FORMAT"},
      {0}};
  const NumberOption numbers[] = {
      {"bound", 0, MOST_BOUND, "Its largest constant (default: the states)", "K", &request.bound},
      {0}};
  int status = invocation_parse(call, entries, numbers, NULL) && check_request(call, &request)
                   ? solve_all(call, &request)
                   : failure(call);
  g_free(request.certificate);
  g_free(request.format);
  return status;
}

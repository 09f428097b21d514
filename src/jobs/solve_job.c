#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "src/jobs/solve_report.h"
#include "src/search/audit/audit.h"
#include "src/search/reason/find_reason.h"
#include "src/search/region/maximal.h"
#include "viz/text/commit_table.h"
#include "viz/text/reason_text.h"

static const Option OPTIONS[] = {
    {"certify", NULL, "Write a proof of the verdict", VALUE_FLAG, IN_JOB(settings.certify),
     .group = GROUP_OUTPUT},
    {"maximal", NULL, "Also list the most permissive winning strategy whose numbers are at most K",
     VALUE_FLAG, IN_JOB(settings.maximal)},
    {"bound", "K", "The K of --maximal (default: the number of states)", VALUE_NUMBER,
     IN_JOB(settings.bound), .most = MOST_BOUND},
    {"winning-region", NULL, "Also list all configurations that win, and the smallest that lose",
     VALUE_FLAG, IN_JOB(settings.winning_region)},
    {"format", TABLE_FORMATS,
     "Print only the table of --maximal or --winning-region, in this format", VALUE_WORD,
     IN_JOB(settings.table_format)},
    {0}};

static gboolean check(const Job *job, GError **error) {
  const Settings *settings = &job->settings;
  if (settings->maximal && settings->winning_region)
    return BAD_INPUT(error, "--maximal and --winning-region exclude each other");
  gboolean has_table = settings->maximal || settings->winning_region;
  if ((settings->table_format && !has_table) || (settings->bound != NOTHING && !settings->maximal))
    return BAD_INPUT(error,
                     "--bound needs --maximal, and --format needs --maximal or --winning-region");
  return TRUE;
}

static void announce(Verdict verdict, gpointer context) {
  Job *job = context;
  result_set_verdict(job->result, verdict);
  job_announce(job);
}

/* A table that is asked for is part of the answer, so without it the answer is unknown. */
static void give_up(Solution *solution, const Budget *budget) {
  solution_clear(solution);
  *solution = (Solution){.verdict = VERDICT_UNKNOWN, .stop = budget_stopped(budget)};
}

/* The verdict is the model's, whatever the bound: it never rests on a small arena's failure. */
static void add_maximal_arena(Job *job, Solution *solution) {
  SolveFindings *found = job->result->findings;
  const Model *model = job->result->model;
  found->bound = job->settings.bound == NOTHING ? model->n_states : job->settings.bound;
  job->budget.activity = "finding the maximal arena";
  found->maximal = maximal_arena(model, found->bound, &job->budget);
  if (!found->maximal) {
    give_up(solution, &job->budget);
    return;
  }
  if (!job->settings.certify || !found->maximal->holds_start ||
      solution->verdict != VERDICT_CONTROLLABLE)
    return;
  /* The proof of the table takes the place of the one that covers only what the start needs. */
  g_auto(Audit) audited = audit(&(Table){found->maximal, VERDICT_UNKNOWN},
                                (AuditOptions){.search = job_search_options(job)}, &job->budget);
  g_assert(audited.status != AUDIT_FAILED);
  solution_clear(solution);
  solution->cert = g_steal_pointer(&audited.cert);
  solution->effort = audited.effort;
  solution->stop = solution->cert ? STOP_NONE : audited.stop;
}

/* The result's certificate is then that of the region, and not that of the verdict. */
static void add_winning_region(Job *job, Solution *solution) {
  SolveFindings *found = job->result->findings;
  job->budget.activity = "finding the winning region";
  found->region = winning_region(job->result->model, G_MAXUINT64, &job->budget);
  if (!found->region) {
    give_up(solution, &job->budget);
    return;
  }
  if (!job->settings.certify)
    return;
  g_auto(Audit) audited = audit_winning_region(found->region, &job->budget);
  job->result->cert = g_steal_pointer(&audited.cert);
  solution->effort = audited.effort;
  solution->stop = job->result->cert ? STOP_NONE : audited.stop;
}

/* It may find a smaller losing population than the verdict has, which the report then gives too. */
static void add_reason(Job *job, Solution *solution) {
  SolveFindings *found = job->result->findings;
  job->budget.tally = NULL; /* Like the time, the statistics are for the verdict and its proof. */
  g_autoptr(Reason) reason = reason_find(job->result->model, solution, &job->budget);
  solution->losing_population = reason->population;
  found->reason = reason_text(reason);
}

/* It takes the solution's proof. */
static void adopt_solution(Job *job, const Solution *solution) {
  Result *result = job->result;
  SolveFindings *found = result->findings;
  result_set_verdict(result, solution->verdict);
  result->stop = solution->stop;
  result->effort = solution->effort;
  result->bounds.lost = solution->losing_population;
  found->by_theorem_six = solution->by_theorem_six;
  if (solution->verdict != VERDICT_UNKNOWN)
    found->decided_by = TECHNIQUES[solution->decided_by].name;
  found->proof = solution->cert;
  if (job->settings.certify && !job->settings.winning_region)
    result->cert = solution->cert;
  else
    found->unasked = solution->cert;
}

static void warn_of_what_is_missing(Job *job) {
  const Result *result = job->result;
  const char *missing = NULL;
  if (result->verdict == VERDICT_UNKNOWN && job->settings.table_format)
    missing = "table";
  if (result->verdict != VERDICT_UNKNOWN && job->settings.certify && !result->cert)
    missing = "certificate";
  if (missing)
    job_warn(job, "%s: no %s is written: %s", operand_title(job, 0), missing,
             stop_sentence(result->stop));
}

static gboolean run(Job *job, GError **error) {
  const Settings *settings = &job->settings;
  SolveFindings *found = job->result->findings;
  const Model *model = operand_model(job, 0, error);
  if (!model)
    return FALSE;

  SolveOptions options = job_search_options(job);
  options.certify = options.certify && !settings->winning_region;
  if (!settings->maximal && !settings->winning_region) {
    options.on_verdict = announce;
    options.context = job;
  }
  job_begin_stage(job, "searching", AT_LIMIT_REPORT);
  Solution solution = solve(model, options, &job->budget);
  if (settings->maximal && solution.verdict != VERDICT_UNKNOWN)
    add_maximal_arena(job, &solution);
  if (settings->winning_region && solution.verdict != VERDICT_UNKNOWN)
    add_winning_region(job, &solution);
  found->seconds = budget_seconds(&job->budget);

  gboolean needs_reason = !settings->table_format && !settings->omits_reason;
  if (solution.verdict == VERDICT_UNCONTROLLABLE && needs_reason)
    add_reason(job, &solution);
  adopt_solution(job, &solution);
  warn_of_what_is_missing(job);
  return TRUE;
}

static void clear_findings(gpointer findings) {
  SolveFindings *found = findings;
  cert_free(found->unasked);
  cert_free(found->maximal);
  cert_free(found->region);
  g_free(found->reason);
}

const Command SOLVE_COMMAND = {.name = "solve",
                               .summary = "Decide whether every population can be gathered",
                               .details =
                                   "The first line is controllable (status 0), uncontrollable (1) "
                                   "or unknown (3). A summary follows, with the strategy for a win "
                                   "or the reason for a loss. Several models need --json.",
                               .example = "drover solve force-one.nfa -c force-one.cert",
                               .operands = "MODEL...",
                               .least_operands = 1,
                               .most_operands = 1,
                               .options = {OPTIONS, OPTIONS_FOR_DECIDING},
                               .check = check,
                               .run = run,
                               .findings_size = sizeof(SolveFindings),
                               .clear_findings = clear_findings,
                               .append_text = solve_append_text,
                               .add_fields = solve_add_fields};

#include "src/jobs/job.h"

#include "src/base/files.h"
#include "src/jobs/operands.h"
#include "src/jobs/statistics.h"
#include "src/search/techniques/techniques.h"

#include <string.h>

Job *job_new(const Command *command) {
  Job *job = g_new0(Job, 1);
  job->command = command;
  job->settings.bound = NOTHING;
  job->settings.risk = -1;
  job->limits.cancelled = &job->cancelled;
  pthread_mutex_init(&job->lock, NULL);
  return job;
}

void job_free(Job *job) {
  if (!job)
    return;
  for (const Option *const *table = job->command->options; *table; table++)
    options_clear(*table, job);
  for (guint i = 0; i < job->operands.len; i++)
    input_clear(&job->operands.at[i].input);
  g_free(job->operands.at);
  pthread_mutex_destroy(&job->lock);
  g_free(job);
}

gboolean job_set(Job *job, const char *name, const char *value, GError **error) {
  const Option *option = command_option(job->command, name);
  if (!option)
    return BAD_INPUT(error, "%s has no option \"%s\"", job->command->name, name);
  return option_set(option, job, value, error);
}

void job_add(Job *job, Operand operand) {
  STACK_PUSH(job->operands, operand);
}

gboolean job_check(const Job *job, GError **error) {
  const Command *command = job->command;
  if (job->operands.len < command->least_operands || job->operands.len > command->most_operands)
    return BAD_INPUT(error, "too %s operands; the form is: drover %s %s",
                     job->operands.len < command->least_operands ? "few" : "many", command->name,
                     command->operands);
  return !command->check || command->check(job, error);
}

static gboolean operand_is_path(const Job *job, guint index) {
  const Input *operand = &job->operands.at[index].input;
  if (operand->text || operand->model || (index == 0 && job->command->first_words))
    return FALSE;
  gboolean is_number = operand->name[strspn(operand->name, "0123456789")] == '\0';
  return !(is_number && job->command->takes_numbers);
}

static gboolean is_among(const char *path, char **inputs) {
  for (char **input = inputs; input && *input; input++)
    if (file_is_input(path, *input))
      return TRUE;
  return FALSE;
}

gboolean job_reads(const Job *job, const char *path) {
  for (guint i = 0; i < job->operands.len; i++)
    if (operand_is_path(job, i) && file_is_input(path, job->operands.at[i].input.name))
      return TRUE;
  return is_among(path, job->read.preambles) || is_among(path, job->read.companions);
}

static Result *empty_result(const Job *job) {
  char **names = g_new0(char *, job->operands.len + 1);
  for (guint i = 0; i < job->operands.len; i++)
    names[i] = g_strdup(job->operands.at[i].input.name);
  return result_new(job->command, &job->settings, names);
}

Result *job_unfinished(const Job *job, Stop stop, const char *error) {
  Result *result = empty_result(job);
  if (job->result) {
    result->status = job->result->status;
    result->verdict = job->result->verdict;
    result->bounds = job->result->bounds;
  }
  result->stop = stop;
  if (error)
    result_set_error(result, error);
  return result;
}

static void start_limits(Job *job) {
  pthread_mutex_lock(&job->lock);
  budget_start(&job->budget, &job->limits);
  job->has_started = TRUE;
  job->at_limit = AT_LIMIT_NOTHING;
  pthread_mutex_unlock(&job->lock);
  job->meter = meter_new(&job->budget);
  /* To measure the memory takes as long as reading a small model, so that can wait. */
  job->meter.next_memory_poll = job->budget.start + MICROSECONDS_PER_MEMORY_POLL;
}

/* The names may change from one release to the next, so a script that has an old one must keep working. */
static void disable_by_name(Job *job, const char *name) {
  Technique technique = technique_named(name);
  if (technique < N_OPTIONAL_TECHNIQUES)
    job->budget.disabled |= TECHNIQUE_BIT(technique);
  else if (technique < N_TECHNIQUES)
    job_warn(job, "--disable: %s is a part of the core of the search, and cannot be disabled",
             name);
  else
    job_warn(job,
             "--disable: there is no technique \"%s\"; \"drover solve --techniques\" lists them",
             name);
}

static void choose_techniques(Job *job) {
  if (job->settings.plain)
    job->budget.disabled = OPTIONAL_TECHNIQUES;
  if (job->settings.merge == MERGE_NO)
    job->budget.disabled |= TECHNIQUE_BIT(TECHNIQUE_QUOTIENT);
  for (char **value = job->disabled_names; value && *value; value++) {
    g_auto(GStrv) names = g_strsplit(*value, ",", -1);
    for (char **name = names; *name; name++)
      if (*g_strstrip(*name))
        disable_by_name(job, *name);
  }
}

/* The job's own meter is older than this, so reading and drawing do not count. */
static void start_statistics(Job *job) {
  job->tally = (Tally){0};
  job->budget.tally = &job->tally;
}

static void report_statistics(Job *job) {
  job->result->work = job->tally.total;
  if (!job->listener)
    return;
  g_autofree char *text =
      statistics_text(&job->tally, operand_title(job, job->command->first_words ? 1 : 0));
  job->listener(DROVER_EVENT_STATISTICS, text, job->listener_data);
}

/* A command that can answer "unknown" does so also if a limit ends its reading. NULL for the others. */
static Result *result_of_limit(const Job *job) {
  g_autoptr(Result) result = job_unfinished(job, budget_stopped(&job->budget), NULL);
  g_autofree char *report = result_text(result);
  return *report ? g_steal_pointer(&result) : NULL;
}

Result *job_run(Job *job, GError **error) {
  if (!job_check(job, error))
    return NULL;
  start_limits(job);
  g_autoptr(Result) result = empty_result(job);
  g_autoptr(GError) cause = NULL;
  job->result = result;
  choose_techniques(job);
  if (job->settings.statistics)
    start_statistics(job);
  gboolean has_run = job->command->run(job, &cause);
  if (job->settings.statistics && has_run)
    report_statistics(job);
  job->result = NULL;
  /* The result is whole, so its files and its report are worth waiting for. */
  if (job->at_limit == AT_LIMIT_NOTHING)
    job_begin_stage(job, "reporting", AT_LIMIT_REPORT);
  if (has_run)
    return g_steal_pointer(&result);
  Result *unknown = meter_check(&job->meter, &cause) ? NULL : result_of_limit(job);
  if (!unknown)
    g_propagate_error(error, g_steal_pointer(&cause));
  return unknown;
}

Stop job_overdue(Job *job, gboolean *will_report) {
  pthread_mutex_lock(&job->lock);
  gboolean may_be_overdue = job->has_started && job->at_limit != AT_LIMIT_PROOF;
  Stop stop = may_be_overdue ? budget_passed_limit(&job->budget) : STOP_NONE;
  if (will_report)
    *will_report = job->at_limit != AT_LIMIT_NOTHING;
  pthread_mutex_unlock(&job->lock);
  return stop;
}

void job_begin_stage(Job *job, const char *activity, AtLimit at_limit) {
  pthread_mutex_lock(&job->lock);
  job->budget.activity = activity;
  job->at_limit = at_limit;
  pthread_mutex_unlock(&job->lock);
}

gboolean job_check_has_format(const Job *job, GError **error) {
  return job->to || BAD_INPUT(error, "name the output with -o FILE, or its format with --to");
}

gboolean job_set_document(Job *job, GString *document) {
  if (!document)
    return FALSE;
  job->result->output = g_string_free_to_bytes(document);
  job->result->status = DROVER_STATUS_YES;
  meter_poll(&job->meter); /* Writing a document does not look at the limits. */
  return !job->meter.halted;
}

SolveOptions job_search_options(const Job *job) {
  return (SolveOptions){.threads = job->settings.threads, .certify = job->settings.certify};
}

void job_warn(Job *job, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *warning = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_ptr_array_add(job->result->warnings, warning);
  if (job->listener)
    job->listener(DROVER_EVENT_WARNING, warning, job->listener_data);
}

void job_announce(Job *job) {
  if (!job->listener)
    return;
  g_autoptr(Result) so_far = job_unfinished(job, STOP_NONE, NULL);
  g_autofree char *report = result_text(so_far);
  report[strcspn(report, "\n")] = '\0';
  job->listener(DROVER_EVENT_ANSWER, report, job->listener_data);
}

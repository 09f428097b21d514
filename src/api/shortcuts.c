/* Section 7 of the header. Each search runs as a job, except for two that are only a step of "solve". */
#include "src/api/drover.h"

#include "src/jobs/audit_job.h"
#include "src/jobs/job.h"
#include "src/search/audit/audit.h"
#include "src/search/plan/plan.h"
#include "src/search/region/maximal.h"
#include "src/search/verdict/cutoff.h"
#include "viz/figures/draw.h"
#include "viz/text/audit_report.h"

struct DroverSolver {
  Limits limits;
  guint threads;
  gboolean certify, merge;
  gint cancelled;
};

DroverSolver *drover_solver_new(void) {
  DroverSolver *solver = g_new0(DroverSolver, 1);
  solver->limits.cancelled = &solver->cancelled;
  solver->certify = TRUE;
  return solver;
}

void drover_solver_set_timeout(DroverSolver *solver, double seconds) {
  solver->limits.seconds = seconds;
}

void drover_solver_set_memory(DroverSolver *solver, guint megabytes) {
  solver->limits.megabytes = megabytes;
}

void drover_solver_set_threads(DroverSolver *solver, guint threads) {
  solver->threads = threads;
}

void drover_solver_set_certify(DroverSolver *solver, gboolean certify) {
  solver->certify = certify;
}

void drover_solver_set_merge(DroverSolver *solver, gboolean merge) {
  solver->merge = merge;
}

void drover_solver_set_progress(DroverSolver *solver, DroverProgressFunc *progress, gpointer data) {
  solver->limits.progress = progress;
  solver->limits.progress_data = data;
}

void drover_solver_cancel(DroverSolver *solver) {
  g_atomic_int_set(&solver->cancelled, TRUE);
}

void drover_solver_free(DroverSolver *solver) {
  g_free(solver);
}

static Job *job_of(const DroverSolver *solver, const Command *command, const Model *model) {
  Job *job = job_new(command);
  job->limits = solver->limits;
  job->settings.threads = solver->threads;
  job->settings.certify = solver->certify;
  job->settings.merge = solver->merge ? MERGE_YES : MERGE_NO;
  drover_job_add_model(job, model);
  return job;
}

/* These jobs cannot fail, since their model is made already and their options are valid. */

DroverResult *drover_solver_solve(DroverSolver *solver, const DroverModel *model) {
  g_autoptr(Job) job = job_of(solver, &SOLVE_COMMAND, model);
  job->settings.omits_reason = TRUE;
  return job_run(job, NULL);
}

DroverResult *drover_solver_find_cutoff(DroverSolver *solver, const DroverModel *model,
                                        guint most) {
  g_autoptr(Job) job = job_of(solver, &CUTOFF_COMMAND, model);
  job->settings.most = MIN(most, MOST_CUTOFF);
  return job_run(job, NULL);
}

static Cert *certificate_of(Job *job, GError **error) {
  g_autoptr(Result) result = job_run(job, error);
  return result ? g_steal_pointer(&result->cert) : NULL;
}

DroverCertificate *drover_solver_prove_cutoff(DroverSolver *solver, const DroverModel *model,
                                              guint most) {
  g_autoptr(Job) job = job_of(solver, &CUTOFF_COMMAND, model);
  job->settings.most = MIN(most, MOST_CUTOFF);
  job->settings.certify = job->settings.exact = TRUE;
  job->settings.merge = MERGE_NO;
  return certificate_of(job, NULL);
}

DroverCertificate *drover_solver_plan(DroverSolver *solver, const DroverModel *model, guint tokens,
                                      double risk, guint rounds, guint effort, GError **error) {
  if (!tokens || !(risk >= 0 && risk < 1) || effort > MOST_PLAN_EFFORT) {
    error_set(error, FAULT_INPUT,
              "a plan needs at least one token, a risk from 0 to below 1, and an effort up to %d",
              MOST_PLAN_EFFORT);
    return NULL;
  }
  g_autoptr(Job) job = job_of(solver, &PLAN_COMMAND, model);
  job->settings.tokens = tokens;
  job->settings.risk = risk;
  job->settings.rounds = rounds;
  job->settings.effort = effort;
  job->settings.certify = FALSE; /* A plan has its proof anyway, and no effort is reported. */
  return certificate_of(job, error);
}

DroverArena *drover_solver_maximal_arena(DroverSolver *solver, const DroverModel *model, int bound,
                                         GError **error) {
  if (bound > MOST_BOUND) {
    error_set(error, FAULT_INPUT, "the bound may be at most %d", MOST_BOUND);
    return NULL;
  }
  Budget budget;
  budget_start(&budget, &solver->limits);
  Cert *arena = maximal_arena(model, bound < 0 ? model->n_states : (guint)bound, &budget);
  if (!arena)
    error_set(error, FAULT_LIMIT, "%s", stop_sentence(budget_stopped(&budget)));
  return (DroverArena *)arena;
}

DroverCertificate *drover_solver_winning_region(DroverSolver *solver, const DroverModel *model,
                                                GError **error) {
  Budget budget;
  budget_start(&budget, &solver->limits);
  g_autoptr(Cert) region = winning_region(model, G_MAXUINT64, &budget);
  Cert *proof = region ? audit_winning_region(region, &budget).cert : NULL;
  if (!proof)
    error_set(error, FAULT_LIMIT, "%s", stop_sentence(budget_stopped(&budget)));
  return proof;
}

/* An audit is the result of that job. */
static const AuditFindings *findings_of(const DroverAudit *audit) {
  return ((const Result *)audit)->findings;
}

DroverAudit *drover_solver_audit(DroverSolver *solver, const DroverModel *model, const char *table,
                                 gsize length, gboolean maximal, GError **error) {
  g_autoptr(Job) job = job_of(solver, &AUDIT_COMMAND, model);
  job->settings.maximal = maximal;
  drover_job_add_text(job, "<table>", table, length);
  return (DroverAudit *)job_run(job, error);
}

DroverAuditStatus drover_audit_status(const DroverAudit *audit) {
  return (DroverAuditStatus)findings_of(audit)->audit.status;
}

gboolean drover_audit_holds_start(const DroverAudit *audit) {
  return findings_of(audit)->audit.holds_start;
}

const char *drover_audit_fault(const DroverAudit *audit, guint *line, guint64 *population) {
  const AuditFindings *found = findings_of(audit);
  Flaw flaw = found->audit.flaw;
  if (line)
    *line = flaw.kind ? found->table.arena->commits.at[flaw.row].label.line : 0;
  if (population)
    *population = vector_individuals(flaw.smallest);
  return flaw_name(flaw.kind);
}

/* Its JSON has none of the job's fields that are about files. */
char *drover_audit_to_text(const DroverAudit *audit, gboolean json) {
  if (!json)
    return result_text((const Result *)audit);
  const AuditFindings *found = findings_of(audit);
  g_autoptr(Record) fields = record_new();
  record_add_text(fields, "audit", audit_status_name(found->audit.status));
  audit_add_fields(fields, &found->table, &found->audit);
  return record_to_json(fields);
}

const DroverCertificate *drover_audit_certificate(const DroverAudit *audit) {
  return ((const Result *)audit)->cert;
}

void drover_audit_free(DroverAudit *audit) {
  result_free((Result *)audit);
}

GBytes *drover_model_draw(const DroverModel *model, const char *format, GError **error) {
  return draw("model", model, NULL, &(DrawOptions){0}, format, error);
}

GBytes *drover_certificate_draw(const DroverCertificate *certificate, const char *kind,
                                guint tokens, const char *format, GError **error) {
  g_autoptr(Proof) proof = proof_new(certificate, "<certificate>", NULL, error);
  return proof ? draw(kind, certificate->model, proof, &(DrawOptions){.tokens = tokens}, format,
                      error)
               : NULL;
}

/* The public interface: each function is a thin door to one inside. */
#include "src/api/drover.h"

#include "cert/text.h"
#include "src/base/files.h"
#include "src/formats/read.h"
#include "src/model/builder.h"
#include "src/search/verdict/solve.h"
#include "viz/audit_report.h"
#include "viz/draw.h"

struct DroverSolver {
  Limits limits;
  SolveOptions options;
  gint cancelled;
};

#define SAME_VALUE(public, inner) G_STATIC_ASSERT((int)(public) == (int)(inner))
SAME_VALUE(DROVER_ERROR_INPUT, FAULT_INPUT);
SAME_VALUE(DROVER_ERROR_IO, FAULT_IO);
SAME_VALUE(DROVER_ERROR_PROOF, FAULT_PROOF);
SAME_VALUE(DROVER_ERROR_LIMIT, FAULT_LIMIT);
SAME_VALUE(DROVER_CONTROLLABLE, VERDICT_CONTROLLABLE);
SAME_VALUE(DROVER_UNCONTROLLABLE, VERDICT_UNCONTROLLABLE);
SAME_VALUE(DROVER_UNKNOWN, VERDICT_UNKNOWN);

GQuark drover_error_quark(void) {
  return FAULT_DOMAIN;
}

const char *drover_version(void) {
  return PACKAGE_VERSION;
}

DroverBuilder *drover_builder_new(void) {
  return builder_new();
}

gboolean drover_builder_add_state(DroverBuilder *builder, const char *name, gboolean initial,
                                  gboolean target, GError **error) {
  guint state = builder_state(builder, name, error);
  if (state == NOTHING)
    return FALSE;
  builder->initial[state] = initial != FALSE;
  builder->target[state] = target != FALSE;
  return TRUE;
}

gboolean drover_builder_add_edge(DroverBuilder *builder, const char *from, const char *action,
                                 const char *to, GError **error) {
  guint source = builder_state(builder, from, error);
  guint sink = source == NOTHING ? NOTHING : builder_state(builder, to, error);
  guint number = sink == NOTHING ? NOTHING : builder_action(builder, action, error);
  return number != NOTHING && builder_edge(builder, source, number, sink, error);
}

DroverModel *drover_builder_build(const DroverBuilder *builder, GError **error) {
  return builder_build(builder, error);
}

void drover_builder_free(DroverBuilder *builder) {
  builder_free(builder);
}

static DroverModel *hand_over(DroverModel *model, GPtrArray *found, char ***warnings) {
  g_ptr_array_add(found, NULL);
  char **list = (char **)g_ptr_array_free(found, FALSE);
  if (warnings)
    *warnings = list;
  else
    g_strfreev(list);
  return model;
}

DroverModel *drover_model_read(const char *path, const char *format, char ***warnings,
                               GError **error) {
  GPtrArray *found = g_ptr_array_new();
  return hand_over(model_read(path, &(ReadOptions){.format = format}, found, error), found,
                   warnings);
}

DroverModel *drover_model_parse(const char *text, gsize length, const char *format,
                                char ***warnings, GError **error) {
  Source source = {"<text>", g_ptr_array_new()};
  g_autofree char *decoded = decode_text(&source, text, length, error);
  return hand_over(decoded ? model_parse(&source, decoded, &(ReadOptions){.format = format}, error)
                           : NULL,
                   source.warnings, warnings);
}

char *drover_model_to_text(const DroverModel *model, const char *format, GError **error) {
  GString *text = model_write(model, format, error);
  return text ? g_string_free(text, FALSE) : NULL;
}

guint drover_model_count_states(const DroverModel *model) {
  return model->n_states;
}

guint drover_model_count_actions(const DroverModel *model) {
  return model->n_actions;
}

void drover_model_free(DroverModel *model) {
  model_unref(model);
}

DroverSolver *drover_solver_new(void) {
  DroverSolver *solver = g_new0(DroverSolver, 1);
  solver->limits.cancelled = &solver->cancelled;
  solver->options.certify = TRUE;
  return solver;
}

void drover_solver_set_timeout(DroverSolver *solver, double seconds) {
  solver->limits.seconds = seconds;
}

void drover_solver_set_memory(DroverSolver *solver, guint megabytes) {
  solver->limits.megabytes = megabytes;
}

void drover_solver_set_threads(DroverSolver *solver, guint threads) {
  solver->options.threads = threads;
}

void drover_solver_set_certify(DroverSolver *solver, gboolean certify) {
  solver->options.certify = certify;
}

void drover_solver_cancel(DroverSolver *solver) {
  g_atomic_int_set(&solver->cancelled, TRUE);
}

DroverResult *drover_solver_solve(DroverSolver *solver, const DroverModel *model) {
  Budget budget;
  budget_start(&budget, &solver->limits);
  Solution *solution = g_new(Solution, 1);
  *solution = solve(model, solver->options, &budget);
  if (!solver->options.certify)
    solution_clear(solution);
  return solution;
}

void drover_solver_free(DroverSolver *solver) {
  g_free(solver);
}

DroverVerdict drover_result_verdict(const DroverResult *result) {
  return (DroverVerdict)result->verdict;
}

const char *drover_result_limit(const DroverResult *result) {
  return stop_name(result->stop);
}

const DroverCertificate *drover_result_certificate(const DroverResult *result) {
  return result->cert;
}

void drover_result_free(DroverResult *result) {
  if (result)
    solution_clear(result);
  g_free(result);
}

struct DroverAudit {
  Table table;
  Audit found;
};

DroverAudit *drover_solver_audit(DroverSolver *solver, const DroverModel *model, const char *table,
                                 gsize length, gboolean maximal, GError **error) {
  Source source = {"<table>", NULL};
  g_autofree char *text = decode_text(&source, table, length, error);
  g_autoptr(DroverAudit) result = g_new0(DroverAudit, 1);
  if (!text || !table_parse(&source, text, model, &result->table, error))
    return NULL;
  Budget budget;
  budget_start(&budget, &solver->limits);
  result->found =
      audit(&result->table,
            (AuditOptions){solver->options.threads, solver->options.certify, maximal}, &budget);
  return g_steal_pointer(&result);
}

DroverAuditStatus drover_audit_status(const DroverAudit *audit) {
  return (DroverAuditStatus)audit->found.status;
}

gboolean drover_audit_holds_start(const DroverAudit *audit) {
  return audit->found.holds_start;
}

const char *drover_audit_fault(const DroverAudit *audit, guint *line, guint64 *population) {
  Flaw flaw = audit->found.flaw;
  if (line)
    *line = flaw.kind ? audit->table.arena->commits.at[flaw.row].label.line : 0;
  if (population)
    *population = vector_individuals(flaw.smallest);
  return flaw_name(flaw.kind);
}

char *drover_audit_to_text(const DroverAudit *audit, gboolean json) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, json ? "{\"audit\":\"%s\"" : "%s\n", audit_status_name(audit->found.status));
  if (json)
    audit_append_json(out, &audit->table, &audit->found);
  else
    audit_append_text(out, "<table>", &audit->table, &audit->found);
  return g_string_free(g_string_append(out, json ? "}\n" : ""), FALSE);
}

const DroverCertificate *drover_audit_certificate(const DroverAudit *audit) {
  return audit->found.cert;
}

void drover_audit_free(DroverAudit *audit) {
  if (!audit)
    return;
  audit_clear(&audit->found);
  table_clear(&audit->table);
  g_free(audit);
}

DroverCertificate *drover_certificate_read(const char *path, GError **error) {
  Source source = {file_title(path), NULL};
  g_autofree char *text = decode_file(&source, path, error);
  g_autoptr(Cert) cert = text ? cert_parse(&source, text, error) : NULL;
  g_autoptr(Proof) proof = cert ? proof_new(cert, source.title, error) : NULL;
  return proof ? g_steal_pointer(&cert) : NULL;
}

DroverVerdict drover_certificate_claim(const DroverCertificate *certificate) {
  return certificate->claims_arena   ? DROVER_UNKNOWN
         : certificate->controllable ? DROVER_CONTROLLABLE
                                     : DROVER_UNCONTROLLABLE;
}

char *drover_certificate_to_text(const DroverCertificate *certificate) {
  return g_string_free(cert_write(certificate), FALSE);
}

gboolean drover_certificate_write(const DroverCertificate *certificate, const char *path,
                                  GError **error) {
  g_autoptr(GString) text = cert_write(certificate);
  return file_write(path, text->str, text->len, error);
}

void drover_certificate_free(DroverCertificate *certificate) {
  cert_free(certificate);
}

GBytes *drover_model_draw(const DroverModel *model, const char *format, GError **error) {
  return draw("model", model, NULL, &(DrawOptions){0}, format, error);
}

GBytes *drover_certificate_draw(const DroverCertificate *certificate, const char *kind,
                                guint tokens, const char *format, GError **error) {
  g_autoptr(Proof) proof = proof_new(certificate, "<certificate>", error);
  return proof ? draw(kind, certificate->model, proof, &(DrawOptions){.tokens = tokens}, format,
                      error)
               : NULL;
}

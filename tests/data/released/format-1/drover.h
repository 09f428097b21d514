/* libdrover: decide, certify and draw the random population control problem.
 *
 * No call affects another, and the library never prints or exits. Models and certificates
 * do not change once made, so threads may share them. A function that returns a pointer gives it
 * to the caller unless its comment says "borrowed"; on failure it returns NULL or FALSE and sets
 * its GError. */
#ifndef DROVER_H
#define DROVER_H

#include <glib.h>

G_BEGIN_DECLS

#define DROVER_ERROR (drover_error_quark())
GQuark drover_error_quark(void);

typedef enum {
  DROVER_ERROR_INPUT, /* a malformed or ambiguous file, or a bad argument */
  DROVER_ERROR_IO,    /* a file could not be read or written */
  DROVER_ERROR_PROOF, /* a certificate breaks a rule */
  DROVER_ERROR_LIMIT  /* time, memory or size ran out, or the call was cancelled */
} DroverError;

typedef enum { DROVER_CONTROLLABLE, DROVER_UNCONTROLLABLE, DROVER_UNKNOWN } DroverVerdict;

typedef struct DroverBuilder DroverBuilder;
typedef struct DroverModel DroverModel;
typedef struct DroverSolver DroverSolver;
typedef struct DroverResult DroverResult;
typedef struct DroverCertificate DroverCertificate;

/* Borrowed. */
const char *drover_version(void);

/* Building a model. States and actions come into being when they are first named. */
DroverBuilder *drover_builder_new(void);
gboolean drover_builder_add_state(DroverBuilder *builder, const char *name, gboolean initial,
                                  gboolean target, GError **error);
gboolean drover_builder_add_edge(DroverBuilder *builder, const char *from, const char *action,
                                 const char *to, GError **error);
/* The builder stays the caller's, and may be extended and built again. */
DroverModel *drover_builder_build(const DroverBuilder *builder, GError **error);
void drover_builder_free(DroverBuilder *builder);

/* Reading a model. FORMAT is "nfa", "dot", "tikz", "jff", or NULL to detect it. Unless WARNINGS
 * is NULL it receives a list of likely slips, for g_strfreev(). */
DroverModel *drover_model_read(const char *path, const char *format, char ***warnings,
                               GError **error);
DroverModel *drover_model_parse(const char *text, gsize length, const char *format,
                                char ***warnings, GError **error);
/* FORMAT is "nfa", "dot" or "tikz". */
char *drover_model_to_text(const DroverModel *model, const char *format, GError **error);
guint drover_model_count_states(const DroverModel *model);
guint drover_model_count_actions(const DroverModel *model);
void drover_model_free(DroverModel *model);

/* Solving. By default a solver has no time limit, may use four fifths of the machine's memory and
 * all of its cores, and makes a certificate. Zero restores the default of a limit. */
DroverSolver *drover_solver_new(void);
void drover_solver_set_timeout(DroverSolver *solver, double seconds);
/* Bounds the resident memory of the whole process. */
void drover_solver_set_memory(DroverSolver *solver, guint megabytes);
void drover_solver_set_threads(DroverSolver *solver, guint threads);
void drover_solver_set_certify(DroverSolver *solver, gboolean certify);
/* Ends the solver's present and later runs. Safe in another thread and in a signal handler. */
void drover_solver_cancel(DroverSolver *solver);
/* Never NULL: a limit gives the verdict DROVER_UNKNOWN. */
DroverResult *drover_solver_solve(DroverSolver *solver, const DroverModel *model);
void drover_solver_free(DroverSolver *solver);

DroverVerdict drover_result_verdict(const DroverResult *result);
/* Borrowed: "timeout", "memory", "interrupted" or "depth", or NULL if no limit was reached. */
const char *drover_result_limit(const DroverResult *result);
/* Borrowed. NULL if none was asked for, or if a limit came before the proof. */
const DroverCertificate *drover_result_certificate(const DroverResult *result);
void drover_result_free(DroverResult *result);

/* Refuses an invalid proof. For an audit use drover-check, which shares no code with this. */
DroverCertificate *drover_certificate_read(const char *path, GError **error);
DroverVerdict drover_certificate_claim(const DroverCertificate *certificate);
char *drover_certificate_to_text(const DroverCertificate *certificate);
/* Replaces PATH atomically. */
gboolean drover_certificate_write(const DroverCertificate *certificate, const char *path,
                                  GError **error);
void drover_certificate_free(DroverCertificate *certificate);

/* Drawing. FORMAT is "svg", "pdf", "png", "dot" or "tex". KIND is "model", "arena", "flow", "run"
 * or "trap", and TOKENS matters for "run" alone. */
GBytes *drover_model_draw(const DroverModel *model, const char *format, GError **error);
GBytes *drover_certificate_draw(const DroverCertificate *certificate, const char *kind,
                                guint tokens, const char *format, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverBuilder, drover_builder_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverModel, drover_model_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverSolver, drover_solver_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverResult, drover_result_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverCertificate, drover_certificate_free)

G_END_DECLS

#endif

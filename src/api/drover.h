/* libdrover: decide, certify and draw the random population control problem.
 *
 * Start with sections 2 and 3: a job does whatever the command "drover" does, and the command itself
 * uses nothing but this header. The manual's page on the library has an example for each job.
 *
 *   1. Errors, types and the version
 *   2. Jobs
 *   3. Results
 *   4. Models: building, reading and inspecting
 *   5. Certificates, with their strategies and plans
 *   6. Playing a certificate step by step
 *   7. Shortcuts for the searches and for drawing
 *   8. For front ends: lists for help, and supervising a job
 *
 * No call affects another, and the library never prints or exits. Models and certificates do not change
 * once made, so threads may share them. A function that returns a pointer gives it to the caller unless
 * its comment says "borrowed"; on failure it returns NULL or FALSE and sets its GError. */
#ifndef DROVER_H
#define DROVER_H

#include <glib.h>

G_BEGIN_DECLS

/* ---- 1. Errors, types and the version ---- */

#define DROVER_ERROR (drover_error_quark())
GQuark drover_error_quark(void);

typedef enum {
  DROVER_ERROR_INPUT, /* a malformed or ambiguous file, or a bad argument */
  DROVER_ERROR_IO,    /* a file could not be read or written */
  DROVER_ERROR_PROOF, /* a certificate breaks a rule */
  DROVER_ERROR_LIMIT  /* time, memory or size ran out, or the call was cancelled */
} DroverError;

typedef enum { DROVER_CONTROLLABLE, DROVER_UNCONTROLLABLE, DROVER_UNKNOWN } DroverVerdict;

typedef struct DroverJob DroverJob;
typedef struct DroverResult DroverResult;
typedef struct DroverBuilder DroverBuilder;
typedef struct DroverReader DroverReader;
typedef struct DroverModel DroverModel;
typedef struct DroverCertificate DroverCertificate;
typedef struct DroverArena DroverArena;
typedef struct DroverSimulation DroverSimulation;
typedef struct DroverSolver DroverSolver;
typedef struct DroverAudit DroverAudit;

/* Borrowed. */
const char *drover_version(void);

/* ---- 2. Jobs ----
 *
 * A job is one command, such as "solve" or "draw", with its options and its operands. */

DroverJob *drover_job_new(const char *command, GError **error);
void drover_job_free(DroverJob *job);

/* OPTION is one of the command's, without its dashes. For an option that takes no value, VALUE is NULL,
 * "yes" or "no". Setting it again does what repeating the option does. A job writes no file, so it has
 * "certify" in place of -c, and neither -o nor --json: see section 3. */
gboolean drover_job_set(DroverJob *job, const char *option, const char *value, GError **error);
/* The limit on memory is usually on all that the process holds. After this call it is on what the process
 * gains during a run, and its default is four fifths of what is left at the start. */
void drover_job_exclude_held_memory(DroverJob *job);

/* Each adds the next operand. The first takes it as the command does: a path, or a word such as the kind
 * of a figure. The others stand for a file. NAME is for messages, and its extension may tell the format.
 * The job borrows CERTIFICATE until it is freed; the rest may be freed at once. */
void drover_job_add(DroverJob *job, const char *operand);
void drover_job_add_text(DroverJob *job, const char *name, const char *text, gsize length);
void drover_job_add_model(DroverJob *job, const DroverModel *model);
void drover_job_add_certificate(DroverJob *job, const DroverCertificate *certificate);

/* A job can run many times. A limit gives a result with DROVER_STATUS_UNKNOWN if the command has such an
 * answer, as "solve" does, and otherwise DROVER_ERROR_LIMIT. */
DroverResult *drover_job_run(DroverJob *job, GError **error);
/* Ends the job's present and later runs. Safe in another thread and in a signal handler. */
void drover_job_cancel(DroverJob *job);

/* The two kinds of callback are called in the thread that runs the job, and may cancel it. */

/* It is called often during long work. */
typedef void DroverProgressFunc(const char *activity, double seconds, guint megabytes,
                                gpointer data);
void drover_job_set_progress(DroverJob *job, DroverProgressFunc *progress, gpointer data);

/* There may be more of these in later releases. */
typedef enum {
  DROVER_EVENT_WARNING,   /* one of drover_result_warning(), as soon as it arises */
  DROVER_EVENT_ANSWER,    /* the report's first line, where that is known before its proof is */
  DROVER_EVENT_TRACE,     /* lines of the "trace" of a simulation; the result then has no output */
  DROVER_EVENT_STATISTICS /* the table that the option "statistics" asks for, at the end of the job */
} DroverEvent;
typedef void DroverListenerFunc(DroverEvent event, const char *text, gpointer data);
void drover_job_set_listener(DroverJob *job, DroverListenerFunc *listener, gpointer data);

/* ---- 3. Results ---- */

/* These are the command's exit statuses. A job that fails has no result, so the third is for a failed write. */
typedef enum {
  DROVER_STATUS_YES,
  DROVER_STATUS_NO,
  DROVER_STATUS_ERROR,
  DROVER_STATUS_UNKNOWN
} DroverStatus;

DroverStatus drover_result_status(const DroverResult *result);
/* The model's, where the job has found it. */
DroverVerdict drover_result_verdict(const DroverResult *result);
/* Borrowed: "timeout", "memory", "interrupted" or "depth", or NULL if no limit was reached. */
const char *drover_result_limit(const DroverResult *result);
/* Bounds on the cut-off of an uncontrollable model, and whether they meet. *AT_MOST is 0 if no losing
 * population is known. Either may be NULL. */
gboolean drover_result_cutoff(const DroverResult *result, guint *at_least, guint *at_most);

/* The report that the command prints, as text or as one line of JSON. */
char *drover_result_to_text(const DroverResult *result, gboolean json);
/* One field of that JSON, such as "reason" or "theorem6_only". A text comes without its quotes, and any
 * other value as JSON. NULL if it is null, or if there is no such field. */
char *drover_result_field(const DroverResult *result, const char *name);
/* Borrowed. The likely slips in the input and other remarks, numbered from 0; past the last, NULL. */
const char *drover_result_warning(const DroverResult *result, guint index);

/* Each of these three is borrowed, and may be NULL. */
/* The model that was read or generated. */
const DroverModel *drover_result_model(const DroverResult *result);
/* There is none unless it is asked for or is a plan, nor if a limit came before the proof. */
const DroverCertificate *drover_result_certificate(const DroverResult *result);
/* The figure or the document that the command writes to -o. */
GBytes *drover_result_output(const DroverResult *result);

/* As -c and -o do: they replace PATH atomically, and the report then tells of the file or the failure. */
gboolean drover_result_write_certificate(DroverResult *result, const char *path, GError **error);
gboolean drover_result_write_output(DroverResult *result, const char *path, GError **error);

void drover_result_free(DroverResult *result);

/* ---- 4. Models ---- */

/* Building one. States and actions come into being when they are first named. */
DroverBuilder *drover_builder_new(void);
gboolean drover_builder_add_state(DroverBuilder *builder, const char *name, gboolean initial,
                                  gboolean target, GError **error);
gboolean drover_builder_add_edge(DroverBuilder *builder, const char *from, const char *action,
                                 const char *to, GError **error);
/* The edges of one state and action have chances in proportion to their weights, which no verdict
 * depends on. A weight is from 1 to 999,999,999, and that of a plain edge is 1. */
gboolean drover_builder_add_weighted_edge(DroverBuilder *builder, const char *from,
                                          const char *action, const char *to, guint weight,
                                          GError **error);
/* The builder stays the caller's, and may be extended and built again. */
DroverModel *drover_builder_build(const DroverBuilder *builder, GError **error);
void drover_builder_free(DroverBuilder *builder);

/* Reading one. FORMAT is a value of --from, such as "dot", or NULL to detect it. Unless WARNINGS is NULL
 * it receives a list of likely slips, for g_strfreev(). */
DroverModel *drover_model_read(const char *path, const char *format, char ***warnings,
                               GError **error);
DroverModel *drover_model_parse(const char *text, gsize length, const char *format,
                                char ***warnings, GError **error);

/* The same with options. OPTION is one of the command's options for reading, without its dashes, such
 * as "from", "target" or "const". Setting it again does what repeating the option does. */
DroverReader *drover_reader_new(void);
gboolean drover_reader_set(DroverReader *reader, const char *option, const char *value,
                           GError **error);
/* For an option that may be repeated, such as "target": sets each of VALUES, which end with NULL. With
 * none, "initial" and "target" still replace the file's marks. */
gboolean drover_reader_set_each(DroverReader *reader, const char *option, const char *const *values,
                                GError **error);
DroverModel *drover_reader_read(const DroverReader *reader, const char *path, char ***warnings,
                                GError **error);
DroverModel *drover_reader_parse(const DroverReader *reader, const char *text, gsize length,
                                 char ***warnings, GError **error);
/* Ends the reader's present and later readings. Safe in another thread and in a signal handler. */
void drover_reader_cancel(DroverReader *reader);
void drover_reader_free(DroverReader *reader);

/* A reader also takes a model from memory. Of its options, only these then apply: "initial", "target",
 * "avoid", "within", "missing" and "weights". A job applies the same to a model that it is given. */
DroverModel *drover_reader_revise(const DroverReader *reader, const DroverModel *model,
                                  char ***warnings, GError **error);

/* A choice is a state and an action, by their numbers, with the states that a token may go to. Unless it
 * has chances, each of these ends is equally likely. An end that is listed twice counts twice. */
typedef struct {
  guint32 state, action, end_count, has_chances;
} DroverChoice;

/* A whole model, for a language from which a call for each edge would be slow. */
typedef struct {
  const char *const *states;  /* distinct names */
  const char *const *actions; /* distinct names */
  const DroverChoice *choices;
  const guint32 *ends;   /* those of the first choice, then those of the second, and so on */
  const double *chances; /* in the same order, but only for the choices that have chances */
  guint state_count, action_count, choice_count, end_count;
} DroverArrays;

/* The reader's options "initial" and "target" mark the states. */
DroverModel *drover_reader_build(const DroverReader *reader, const DroverArrays *arrays,
                                 char ***warnings, GError **error);

/* Inspecting one. States, actions and edges are numbered from 0. */
guint drover_model_count_states(const DroverModel *model);
guint drover_model_count_actions(const DroverModel *model);
guint drover_model_count_edges(const DroverModel *model);
/* Borrowed. Past the last, NULL. */
const char *drover_model_state_name(const DroverModel *model, guint state);
const char *drover_model_action_name(const DroverModel *model, guint action);
gboolean drover_model_is_initial(const DroverModel *model, guint state);
gboolean drover_model_is_target(const DroverModel *model, guint state);
/* Returns the edge's weight, or 0 past the last. Edges are sorted by FROM, ACTION and TO, each of which
 * may be NULL. The weights of one state and action have no common factor. */
guint drover_model_edge(const DroverModel *model, guint edge, guint *from, guint *action,
                        guint *to);
/* FORMAT is one that "generate" writes, such as "nfa". */
char *drover_model_to_text(const DroverModel *model, const char *format, GError **error);
/* For another process, also of a later release. Unlike the text, these bytes keep all that is known of
 * the model, such as which of its probabilities were not given. */
GBytes *drover_model_serialize(const DroverModel *model);
DroverModel *drover_model_deserialize(GBytes *bytes, GError **error);

/* Every search gathers the tokens on targets together. For the objective that each visits one
 * eventually, this gives the model to search in its place, with one more state and more actions. */
typedef enum { DROVER_TOGETHER, DROVER_EVENTUALLY } DroverObjective;
DroverModel *drover_model_for_objective(const DroverModel *model, DroverObjective objective,
                                        GError **error);
void drover_model_free(DroverModel *model);

/* ---- 5. Certificates ---- */

/* They refuse an invalid proof. To trust one, use drover-check, which shares no code with this. */
DroverCertificate *drover_certificate_read(const char *path, GError **error);
DroverCertificate *drover_certificate_parse(const char *text, gsize length, GError **error);
char *drover_certificate_to_text(const DroverCertificate *certificate);
/* Replaces PATH atomically. */
gboolean drover_certificate_write(const DroverCertificate *certificate, const char *path,
                                  GError **error);
void drover_certificate_free(DroverCertificate *certificate);

/* Borrowed: the model that it is about. */
const DroverModel *drover_certificate_model(const DroverCertificate *certificate);
/* Borrowed: its claim as drover_list() names it, such as "cutoff" or "plan". */
const char *drover_certificate_claim_name(const DroverCertificate *certificate);
/* A winning region that holds the start counts as controllable. DROVER_UNKNOWN for one that claims no
 * verdict, such as an arena, a cut-off or a plan. */
DroverVerdict drover_certificate_claim(const DroverCertificate *certificate);
/* The cut-off that it proves, or 0. Unless EXACT is NULL, that says whether it is more than a lower bound. */
guint drover_certificate_cutoff(const DroverCertificate *certificate, gboolean *exact);
/* An --effort with which drover-check gets to its end, unless even the greatest is too little. It is a
 * generous estimate, so a lower one may do. */
guint drover_certificate_effort(const DroverCertificate *certificate);
/* The actions of the lucky path from the start, as in "a (b c^3)^2 (a b)* d", where a star is a pump.
 * After a megabyte it ends with dots. NULL unless the claim is DROVER_CONTROLLABLE. */
char *drover_certificate_lucky_word(const DroverCertificate *certificate);

/* Strategies. An arena is a list of commits, numbered from 0. A commit permits its action wherever no
 * state has more tokens than it says. */
#define DROVER_ANY_NUMBER G_MAXUINT32
/* Borrowed. NULL for a refutation or a plan. */
const DroverArena *drover_certificate_arena(const DroverCertificate *certificate);
/* Borrowed. */
const DroverModel *drover_arena_model(const DroverArena *arena);
gboolean drover_arena_holds_start(const DroverArena *arena);
/* Whether some commit permits ACTION. TOKENS has a count for each state. */
gboolean drover_arena_permits(const DroverArena *arena, const guint32 *tokens, guint action);
/* The commits are over the model's own states, also where the proof has classes. There can then be
 * billions, and those past 2^32 - 2 are left out. drover_arena_permits() is quick, and misses none. */
guint drover_arena_count_commits(const DroverArena *arena);
guint drover_arena_action(const DroverArena *arena, guint commit);
guint32 drover_arena_tokens(const DroverArena *arena, guint commit, guint state);
/* The state that stands for the class of STATE: to count its tokens there changes no permission. It is
 * STATE itself, unless there are classes. */
guint drover_arena_head(const DroverArena *arena, guint state);
void drover_arena_free(DroverArena *arena);

/* Plans. The word is a list of plays, each of one action so many times in a row. */
gboolean drover_certificate_is_plan(const DroverCertificate *certificate);
/* The proved bound on the chance that one token is missed; 1 if this is no plan. */
double drover_plan_miss(const DroverCertificate *plan);
guint64 drover_plan_length(const DroverCertificate *plan);
/* Borrowed: the action of a play, numbered from 0; past the last, NULL. TIMES may be NULL. */
const char *drover_plan_play(const DroverCertificate *plan, guint play, guint *times);
/* Plays the word against chance, and returns how many of TOKENS it has missed. */
guint drover_plan_simulate(const DroverCertificate *plan, guint tokens, guint32 seed);

/* ---- 6. Playing a certificate step by step ---- */

/* It takes what "simulate" takes, and borrows CERTIFICATE. The tokens are on the model's own states. */
DroverSimulation *drover_simulation_new(const DroverCertificate *certificate, guint tokens,
                                        guint32 seed, gboolean guided, GError **error);
/* Plays one round. Borrowed: the action, or NULL once a strategy has gathered the tokens or a plan is at
 * its end. */
const char *drover_simulation_step(DroverSimulation *simulation);
guint drover_simulation_tokens(const DroverSimulation *simulation, guint state);
/* Whether all tokens are on targets. A plan may lose some, and those are on no state. */
gboolean drover_simulation_is_gathered(const DroverSimulation *simulation);
void drover_simulation_free(DroverSimulation *simulation);

/* ---- 7. Shortcuts ----
 *
 * A solver holds limits, and runs the searches of the jobs with one call each. By default it has no time
 * limit, may use four fifths of the machine's memory and all of its cores, and makes a certificate. Zero
 * restores the default of a limit. */

DroverSolver *drover_solver_new(void);
void drover_solver_set_timeout(DroverSolver *solver, double seconds);
/* Bounds the resident memory of the whole process. */
void drover_solver_set_memory(DroverSolver *solver, guint megabytes);
void drover_solver_set_threads(DroverSolver *solver, guint threads);
void drover_solver_set_certify(DroverSolver *solver, gboolean certify);
/* Lets it take states that act alike as one, as a job does by default. That can save a long search. */
void drover_solver_set_merge(DroverSolver *solver, gboolean merge);
/* These two are as for a job. */
void drover_solver_set_progress(DroverSolver *solver, DroverProgressFunc *progress, gpointer data);
void drover_solver_cancel(DroverSolver *solver);
void drover_solver_free(DroverSolver *solver);

/* Never NULL: a limit gives the verdict DROVER_UNKNOWN. Unlike a job, it seeks no reason for a loss. */
DroverResult *drover_solver_solve(DroverSolver *solver, const DroverModel *model);
/* The same, and it seeks the least losing population, up to MOST unless that is 0. The certificate
 * refutes exactly that population. */
DroverResult *drover_solver_find_cutoff(DroverSolver *solver, const DroverModel *model, guint most);
/* A certificate of both halves of the cut-off, for which it never merges. At a limit it is one of a lower
 * bound, and for a controllable model one of that. Never NULL. MOST is as above. */
DroverCertificate *drover_solver_prove_cutoff(DroverSolver *solver, const DroverModel *model,
                                              guint most);
/* The greatest winning arena with constants up to BOUND, or if that is negative, up to the states. */
DroverArena *drover_solver_maximal_arena(DroverSolver *solver, const DroverModel *model, int bound,
                                         GError **error);
/* A certificate of the winning region. Its arena is the greatest of all, and a configuration wins
 * exactly if it is on the target or below one of those commits. */
DroverCertificate *drover_solver_winning_region(DroverSolver *solver, const DroverModel *model,
                                                GError **error);
/* Seeks a plan that gathers all of TOKENS with a chance of 1 - RISK, in at most ROUNDS actions and with
 * EFFORT times the usual work; 0 is the default of those two. It returns the best that it has found,
 * also at a limit, so compare its miss with RISK / TOKENS. It fails for a model whose file leaves some probability
 * unknown, unless that was read with the option "weights" at "equal". */
DroverCertificate *drover_solver_plan(DroverSolver *solver, const DroverModel *model, guint tokens,
                                      double risk, guint rounds, guint effort, GError **error);

/* TABLE, of LENGTH bytes, is as for "audit". With MAXIMAL the report lists what the greatest arena has more. */
typedef enum { DROVER_AUDIT_PASSED, DROVER_AUDIT_FAILED, DROVER_AUDIT_UNKNOWN } DroverAuditStatus;
DroverAudit *drover_solver_audit(DroverSolver *solver, const DroverModel *model, const char *table,
                                 gsize length, gboolean maximal, GError **error);
DroverAuditStatus drover_audit_status(const DroverAudit *audit);
gboolean drover_audit_holds_start(const DroverAudit *audit);
/* Borrowed: "undefined", "not closed" or "no path", or NULL if no row is at fault. LINE and
 * POPULATION may be NULL; they receive the row's line and the fewest tokens that show the fault, or 0. */
const char *drover_audit_fault(const DroverAudit *audit, guint *line, guint64 *population);
/* What the command prints, as text or as one object of JSON. */
char *drover_audit_to_text(const DroverAudit *audit, gboolean json);
/* Borrowed. The proof of the table or, if its answer is wrong, of the right one; or NULL. */
const DroverCertificate *drover_audit_certificate(const DroverAudit *audit);
void drover_audit_free(DroverAudit *audit);

/* FORMAT and KIND are as for "draw", which has more options and can be cancelled. TOKENS matters for the
 * kind "run" alone. */
GBytes *drover_model_draw(const DroverModel *model, const char *format, GError **error);
GBytes *drover_certificate_draw(const DroverCertificate *certificate, const char *kind,
                                guint tokens, const char *format, GError **error);

/* ---- 8. For front ends ---- */

/* All but the name may be NULL. Later releases may add fields at the end. */
typedef struct {
  char *name;
  char *description;
  char *takes;   /* for the help: the operands of a command, or the value of an option */
  char *choices; /* the words for that value or for the first operand, as in "a|b|c" */
  char *notes;   /* lines that the help of a command ends with, or the constants of a technique */
  char *example; /* of a command */
  gboolean may_repeat; /* each value of this option adds to the earlier ones */
  char *group;         /* of an option: its heading in the help, as the list "groups" has it */
  char *details;       /* of a command: a paragraph for its help */
} DroverEntry;

/* An array of DroverEntry, for g_ptr_array_unref(). With a COMMAND, TOPIC is its "options" or the "fields"
 * of its JSON. With NULL, it is "commands", "formats", "claims", "limits", "techniques", "groups", or
 * "reading" for the options of a reader. NULL for any other. */
GPtrArray *drover_list(const char *topic, const char *command);

/* Finds the mistakes in usage that drover_job_run() would, without reading any file. */
gboolean drover_job_check(const DroverJob *job, GError **error);

typedef enum {
  DROVER_OUTPUT_FILE,   /* which is replaced atomically */
  DROVER_OUTPUT_STREAM, /* a device or a pipe, which may block */
  DROVER_OUTPUT_STDOUT  /* under any name, such as "-" */
} DroverOutputKind;
/* Finds out before a long run whether PATH can be written, and is none of the job's inputs. Unless KIND
 * is NULL, that receives what PATH is. */
gboolean drover_job_check_output(const DroverJob *job, const char *path, DroverOutputKind *kind,
                                 GError **error);

/* Writes a file as -o does: a regular file is replaced atomically. */
gboolean drover_write_file(const char *path, const char *bytes, gsize length, GError **error);

/* The last two are for a program that ends itself if a job is slow to stop, or if an allocation fails. */

/* Borrowed: the limit that the job's last run has passed, or NULL. It is also NULL for a job that goes on
 * to prove what it has found before the limit. Unless WILL_REPORT is NULL, that says whether it has
 * findings to report soon, as a search has and a reading has not. Safe in another thread. */
const char *drover_job_overdue(DroverJob *job, gboolean *will_report);
/* What the job has to report if it ends now, for a LIMIT or with the message of an ERROR. Either may be
 * NULL. While the job runs, only its callbacks may ask. */
DroverResult *drover_job_unfinished(const DroverJob *job, const char *limit, const char *error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverJob, drover_job_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverResult, drover_result_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverBuilder, drover_builder_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverReader, drover_reader_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverModel, drover_model_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverCertificate, drover_certificate_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverArena, drover_arena_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverSimulation, drover_simulation_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverSolver, drover_solver_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DroverAudit, drover_audit_free)

G_END_DECLS

#endif

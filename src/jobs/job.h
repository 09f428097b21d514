/* A *job* is one of Drover's commands with its options and operands. The command line and the library's
 * users both go through job_run(), so neither can do what the other cannot. A job prints nothing and
 * writes no file: all that it finds is in its result. */
#pragma once

#include "src/formats/input.h"
#include "src/jobs/result.h"
#include "src/search/verdict/solve.h"

#include <pthread.h>

typedef struct {
  Input input;
  const Cert *cert; /* borrowed, or NULL; the input then has its model */
} Operand;

/* What a job can still give if a limit comes now. */
typedef enum {
  AT_LIMIT_NOTHING, /* as in reading or drawing, so a program may as well end at once */
  AT_LIMIT_REPORT,  /* what its search has found, after a short while */
  AT_LIMIT_PROOF    /* a proof of that too, however long that takes; so it is never overdue */
} AtLimit;

typedef struct DroverJob {
  /* What the options set. READ comes first, so that the offsets of READ_OPTIONS also hold for a job. */
  ReadOptions read;
  Limits limits;
  Settings settings;
  char *to, *region;
  char **disabled_names; /* each value of --disable, with its commas */

  const Command *command;
  STACK(Operand) operands;
  DroverListenerFunc *listener; /* or NULL */
  gpointer listener_data;
  gint cancelled;

  /* These are of the present run, or of the last one. */
  Result *result; /* NULL between runs */
  Meter meter;    /* for all but the searches, which have their own */
  Budget budget;
  Tally tally; /* the budget has it only with --statistics */
  /* Another thread may ask whether the job is overdue. The lock guards the start of BUDGET, and these. */
  gboolean has_started;
  AtLimit at_limit;
  pthread_mutex_t lock;
} Job;

G_STATIC_ASSERT(G_STRUCT_OFFSET(Job, read) == 0);

/* For a row in a table of options. */
#define IN_JOB(field) .offset = G_STRUCT_OFFSET(Job, field)

Job *job_new(const Command *command);
void job_free(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

gboolean job_set(Job *job, const char *name, const char *value, GError **error);
/* Takes the parts of OPERAND. */
void job_add(Job *job, Operand operand);

/* Finds the mistakes in usage, without reading any file. */
gboolean job_check(const Job *job, GError **error);
/* Whether the job would read the file that writing to PATH replaces. */
gboolean job_reads(const Job *job, const char *path);

/* NULL on failure, and at a limit if the command has no report for that. */
Result *job_run(Job *job, GError **error);

/* The limit that the job should have stopped for by now. Any thread may ask. */
Stop job_overdue(Job *job, gboolean *will_report);
/* What the job has to report if it ends at this moment, for a limit or with the message of an ERROR. */
Result *job_unfinished(const Job *job, Stop stop, const char *error);

/* The rest is for the commands. */

/* For the check of a command whose output has no usual format. */
gboolean job_check_has_format(const Job *job, GError **error);
/* Takes DOCUMENT as the result's output, and returns whether the job has succeeded. It has not if
 * DOCUMENT is NULL, or if a limit has passed, for which job_run() sets the error. */
gboolean job_set_document(Job *job, GString *document);
/* Every command sets its search up from these. */
SolveOptions job_search_options(const Job *job);
void job_warn(Job *job, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Tells the listener the first line of the report. The result's status must be final by now. */
void job_announce(Job *job);
/* ACTIVITY is a constant, for the line of progress. */
void job_begin_stage(Job *job, const char *activity, AtLimit at_limit);

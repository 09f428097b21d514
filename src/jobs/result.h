/* What a job has found. It borrows nothing from the job. */
#pragma once

#include "src/api/drover.h"
#include "src/jobs/command.h"
#include "src/jobs/settings.h"
#include "src/search/verdict/counting.h"

typedef struct DroverResult {
  const Command *command;
  Settings settings;
  char **operands; /* their names */

  DroverStatus status;
  Stop stop; /* the limit that has kept it from finding more */
  Verdict verdict;
  CutoffBounds bounds;
  Model *model;      /* that was read or generated, or NULL */
  Cert *cert;        /* NULL unless it is asked for, or is a plan */
  guint effort;      /* that the checker needs for CERT, or 0 if that is not known */
  guint64 work;      /* of its searches; it is counted only with --statistics */
  GBytes *output;    /* a figure or a document, or NULL */
  gpointer findings; /* of the command's own type */
  GPtrArray *warnings;

  char *written; /* the path to which CERT has been written, or NULL */
  char *error;   /* why the job or a write has failed, or NULL */
} Result;

/* Its status is unknown. It takes OPERANDS. */
Result *result_new(const Command *command, const Settings *settings, char **operands);
void result_free(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_free)

/* Sets the verdict, and the status that it stands for. */
void result_set_verdict(Result *result, Verdict verdict);
/* Only the first error is kept. */
void result_set_error(Result *result, const char *message);
/* The name of an operand as it was given, or "" if there is none. */
const char *result_operand(const Result *result, guint index);

/* The report for people, which may be empty. */
char *result_text(const Result *result);
Record *result_fields(const Result *result);

/* Each notes its success or failure in the result, for the report. */
gboolean result_write_certificate(Result *result, const char *path, GError **error);
gboolean result_write_output(Result *result, const char *path, GError **error);

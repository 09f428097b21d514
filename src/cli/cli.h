/* What the commands share. A command returns its exit status, and leaves the printing of an error
 * to main(). */
#pragma once

#include "cert/effort.h"
#include "cert/proof.h"
#include "src/formats/read.h"
#include "src/formats/tables/table.h"
#include "src/search/verdict/solve.h"

enum { STATUS_YES, STATUS_NO, STATUS_ERROR, STATUS_UNKNOWN };

typedef enum {
  TAKES_MODEL = 1,  /* the ReadOptions, and --objective */
  TAKES_LIMITS = 2, /* --timeout, --memory */
  TAKES_THREADS = 4,
  TAKES_OUTPUT = 8, /* -o, --to */
  TAKES_JSON = 16
} Takes;

typedef struct Invocation Invocation;

typedef struct {
  const char *name, *operands, *summary, *example;
  guint least_operands, most_operands;
  guint takes; /* a set of Takes */
  int (*run)(Invocation *call);
} Command;

struct Invocation {
  const Command *command;
  char **arguments; /* after invocation_parse(), the operands alone */
  ReadOptions read;
  gboolean eventually, json;
  char *output, *to;
  Limits limits;
  guint threads;
  Budget budget;
  GError *error;
};

/* options.c */

/* A whole number that an option gives. */
typedef struct {
  const char *name;
  guint least, most;
  const char *description, *placeholder;
  guint *value; /* left as it is if the option is absent */
} NumberOption;

/* Both lists end with an empty entry, and may be NULL. EPILOGUE goes at the end of --help. */
gboolean invocation_parse(Invocation *call, const GOptionEntry *entries,
                          const NumberOption *numbers, const char *epilogue);
void invocation_clear(Invocation *call);

/* The status that the call's error stands for. */
int failure(const Invocation *call);

/* output.c */

/* The format of the output: --to, or else the extension of -o, or else FALLBACK. */
char *output_format(const Invocation *call, const char *fallback);
/* Checks PATH before the work begins; it must not be an input. */
gboolean output_check(Invocation *call, const char *path);
/* The same for the argument of -c, where standard output may be TAKEN by a document. */
gboolean output_check_certificate(Invocation *call, const char *path, gboolean taken);
/* Ctrl-C waits until a file is in place, so that it leaves no temporary one behind. */
gboolean output_file(Invocation *call, const char *path, const void *data, gsize length);
/* To -o, or standard output. */
int output_write(Invocation *call, const void *data, gsize length);
/* To standard output. Returns STATUS, unless that fails. */
int output_print(Invocation *call, const GString *text, int status);
/* Writes CERT, with a remark on its EFFORT if that is not the default. Returns PATH, or NULL. */
const char *output_certificate(Invocation *call, const char *path, const Cert *cert, guint effort);
/* Prints a summary, on standard error if the CERTIFICATE, which may be NULL, takes standard output. */
int output_summary(Invocation *call, const char *certificate, const GString *text, int status);
int output_model(Invocation *call, const Model *model);

/* watch.c: signals, the clock and the progress line */

void watch_install(void);
/* Starts the call's budget. Until watch_searching(), a timeout or Ctrl-C ends the program on the
 * spot, since reading cannot be asked to stop: it prints TIMED_OUT or INTERRUPTED as its result,
 * unless they are NULL. */
void watch_reading(Invocation *call, const char *timed_out, const char *interrupted);
void watch_searching(void);
void watch_clear_line(void);
/* Clears the progress line. From here on Ctrl-C has its usual effect. */
void watch_done(void);

/* input.c */

void print_warnings(const GPtrArray *warnings);
/* With the objective applied. */
Model *input_model(Invocation *call, const char *path);

/* The model in MODEL_PATH, which the table keeps, and then the table. */
gboolean input_table(Invocation *call, const char *model_path, const char *path, Table *table);

typedef struct {
  Cert *cert;
  Proof *proof;
} Evidence;

/* The certificate in PATH, checked; or a new one if PATH holds a model. */
gboolean input_proof(Invocation *call, const char *path, Evidence *evidence);
void evidence_clear(Evidence *evidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Evidence, evidence_clear)

/* report.c: what "solve" prints */

typedef struct {
  const char *path;
  const Model *model; /* NULL if it has not been read */
  Solution solution;
  const char *wanted, *written; /* the certificate's path, if it is asked for and if it is made */
  const Cert *maximal;          /* the arena of --maximal, or NULL */
  guint bound;                  /* of --maximal, or 0 */
  gboolean eventually;
  gboolean verdict_is_out; /* the first line has been printed already */
  const char *error;
} Report;

/* The line on a certificate that has been written to PATH. */
void report_certificate(GString *out, const char *path, guint effort);
void report_text(GString *out, const Report *report);
void report_json(GString *out, const Report *report);

int command_solve(Invocation *call);
int command_audit(Invocation *call);
int command_cutoff(Invocation *call);
int command_simulate(Invocation *call);
int command_draw(Invocation *call);
int command_explain(Invocation *call);
int command_convert(Invocation *call);
int command_generate(Invocation *call);
int command_flow(Invocation *call);

/* What the commands share. A command returns its exit status, and leaves the printing of an error
 * to main(). */
#pragma once

#include "cert/cost/effort.h"
#include "cert/tables/table.h"
#include "cert/validate/proof.h"
#include "src/cli/watch.h"
#include "src/formats/read.h"
#include "src/search/verdict/solve.h"

enum { STATUS_YES, STATUS_NO, STATUS_ERROR, STATUS_UNKNOWN };

typedef enum {
  TAKES_MODEL = 1,  /* the ReadOptions, and --objective */
  TAKES_LIMITS = 2, /* --timeout, --memory, --threads */
  TAKES_OUTPUT = 8, /* -o, --to */
  TAKES_JSON = 16,
  TAKES_WORDS = 32 /* its first operand is no file, and nor is a number */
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
  gboolean is_cut_off; /* the error is only that nobody reads the output any more */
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

/* input.c */

void print_warnings(const GPtrArray *warnings);
/* What a command prints if a limit ends it at once. */
typedef GString *FarewellFunc(const Invocation *call, Stop stop, gconstpointer data);
/* With a RENDER of NULL there is only a line on standard error. */
Farewells farewells_of(const Invocation *call, FarewellFunc *render, gconstpointer data);
/* Starts the call's limits. */
void input_start(Invocation *call, FarewellFunc *render, gconstpointer data);
/* With the objective applied. */
Model *input_model(Invocation *call, const char *path);

/* The model in MODEL_PATH, which the table keeps, and then the table. */
gboolean input_table(Invocation *call, const char *model_path, const char *path, Table *table);

typedef struct {
  Cert *cert;
  Proof *proof;
} Evidence;

/* The certificate in PATH, not even parsed; or a new one if PATH holds a model. */
char *input_for_theorem(Invocation *call, const char *path);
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
  guint format;                 /* of the one that is made */
  const Cert *maximal;          /* the arena of --maximal, or NULL */
  const Cert *region;           /* that of --winning-region, or NULL */
  guint bound;                  /* of --maximal, or 0 */
  gboolean eventually;
  gboolean verdict_is_out; /* the first line has been printed already */
  const char *reason;      /* why the model is uncontrollable, or NULL */
  const char *error;
} Report;

#define UNCERTIFIED "certificate: none, so the verdict is uncertified: "

/* The line on a certificate that has been written to PATH. */
void report_certificate(GString *out, const char *path, guint effort);
/* The lines on its size, and on how it was read. */
void report_model(GString *out, const char *path, const Model *model, gboolean eventually);
void report_text(GString *out, const Report *report);
void report_json(GString *out, const Report *report);

int command_solve(Invocation *call);
int command_audit(Invocation *call);
int command_cutoff(Invocation *call);
int command_plan(Invocation *call);
int command_simulate(Invocation *call);
int command_draw(Invocation *call);
int command_explain(Invocation *call);
int command_convert(Invocation *call);
int command_generate(Invocation *call);
int command_flow(Invocation *call);

/* The commands. To add one, define it in a file of its own and list it in command.c. The command line,
 * its help, its completion and the library then have it, and the tests ask for it in the manual. */
#pragma once

#include "src/base/options.h"
#include "src/base/record.h"

struct DroverJob;
struct DroverResult;

enum { MOST_OPTION_TABLES = 6 };

typedef struct {
  const char *name, *summary, *example;
  const char *details;  /* a paragraph for its help: what it prints, and its statuses */
  const char *operands; /* as the help shows them */
  guint least_operands, most_operands;
  /* Unless it is NULL, the first operand is one of these words, and no file. */
  WordList *first_words;
  gboolean takes_numbers;              /* an operand that is a number is no file either */
  void (*append_notes)(GString *help); /* or NULL */
  const Option *options[MOST_OPTION_TABLES + 1];

  /* Finds what is wrong with the options together. It may be NULL. */
  gboolean (*check)(const struct DroverJob *job, GError **error);
  /* Fills in the job's result. */
  gboolean (*run)(struct DroverJob *job, GError **error);

  /* The result has this many zeroed bytes for what only this command finds. */
  gsize findings_size;
  void (*clear_findings)(gpointer findings); /* or NULL */
  /* The report for people, and that for programs. Each may be NULL. They are also called for a result
   * that has no findings yet. The fields are the same for every result, so that a batch loads as a table. */
  void (*append_text)(GString *out, const struct DroverResult *result);
  void (*add_fields)(Record *record, const struct DroverResult *result);
} Command;

extern const Command SOLVE_COMMAND, AUDIT_COMMAND, CUTOFF_COMMAND, PLAN_COMMAND, SIMULATE_COMMAND,
    DRAW_COMMAND, EXPLAIN_COMMAND, CONVERT_COMMAND, GENERATE_COMMAND, FLOW_COMMAND;

/* In the order of the help. It ends with NULL. */
extern const Command *const COMMANDS[];

/* NULL if there is none. */
const Command *command_named(const char *name);
/* NULL if the command has no such option. */
const Option *command_option(const Command *command, const char *name);

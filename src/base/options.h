/* Options that are set by name and from text. A table says where in a struct each one goes, and the same
 * table gives the command's help. Every table ends with an entry that has no name. */
#pragma once

#include "src/base/word_list.h"

typedef enum {
  VALUE_FLAG,   /* a gboolean; the text is NULL or "yes" to set it, and "no" to clear it */
  VALUE_TEXT,   /* a string that the struct owns */
  VALUE_LIST,   /* an array of such strings, which grows each time that it is set */
  VALUE_NUMBER, /* a guint from LEAST to MOST */
  VALUE_WORD,   /* one of the words in PLACEHOLDER, as a guint that is its place from 1 */
  VALUE_REAL    /* a double that PARSE gives */
} ValueKind;

/* What an option is for. The help lists the groups in this order. */
typedef enum {
  GROUP_COMMAND, /* the command's own options */
  GROUP_OUTPUT,
  GROUP_QUESTION,
  GROUP_READING,
  GROUP_MDPS,
  GROUP_MAPS,
  GROUP_NETWORKS,
  GROUP_TIKZ,
  GROUP_LIMITS,
  GROUP_SEARCH,
  N_OPTION_GROUPS
} OptionGroup;

/* The heading of each in the help. */
extern const char *const OPTION_GROUPS[N_OPTION_GROUPS];

typedef struct {
  const char *name;
  const char *placeholder; /* for the value, in the help; NULL for a flag */
  const char *description;
  ValueKind kind;
  gboolean changes_model; /* it is for reading, and cannot apply to a certificate */
  OptionGroup group;
  gsize offset;
  guint least, most;
  gboolean (*parse)(const char *text, double *value, GError **error);
  WordList *choices; /* of a text, for the help; whoever uses the text checks it */
} Option;

/* NULL if TABLE has none of that NAME. */
const Option *option_find(const Option *table, const char *name);
/* VALUES is the struct that the option's table is for. */
gboolean option_set(const Option *option, gpointer values, const char *text, GError **error);
/* As option_set() with each of TEXTS, which end with NULL, but in linear time. */
gboolean option_set_each(const Option *option, gpointer values, const char *const *texts,
                         GError **error);
/* Whether its value is other than zero or NULL. */
gboolean option_is_set(const Option *option, gconstpointer values);
/* Frees what option_set() has stored. */
void options_clear(const Option *table, gpointer values);

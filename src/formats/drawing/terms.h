/* Labels that give actions with probabilities, such as "a:0.3", "a, .7" or "a / 1/2". */
#pragma once

#include "src/formats/drawing/sketch.h"

/* How a whole picture uses numbers. */
typedef struct {
  gboolean has_probabilities; /* otherwise 0 and 1 are actions like any other */
  gboolean has_digit_actions; /* 0 or 1 has a probability, so it is an action too */
  GHashTable *symbols;        /* such as p, where some label has 1-p, or p_1 and p_2 after colons */
} Dialect;

void dialect_init(Dialect *dialect, const Sketch *sketch);
void dialect_clear(Dialect *dialect);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Dialect, dialect_clear)

/* Whether TEXT is a probability and no more. *VALUE may become SYMBOLIC_CHANCE. */
gboolean dialect_probability(const Dialect *dialect, const char *text, double *value);

typedef struct {
  char *action;       /* NULL for a probability alone */
  double probability; /* SOME_CHANCE if it has none; it may be SYMBOLIC_CHANCE */
} Term;

/* An array of Term, for a picture that has probabilities. */
GArray *dialect_terms(const Dialect *dialect, const char *label, GError **error);

/* The maximal sequential multi-flow: the most tokens that one word of the language can carry
 * between every pair at once. */
#pragma once

#include "src/flows/problem.h"
#include "src/search/arena/dynamic_flow.h"

typedef struct {
  enum { VALUE_UNKNOWN, VALUE_AT_LEAST, VALUE_EXACT, VALUE_UNBOUNDED } kind;
  guint value;  /* VALUE_AT_LEAST: the flow is bounded, but a limit came before its value */
  GArray *word; /* NULL, or the capacities of a word that carries VALUE */
} FlowValue;

/* FALSE if the problem is too large. */
gboolean sequential_flow(const SequentialProblem *problem, Budget *budget, FlowValue *result,
                         GError **error);

/* Whether one word carries TOKENS between every pair. If so, *WORD is such a word. */
FlowAnswer sequential_carries(const SequentialProblem *problem, guint tokens, Meter *meter,
                              GArray **word);

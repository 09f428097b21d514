/* Expressions of the PRISM language. The parser leaves names in them, and a scope resolves those. */
#pragma once

#include "src/base/bits.h"
#include "src/formats/expressions/scanner.h"

enum { MOST_EXPRESSION_DEPTH = 2000, MOST_EXPRESSION_SIZE = 1 << 24 };

typedef enum { TYPE_BOOL, TYPE_INT, TYPE_REAL } Type;

/* An operator with more operands than it needs is applied from the left. */
typedef enum {
  OP_VALUE,
  OP_NAME,
  OP_QUOTED,
  OP_VARIABLE,
  OP_LABEL,
  OP_CHOOSE,
  OP_IMPLIES,
  OP_IFF,
  OP_OR,
  OP_AND,
  OP_NOT,
  OP_EQUAL,
  OP_UNEQUAL,
  OP_LESS,
  OP_AT_MOST,
  OP_GREATER,
  OP_AT_LEAST,
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_POWER,
  OP_NEGATE,
  OP_MIN,
  OP_MAX,
  OP_DIVIDE,
  OP_LOG,
  OP_FLOOR,
  OP_CEIL,
  OP_ROUND,
  OP_MOD
} Operator;

static inline gboolean operator_is_comparison(Operator op) {
  return op >= OP_EQUAL && op <= OP_AT_LEAST;
}

typedef struct Expression {
  Operator op;
  Type type; /* once it is resolved, like the next three */
  guint depth, size;
  guint reach; /* 1 + the last variable that it reads, or 0 */
  guint line, len;
  gboolean is_rounded; /* of a value: see Evaluation */
  const struct Expression **operands;
  union {
    double value;     /* a truth is 0 or 1 */
    const char *name; /* also of a function that is called by name, since a module may rename it */
    guint variable;
    const Word *states; /* of a label */
  };
} Expression;

/* Never NULL; after an error it is some value. */
const Expression *expression_parse(Scanner *scanner);
const char *operator_spelling(Operator op);
/* Sets *OP to the function NAME. It is an error if there is none, or if it cannot take so many
 * OPERANDS. */
gboolean function_find(const char *name, guint operands, Operator *op, GError **error);

typedef struct {
  const gint32 *values; /* by variable */
  guint state;          /* for labels */
  const char *fault;    /* the first operation that has had no value, in words */
  guint fault_line;
  /* Some amount has vanished in rounding, so a result of 0 may stand for a tiny number. */
  gboolean is_rounded;
} Evaluation;

double expression_value(const Expression *expression, Evaluation *at);

#include "src/formats/expressions/expression.h"

#include <math.h>

static double fail(const Expression *expression, Evaluation *at, const char *fault) {
  if (!at->fault) {
    at->fault = fault;
    at->fault_line = expression->line;
  }
  return 0;
}

/* What is left of 1 - 0.7 - 0.3 is rounding, and must not become an edge. A tiny number that was meant
 * looks the same, and so does one that is lost in 1 - 1e-20, so the evaluation notes both. */
static double sum(Evaluation *at, double a, double b) {
  double total = a + b, size = fabs(total);
  if (size > 0 && size < 1e-15 && size < 1e-9 * fabs(a)) {
    at->is_rounded = TRUE;
    return 0;
  }
  if ((total == a && b != 0) || (total == b && a != 0))
    at->is_rounded = TRUE;
  return total;
}

/* RESULT is a product, quotient or power of A and B, which is 0 only if it is too small for a double. */
static double note_underflow(Evaluation *at, double result, double a, double b) {
  if (result == 0 && a != 0 && b != 0)
    at->is_rounded = TRUE;
  return result;
}

static double apply(const Expression *expression, Evaluation *at, double a, double b) {
  switch (expression->op) {
  case OP_IFF:
  case OP_EQUAL:
    return a == b;
  case OP_UNEQUAL:
    return a != b;
  case OP_LESS:
    return a < b;
  case OP_AT_MOST:
    return a <= b;
  case OP_GREATER:
    return a > b;
  case OP_AT_LEAST:
    return a >= b;
  case OP_ADD:
    return sum(at, a, b);
  case OP_SUBTRACT:
    return sum(at, a, -b);
  case OP_MULTIPLY:
    return note_underflow(at, a * b, a, b);
  case OP_DIVIDE:
    return note_underflow(at, a / b, a, b);
  case OP_MIN:
    return MIN(a, b);
  case OP_MAX:
    return MAX(a, b);
  case OP_LOG:
    return log(a) / log(b);
  case OP_POWER:
    return expression->type == TYPE_INT && b < 0
               ? fail(expression, at, "a whole number has a negative exponent")
               : note_underflow(at, pow(a, b), a, b);
  case OP_MOD:
    return b <= 0 ? fail(expression, at, "mod needs a positive divisor") : fmod(fmod(a, b) + b, b);
  case OP_NOT:
    return a == 0;
  case OP_NEGATE:
    return -a;
  case OP_FLOOR:
    return floor(a);
  case OP_CEIL:
    return ceil(a);
  default:
    return floor(a + 0.5);
  }
}

static double constant_value(const Expression *constant, Evaluation *at) {
  at->is_rounded |= constant->is_rounded;
  return constant->value;
}

/* Most operands are leaves, which need no call. */
static double value_of(const Expression *expression, Evaluation *at) {
  if (expression->op == OP_VALUE)
    return constant_value(expression, at);
  if (expression->op == OP_VARIABLE)
    return at->values[expression->variable];
  return expression_value(expression, at);
}

static double calculate(const Expression *expression, Evaluation *at) {
  double value = value_of(expression->operands[0], at);
  for (guint i = 1; i == 1 || i < expression->len; i++) {
    value = apply(expression, at, value,
                  i < expression->len ? value_of(expression->operands[i], at) : 0);
    if (expression->type == TYPE_INT && !(fabs(value) < 0x1p53))
      return fail(expression, at, "a whole number is too large, or comes of a division by 0");
  }
  return value;
}

double expression_value(const Expression *expression, Evaluation *at) {
  const Expression **operands = expression->operands;
  switch (expression->op) {
  case OP_VALUE:
    return constant_value(expression, at);
  case OP_VARIABLE:
    return at->values[expression->variable];
  case OP_LABEL:
    return bits_has(expression->states, at->state);
  case OP_CHOOSE:
    return value_of(operands[value_of(operands[0], at) != 0 ? 1 : 2], at);
  case OP_IMPLIES:
    return value_of(operands[0], at) == 0 || value_of(operands[1], at) != 0;
  case OP_OR:
  case OP_AND:
    for (guint i = 0; i < expression->len; i++)
      if ((value_of(operands[i], at) != 0) == (expression->op == OP_OR))
        return expression->op == OP_OR;
    return expression->op == OP_AND;
  default:
    return calculate(expression, at);
  }
}

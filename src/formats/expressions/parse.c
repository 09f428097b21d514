#include "src/formats/expressions/expression.h"

#include <float.h>
#include <math.h>

/* From the loosest to the tightest. */
enum {
  LEVEL_IMPLIES = 1,
  LEVEL_IFF,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_NOT,
  LEVEL_EQUAL,
  LEVEL_LESS,
  LEVEL_ADD,
  LEVEL_MULTIPLY,
  LEVEL_POWER,
  LEVEL_NEGATE
};

/* The sign % is Storm's. */
static const struct {
  const char *sign;
  Operator op;
  guint level;
} INFIX[] = {{"=>", OP_IMPLIES, LEVEL_IMPLIES},
             {"<=>", OP_IFF, LEVEL_IFF},
             {"|", OP_OR, LEVEL_OR},
             {"&", OP_AND, LEVEL_AND},
             {"=", OP_EQUAL, LEVEL_EQUAL},
             {"!=", OP_UNEQUAL, LEVEL_EQUAL},
             {"<", OP_LESS, LEVEL_LESS},
             {"<=", OP_AT_MOST, LEVEL_LESS},
             {">", OP_GREATER, LEVEL_LESS},
             {">=", OP_AT_LEAST, LEVEL_LESS},
             {"+", OP_ADD, LEVEL_ADD},
             {"-", OP_SUBTRACT, LEVEL_ADD},
             {"*", OP_MULTIPLY, LEVEL_MULTIPLY},
             {"/", OP_DIVIDE, LEVEL_MULTIPLY},
             {"^", OP_POWER, LEVEL_POWER},
             {"%", OP_MOD, LEVEL_POWER}};

static const struct {
  const char *name;
  Operator op;
  guint operands; /* 0 for two or more */
} FUNCTIONS[] = {{"min", OP_MIN, 0},   {"max", OP_MAX, 0},     {"floor", OP_FLOOR, 1},
                 {"ceil", OP_CEIL, 1}, {"round", OP_ROUND, 1}, {"pow", OP_POWER, 2},
                 {"mod", OP_MOD, 2},   {"log", OP_LOG, 2}};

const char *operator_spelling(Operator op) {
  for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
    if (FUNCTIONS[i].op == op)
      return FUNCTIONS[i].name;
  for (gsize i = 0; i < G_N_ELEMENTS(INFIX); i++)
    if (INFIX[i].op == op)
      return INFIX[i].sign;
  return op == OP_NOT ? "!" : op == OP_NEGATE ? "-" : "?";
}

static Expression *node_new(Scanner *scanner, Operator op, guint line, gconstpointer operands,
                            guint len) {
  Expression *node = POOL_NEW(scanner->pool, Expression, 1);
  *node = (Expression){.op = op, .line = line, .len = len};
  if (len)
    node->operands = pool_copy(scanner->pool, operands, len * sizeof(Expression *));
  return node;
}

gboolean function_find(const char *name, guint operands, Operator *op, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++) {
    if (!g_str_equal(name, FUNCTIONS[i].name))
      continue;
    guint wanted = FUNCTIONS[i].operands;
    if (!wanted && operands < 2)
      return BAD_INPUT(error, "%s takes two numbers or more", name);
    if (wanted && operands != wanted)
      return BAD_INPUT(error, "%s takes %s", name, wanted == 1 ? "one number" : "two numbers");
    *op = FUNCTIONS[i].op;
    return TRUE;
  }
  return BAD_INPUT(
      error, "there is no function %.60s; there are min, max, floor, ceil, round, pow, mod and log",
      name);
}

static const Expression *parse_call(Scanner *scanner, const char *name, guint line) {
  if (g_str_equal(name, "func")) {
    name = scanner_take(scanner, TOKEN_NAME);
    scanner_expect(scanner, ",");
  }
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  do
    g_ptr_array_add(operands, (gpointer)expression_parse(scanner));
  while (scanner_accept(scanner, ","));
  Operator op = OP_MIN;
  g_autoptr(GError) fault = NULL;
  if (!function_find(name, operands->len, &op, &fault))
    scanner_fail(scanner, "%s", fault->message);
  scanner_expect(scanner, ")");
  Expression *call = node_new(scanner, op, line, operands->pdata, operands->len);
  call->name = name;
  return call;
}

static void parse_number(Scanner *scanner, Expression *node) {
  const char *text = scanner_take(scanner, TOKEN_NUMBER);
  node->type = strpbrk(text, ".eE") ? TYPE_REAL : TYPE_INT;
  node->value = g_ascii_strtod(text, NULL);
  /* A double holds 15 digits for certain, and makes 1 of 0.99999999999999999. */
  node->is_rounded = node->type == TYPE_REAL && strcspn(text, "eE") > strlen("0.") + DBL_DIG;
  gboolean has_vanished = node->value == 0 && strcspn(text, "123456789") < strcspn(text, "eE");
  if (has_vanished || (node->type == TYPE_INT ? node->value >= 0x1p53 : isinf(node->value)))
    scanner_fail(scanner, "the number %.40s is too %s", text, has_vanished ? "small" : "large");
}

static const Expression *parse_atom(Scanner *scanner) {
  if (scanner_accept(scanner, "(")) {
    const Expression *inner = expression_parse(scanner);
    scanner_expect(scanner, ")");
    return inner;
  }
  Expression *node = node_new(scanner, OP_VALUE, scanner->line, NULL, 0);
  if (scanner->kind == TOKEN_NUMBER) {
    parse_number(scanner, node);
  } else if (scanner_accept(scanner, "true")) {
    node->value = 1;
  } else if (scanner->kind != TOKEN_NAME && scanner->kind != TOKEN_QUOTED) {
    scanner_fail_expecting(scanner, "a number, a name or a bracket");
  } else if (!scanner_accept(scanner, "false")) {
    node->op = scanner->kind == TOKEN_NAME ? OP_NAME : OP_QUOTED;
    node->name = scanner_take(scanner, scanner->kind);
  }
  return node->op == OP_NAME && scanner_accept(scanner, "(")
             ? parse_call(scanner, node->name, node->line)
             : node;
}

static const Expression *parse_level(Scanner *scanner, guint level);

static const Expression *parse_prefixed(Scanner *scanner) {
  guint line = scanner->line;
  gboolean is_not = scanner_accept(scanner, "!");
  if (!is_not && !scanner_accept(scanner, "-"))
    return parse_atom(scanner);
  const Expression *operand = parse_level(scanner, is_not ? LEVEL_NOT : LEVEL_NEGATE);
  return node_new(scanner, is_not ? OP_NOT : OP_NEGATE, line, &operand, 1);
}

/* A run of one operator becomes one node, so that a long list is not deep. */
static const Expression *parse_run(Scanner *scanner, const Expression *first, gsize infix) {
  Operator op = INFIX[infix].op;
  gboolean is_from_right = op == OP_IMPLIES || op == OP_POWER,
           is_comparison = operator_is_comparison(op);
  guint line = scanner->line;
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  g_ptr_array_add(operands, (gpointer)first);
  while (!(is_comparison && operands->len == 2) && scanner_accept(scanner, INFIX[infix].sign))
    g_ptr_array_add(operands, (gpointer)parse_level(scanner, INFIX[infix].level + !is_from_right));
  return node_new(scanner, op, line, operands->pdata, operands->len);
}

static const Expression *parse_choice(Scanner *scanner, const Expression *condition) {
  guint line = scanner->line;
  const Expression *operands[3] = {condition, expression_parse(scanner)};
  scanner_expect(scanner, ":");
  operands[2] = expression_parse(scanner);
  return node_new(scanner, OP_CHOOSE, line, operands, 3);
}

static const Expression *parse_level(Scanner *scanner, guint level) {
  if (++scanner->depth > MOST_EXPRESSION_DEPTH)
    scanner_fail(scanner, "an expression nests deeper than the limit of %d", MOST_EXPRESSION_DEPTH);
  const Expression *left = parse_prefixed(scanner);
  for (gsize i = 0; i < G_N_ELEMENTS(INFIX);)
    if (INFIX[i].level >= level && scanner_sees(scanner, INFIX[i].sign)) {
      left = parse_run(scanner, left, i);
      i = 0;
    } else {
      i++;
    }
  if (!level && scanner_accept(scanner, "?"))
    left = parse_choice(scanner, left);
  scanner->depth--;
  return left;
}

const Expression *expression_parse(Scanner *scanner) {
  return parse_level(scanner, 0);
}

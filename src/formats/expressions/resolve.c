/* From names to values and variables, with the types checked. */
#include "src/formats/expressions/scope.h"

#include <math.h>

static const char *const TYPE_NAMES[] = {"true or false", "a whole number", "a number"};

#define COMPLAIN(scope, at, ...)                                                                   \
  (source_error((scope)->source, at, (scope)->error, __VA_ARGS__), NULL)

static const Expression *resolve(Scope *scope, const Expression *expression);

void scope_enter(Scope *scope, const Source *source, const Renaming *renaming, GError **error) {
  scope->source = source;
  scope->renaming = renaming;
  scope->error = error;
}

static Expression *leaf(Scope *scope, Expression made) {
  made.depth = made.size = 1;
  return pool_copy(&scope->pool, &made, sizeof made);
}

static const Expression *resolve_label(Scope *scope, const Expression *mention) {
  const GArray *labelled = scope->labels ? g_hash_table_lookup(scope->labels, mention->name) : NULL;
  if (!labelled)
    return COMPLAIN(scope, mention->line, "there is no %s \"%.60s\"",
                    !scope->labels             ? "variable, constant or formula"
                    : mention->op == OP_QUOTED ? "label"
                                               : "variable or label",
                    mention->name);
  Word *states = POOL_NEW(&scope->pool, Word, bits_words(scope->states.len) + 1);
  for (guint i = 0; i < labelled->len; i++)
    bits_add(states, g_array_index(labelled, guint, i));
  return leaf(scope, (Expression){.op = OP_LABEL, .type = TYPE_BOOL, .reach = 1, .states = states});
}

static const Expression *complain_of_open(Scope *scope, const Symbol *wanted) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0; i < scope->constants.len; i++)
    if (!scope->constants.at[i]->definition)
      g_string_append_printf(list, "%s%.60s=...", list->len ? "," : "",
                             scope->constants.at[i]->name);
  return COMPLAIN(scope, wanted->line, "the constant %.60s has no value; pass --const %.300s",
                  wanted->name, list->str);
}

/* The same as scope_constant(), with the value as a leaf. */
static const Expression *evaluate_constant(Scope *scope, const Expression *expression, Type type,
                                           const char *what) {
  const Expression *resolved = scope_resolve(scope, expression, type, what);
  if (!resolved)
    return NULL;
  if (resolved->reach)
    return COMPLAIN(scope, expression->line, "%.80s must not depend on a variable", what);
  Evaluation at = {0};
  double value = expression_value(resolved, &at);
  if (at.fault)
    return COMPLAIN(scope, at.fault_line, "%s", at.fault);
  return leaf(scope, (Expression){.type = type, .value = value, .is_rounded = at.is_rounded});
}

static const Expression *resolve_constant(Scope *scope, const Symbol *symbol) {
  g_autofree char *what = g_strconcat("the constant ", symbol->name, NULL);
  return evaluate_constant(scope, symbol->definition, symbol->type, what);
}

/* The definition of a constant or a formula, with the names inside it exchanged by RENAMING, which may
 * be NULL. Each is resolved once, or formulas that use each other twice would take exponential time. */
static const Expression *resolve_definition(Scope *scope, Symbol *symbol,
                                            const Renaming *renaming) {
  for (const Resolution *known = symbol->resolutions; known; known = known->next)
    if (known->renaming == renaming)
      return known->expression;
  if (!symbol->definition)
    return complain_of_open(scope, symbol);
  if (symbol->is_being_resolved)
    return COMPLAIN(scope, symbol->line, "the definition of %.60s is circular", symbol->name);

  const Renaming *outer = scope->renaming;
  scope->renaming = renaming;
  symbol->is_being_resolved = TRUE;
  const Expression *resolved = symbol->kind == SYMBOL_CONSTANT ? resolve_constant(scope, symbol)
                                                               : resolve(scope, symbol->definition);
  symbol->is_being_resolved = FALSE;
  scope->renaming = outer;

  Resolution resolution = {renaming, resolved, symbol->resolutions};
  if (resolved)
    symbol->resolutions = pool_copy(&scope->pool, &resolution, sizeof resolution);
  return resolved;
}

/* As in PRISM, a formula is expanded before a module is renamed, so the names inside it are exchanged
 * too. Storm also lets a renaming list the formula itself, and then takes the other one as it stands. */
static const Expression *resolve_name(Scope *scope, const Expression *mention) {
  const char *name = mention->name;
  Symbol *symbol = scope_find(scope, name);
  for (const Renaming *renaming = scope->renaming; renaming; renaming = renaming->then) {
    const char *other = g_hash_table_lookup(renaming->names, name);
    if (other) {
      name = other;
      symbol = scope_find(scope, name);
    } else if (symbol && symbol->kind == SYMBOL_FORMULA) {
      return resolve_definition(scope, symbol, renaming);
    }
  }
  if (!symbol)
    return resolve_label(scope, &(Expression){.op = OP_NAME, .line = mention->line, .name = name});
  if (symbol->kind != SYMBOL_VARIABLE)
    return resolve_definition(scope, symbol, NULL);
  return leaf(scope, (Expression){.op = OP_VARIABLE,
                                  .type = symbol->type,
                                  .reach = symbol->variable + 1,
                                  .variable = symbol->variable});
}

/* A copy of a module may exchange functions too, as in max=min. */
static gboolean rename_function(Scope *scope, Expression *call) {
  const char *name = renaming_apply(scope->renaming, call->name);
  if (function_find(name, call->len, &call->op, scope->error))
    return TRUE;
  g_prefix_error(scope->error, "%s is renamed to %.60s, but ", call->name, name);
  source_locate(scope->source, call->line, scope->error);
  return FALSE;
}

/* Sets the type of NODE. Returns NULL, or what its operands should have been. */
static const char *infer_type(Expression *node) {
  Operator op = node->op;
  Type least = TYPE_REAL, most = TYPE_BOOL;
  for (guint i = op == OP_CHOOSE; i < node->len; i++) {
    least = MIN(least, node->operands[i]->type);
    most = MAX(most, node->operands[i]->type);
  }
  node->type = op == OP_CHOOSE || (op >= OP_ADD && op <= OP_MAX) ? most
               : op < OP_ADD                                     ? TYPE_BOOL
               : op <= OP_LOG                                    ? TYPE_REAL
                                                                 : TYPE_INT;
  if (op == OP_CHOOSE && node->operands[0]->type != TYPE_BOOL)
    return "true or false as its condition";
  if (op == OP_CHOOSE || op == OP_EQUAL || op == OP_UNEQUAL)
    return (least == TYPE_BOOL) == (most == TYPE_BOOL)
               ? NULL
               : "two numbers, or two values that are true or false";
  if (op <= OP_NOT)
    return most == TYPE_BOOL ? NULL : "true or false, and no number";
  if (op == OP_MOD && most == TYPE_REAL)
    return "whole numbers";
  return least == TYPE_BOOL ? "numbers, and not true or false" : NULL;
}

static const Expression *resolve_operation(Scope *scope, const Expression *written) {
  Expression *node = leaf(scope, *written);
  if (written->name && !rename_function(scope, node))
    return NULL;
  node->operands = POOL_NEW(&scope->pool, const Expression *, node->len);
  for (guint i = 0; i < node->len; i++) {
    const Expression *operand = node->operands[i] = resolve(scope, written->operands[i]);
    if (!operand)
      return NULL;
    node->depth = MAX(node->depth, operand->depth + 1);
    node->reach = MAX(node->reach, operand->reach);
    node->size += operand->size;
    if (node->size > MOST_EXPRESSION_SIZE || node->depth > MOST_EXPRESSION_DEPTH)
      return COMPLAIN(scope, node->line,
                      "with its formulas written out, this expression is past the limit of %d "
                      "parts or %d levels",
                      MOST_EXPRESSION_SIZE, MOST_EXPRESSION_DEPTH);
  }
  const char *wanted = infer_type(node);
  if (wanted)
    return COMPLAIN(scope, node->line, "a type error: %s takes %s", operator_spelling(node->op),
                    wanted);
  if (node->reach)
    return node;
  Evaluation at = {0};
  double value = expression_value(node, &at);
  if (at.fault) /* It counts only where this part is needed. */
    return node;
  return leaf(scope, (Expression){.type = node->type, .value = value, .is_rounded = at.is_rounded});
}

static const Expression *resolve(Scope *scope, const Expression *expression) {
  if (scope->depth == MOST_EXPRESSION_DEPTH)
    return COMPLAIN(scope, expression->line, "an expression nests deeper than the limit of %d",
                    MOST_EXPRESSION_DEPTH);
  scope->depth++;
  const Expression *resolved = expression->op == OP_VALUE    ? leaf(scope, *expression)
                               : expression->op == OP_NAME   ? resolve_name(scope, expression)
                               : expression->op == OP_QUOTED ? resolve_label(scope, expression)
                                                             : resolve_operation(scope, expression);
  scope->depth--;
  return resolved;
}

/* Storm's models have constants such as N/2 where PRISM wants a whole number. */
static gboolean is_whole_constant(const Expression *resolved) {
  return resolved->op == OP_VALUE && fabs(resolved->value) < 0x1p53 &&
         resolved->value == floor(resolved->value);
}

const Expression *scope_resolve(Scope *scope, const Expression *expression, Type type,
                                const char *what) {
  const Expression *resolved = resolve(scope, expression);
  if (!resolved || resolved->type == type || (resolved->type == TYPE_INT && type == TYPE_REAL))
    return resolved;
  if (resolved->type != TYPE_REAL || type != TYPE_INT)
    return COMPLAIN(scope, expression->line, "a type error: %.80s must be %s", what,
                    TYPE_NAMES[type]);
  if (is_whole_constant(resolved))
    return leaf(scope, (Expression){.type = TYPE_INT, .value = resolved->value});
  if (resolved->op == OP_VALUE)
    return COMPLAIN(scope, expression->line,
                    "a type error: %.80s must be a whole number, but is %.17g; floor or ceil "
                    "rounds it",
                    what, resolved->value);
  return COMPLAIN(scope, expression->line,
                  "a type error: %.80s must be a whole number; a quotient or a double is none, "
                  "unless it is constant or floor or ceil rounds it",
                  what);
}

gboolean scope_constant(Scope *scope, const Expression *expression, Type type, const char *what,
                        double *value) {
  const Expression *constant = evaluate_constant(scope, expression, type, what);
  if (constant)
    *value = constant->value;
  return constant != NULL;
}

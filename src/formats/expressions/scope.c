#include "src/formats/expressions/scope.h"

#include "src/base/text.h"
#include "src/model/model.h"

/* With more text than this in the list of variables, a state is named by its number. */
enum { LONGEST_VALUATION = 200 };

Scope *scope_new(void) {
  Scope *scope = g_new0(Scope, 1);
  scope->symbols = g_hash_table_new(g_str_hash, g_str_equal);
  return scope;
}

void scope_free(Scope *scope) {
  if (!scope)
    return;
  g_hash_table_unref(scope->symbols);
  g_free(scope->variables.at);
  g_free(scope->constants.at);
  g_free(scope->states.at);
  pool_clear(&scope->pool);
  g_free(scope);
}

Symbol *scope_find(const Scope *scope, const char *name) {
  return g_hash_table_lookup(scope->symbols, name);
}

Symbol *scope_declare(Scope *scope, Symbol symbol) {
  if (scope_find(scope, symbol.name))
    return NULL;
  symbol.variable = scope->variables.len;
  Symbol *kept = pool_copy(&scope->pool, &symbol, sizeof symbol);
  g_hash_table_insert(scope->symbols, (gpointer)symbol.name, kept);
  if (symbol.kind == SYMBOL_VARIABLE)
    STACK_PUSH(scope->variables, kept);
  if (symbol.kind == SYMBOL_CONSTANT)
    STACK_PUSH(scope->constants, kept);
  return kept;
}

const char *renaming_apply(const Renaming *renaming, const char *name) {
  for (; renaming; renaming = renaming->then) {
    const char *other = g_hash_table_lookup(renaming->names, name);
    name = other ? other : name;
  }
  return name;
}

void scope_append_values(const Scope *scope, GString *out, const gint32 *values) {
  for (guint v = 0; v < scope->variables.len; v++) {
    const Symbol *variable = scope->variables.at[v];
    g_string_append_c(g_string_append(v ? g_string_append_c(out, ',') : out, variable->name), '=');
    if (variable->type == TYPE_BOOL)
      g_string_append(out, values[v] ? "true" : "false");
    else if (values[v] < 0)
      g_string_append_printf(out, "%d", values[v]);
    else
      number_append(out, (guint)values[v]);
  }
}

void scope_shorten_name(const Scope *scope, guint state, GString *name) {
  gsize heading = 1;
  for (guint v = 0; v < scope->variables.len && heading <= LONGEST_VALUATION; v++)
    heading += strlen(scope->variables.at[v]->name) + 1;
  if (heading > LONGEST_VALUATION || !name->len || name->len > MAX_NAME_BYTES)
    number_append(g_string_truncate(name, 0), state);
}

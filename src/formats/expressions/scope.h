/* What the names in expressions stand for, and the values of the variables in each state. */
#pragma once

#include "src/formats/expressions/expression.h"

/* The names that a copy of a module exchanges, all at once, before those of THEN are. */
typedef struct Renaming {
  GHashTable *names;
  const struct Renaming *then;
} Renaming;

/* What a definition has become under one renaming, or under none. They form a list. */
typedef struct Resolution {
  const Renaming *renaming;
  const Expression *expression;
  const struct Resolution *next;
} Resolution;

typedef enum { SYMBOL_CONSTANT, SYMBOL_FORMULA, SYMBOL_VARIABLE } SymbolKind;

typedef struct {
  const char *name;
  SymbolKind kind;
  Type type; /* unless it is a formula */
  guint line;
  const Expression *definition; /* NULL for a variable, and for a constant that is open */
  guint variable;
  const Resolution *resolutions;
  gboolean is_being_resolved;
} Symbol;

typedef struct Scope {
  Pool pool;
  GHashTable *symbols;
  STACK(Symbol *) variables, constants;
  GHashTable *labels; /* NULL, or borrowed: a name to a GArray of the states that have it */
  STACK(const gint32 *) states; /* the values of each, by variable */
  /* While an expression is resolved. */
  const Source *source;
  const Renaming *renaming;
  guint depth;
  GError **error;
} Scope;

Scope *scope_new(void);
void scope_free(Scope *scope);

/* NULL if the name is taken. It must last as long as the scope. */
Symbol *scope_declare(Scope *scope, Symbol symbol);
Symbol *scope_find(const Scope *scope, const char *name);
const char *renaming_apply(const Renaming *renaming, const char *name);

/* Says where the next expressions come from, and how they are renamed. */
void scope_enter(Scope *scope, const Source *source, const Renaming *renaming, GError **error);
/* With types, and with all that is constant worked out. WHAT, such as "a guard", must be of TYPE, where a
 * whole number is a real one too. NULL on error. */
const Expression *scope_resolve(Scope *scope, const Expression *expression, Type type,
                                const char *what);
/* The same for one that must be constant. */
gboolean scope_constant(Scope *scope, const Expression *expression, Type type, const char *what,
                        double *value);

/* As x=1,up=true. */
void scope_append_values(const Scope *scope, GString *out, const gint32 *values);
/* Replaces such a NAME by the state's number if the variables are too many. */
void scope_shorten_name(const Scope *scope, guint state, GString *name);

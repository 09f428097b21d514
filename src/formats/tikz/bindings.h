/* Names whose meanings end with their group, as those of TeX's macros and TikZ's styles do. */
#pragma once

#include <glib.h>

typedef struct {
  GHashTable *meanings;
  GPtrArray *changes, *values; /* each change is a name and its earlier value; all values stay */
} Bindings;

void bindings_init(Bindings *bindings, GDestroyNotify free_value);
void bindings_clear(Bindings *bindings);

/* Takes VALUE, which may be NULL. */
void bindings_set(Bindings *bindings, const char *name, gpointer value, gboolean outlasts_group);

static inline gpointer bindings_get(const Bindings *bindings, const char *name) {
  return g_hash_table_lookup(bindings->meanings, name);
}

/* Opens a group, which bindings_close() ends. */
static inline guint bindings_open(const Bindings *bindings) {
  return bindings->changes->len;
}
void bindings_close(Bindings *bindings, guint group);

#include "src/formats/tikz/bindings.h"

typedef struct {
  char *name;
  gpointer earlier;
} Change;

static void change_free(gpointer data) {
  g_free(((Change *)data)->name);
  g_free(data);
}

void bindings_init(Bindings *bindings, GDestroyNotify free_value) {
  *bindings = (Bindings){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         g_ptr_array_new_with_free_func(change_free),
                         g_ptr_array_new_with_free_func(free_value)};
}

void bindings_clear(Bindings *bindings) {
  g_hash_table_unref(bindings->meanings);
  g_ptr_array_unref(bindings->changes);
  g_ptr_array_unref(bindings->values);
}

void bindings_set(Bindings *bindings, const char *name, gpointer value, gboolean outlasts_group) {
  if (!outlasts_group) {
    Change *change = g_new(Change, 1);
    *change = (Change){g_strdup(name), bindings_get(bindings, name)};
    g_ptr_array_add(bindings->changes, change);
  }
  if (value)
    g_ptr_array_add(bindings->values, value);
  g_hash_table_insert(bindings->meanings, g_strdup(name), value);
}

void bindings_close(Bindings *bindings, guint group) {
  while (bindings->changes->len > group) {
    Change *change = bindings->changes->pdata[bindings->changes->len - 1];
    g_hash_table_insert(bindings->meanings, g_steal_pointer(&change->name), change->earlier);
    g_ptr_array_set_size(bindings->changes, (gint)bindings->changes->len - 1);
  }
}

#include "src/formats/common/intake.h"

static GHashTable *aliases_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
}

void intake_init(Intake *intake, const Source *source, const ReadOptions *options, GError **error) {
  *intake = (Intake){.source = source,
                     .options = options,
                     .builder = builder_new(),
                     .labels = aliases_new(),
                     .ids = aliases_new(),
                     .scope = scope_new(),
                     .error = error};
  intake->builder->meter = source->meter;
}

void intake_clear(Intake *intake) {
  builder_free(intake->builder);
  g_hash_table_unref(intake->labels);
  g_hash_table_unref(intake->ids);
  scope_free(intake->scope);
  if (intake->genome) {
    names_clear(&intake->genome->names);
    g_free(intake->genome->meanings);
  }
  g_free(intake->genome);
  if (intake->map)
    g_free(intake->map->cells);
  g_free(intake->map);
}

static void add_alias(GHashTable *aliases, const char *text, guint state) {
  GArray *states = g_hash_table_lookup(aliases, text);
  if (!states)
    g_hash_table_insert(aliases, g_strdup(text), states = g_array_new(FALSE, FALSE, sizeof(guint)));
  g_array_append_vals(states, &state, state != NOTHING);
}

void intake_label(Intake *intake, const char *label, guint state) {
  add_alias(intake->labels, label, state);
}

void intake_id(Intake *intake, const char *id, guint state) {
  add_alias(intake->ids, id, state);
}

gboolean intake_locate(const Intake *intake, guint line, gboolean ok) {
  if (!ok)
    source_locate(intake->source, line, intake->error);
  return ok;
}

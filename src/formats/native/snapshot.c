/* A snapshot is a GVariant that maps keys to strings of bytes. The key "nfa" has the model in the native
 * format, and each other key has one of the model's notes. Programs store snapshots, so a key must keep
 * its meaning. */
#include "src/formats/native/snapshot.h"

#include "src/formats/native/nfa.h"

#define SNAPSHOT_TYPE G_VARIANT_TYPE("a{say}")

static void add_entry(GVariantBuilder *entries, const char *key, const char *text) {
  if (text)
    g_variant_builder_add(entries, "{s^ay}", key, text);
}

GBytes *model_snapshot(const Model *model) {
  g_autoptr(GString) text = g_string_new(NULL);
  nfa_write(text, model, TRUE);
  GVariantBuilder entries;
  g_variant_builder_init(&entries, SNAPSHOT_TYPE);
  add_entry(&entries, "nfa", text->str);
  add_entry(&entries, "spells weights", model->spells_weights ? "yes" : NULL);
  add_entry(&entries, "assumed chances", model->assumed_chances);
  add_entry(&entries, "unknown chance", model->unknown_chance);
  add_entry(&entries, "legend", model->legend);
  add_entry(&entries, "picture", model->picture);
  add_entry(&entries, "remark", model->remark);
  g_autoptr(GVariant) snapshot = g_variant_ref_sink(g_variant_builder_end(&entries));
  return g_variant_get_data_as_bytes(snapshot);
}

/* Borrowed from SNAPSHOT. NULL if there is none. */
static const char *entry_of(GVariant *snapshot, const char *key) {
  const char *text = NULL;
  g_variant_lookup(snapshot, key, "^&ay", &text);
  return text;
}

Model *model_from_snapshot(GBytes *bytes, GError **error) {
  Source source = {.title = "<serialized model>"};
  g_autoptr(GVariant) snapshot =
      g_variant_ref_sink(g_variant_new_from_bytes(SNAPSHOT_TYPE, bytes, FALSE));
  const char *text = g_variant_is_normal_form(snapshot) ? entry_of(snapshot, "nfa") : NULL;
  if (!text || !g_utf8_validate(text, -1, NULL)) {
    source_error(&source, 0, error, "the bytes are damaged, or are not those of a model");
    return NULL;
  }

  Lexer lexer;
  lexer_init(&lexer, &source, text);
  lexer.knows_weights = TRUE;
  g_autoptr(Model) model = nfa_parse_model(&lexer);
  lexer_end_text(&lexer, "\"edge\"");
  if (!lexer_finish(&lexer, error))
    return NULL;

  model->spells_weights = entry_of(snapshot, "spells weights") != NULL;
  /* The model does not own this sentence. There are only a few, so interning them takes little room. */
  model->assumed_chances = g_intern_string(entry_of(snapshot, "assumed chances"));
  model->unknown_chance = g_strdup(entry_of(snapshot, "unknown chance"));
  model->legend = g_strdup(entry_of(snapshot, "legend"));
  model->picture = g_strdup(entry_of(snapshot, "picture"));
  model->remark = g_strdup(entry_of(snapshot, "remark"));
  return g_steal_pointer(&model);
}

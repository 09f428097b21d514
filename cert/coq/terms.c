#include "cert/coq/terms.h"

#include "src/base/text.h"

/* Coq is slow on a long term, and can overflow its stack. So a list is written in runs of so many
 * items, and a list of lines in definitions of about so many bytes. */
enum { LONGEST_RUN = 200, PART_BYTES = 8000 };

static char *literal_of(const char *text) {
  g_autoptr(GString) inside = g_string_new(text);
  g_string_replace(inside, "\"", "\"\"", 0);
  return g_strdup_printf("\"%s\"", inside->str);
}

/* A prime stands for a full stop, and for nothing else, so that no two names get one constant. */
GStrv terms_of_names(GString *out, const Names *names, const char *prefix) {
  GStrv terms = g_new0(char *, names->list->len + 1);
  for (guint i = 0; i < names->list->len; i++) {
    const char *name = names_at(names, i);
    if (prefix && !name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_.")]) {
      terms[i] = g_strdelimit(g_strconcat(prefix, name, NULL), ".", '\'');
      g_string_append_printf(out, "Definition %s := \"%s\".\n", terms[i], name);
    } else {
      terms[i] = literal_of(name);
    }
  }
  return terms;
}

void append_index(GString *out, const char *before, guint index) {
  number_append(g_string_append(out, before), index + 1);
}

GString *before_item(GString *out, guint item, guint length) {
  return g_string_append(out, !item                ? length > LONGEST_RUN ? "([" : "["
                              : item % LONGEST_RUN ? "; "
                                                   : "] ++\n    [");
}

void end_list(GString *out, guint length) {
  g_string_append(out, !length ? "[]" : length > LONGEST_RUN ? "])" : "]");
}

void append_terms(GString *out, GStrv terms, const gboolean *only) {
  guint length = 0;
  for (guint i = 0; terms[i]; i++)
    length += !only || only[i];
  for (guint i = 0, item = 0; terms[i]; i++)
    if (!only || only[i])
      g_string_append(before_item(out, item++, length), terms[i]);
  end_list(out, length);
}

Listing listing_new(const char *name, const char *type) {
  return (Listing){name, type, g_string_new(NULL), g_string_new(NULL), 0};
}

static void close_part(Listing *listing) {
  g_string_append_printf(listing->text, "Definition %s_%u : list (%s) := [%s].\n", listing->name,
                         ++listing->parts, listing->type, listing->part->str);
  g_string_truncate(listing->part, 0);
}

GString *listing_next(Listing *listing) {
  if (listing->part->len > PART_BYTES)
    close_part(listing);
  return g_string_append(listing->part, listing->part->len ? ";\n  " : "\n  ");
}

void listing_finish(Listing *listing, GString *out) {
  if (listing->parts)
    close_part(listing);
  g_string_append_printf(out, "%sDefinition %s : list (%s) := ", listing->text->str, listing->name,
                         listing->type);
  if (listing->parts) {
    g_string_append(out, "List.concat ");
    for (guint i = 0; i < listing->parts; i++)
      append_index(g_string_append(before_item(out, i, listing->parts), listing->name), "_", i);
    end_list(out, listing->parts);
  } else {
    g_string_append_printf(out, "[%s]", listing->part->str);
  }
  g_string_append(out, ".\n\n");
  g_string_free(listing->text, TRUE);
  g_string_free(listing->part, TRUE);
}

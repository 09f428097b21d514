#include "src/formats/transitions/slips.h"

#include <string.h>

/* A form that NAME shares with its other spellings, such as Home and home, go. and go, or 1.0
 * and 1. A single letter keeps its case, since automata often have both a and A. */
static char *canonical_spelling(const char *name) {
  if (!name[1] || (*name != '0' && !name[strspn(name, "0123456789")]))
    return g_strdup(name);
  char *end = NULL;
  double number = g_ascii_strtod(name, &end);
  if (g_ascii_isdigit(*name) && !*end && strchr(name, '.'))
    return g_strdup_printf("%.15g", number);
  gssize length = (gssize)strlen(name) - (g_str_has_suffix(name, ".") ? 1 : 0);
  if (g_str_is_ascii(name))
    return length > 1 ? g_ascii_strdown(name, length) : g_strndup(name, 1);
  g_autofree char *normal = g_utf8_normalize(name, length, G_NORMALIZE_ALL);
  return g_utf8_strlen(normal, -1) > 1 ? g_utf8_casefold(normal, -1) : g_steal_pointer(&normal);
}

static void warn_of_spellings(const Source *source, const Names *names, const char *what) {
  g_autoptr(GHashTable) spellings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < names->list->len; i++) {
    const char *name = names_at(names, i);
    char *canonical = canonical_spelling(name);
    const char *other = g_hash_table_lookup(spellings, canonical);
    if (other)
      source_warn(source,
                  "\"%.60s\" and \"%.60s\" are read as two %ss; if they are one, spell them alike",
                  other, name, what);
    g_hash_table_insert(spellings, canonical, (gpointer)name);
  }
  if (names_find(names, "*") != NOTHING)
    source_warn(source, "* is read as one name, and not as every %s", what);
}

/* Whether NAME is made of the names of other states, as {p,q} or p|q is. */
static gboolean lists_states(const Names *states, const char *name) {
  g_auto(GStrv) pieces = g_strsplit_set(name, "{}[],;| ", -1);
  guint count = 0;
  for (char **piece = pieces; *piece; piece++) {
    if (!**piece)
      continue;
    if (names_find(states, *piece) == NOTHING)
      return FALSE;
    count++;
  }
  return count > 0 && !g_str_equal(pieces[0], name);
}

gboolean slips_check(const Choices *choices, const guint *first_lines) {
  static const char *const placeholders[] = {"-",   "–",   "—",   "?",    "∅",    "{}", "NA",
                                             "N/A", "NaN", "nan", "None", "null", NULL};
  const Intake *intake = choices->intake;
  const Names *states = &intake->builder->states;
  warn_of_spellings(intake->source, states, "state");
  warn_of_spellings(intake->source, &intake->builder->actions, "action");
  /* A state that has rows of its own is surely meant as one. */
  for (guint s = 0; s < states->list->len; s++) {
    const char *name = names_at(states, s);
    if (choices_of(choices, s))
      continue;
    if (lists_states(states, name))
      return DECLINE(intake, first_lines[s],
                     "the next state \"%.60s\" looks like a set of states; give each its own row",
                     name);
    if (g_strv_contains(placeholders, name))
      source_warn(
          intake->source,
          "line %u: \"%s\" is read as the name of a state; remove the row if it stands for none",
          first_lines[s], name);
  }
  return TRUE;
}

#include "src/base/options.h"

#include "src/base/error.h"

const char *const OPTION_GROUPS[N_OPTION_GROUPS] = {[GROUP_COMMAND] = "Options of this command",
                                                    [GROUP_OUTPUT] = "Output",
                                                    [GROUP_QUESTION] = "Changing the question",
                                                    [GROUP_READING] = "Reading the file",
                                                    [GROUP_MDPS] = "Reading an MDP",
                                                    [GROUP_MAPS] = "Reading a map",
                                                    [GROUP_NETWORKS] = "Reading a gene network",
                                                    [GROUP_TIKZ] = "Reading TikZ",
                                                    [GROUP_LIMITS] = "Limits",
                                                    [GROUP_SEARCH] =
                                                        "Watching and changing the search"};

const Option *option_find(const Option *table, const char *name) {
  for (const Option *option = table; option->name; option++)
    if (g_str_equal(option->name, name))
      return option;
  return NULL;
}

static gboolean set_flag(const Option *option, gboolean *field, const char *text, GError **error) {
  if (text && !g_str_equal(text, "yes") && !g_str_equal(text, "no"))
    return BAD_INPUT(error, "--%s takes no value, or else yes or no, not \"%s\"", option->name,
                     text);
  *field = !text || g_str_equal(text, "yes");
  return TRUE;
}

static gboolean set_word(const Option *option, guint *field, const char *text, GError **error) {
  g_auto(GStrv) words = g_strsplit(option->placeholder, "|", -1);
  for (guint i = 0; words[i]; i++)
    if (g_str_equal(words[i], text)) {
      *field = i + 1;
      return TRUE;
    }
  g_autofree char *choice = words_in_prose((const char *const *)words);
  return BAD_INPUT(error, "--%s is %s, not \"%s\"", option->name, choice, text);
}

static gboolean set_number(const Option *option, guint *field, const char *text, GError **error) {
  guint64 number = 0;
  if (!g_ascii_string_to_unsigned(text, 10, option->least, option->most, &number, NULL))
    return BAD_INPUT(error, "--%s takes a whole number from %u to %u, not \"%s\"", option->name,
                     option->least, option->most, text);
  *field = (guint)number;
  return TRUE;
}

static gboolean set_real(const Option *option, double *field, const char *text, GError **error) {
  double value = 0;
  if (!option->parse(text, &value, error))
    return FALSE;
  *field = value;
  return TRUE;
}

static void replace_text(char **field, const char *text) {
  g_free(*field);
  *field = g_strdup(text);
}

static void append_texts(char ***list, const char *const *texts, guint count) {
  guint length = *list ? g_strv_length(*list) : 0;
  *list = g_renew(char *, *list, length + count + 1);
  for (guint i = 0; i < count; i++)
    (*list)[length + i] = g_strdup(texts[i]);
  (*list)[length + count] = NULL;
}

gboolean option_set(const Option *option, gpointer values, const char *text, GError **error) {
  if (!text && option->kind != VALUE_FLAG)
    return BAD_INPUT(error, "--%s needs a value", option->name);
  gpointer field = G_STRUCT_MEMBER_P(values, option->offset);
  switch (option->kind) {
  case VALUE_FLAG:
    return set_flag(option, field, text, error);
  case VALUE_WORD:
    return set_word(option, field, text, error);
  case VALUE_NUMBER:
    return set_number(option, field, text, error);
  case VALUE_REAL:
    return set_real(option, field, text, error);
  case VALUE_TEXT:
    replace_text(field, text);
    break;
  case VALUE_LIST:
    append_texts(field, &text, 1);
    break;
  }
  return TRUE;
}

gboolean option_set_each(const Option *option, gpointer values, const char *const *texts,
                         GError **error) {
  if (option->kind != VALUE_LIST)
    return BAD_INPUT(error, "--%s takes one value, and not a list", option->name);
  append_texts(G_STRUCT_MEMBER_P(values, option->offset), texts, g_strv_length((char **)texts));
  return TRUE;
}

gboolean option_is_set(const Option *option, gconstpointer values) {
  if (option->kind == VALUE_TEXT || option->kind == VALUE_LIST)
    return G_STRUCT_MEMBER(gpointer, values, option->offset) != NULL;
  if (option->kind == VALUE_REAL)
    return G_STRUCT_MEMBER(double, values, option->offset) != 0;
  return G_STRUCT_MEMBER(guint, values, option->offset) != 0;
}

void options_clear(const Option *table, gpointer values) {
  for (const Option *option = table; option->name; option++)
    if (option->kind == VALUE_TEXT)
      g_clear_pointer(&G_STRUCT_MEMBER(char *, values, option->offset), g_free);
    else if (option->kind == VALUE_LIST)
      g_clear_pointer(&G_STRUCT_MEMBER(char **, values, option->offset), g_strfreev);
}

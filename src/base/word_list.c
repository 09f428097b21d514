#include "src/base/word_list.h"

#include "src/base/text.h"

guint word_list_length(WordList *list) {
  guint length = 0;
  while (list(length))
    length++;
  return length;
}

gboolean word_list_has(WordList *list, const char *word) {
  for (guint i = 0; list(i); i++)
    if (g_str_equal(list(i), word))
      return TRUE;
  return FALSE;
}

char *words_in_prose(const char *const *words) {
  guint count = g_strv_length((char **)words);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < count; i++) {
    list_separator_append(text, i, count, " or ");
    g_string_append(text, words[i]);
  }
  return g_string_free(text, FALSE);
}

/* The array is the caller's, and ends with NULL. */
static const char **words_of(WordList *list) {
  const char **words = g_new0(const char *, word_list_length(list) + 1);
  for (guint i = 0; list(i); i++)
    words[i] = list(i);
  return words;
}

char *word_list_in_prose(WordList *list) {
  g_autofree const char **words = words_of(list);
  return words_in_prose(words);
}

char *word_list_with_bars(WordList *list) {
  g_autofree const char **words = words_of(list);
  return g_strjoinv("|", (char **)words);
}

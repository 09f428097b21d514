/* The names in a table, for checks, messages and help that must stay in step with it. */
#pragma once

#include <glib.h>

/* The word at INDEX, or NULL past the last. */
typedef const char *WordList(guint index);

guint word_list_length(WordList *list);
gboolean word_list_has(WordList *list, const char *word);
/* As in "a, b or c". */
char *word_list_in_prose(WordList *list);
/* The same for an array that ends with NULL. */
char *words_in_prose(const char *const *words);
/* As in "a|b|c". */
char *word_list_with_bars(WordList *list);

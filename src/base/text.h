/* Names from users as plain text in JSON, CSV and messages. */
#pragma once

#include <glib.h>
#include <string.h>

void json_append(GString *out, const char *text);
void csv_append(GString *out, const char *text);
void number_append(GString *out, guint number);
/* What stands before item INDEX in a list of COUNT, such as "a, b and c". There BEFORE_LAST is " and ". */
void list_separator_append(GString *out, guint index, guint count, const char *before_last);

/* Trims TEXT and turns each run of white space into one space. */
char *text_squeeze(const char *text);

/* Takes out what is left of the letters that an excerpt has cut in two. */
void text_drop_broken_letters(char *text);

/* The line that opens or closes a block of code in Markdown, which is often copied along with it. */
#define CODE_FENCE "```"

#define NO_BREAK_SPACE "\xC2\xA0"

#define PLURAL(count) ((count) == 1 ? "" : "s")

/* g_str_has_prefix() measures all of TEXT, which is quadratic in a scanner. */
static inline gboolean text_starts(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

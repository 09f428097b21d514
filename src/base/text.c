#include "src/base/text.h"

#include <string.h>

void json_append(GString *out, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1); /* file names need not be */
  g_string_append_c(out, '"');
  for (const char *c = valid; *c; c++) {
    if ((guchar)*c < ' ')
      g_string_append_printf(out, "\\u%04x", (guint)*c);
    else if (*c == '"' || *c == '\\')
      g_string_append_printf(out, "\\%c", *c);
    else
      g_string_append_c(out, *c);
  }
  g_string_append_c(out, '"');
}

void csv_append(GString *out, const char *text) {
  /* A spreadsheet would run these as formulas, even in quotes. */
  gboolean formula = text[0] && text[1] && strchr("=+-@", text[0]);
  if (!formula && text[0] && !strpbrk(text, ",\" ")) {
    g_string_append(out, text);
    return;
  }
  g_string_append(out, formula ? "\"'" : "\"");
  for (const char *c = text; *c; c++) {
    if (*c == '"')
      g_string_append_c(out, '"');
    g_string_append_c(out, *c);
  }
  g_string_append_c(out, '"');
}

/* Certificates hold millions of numbers, and printf would be most of the time to write them. */
void number_append(GString *out, guint number) {
  char digits[10];
  guint length = 0;
  do
    digits[length++] = (char)('0' + number % 10);
  while ((number /= 10) != 0);
  while (length)
    g_string_append_c(out, digits[--length]);
}

void list_separator_append(GString *out, guint index, guint count, const char *before_last) {
  if (index)
    g_string_append(out, index + 1 == count ? before_last : ", ");
}

char *text_squeeze(const char *text) {
  GString *out = g_string_new(NULL);
  gboolean gap = FALSE;
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    gunichar letter = g_utf8_get_char(c);
    if (g_unichar_isspace(letter)) {
      gap = out->len > 0;
      continue;
    }
    if (gap)
      g_string_append_c(out, ' ');
    gap = FALSE;
    g_string_append_unichar(out, letter);
  }
  return g_string_free(out, FALSE);
}

void text_drop_broken_letters(char *text) {
  char *kept = text;
  for (const char *end = text; *text; text += *text != '\0') {
    g_utf8_validate(text, -1, &end);
    memmove(kept, text, (gsize)(end - text));
    kept += end - text;
    text += end - text;
  }
  *kept = '\0';
}

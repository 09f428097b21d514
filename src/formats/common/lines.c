#include "src/formats/common/lines.h"

#include "src/base/text.h"

void lines_init(Lines *lines, const char *text, Meter *meter) {
  *lines = (Lines){text, 0, g_string_new(NULL), g_ptr_array_new(), g_string_new(NULL), meter};
}

void lines_clear(Lines *lines) {
  g_string_free(lines->line, TRUE);
  g_string_free(lines->cut, TRUE);
  g_ptr_array_unref(lines->words);
}

static void cut_into_words(Lines *lines) {
  char closing = 0;
  gboolean in_word = FALSE;
  g_ptr_array_set_size(lines->words, 0);
  for (char *c = g_string_assign(lines->cut, lines->line->str)->str; *c; c++) {
    gboolean parts = !closing && g_ascii_isspace(*c);
    if (!parts && !in_word)
      g_ptr_array_add(lines->words, c);
    in_word = !parts;
    if (closing ? *c == closing : *c == '"' || *c == '[')
      closing = (char)(closing ? 0 : *c == '[' ? ']' : '"');
    if (parts)
      *c = '\0';
  }
}

gboolean lines_next(Lines *lines) {
  while (*lines->rest && !meter_step(lines->meter, 1)) {
    gsize length = strcspn(lines->rest, "\n");
    g_string_append_len(g_string_truncate(lines->line, 0), lines->rest, (gssize)length);
    lines->rest += length + (lines->rest[length] != '\0');
    lines->number++;
    for (char *c = lines->line->str;
         (c = strstr(c, NO_BREAK_SPACE)) != NULL;) /* as pasted from a page */
      c[0] = c[1] = ' ';
    g_string_truncate(lines->line, strlen(g_strstrip(lines->line->str)));
    cut_into_words(lines);
    if (lines->words->len)
      return TRUE;
  }
  return FALSE;
}

gboolean parse_index(const char *text, guint end, guint *index) {
  guint64 number = 0;
  gboolean valid = end && g_ascii_string_to_unsigned(text, 10, 0, end - 1, &number, NULL);
  *index = (guint)number;
  return valid;
}

#include "src/formats/common/csv.h"

#include "src/base/text.h"

/* The length of the white space at AT that is no separator of its own, or 0. */
static gsize padding_at(const char *at, char separator) {
  if (*at == ' ' || (*at == '\t' && separator != '\t'))
    return 1;
  return text_starts(at, NO_BREAK_SPACE) ? strlen(NO_BREAK_SPACE) : 0;
}

static const char *skip_padding(const char *at, char separator) {
  for (gsize length = 0; (length = padding_at(at, separator)) > 0;)
    at += length;
  return at;
}

static gboolean ends_field(const char *at, char separator) {
  if (!*at || *at == '\n')
    return TRUE;
  return separator == ' ' ? padding_at(at, separator) > 0 : *at == separator;
}

/* AT is past the opening quote, and the result is past the closing one. Two quotes stand for one. */
static const char *read_quoted(CsvRecord *record, const char *at) {
  for (; *at; at++) {
    if (*at == '"' && *++at != '"')
      return at;
    g_string_append_c(record->texts, *at);
  }
  record->is_unclosed = TRUE;
  return at;
}

/* Returns the end of the field. */
static const char *read_field(CsvRecord *record, const char *start, char separator) {
  const char *at = skip_padding(start, separator);
  CsvField field = {record->texts->len, *at == '"', at > start};
  if (field.is_quoted)
    at = read_quoted(record, at + 1);
  gsize unpadded = record->texts->len;
  while (!ends_field(at, separator)) {
    gsize padding = padding_at(at, separator);
    if (padding) {
      g_string_append_len(record->texts, at, (gssize)padding);
      at += padding;
    } else {
      g_string_append_c(record->texts, *at++);
      unpadded = record->texts->len;
    }
  }
  g_string_append_c(g_string_truncate(record->texts, unpadded), '\0');
  STACK_PUSH(record->fields, field);
  return at;
}

const char *csv_read_record(CsvRecord *record, const char *text, char separator) {
  record->texts = record->texts ? g_string_truncate(record->texts, 0) : g_string_new(NULL);
  record->fields.len = 0;
  record->is_unclosed = FALSE;
  for (const char *at = text;;) {
    at = read_field(record, at, separator);
    if (separator == ' ')
      at = skip_padding(at, separator);
    if (!*at || *at == '\n')
      return *at ? at + 1 : at;
    if (separator != ' ')
      at++;
  }
}

guint csv_filled_fields(const CsvRecord *record) {
  guint count = record->fields.len;
  while (count && !*csv_field(record, count - 1))
    count--;
  return count;
}

void csv_record_clear(CsvRecord *record) {
  g_free(record->fields.at);
  if (record->texts)
    g_string_free(record->texts, TRUE);
}

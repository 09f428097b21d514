/* The records of a CSV file, as RFC 4180 has them, but with any separator. */
#pragma once

#include "src/base/pool.h"

typedef struct {
  gsize offset;       /* of its text in the record's TEXTS */
  gboolean is_quoted; /* then its text keeps the white space inside the quotes */
  gboolean is_padded; /* white space has been taken off it */
} CsvField;

/* Zeroed, it is ready for use. */
typedef struct {
  STACK(CsvField) fields;
  GString *texts;       /* those of the fields, each ended by a zero */
  gboolean is_unclosed; /* the text ends inside quotes */
} CsvRecord;

/* Reads the record at the start of TEXT, and returns where the next begins. It ends with its line,
 * unless that ends inside quotes. A SEPARATOR that is a space stands for any run of white space. */
const char *csv_read_record(CsvRecord *record, const char *text, char separator);

/* The text of a field, until the next record is read. It is "" past the last. */
static inline char *csv_field(const CsvRecord *record, guint index) {
  return record->texts->str +
         (index < record->fields.len ? record->fields.at[index].offset : record->texts->len);
}

/* How many fields there are, without the empty ones at the end. */
guint csv_filled_fields(const CsvRecord *record);

void csv_record_clear(CsvRecord *record);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CsvRecord, csv_record_clear)

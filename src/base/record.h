/* The named fields of a report. They can be looked up one by one, or written as an object of JSON. */
#pragma once

#include <glib.h>

typedef struct Record Record;

Record *record_new(void);
void record_free(Record *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Record, record_free)

/* Each NAME is a constant. A field is null if its TEXT is NULL, or if it is not KNOWN. */
void record_add_text(Record *record, const char *name, const char *text);
void record_add_number(Record *record, const char *name, gboolean known, guint number);
void record_add_truth(Record *record, const char *name, gboolean known, gboolean truth);
void record_add_null(Record *record, const char *name);
/* Borrowed: the field's value, to which the caller appends JSON. */
GString *record_add_json(Record *record, const char *name);

/* NULL past the last. */
const char *record_name(const Record *record, guint index);
/* Borrowed. A text comes without quotes, and all else as JSON. NULL if it is null, or if there is none. */
const char *record_value(const Record *record, const char *name);
/* One line, with the fields in the order in which they were added. */
char *record_to_json(const Record *record);

/* The commits of an arena, or a winning region, as a table, with one column for each state. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/record.h"

/* The names of the formats, in the order of their numbers. */
#define TABLE_FORMATS "text|csv|tex"
typedef enum { TABLE_NONE, TABLE_TEXT, TABLE_CSV, TABLE_TEX } TableFormat;

void table_append(GString *out, const Cert *arena, TableFormat format);

/* The same for both sides of a winning region. With TABLE_NONE, each row has a line. */
void region_append(GString *out, const Cert *region, TableFormat format);
/* Two fields, which are null if REGION is NULL. */
void region_add_fields(Record *record, const Cert *region);

/* A whole line for each commit, after BEFORE. */
void commits_append(GString *out, const Cert *arena, const char *before);
/* A field with at most MOST commits. It is null if CERT is NULL. */
void commits_add_field(Record *record, const char *name, const Cert *cert, guint most);
/* An object from the names of states to their counts. */
void vector_append_json(GString *out, const Model *model, Vector vector);

enum { BRIEF_STATES = 12 };
/* For people: it names at most that many states. */
void brief_vector_append(GString *out, const Model *model, Vector vector);

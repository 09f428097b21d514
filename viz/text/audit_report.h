/* What an audit has found, for people and for programs. */
#pragma once

#include "cert/tables/findings.h"
#include "src/base/record.h"

/* "passed", "failed" or "unknown". */
const char *audit_status_name(AuditStatus status);
/* "undefined", "not closed" or "no path"; NULL for none. */
const char *flaw_name(FlawKind kind);

/* The lines that follow the status. TITLE is the table's. */
void audit_append_text(GString *out, const char *title, const Table *table, const Audit *audit);
/* TABLE may have no arena, if it has not been read. */
void audit_add_fields(Record *record, const Table *table, const Audit *audit);

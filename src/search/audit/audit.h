/* Judging an arena that comes without witnesses, and the answer that is printed with it. */
#pragma once

#include "cert/tables/findings.h"
#include "src/search/verdict/solve.h"

typedef struct {
  SolveOptions search;
  gboolean maximal;
} AuditOptions;

Audit audit(const Table *table, AuditOptions options, Budget *budget);
/* Proves what winning_region() has found, and takes its refutation. */
Audit audit_winning_region(Cert *region, Budget *budget);
void audit_clear(Audit *audit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Audit, audit_clear)

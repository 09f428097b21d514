/* Judging an arena that comes without witnesses, and the answer that is printed with it. */
#pragma once

#include "cert/tables/table.h"
#include "src/search/audit/flaw.h"
#include "src/search/verdict/solve.h"

typedef enum { AUDIT_PASSED, AUDIT_FAILED, AUDIT_UNKNOWN } AuditStatus;

typedef struct {
  guint threads;
  gboolean certify, maximal;
} AuditOptions;

typedef struct {
  AuditStatus status;
  Stop stop;
  Flaw flaw;
  gboolean wins; /* FALSE with no flaw, at a limit */
  gboolean holds_start;
  Verdict verdict; /* the model's, where the audit has needed or shown it */
  /* If it is asked for: the proof of the verdict where the answer is wrong, and else of the table. */
  Cert *cert;
  guint effort;
  Cert *missing; /* if they are asked for: the commits of the greatest arena that no row holds */
} Audit;

Audit audit(const Table *table, AuditOptions options, Budget *budget);
void audit_clear(Audit *audit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Audit, audit_clear)

static inline gboolean answer_is_wrong(const Table *table, const Audit *audit) {
  return table->answer != VERDICT_UNKNOWN && audit->verdict != VERDICT_UNKNOWN &&
         table->answer != audit->verdict;
}

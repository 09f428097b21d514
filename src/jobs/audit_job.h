/* What "audit" finds. */
#pragma once

#include "cert/tables/findings.h"

typedef struct {
  Table table; /* without an arena until it has been read */
  Audit audit; /* its certificate has moved to the result */
} AuditFindings;

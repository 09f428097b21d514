/* What can be wrong with a row of a table. */
#pragma once

#include "cert/cert.h"
#include "src/base/budget.h"

typedef enum { FLAW_NONE, FLAW_UNDEFINED, FLAW_NOT_CLOSED, FLAW_NO_PATH } FlawKind;

/* Its vectors live in the pool of the table's arena. */
typedef struct {
  FlawKind kind;
  guint row;
  /* The state without an edge, the successor that leaves, or a part of the row that has no path. */
  Vector cause;
  /* A configuration with the fewest tokens that shows the same; empty if none has been found. */
  Vector smallest;
} Flaw;

/* How much work may go into SMALLEST. */
enum { EXAMPLE_WORK = 2000000 };

/* The first row whose action is undefined, or can leave both the arena and the target. */
Flaw flaw_in_closure(Cert *arena, Meter *meter);

/* The first row without a path inside ARENA, which must be closed. If there is none, and unless
 * WITNESSES is NULL, it receives ARENA's commits and then a region above each. */
Flaw flaw_in_paths(Cert *arena, Meter *meter, Cert **witnesses);

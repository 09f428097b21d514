/* Where the work of a run goes. A *tally* has a row for each kind of task, which says how often a task of
 * that kind has run, how often it has succeeded, and how much work it has taken. Tasks may nest, and the
 * work of a task includes that of the tasks inside it. One thread uses a tally at a time. */
#pragma once

#include <glib.h>

enum { TALLY_ROWS = 64 };

typedef struct {
  guint64 work, calls, successes;
  guint running;        /* the tasks of this kind that have begun and not ended */
  guint64 total_before; /* the tally's total when the outermost of those began */
} TallyRow;

/* All zeros is an empty tally. */
typedef struct {
  guint64 total;
  TallyRow rows[TALLY_ROWS];
} Tally;

void tally_begin(Tally *tally, guint kind);
void tally_end(Tally *tally, guint kind, gboolean has_succeeded);

/* Adds PART, which has been kept by another thread, as if its tasks had run just now. Those that are still
 * running in PART count with the work that they have taken so far. */
void tally_add(Tally *tally, const Tally *part);

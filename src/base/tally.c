#include "src/base/tally.h"

void tally_begin(Tally *tally, guint kind) {
  TallyRow *row = &tally->rows[kind];
  if (!row->running)
    row->total_before = tally->total;
  row->running++;
  row->calls++;
}

void tally_end(Tally *tally, guint kind, gboolean has_succeeded) {
  TallyRow *row = &tally->rows[kind];
  g_assert(row->running > 0);
  row->running--;
  if (!row->running)
    row->work += tally->total - row->total_before;
  if (has_succeeded)
    row->successes++;
}

void tally_add(Tally *tally, const Tally *part) {
  tally->total += part->total;
  for (guint kind = 0; kind < TALLY_ROWS; kind++) {
    TallyRow *row = &tally->rows[kind];
    const TallyRow *added = &part->rows[kind];
    row->calls += added->calls;
    row->successes += added->successes;
    /* A task that is running here gets the new work when it ends, by way of the total. */
    if (row->running)
      continue;
    row->work += added->work;
    if (added->running)
      row->work += part->total - added->total_before;
  }
}

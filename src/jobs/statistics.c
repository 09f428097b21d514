#include "src/jobs/statistics.h"

#include "src/search/techniques/techniques.h"

#define COUNT "%14" G_GUINT64_FORMAT

char *statistics_text(const Tally *tally, const char *title) {
  GString *text = g_string_new(NULL);
  g_string_append_printf(
      text, "statistics of %s, in which work includes that of the techniques inside:\n", title);
  g_string_append_printf(text, "%-20s%14s%14s%14s\n", "technique", "work", "calls", "successes");
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++) {
    const TallyRow *row = &tally->rows[technique];
    g_string_append_printf(text, "%-20s" COUNT COUNT COUNT "\n", TECHNIQUES[technique].name,
                           row->work, row->calls, row->successes);
  }
  g_string_append_printf(text, "%-20s" COUNT "\n", "total", tally->total);
  return g_string_free(text, FALSE);
}

#include "viz/report/report.h"

#include "viz/figures/draw.h"

enum { PAGE_WIDTH = 540 };

/* A run can be too long to unroll, and the proof is whole without it. */
void report_figure(Report *report, const char *kind, const char *caption) {
  static const char *const wide[] = {"flow", "run", "density", NULL};
  g_autoptr(GError) cause = NULL;
  g_autoptr(GBytes) figure = draw(
      kind, report->model, report->proof,
      &(DrawOptions){.width = g_strv_contains(wide, kind) ? PAGE_WIDTH : 0, .meter = report->meter},
      document_figure_format(&report->document), &cause);
  if (figure)
    document_figure(&report->document, figure, words(caption));
  else if (cause->code != FAULT_LIMIT && !report->error)
    report->error = g_steal_pointer(&cause);
}

void say_what_is_left(Report *report, guint total, const char *what) {
  if (total > report->most)
    document_paragraph(&report->document,
                       label_text(label_new(),
                                  "The certificate has %u more %s, which are left out here.",
                                  total - report->most, what));
}

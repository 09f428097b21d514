/* What the parts of a report share. */
#pragma once

#include "cert/validate/proof.h"
#include "viz/text/document.h"

enum { MOST_LISTED = 6 };

typedef struct {
  Document document;
  Proof *proof;
  const Cert *cert; /* that of PROOF */
  const Model *model;
  guint most;   /* rows, regions or lines that are spelt out */
  Meter *meter; /* the limits, or NULL */
  GError *error;
} Report;

static inline Label *words(const char *text) {
  return label_text(label_new(), "%s", text);
}

static inline void say(Report *report, const char *text) {
  document_paragraph(&report->document, words(text));
}

static inline Label *with_vector(const Report *report, Label *label, Vector vector) {
  return label_text(label_vector(label_text(label, "("), report->model, vector, FALSE), ")");
}

void report_figure(Report *report, const char *kind, const char *caption);
void say_what_is_left(Report *report, guint total, const char *what);

/* Each kind of proof, in a file of its own. */
void tell_arena(Report *report);
void tell_traps(Report *report);
void tell_bound(Report *report);
void tell_plan(Report *report);

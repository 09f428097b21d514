/* What each kind of figure is given, and what they share. */
#pragma once

#include "viz/draw.h"
#include "viz/figure.h"

typedef struct {
  Figure *figure;
  const Model *model;
  Proof *proof;
  DrawOptions options; /* with the defaults filled in */
  guint region;        /* where to start, or NOTHING for the initial vector */
  GError **error;
  gboolean has_cut_a_list;
} Drawing;

/* Each returns FALSE on error. */
gboolean draw_model(Drawing *drawing);
gboolean draw_arena(Drawing *drawing);
gboolean draw_flow(Drawing *drawing);
gboolean draw_run(Drawing *drawing);
gboolean draw_trap(Drawing *drawing);
gboolean draw_strategy(Drawing *drawing);

/* For an arrow of the model with these ACTIONS. It notes once that a list is cut short. */
Label *arrow_label(Drawing *drawing, const GArray *actions);

/* Takes a note on what an excerpt leaves out, and hints at the OPTIONS that widen it. */
void note_excerpt(Drawing *drawing, Label *note, const char *options);
/* The same for steps: those after the first SKIPPED, SHOWN of TOTAL. */
void note_steps(Drawing *drawing, guint64 skipped, guint shown, guint64 total);

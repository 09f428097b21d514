/* What a user can ask of a figure. */
#pragma once

#include "src/base/budget.h"

enum { MOST_DRAWN_TOKENS = 10000, WIDEST_EXCERPT = 300 };

/* Zeros and NULL give the defaults. */
typedef struct {
  guint most;          /* states, nodes or steps in an excerpt, up to WIDEST_EXCERPT */
  guint skip;          /* flow, run: steps to leave out at the start */
  guint tokens;        /* run */
  const char *region;  /* flow, run, arena: where to start, in place of the initial vector */
  gboolean hide_loops; /* model */
  gboolean ignore_positions;
  double width; /* the most, in points */
  Meter *meter; /* the limits on drawing */
  /* The rest are results, and may be NULL. With a caption, the figure has no legend and no notes. */
  GString *caption;
  GString *hints; /* a line for each option that would show more */
  GArray *
      badges; /* model: all of it is drawn, and this gets an x and a y (of int) beside each state */
} DrawOptions;

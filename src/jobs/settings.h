/* The values of a job's options, but for those of reading, of the limits, and those that are texts.
 *
 * Each command's table says which of them it has. Unless a comment says otherwise, zero stands for an
 * option that is not given, and a word is kept as its place in the option's placeholder, from 1. */
#pragma once

#include <glib.h>

enum { OBJECTIVE_TOGETHER = 1, OBJECTIVE_EVENTUALLY };
enum { MERGE_YES = 1, MERGE_NO };
enum { LAYOUT_GIVEN = 1, LAYOUT_AUTO };

typedef struct {
  guint objective, merge, threads;
  gboolean certify, plain, statistics;

  /* Several commands have these, each with a range and a default of its own. */
  guint tokens, rounds, most;

  gboolean maximal, winning_region;
  guint bound;        /* NOTHING if it is not given */
  guint table_format; /* a TableFormat */
  /* The solver of the library's first releases gives no reason for a loss, and must not pay for one. */
  gboolean omits_reason;

  gboolean exact;

  double risk; /* negative if it is not given */
  guint effort;
  gboolean anywhere;

  guint seed;
  gboolean trace, guided;

  gboolean hide_loops, bare;
  guint skip, layout;
  double width; /* in points */
} Settings;

/* The five kinds of figure. */
#pragma once

#include "cert/proof.h"

enum { MOST_DRAWN_TOKENS = 10000, WIDEST_EXCERPT = 300 };

/* Zeros and NULL give the defaults. */
typedef struct {
  guint most;          /* states, nodes or steps in an excerpt, up to WIDEST_EXCERPT */
  guint skip;          /* flow, run: steps to leave out at the start */
  guint tokens;        /* run */
  const char *region;  /* flow, run, arena: where to start, in place of the initial vector */
  gboolean hide_loops; /* model */
  gboolean in_report;  /* the reader has no command line to pass options to */
} DrawOptions;

gboolean draw_check_kind(const char *kind, GError **error);
gboolean draw_check_format(const char *format, GError **error);

/* PROOF may be NULL for the kind "model". */
GBytes *draw(const char *kind, const Model *model, Proof *proof, const DrawOptions *options,
             const char *format, GError **error);

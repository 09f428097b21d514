/* Drawing a figure of any kind. */
#pragma once

#include "cert/validate/proof.h"
#include "viz/layout/draw_options.h"

/* Each of these two is a WordList. */
const char *draw_kind_name(guint index);
const char *draw_format_name(guint index);
const char *draw_kind_description(guint index);

gboolean draw_check_kind(const char *kind, GError **error);
gboolean draw_check_format(const char *format, GError **error);
/* KIND must have passed its check. */
gboolean draw_needs_proof(const char *kind);

/* PROOF may be NULL for a kind that needs none. */
GBytes *draw(const char *kind, const Model *model, Proof *proof, const DrawOptions *options,
             const char *format, GError **error);

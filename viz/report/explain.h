/* A certificate as a proof in prose, with figures. */
#pragma once

#include "cert/data/reason.h"
#include "cert/validate/proof.h"

typedef struct {
  const char *title;    /* of the model */
  const Reason *reason; /* why it loses, or NULL */
  gboolean is_tex;      /* and otherwise HTML */
  guint most;           /* the commits, regions or lines that are spelt out, or 0 for the default */
  Meter *meter;         /* the limits, or NULL */
} ExplainOptions;

GString *explain(Proof *proof, const ExplainOptions *options, GError **error);

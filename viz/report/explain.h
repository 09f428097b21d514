/* A certificate as a proof in prose, with figures. */
#pragma once

#include "cert/data/reason.h"
#include "cert/validate/proof.h"

/* TITLE names the model. REASON says why it loses, or is NULL. At most MOST commits, regions or lines
 * are spelt out, or a default number if it is 0. */
GString *explain(Proof *proof, const Reason *reason, const char *title, gboolean tex, guint most,
                 GError **error);

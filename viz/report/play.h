/* The part of the HTML page in which the reader plays. It is hidden unless its script runs. */
#pragma once

#include "viz/text/document.h"

#include "cert/validate/proof.h"

/* A model or proof that is too large for a page gets none. */
gboolean play_append(Document *document, Proof *proof, Meter *meter, GError **error);

/* The lines of play.js, and NULL; the build makes this from that. */
extern const char *const PLAY_SCRIPT[];

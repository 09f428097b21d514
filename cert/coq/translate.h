/* A certificate as a theorem for Coq, against the library in checker/proof. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/model.h"

/* TEXT is a certificate. Only its syntax is checked: it is for Coq to refuse a wrong proof. */
GString *coq_translate(const Source *source, const char *text, GError **error);

gboolean coq_accepts_model(const Source *source, const Model *model, GError **error);

/* Finite automata as JFLAP saves them. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/builder.h"

gboolean jflap_read(const Source *source, const char *text, Builder *builder, GError **error);

/* The actions that a label lists, and the names that are likely to mean something else. */
#pragma once

#include "src/formats/common/decode.h"

/* The parts of LABEL between commas and line breaks, with their white space squeezed. A comma inside
 * matched brackets parts nothing. NULL, unless ERROR is, if a comma has nothing before it. */
GPtrArray *label_pieces(const char *label, GError **error);

/* Refuses NAME, or warns of it, if it is likely to be no single action. A name that "drover convert"
 * has written without marking it literal is CONVERTED. */
gboolean action_name_vet(const Source *source, const char *name, gboolean converted,
                         GError **error);

/* Whether an action of this name would be read as something else unless it is marked literal. */
gboolean action_name_needs_literal(const char *name);

/* Whether NAME is one of the usual spellings of the empty word. */
gboolean action_name_is_epsilon(const char *name);

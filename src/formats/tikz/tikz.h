/* Models as TikZ pictures that use the automata library. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/builder.h"

/* The comment that lists the actions in order, and the macro that holds a name as it stands. */
#define TIKZ_ACTIONS_COMMENT "% drover actions :"
#define TIKZ_LITERAL_MACRO "\\drovername"

gboolean tikz_read(const Source *source, const char *text, Builder *builder, GError **error);
void tikz_write(GString *out, const Model *model);

/* The text that a node's TeX shows, with \n between lines; *LITERAL if it is one name as it stands.
 * An unknown macro could hide several actions, so it is refused in the label of an edge. */
char *tikz_label_text(const char *tex, gboolean on_edge, gboolean *literal, GError **error);

/* Models as TikZ pictures that use the automata library. */
#pragma once

#include "src/formats/common/intake.h"

/* The comment that lists the actions in order, and the macro that holds a name as it stands. */
#define TIKZ_ACTIONS_COMMENT "% drover actions :"
/* The line under that comment, where the positions are made up and not worth keeping. */
#define TIKZ_AUTO_COMMENT "% drover layout : auto"
#define TIKZ_LITERAL_MACRO "\\drovername"

gboolean tikz_read(Intake *intake, const char *text);
void tikz_write(GString *out, const Model *model);

/* The text that a node's TeX shows, with \n between lines; *LITERAL if it is one name as it stands.
 * An unknown macro could hide several actions, so it is refused in the label of an edge. */
char *tikz_label_text(const char *tex, gboolean on_edge, gboolean *literal, GError **error);

/* Whether COMMAND, without its backslash, changes the looks of text and not its reading. */
gboolean tex_is_cosmetic(const char *command);

/* Models in Graphviz's DOT language. */
#pragma once

#include "src/formats/common/intake.h"

gboolean dot_read(Intake *intake, const char *text);
void dot_write(GString *out, const Model *model);

/* Refuses TEXT if Graphviz would need more than linear time or too deep a stack for it. Blanks out
 * comments, and the keyword "strict", under which Graphviz would drop the labels of parallel edges. */
gboolean dot_screen(const Source *source, char *text, gboolean *was_strict, GError **error);

/* The text that Graphviz would show for a label, with \n between lines and _ before a subscript.
 * NAME replaces \N; it is NULL in an edge label, where such escapes are refused. */
char *dot_label_text(const char *label, gboolean html, const char *name, GError **error);

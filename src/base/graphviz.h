/* Graphviz keeps its parser, its layouts and its error handler in global variables. Every use of it
 * lies between these two calls, which let one thread in at a time and keep it from printing. */
#pragma once

#include <glib.h>

void graphviz_enter(void);

/* What Graphviz has complained of since graphviz_enter(), on one line. */
char *graphviz_messages(void);

void graphviz_leave(void);

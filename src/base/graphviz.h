/* Graphviz keeps its parser, its layouts and its error handler in global variables. Every use of it
 * lies between graphviz_enter() and graphviz_leave(), which let one user in at a time and keep it from
 * printing. In each function METER may be NULL, for no limits. */
#pragma once

#include "src/base/budget.h"

/* FALSE if a limit comes while it waits for its turn. */
gboolean graphviz_enter(Meter *meter, GError **error);

/* Calls WORK with DATA, and waits for it. Graphviz cannot be asked to stop, so WORK has a thread of its
 * own, and at a limit this returns FALSE without it. That thread then owns DATA: when WORK is done it
 * calls DISCARD, which must free DATA and call graphviz_leave(). So DATA may not borrow anything. */
gboolean graphviz_run(void (*work)(gpointer data), GDestroyNotify discard, gpointer data,
                      Meter *meter, GError **error);

/* What Graphviz has complained of since graphviz_enter(), on one line. */
char *graphviz_messages(void);

void graphviz_leave(void);

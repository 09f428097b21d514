/* Standard output, where every write is checked, and standard error with its line of progress. */
#pragma once

#include <glib.h>

/* If that fails, it says so, unless the reason is that the reader has left. */
gboolean print_output(const char *text);
/* Whether standard output is a pipe that its reader has left, as "head" does. */
gboolean output_is_abandoned(void);

void print_to_stderr(const char *text);
/* A line on standard error, after the program's name. */
void print_message(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A DroverProgressFunc. All other printing first takes its line away. */
void show_progress(const char *activity, double seconds, guint megabytes, gpointer unused);
void clear_progress(void);

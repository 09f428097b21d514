/* Formats that Drover knows but does not read. Each function gives the format's name and what to do
 * instead, or NULL if it sees none. */
#pragma once

#include <glib.h>

/* By a start that is that format's own. */
const char *foreign_format_evident(const char *text);
/* Also by the extension of PATH and by vaguer signs, for a file that is like nothing that is read. */
const char *foreign_format_likely(const char *path, const char *text);

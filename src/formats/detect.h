/* Telling apart the formats that Drover reads. */
#pragma once

#include <glib.h>

/* The format that the extension of PATH stands for, or NULL. A .csv file may be a map or a table. */
const char *format_of_path(const char *path);
/* The format that TEXT evidently has, or NULL. */
const char *format_of_text(const char *text);

gboolean text_is_certificate(const char *text);
/* Whether it has only white space and comments. */
gboolean text_is_empty(const char *text);

/* EXTENSIONS has spaces between them, and no dots. */
gboolean path_has_extension(const char *path, const char *extensions);
/* Whether the regular expression PATTERN fits at the start of TEXT, after any comments. */
gboolean text_starts_like(const char *text, const char *pattern);

/* Files that are no text, and that people may still take for a map or a table. */
#pragma once

#include <glib.h>

/* The name of the format that BYTES begin like, and what to do instead; or NULL. */
const char *binary_format_advice(const char *bytes, gsize length);

/* Whole files in and out. The path "-" is standard input or output. */
#pragma once

#include "src/base/error.h"

/* The name of PATH in messages; borrowed. */
const char *file_title(const char *path);

GString *file_read(const char *path, guint max_megabytes, GError **error);

/* A regular file is replaced atomically, so that a failure or a kill leaves the earlier one. */
gboolean file_write(const char *path, const void *data, gsize length, GError **error);

/* Finds out before a long run that file_write() would fail after it. */
gboolean file_check_writable(const char *path, GError **error);

gboolean file_is_same(const char *path, const char *other);

/* Whole files in and out. The path "-" is standard input or output. */
#pragma once

#include "src/base/budget.h"

/* The name of PATH in messages; borrowed. */
const char *file_title(const char *path);

/* METER, unless it is NULL, also ends a wait for a pipe. */
GString *file_read(const char *path, guint max_megabytes, Meter *meter, GError **error);

/* A regular file is replaced atomically, so that a failure or a kill leaves the earlier one. */
gboolean file_write(const char *path, const void *data, gsize length, GError **error);

/* Finds out before a long run that file_write() would fail after it. */
gboolean file_check_writable(const char *path, GError **error);

/* Whether writing to OUTPUT would change the file that INPUT is read from. */
gboolean file_is_input(const char *output, const char *input);
/* Under any name. PATH may be NULL. */
gboolean file_is_stdout(const char *path);
/* Whether it is written in place: a device, a pipe, or a descriptor that is open already. */
gboolean file_is_stream(const char *path);

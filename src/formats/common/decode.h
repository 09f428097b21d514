/* Bytes as editors save them, turned into UTF-8 with LF line ends. */
#pragma once

#include "src/base/budget.h"

enum { MAX_INPUT_MEGABYTES = 2048, MAX_DRAWING_MEGABYTES = 32, MAX_NESTING = 100 };

/* Where the text comes from, and where doubts about it go. */
typedef struct {
  const char *title;
  GPtrArray *warnings; /* of strings, or NULL */
  Meter *meter;        /* the limits on reading it, or NULL */
} Source;

void source_warn(const Source *source, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* An input error that starts with the title and, unless it is 0, the line. */
void source_error(const Source *source, guint line, GError **error, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Puts the title and line before an error that has neither. */
void source_locate(const Source *source, guint line, GError **error);

#define REFUSE(source, line, error, ...) (source_error(source, line, error, __VA_ARGS__), FALSE)

char *decode_text(const Source *source, const char *bytes, gsize length, GError **error);
char *decode_file(const Source *source, const char *path, GError **error);

/* The line of TEXT on which POSITION lies. */
guint line_of(const char *text, const char *position);

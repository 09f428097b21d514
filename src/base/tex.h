/* Names from users as plain text in LaTeX, and the way back. */
#pragma once

#include <glib.h>

/* Defines \droverchar, which tex_append() uses for letters that pdflatex has no font for. */
extern const char TEX_PRELUDE[];

/* For text mode. */
void tex_append(GString *out, const char *text);

/* The inverse of tex_append(), or NULL for TeX that it does not write. */
char *tex_unescape(const char *tex);

/* The character of a symbol that TeX calls \NAME or HTML calls &NAME; or 0. */
gunichar symbol_named(const char *name);

/* TeX's tokens: commands, words, single characters and balanced groups, without the comments.
 * The first error sticks, and the text then looks finished. */
#pragma once

#include "src/formats/common/decode.h"

enum { LONGEST_COMMAND = 100 };

typedef struct {
  const Source *source;
  const char *text, *at;
  GError *error;
  gsize counted; /* so many bytes of the text have this many line ends */
  guint line_ends;
} TexScanner;

/* The line that the scanner has come to. */
guint tex_line(TexScanner *scanner);
/* A comment also takes its line end and the next line's indentation. */
const char *tex_comment_end(const char *percent_sign);

void tex_fail(TexScanner *scanner, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The first byte of the next token, or 0 at the end. */
char tex_peek(TexScanner *scanner);
/* A command with its backslash, a run of letters, or one other character. */
char *tex_token(TexScanner *scanner);
/* Takes TOKEN if it comes next. It may also be a run of punctuation, such as -- */
gboolean tex_accept(TexScanner *scanner, const char *token);
/* The inside of the {group}, [options] or (coordinate) that comes next, or NULL if OPEN does not. */
char *tex_group(TexScanner *scanner, char open);

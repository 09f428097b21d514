/* A text that is read line by line, each as words. */
#pragma once

#include "src/base/budget.h"

typedef struct {
  const char *rest;
  guint number;     /* of the present line */
  GString *line;    /* without the white space at its ends */
  GPtrArray *words; /* of that line; they last until the next */
  GString *cut;
  Meter *meter; /* unless it is NULL, the text seems to end at its limits */
} Lines;

void lines_init(Lines *lines, const char *text, Meter *meter);
void lines_clear(Lines *lines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lines, lines_clear)

/* Goes to the next line that is not blank. White space parts words, except within "" or []. */
gboolean lines_next(Lines *lines);

/* "" past the last. */
static inline char *lines_word(const Lines *lines, guint index) {
  return index < lines->words->len ? g_ptr_array_index(lines->words, index)
                                   : lines->cut->str + lines->cut->len;
}

/* Whether TEXT is a whole number below END. */
gboolean parse_index(const char *text, guint end, guint *index);

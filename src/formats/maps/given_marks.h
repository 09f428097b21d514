/* The meanings that the user has given to marks, by --mark and --wall. */
#pragma once

#include "src/formats/common/read_options.h"

typedef enum {
  MEANING_NONE,
  MEANING_WALL,
  MEANING_FLOOR,
  MEANING_START,
  MEANING_GOAL,
  MEANING_PIT,
  MEANING_STICKY_FLOOR /* that of ~; no option gives it */
} Meaning;

#define MEANING_WORDS "wall, floor, start, goal or pit"

typedef struct {
  GHashTable *meanings; /* from --mark: a mark to its Meaning */
  const char *wall;     /* from --wall: one mark, or several of one letter each; or NULL */
  gboolean wall_is_one_mark;
} GivenMarks;

gboolean given_marks_parse(GivenMarks *given, const ReadOptions *options, GError **error);
Meaning given_meaning(const GivenMarks *given, const char *mark);
void given_marks_clear(GivenMarks *given);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GivenMarks, given_marks_clear)

/* How MARK is written after --mark, where "" is blank and " " is space. */
const char *mark_in_words(const char *mark);

/* Writes the number in MARK, such as 1.000e+00 or 1,0, as 1 if it is whole. It gets no longer. */
void mark_normalise(char *mark);

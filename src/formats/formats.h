/* The formats of models. To add one, write its reader and give it a row in formats.c. */
#pragma once

#include "src/formats/common/intake.h"

typedef struct {
  const char *name, *description;
  const char *extensions; /* with spaces between them, and no dots */
  /* A regular expression for how a text in this format starts, after any comments. NULL if it takes
   * more than that to tell; see format_of_text(). */
  const char *pattern;
  gboolean (*read)(Intake *intake, const char *text);
  void (*write)(GString *out, const Model *model); /* or NULL */
  gboolean is_drawing;                             /* so that lower limits of size apply */
} Format;

/* In the order in which their patterns are tried. It ends with an entry that has no name. */
extern const Format FORMATS[];

/* NULL if there is none. */
const Format *format_named(const char *name);
/* The name of the format that has EXTENSION, or else EXTENSION itself. */
const char *format_for_extension(const char *extension);

/* Each of these is a WordList. */
const char *format_read_name(guint index);
const char *format_written_name(guint index);

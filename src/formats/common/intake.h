/* One reading of a model: what the user has asked for, and what the reader has found so far. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/builder.h"

/* What becomes of an MDP's choices that have no name. */
typedef enum { UNNAMED_REFUSED, UNNAMED_BY_INDEX, UNNAMED_UNDER_ANY } Unnamed;

/* Zeros and NULL give the defaults. */
typedef struct {
  const char *format;                /* NULL to detect it */
  char **initial, **target, **avoid; /* the first two replace the file's marks */
  Unnamed unnamed;
  guint picture;      /* which tikzpicture, from 1 */
  char **preambles;   /* TeX files with styles and macros */
  char **companions;  /* files of labels and states for a .tra file */
  gboolean is_a_file; /* the source's title is its path, so files beside it may be read */
} ReadOptions;

typedef struct {
  const Source *source;
  const ReadOptions *options;
  Builder *builder;
  GHashTable *labels, *ids; /* other names for states: text to GArray of guint */
  GPtrArray *genes;         /* NULL, or the names of a network's genes */
  GError **error;
} Intake;

void intake_init(Intake *intake, const Source *source, const ReadOptions *options, GError **error);
void intake_clear(Intake *intake);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Intake, intake_clear)

/* STATE may be NOTHING, to declare a label that no state has. */
void intake_label(Intake *intake, const char *label, guint state);
void intake_id(Intake *intake, const char *id, guint state);

/* Sets the error, with the source's title and LINE unless that is 0, and is FALSE. */
#define DECLINE(intake, line, ...) REFUSE((intake)->source, line, (intake)->error, __VA_ARGS__)

/* Puts the title and LINE before the error of something that is not OK, and returns OK. */
gboolean intake_locate(const Intake *intake, guint line, gboolean ok);

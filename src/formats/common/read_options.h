/* How a model is to be read. The commands and the library set these by the same names. */
#pragma once

#include "src/base/options.h"

/* What becomes of an MDP's choices that have no name. */
typedef enum { UNNAMED_REFUSED, UNNAMED_BY_INDEX, UNNAMED_UNDER_ANY } Unnamed;

/* What becomes of a token that has no edge for the action. */
typedef enum { MISSING_BY_DEFAULT, MISSING_LOSES, MISSING_STAYS } Missing;

typedef enum { WEIGHTS_BY_DEFAULT, WEIGHTS_WRITTEN, WEIGHTS_EQUAL } Weights;

/* How the rows of a map are cut into cells. */
typedef enum { CELLS_DETECTED, CELLS_CHARACTERS, CELLS_SEPARATED } Cells;

/* Whether a map or a table begins with a header. */
typedef enum { HEADER_DETECTED, HEADER_YES, HEADER_NO } Header;

/* Zeros and NULL give the defaults. */
typedef struct {
  const char *format;                /* NULL to detect it */
  char **initial, **target, **avoid; /* the first two replace the file's marks */
  guint unnamed;                     /* an Unnamed */
  guint same_name;                   /* unless 0, chance picks between the choices of one name */
  guint weights;                     /* a Weights */
  guint missing;                     /* a Missing */
  char **constants;                  /* lists such as N=6,p=0.1 */
  char **controlled, **fixed;        /* of a network: lists such as A,B and A=0,B=1 */
  guint picture;                     /* which tikzpicture, from 1 */
  char **preambles;                  /* TeX files with styles and macros */
  char **companions;                 /* files of labels and states for a .tra file */
  guint within;                      /* states this near to a target become targets */
  guint moves;                       /* of a map: 4 or 8 */
  gboolean slides;                   /* on a map, a move goes on until a wall stops it */
  const char *stall, *wall;          /* of a map: a probability, and a set of marks */
  char **marks;                      /* of a map: lists such as 2=start,3=goal */
  guint cells;                       /* a Cells */
  guint header;                      /* a Header */
  gboolean needs_no_target; /* the caller will pick one, so those of the file are dropped */
  gboolean is_a_file;       /* the source's title is its path, so files beside it may be read */
} ReadOptions;

extern const Option READ_OPTIONS[];

const Option *read_option_named(const char *name, GError **error);
/* The name of one that asks for another model than the one that a certificate holds, or NULL. */
const char *read_options_changing_model(const ReadOptions *options);

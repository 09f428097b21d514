/* A TikZ picture as it was drawn, before it is known which nodes are states. */
#pragma once

#include "src/formats/drawing/sketch.h"
#include "src/formats/tikz/tikz_options.h"

typedef struct {
  char *name, *label; /* either may be NULL */
  Looks looks;
  Position position;
} DrawnNode;

typedef struct {
  guint from, to;    /* nodes; the tip is at TO, if there is just one */
  GPtrArray *labels; /* of TeX */
  Tips tips;
  guint line;
} DrawnEdge;

typedef struct {
  TexScanner *scanner;
  Styles *styles;
  GArray *nodes, *edges;
  GHashTable *named; /* name to 1 + node */
  guint line;        /* on which it begins */
  GError *error;     /* that ended its reading */
} Picture;

Picture *picture_new(Styles *styles);
void picture_free(gpointer picture);

static inline DrawnNode *picture_node(const Picture *picture, guint index) {
  return &g_array_index(picture->nodes, DrawnNode, index);
}

static inline gboolean looks_are_marked(Looks looks) {
  return looks.state || looks.initial || looks.accepting;
}

gboolean picture_has_states(const Picture *picture);

/* Tells states and choice points from decorations, and reads start and exit arrows. */
gboolean picture_sketch(const Picture *picture, Sketch *sketch, Intake *intake);

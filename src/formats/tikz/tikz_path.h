/* One TikZ path, from \path, \draw or \node to its semicolon, read as states and edges. */
#pragma once

#include "src/formats/drawing/sketch.h"
#include "src/formats/tikz/tikz_options.h"

typedef struct {
  guint from, to; /* states */
  char *label;    /* TeX */
  const char *where;
} DrawnEdge;

typedef struct {
  TexScanner scanner;
  Styles styles;
  GArray *states;    /* of SketchNode */
  GHashTable *nodes; /* node name to 1 + its state, which is 0 for a node that is none */
  GArray *edges;     /* of DrawnEdge */
} Picture;

/* COMMAND has been read. Returns FALSE if it starts no path. */
gboolean tikz_scan_path(Picture *picture, const char *command, Looks looks);

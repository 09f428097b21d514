/* A *sketch* is what every reader of drawings makes: nodes, and labelled edges between them. What
 * they mean is judged here, from the whole picture. */
#pragma once

#include "src/formats/common/intake.h"

/* Graphviz and TeX are slow long before the limit on models. */
enum { MAX_DRAWN_STATES = 4096 };

typedef struct {
  char *id, *label; /* the label may be NULL, and need not be unique */
  char *lines;      /* NULL, or the label as it is broken into lines */
  char *caption;    /* NULL, or the text that stands beside it */
  gboolean initial, target;
  Position position;
  gboolean is_state;  /* unless it is a choice point */
  gboolean is_dot;    /* it shows no name */
  gboolean is_choice; /* see sketch_find_choices() */
  guint shape; /* a node can stand for an action only if the states around it look different */
} SketchNode;

typedef struct {
  guint from, to;          /* nodes */
  char *label;             /* with \n between its lines */
  guint line;              /* in the file, or 0 */
  gboolean literal;        /* the label is one name, exactly as it stands */
  gboolean has_two_labels; /* the lines of LABEL stood apart */
  gboolean undirected;
} SketchEdge;

typedef struct {
  GArray *nodes, *edges; /* their strings are the sketch's */
  char *actions;         /* NULL, or actions to declare in order, in the native syntax */
  gboolean is_titled_by_prism;
  gboolean is_converted; /* "drover convert" has written it, so its labels are names */
} Sketch;

void sketch_init(Sketch *sketch);
void sketch_clear(Sketch *sketch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sketch, sketch_clear)

static inline SketchNode *sketch_node(const Sketch *sketch, guint index) {
  return &g_array_index(sketch->nodes, SketchNode, index);
}

static inline SketchEdge *sketch_edge(const Sketch *sketch, guint index) {
  return &g_array_index(sketch->edges, SketchEdge, index);
}

/* What the readers of drawings share: how nodes get their names, and how labels become actions. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/builder.h"

/* A node that is a state. Its label may be NULL, and need not be unique. */
typedef struct {
  char *id, *label;
  gboolean initial, target;
} SketchNode;

/* A growing array of SketchNode that frees their strings. */
GArray *sketch_nodes_new(void);

/* Makes node i state i of an empty builder. */
gboolean sketch_add_states(const Source *source, const GArray *nodes, Builder *builder,
                           GError **error);

/* Adds one edge for each action that LABEL lists, or for LABEL as it stands if it is LITERAL. The
 * error names the edge, and leaves the title and line to the caller. */
gboolean sketch_add_edges(const Source *source, Builder *builder, guint from, guint to,
                          const char *label, gboolean literal, GError **error);

/* Whether an action of this name would be read as something else unless it is marked literal. */
gboolean sketch_needs_literal(const char *name);

/* Declares actions in order from LIST, which is in the native syntax. A drawing has no other way
 * to hold an action without edges. */
gboolean sketch_declare_actions(const Source *source, Builder *builder, const char *list,
                                GError **error);

/* All the edges of a model from one state to another. */
typedef struct {
  guint from, to;
  GArray *actions; /* of guint */
} Arrow;

/* A growing array of Arrow, by source and then by first action. */
GArray *sketch_arrows(const Model *model);

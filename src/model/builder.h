/* A model under construction. This is the one place that enforces the limits on models. */
#pragma once

#include "src/base/budget.h"
#include "src/model/model.h"

typedef struct DroverBuilder {
  Names states, actions;
  gboolean *initial, *target; /* by state, like POSITIONS; all three move when a state is added */
  Position *positions;
  guint room;
  GArray *edges; /* of Edge, in any order; of a repeated one, the greatest weight counts */
  gboolean spells_weights;     /* see Model */
  const char *assumed_chances; /* see Model; at first it says that none are given */
  char *unknown_chance;        /* see Model */
  char *remark, *legend;       /* see Model */
  Meter *meter;                /* unless it is NULL, no edge can be added after its limits */
} Builder;

Builder *builder_new(void);
/* With the states, actions, marks and edges of MODEL, under the same numbers. */
Builder *builder_copy_of(const Model *model);
/* The same, and with the positions of its states and its legend. */
Builder *builder_copy_with_layout(const Model *model);
void builder_free(Builder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Builder, builder_free)

/* The number of NAME, which is added if it is new. NOTHING on error. */
guint builder_state(Builder *builder, const char *name, GError **error);
guint builder_action(Builder *builder, const char *name, GError **error);
/* For a NAME that is known to be new, fit and within the limit. */
guint builder_add_state(Builder *builder, const char *name);
gboolean builder_edge(Builder *builder, guint from, guint action, guint to, GError **error);
/* For a weight that is written out. */
void builder_weigh_last_edge(Builder *builder, guint32 weight);
/* All the edges of one state and action. CHANCES, by edge, are positive, or NULL if they are not known. Those of a repeat add up. */
gboolean builder_choice(Builder *builder, guint from, guint action, const State *ends,
                        const double *chances, guint count, GError **error);

gboolean builder_has_start(const Builder *builder);
Model *builder_build(const Builder *builder, GError **error);

/* A model under construction. This is the one place that enforces the limits on models. */
#pragma once

#include "src/model/model.h"

typedef struct DroverBuilder {
  Names states, actions;
  gboolean initial[MAX_STATES], target[MAX_STATES];
  Position positions[MAX_STATES];
  GArray *edges; /* of Edge, in any order and with repeats */
  char *remark;  /* see Model */
} Builder;

Builder *builder_new(void);
void builder_free(Builder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Builder, builder_free)

/* The number of NAME, which is added if it is new. NOTHING on error. */
guint builder_state(Builder *builder, const char *name, GError **error);
guint builder_action(Builder *builder, const char *name, GError **error);
gboolean builder_edge(Builder *builder, guint from, guint action, guint to, GError **error);

Model *builder_build(const Builder *builder, GError **error);

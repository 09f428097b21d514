/* The edges of a model, merged as a drawing has them. */
#pragma once

#include "src/model/model.h"

/* All the edges of a model from one state to another. */
typedef struct {
  guint from, to;
  GArray *actions; /* of guint */
} Arrow;

/* A growing array of Arrow, by source and then by first action. */
GArray *sketch_arrows(const Model *model);

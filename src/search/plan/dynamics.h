/* The model as one sparse matrix for each action, in single precision and eight states at a time.
 *
 * The edges of a *strip* of eight states are grouped by how far they lead. Each group is a *diagonal* of the matrix: one
 * load and one product of eight numbers. On a grid a strip has two or three, and never needs a gather. */
#pragma once

#include "src/base/pool.h"
#include "src/model/model.h"

enum { STRIP = 8 };

typedef struct {
  guint32 place;   /* where the first lane leads */
  guint32 weights; /* the place of its eight chances in the palette */
} Diagonal;

/* A *value vector* has a number for each place: an empty strip, the states, a strip that holds the lost
 * tokens, and an empty strip again. */
typedef struct Dynamics {
  const Model *model;
  guint strips, places;
  guint *first; /* by action and strip, and one more: where its diagonals begin */
  STACK(Diagonal) diagonals;
  GArray *palette; /* of float */
  const struct Kernels *kernels;
} Dynamics;

/* Where one token may be, with a list of the strips on which its mass is not 0. */
typedef struct {
  float *mass;
  guint *strips;
  guint count;
} Distribution;

Dynamics *dynamics_new(const Model *model);
void dynamics_free(Dynamics *dynamics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dynamics, dynamics_free)

static inline guint place_of(guint state) {
  return STRIP + state;
}

static inline guint lost_place(const Dynamics *dynamics) {
  return dynamics->places - 2 * STRIP;
}

static inline float *value_vectors_new(const Dynamics *dynamics, guint count) {
  return g_new0(float, (gsize)count * dynamics->places);
}

/* Its mass is 0. */
Distribution distribution_new(const Dynamics *dynamics);
void distribution_clear(Distribution *distribution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Distribution, distribution_clear)

static inline void distributions_swap(Distribution *one, Distribution *other) {
  Distribution kept = *one;
  *one = *other;
  *other = kept;
}

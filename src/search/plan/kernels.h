/* The inner loops of the search for plans. Every version does the same operations in the same order, so
 * all give the same bits. Each returns its work, in diagonals. */
#pragma once

#include "src/search/plan/dynamics.h"

typedef struct Kernels {
  /* EARLIER becomes the expected value of LATER after the action. */
  guint (*go_back)(const Dynamics *dynamics, guint action, const float *later, float *earlier);
  /* TO, whose mass must be 0, becomes FROM after the action, and FROM becomes 0. */
  guint (*go_on)(const Dynamics *dynamics, guint action, Distribution *from, Distribution *to,
                 float least);
  /* Lists the strips of DISTRIBUTION, and drops each mass up to LEAST. */
  guint (*prune)(const Dynamics *dynamics, Distribution *distribution, float least);
  /* The expected value of VALUES. */
  guint (*weigh)(const Distribution *distribution, const float *values, float *value);
  /* The same for two value vectors, after the action. */
  guint (*weigh_after)(const Dynamics *dynamics, guint action, const Distribution *distribution,
                       const float *const vectors[2], float values[2]);
} Kernels;

/* With AVX2 if this processor has it and DROVER_NO_SIMD is unset. */
const Kernels *kernels_fastest(void);

#include "src/model/weights.h"

#include <math.h>

static guint64 common_factor(guint64 a, guint64 b) {
  return b ? common_factor(b, a % b) : a;
}

/* The denominator of the first convergent of SHARE that equals it but for rounding, or WEIGHT_LIMIT. */
static guint64 denominator_of(double share) {
  double before = 0, denominator = 1;
  for (double rest = share; denominator < WEIGHT_LIMIT;) {
    double numerator = share * denominator;
    if (fabs(numerator - round(numerator)) <= 1e-13 * numerator)
      return (guint64)denominator;
    rest = 1 / (rest - floor(rest));
    double next = floor(rest) * denominator + before;
    before = denominator;
    denominator = next;
  }
  return WEIGHT_LIMIT;
}

void weights_from_chances(Edge *edges, const double *chances, guint count) {
  double sum = 0;
  for (guint i = 0; i < count; i++)
    sum += chances[i];
  guint64 whole = 1;
  for (guint i = 0; i < count && whole < WEIGHT_LIMIT; i++) {
    guint64 denominator = denominator_of(chances[i] / sum);
    g_assert(whole && denominator);
    whole *= denominator / common_factor(whole, denominator);
  }
  whole = MIN(whole, GREATEST_WEIGHT + 1);
  for (guint i = 0; i < count; i++)
    edges[i].weight = (guint32)MAX(1, round(chances[i] / sum * (double)whole));
}

gboolean weights_reduce(Edge *edges, guint count) {
  guint64 factor = 0, sum = 0;
  for (guint i = 0; i < count; i++) {
    factor = factor == 1 ? 1 : common_factor(edges[i].weight, factor);
    sum += edges[i].weight;
  }
  for (guint i = 0; factor > 1 && i < count; i++)
    edges[i].weight /= (guint32)factor;
  return sum < WEIGHT_LIMIT;
}

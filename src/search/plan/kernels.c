#include "src/search/plan/kernels.h"

/* The compiler maps these to what the processor has. */
typedef float Lanes __attribute__((vector_size(STRIP * sizeof(float)), aligned(sizeof(float))));
typedef gint32 Masks __attribute__((vector_size(STRIP * sizeof(float)), aligned(sizeof(float))));

#define AT(values, place) (*(Lanes *)((values) + (place)))
#define KERNEL static inline __attribute__((always_inline))

/* Smaller values become 0, since denormal ones are slow. */
static const float NEGLIGIBLE = 1e-18F;

KERNEL float total(const Lanes *lanes) {
  return (((*lanes)[0] + (*lanes)[4]) + ((*lanes)[2] + (*lanes)[6])) +
         (((*lanes)[1] + (*lanes)[5]) + ((*lanes)[3] + (*lanes)[7]));
}

KERNEL guint go_back(const Dynamics *dynamics, guint action, const float *later, float *earlier) {
  const guint *first = dynamics->first + (gsize)action * dynamics->strips;
  const float *palette = (const float *)(gpointer)dynamics->palette->data;
  const Diagonal *diagonals = dynamics->diagonals.at, *diagonal = diagonals + first[0];
  guint strips = dynamics->strips;
  for (gsize strip = 1; strip + 1 < strips; strip++) {
    Lanes sum = {0};
    for (const Diagonal *end = diagonals + first[strip + 1]; diagonal < end; diagonal++)
      sum += AT(palette, diagonal->weights) * AT(later, diagonal->place);
    AT(earlier, STRIP * strip) = (Lanes)((Masks)sum & (sum > NEGLIGIBLE));
  }
  return first[strips] - first[0] + strips;
}

KERNEL guint prune(const Dynamics *dynamics, Distribution *distribution, float least) {
  typedef guint64 Halves __attribute__((vector_size(sizeof(Lanes))));
  guint count = 0, strips = dynamics->strips, *list = distribution->strips;
  float *mass = distribution->mass;
  for (gsize strip = 1; strip + 1 < strips; strip++) {
    Masks kept = AT(mass, STRIP * strip) > least;
    AT(mass, STRIP * strip) = (Lanes)((Masks)AT(mass, STRIP * strip) & kept);
    Halves any = (Halves)kept;
    /* The strip is written always and counted only if it has mass, since a branch here would be mispredicted. */
    list[count] = (guint)strip;
    count += (any[0] | any[1] | any[2] | any[3]) != 0;
  }
  distribution->count = count;
  return 2 * strips;
}

KERNEL guint go_on(const Dynamics *dynamics, guint action, Distribution *from, Distribution *to,
                   float least) {
  const guint *first = dynamics->first + (gsize)action * dynamics->strips;
  const float *palette = (const float *)(gpointer)dynamics->palette->data;
  const Diagonal *diagonals = dynamics->diagonals.at;
  guint work = 0;
  for (guint i = 0; i < from->count; i++) {
    gsize strip = from->strips[i];
    Lanes mass = AT(from->mass, STRIP * strip);
    AT(from->mass, STRIP * strip) = (Lanes){0};
    for (const Diagonal *diagonal = diagonals + first[strip];
         diagonal < diagonals + first[strip + 1]; diagonal++)
      AT(to->mass, diagonal->place) += AT(palette, diagonal->weights) * mass;
    work += 4 * (first[strip + 1] - first[strip]); /* A store to an unaligned place is slow. */
  }
  from->count = 0;
  return work + prune(dynamics, to, least);
}

KERNEL guint weigh(const Distribution *distribution, const float *values, float *value) {
  Lanes sum = {0};
  for (guint i = 0; i < distribution->count; i++)
    sum += AT(distribution->mass, STRIP * (gsize)distribution->strips[i]) *
           AT(values, STRIP * (gsize)distribution->strips[i]);
  *value = total(&sum);
  return 4 + distribution->count;
}

KERNEL guint weigh_after(const Dynamics *dynamics, guint action, const Distribution *distribution,
                         const float *const vectors[2], float values[2]) {
  const guint *first = dynamics->first + (gsize)action * dynamics->strips;
  const float *palette = (const float *)(gpointer)dynamics->palette->data, *one = vectors[0],
              *other = vectors[1];
  const Diagonal *diagonals = dynamics->diagonals.at;
  Lanes sums[2] = {{0}, {0}};
  guint work = 8;
  for (guint i = 0; i < distribution->count; i++) {
    gsize strip = distribution->strips[i];
    Lanes here[2] = {{0}, {0}};
    for (const Diagonal *diagonal = diagonals + first[strip];
         diagonal < diagonals + first[strip + 1]; diagonal++) {
      here[0] += AT(palette, diagonal->weights) * AT(one, diagonal->place);
      here[1] += AT(palette, diagonal->weights) * AT(other, diagonal->place);
    }
    sums[0] += here[0] * AT(distribution->mass, STRIP * strip);
    sums[1] += here[1] * AT(distribution->mass, STRIP * strip);
    work += 2 * (first[strip + 1] - first[strip] + 1);
  }
  values[0] = total(&sums[0]);
  values[1] = total(&sums[1]);
  return work;
}

// NOLINTBEGIN(bugprone-macro-parentheses): attributes cannot stand in parentheses
#define DEFINE_KERNELS(set, attributes)                                                            \
  attributes static guint set##_go_back(const Dynamics *dynamics, guint action,                    \
                                        const float *later, float *earlier) {                      \
    return go_back(dynamics, action, later, earlier);                                              \
  }                                                                                                \
  attributes static guint set##_go_on(const Dynamics *dynamics, guint action, Distribution *from,  \
                                      Distribution *to, float least) {                             \
    return go_on(dynamics, action, from, to, least);                                               \
  }                                                                                                \
  attributes static guint set##_prune(const Dynamics *dynamics, Distribution *distribution,        \
                                      float least) {                                               \
    return prune(dynamics, distribution, least);                                                   \
  }                                                                                                \
  attributes static guint set##_weigh(const Distribution *distribution, const float *values,       \
                                      float *value) {                                              \
    return weigh(distribution, values, value);                                                     \
  }                                                                                                \
  attributes static guint set##_weigh_after(const Dynamics *dynamics, guint action,                \
                                            const Distribution *distribution,                      \
                                            const float *const vectors[2], float values[2]) {      \
    return weigh_after(dynamics, action, distribution, vectors, values);                           \
  }                                                                                                \
  static const Kernels set##_kernels = {set##_go_back, set##_go_on, set##_prune, set##_weigh,      \
                                        set##_weigh_after};
// NOLINTEND(bugprone-macro-parentheses)

DEFINE_KERNELS(portable, )

#ifdef __x86_64__
DEFINE_KERNELS(avx2, __attribute__((target("avx2"))))
#endif

const Kernels *kernels_fastest(void) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && !g_getenv("DROVER_NO_SIMD"))
    return &avx2_kernels;
#endif
  return &portable_kernels;
}

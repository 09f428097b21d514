#include "src/model/vector.h"

#include <stdlib.h>

/* Such a list is sorted by insertion, which is quicker. */
enum { SHORT_LIST = 32 };

static int compare_states(const void *left, const void *right) {
  const Count *a = left, *b = right;
  return (a->state > b->state) - (a->state < b->state);
}

Vector vector_gather(GArray *counts) {
  Count *at = (Count *)(gpointer)counts->data;
  if (counts->len > SHORT_LIST)
    qsort(at, counts->len, sizeof *at, compare_states);
  for (guint i = 1, j = 1; i < counts->len; j = ++i) {
    Count entry = at[i];
    for (; j && at[j - 1].state > entry.state; j--)
      at[j] = at[j - 1];
    at[j] = entry;
  }
  guint kept = 0;
  for (guint i = 0; i < counts->len; i++) {
    if (!kept || at[kept - 1].state != at[i].state) {
      at[kept++] = at[i];
      continue;
    }
    /* A finite sum stops short of OMEGA, which is still above every number of a file. */
    guint32 *sum = &at[kept - 1].count;
    gboolean unbounded = *sum == OMEGA || at[i].count == OMEGA;
    *sum = unbounded ? OMEGA : (guint32)MIN((guint64)*sum + at[i].count, OMEGA - 1);
  }
  g_array_set_size(counts, kept);
  return (Vector){at, kept};
}

Vector vector_copy(Pool *pool, Vector vector) {
  return (Vector){pool_copy(pool, vector.at, vector.len * sizeof(Count)), vector.len};
}

Vector vector_of_marks(Pool *pool, const gboolean *marked, guint n_states) {
  g_autoptr(GArray) counts = counts_new();
  for (guint s = 0; s < n_states; s++)
    counts_add(counts, s, marked[s] ? OMEGA : 0);
  return vector_copy(pool, vector_gather(counts));
}

Vector vector_exceptions(Vector vector, guint n_states, GArray *counts) {
  g_array_set_size(counts, 0);
  for (guint s = 0, i = 0; s < n_states; s++) {
    Count entry = i < vector.len && vector.at[i].state == s ? vector.at[i++] : (Count){s, 0};
    g_array_append_vals(counts, &entry, entry.count != OMEGA);
  }
  return (Vector){(const Count *)(gpointer)counts->data, counts->len};
}

guint32 vector_get(Vector vector, guint state) {
  Count key = {state, 0};
  const Count *found =
      vector.len ? bsearch(&key, vector.at, vector.len, sizeof key, compare_states) : NULL;
  return found ? found->count : 0;
}

gboolean vector_below(Vector small, Vector large) {
  guint j = 0;
  for (guint i = 0; i < small.len; i++) {
    while (j < large.len && large.at[j].state < small.at[i].state)
      j++;
    if (j == large.len || large.at[j].state != small.at[i].state ||
        large.at[j].count < small.at[i].count)
      return FALSE;
  }
  return TRUE;
}

gboolean vector_equal(Vector a, Vector b) {
  return vector_below(a, b) && vector_below(b, a);
}

gboolean vector_has_individuals(Vector vector, Vector individuals) {
  guint finite = 0;
  for (guint i = 0; i < vector.len; i++)
    if (vector.at[i].count != OMEGA) {
      if (vector_get(individuals, vector.at[i].state) != vector.at[i].count)
        return FALSE;
      finite++;
    }
  return finite == individuals.len;
}

guint32 vector_largest_number(Vector vector) {
  guint32 largest = 0;
  for (guint i = 0; i < vector.len; i++)
    if (vector.at[i].count != OMEGA)
      largest = MAX(largest, vector.at[i].count);
  return largest;
}

guint64 vector_individuals(Vector vector) {
  guint64 sum = 0;
  for (guint i = 0; i < vector.len; i++)
    sum += vector.at[i].count == OMEGA ? 0 : vector.at[i].count;
  return sum;
}

Vector vector_crowded(Vector vector, guint64 crowd, GArray *counts) {
  Count *at = (Count *)(gpointer)g_array_set_size(counts, vector.len)->data;
  for (guint i = 0; i < vector.len; i++)
    at[i] = (Count){vector.at[i].state, vector.at[i].count < crowd ? vector.at[i].count : OMEGA};
  return (Vector){at, vector.len};
}

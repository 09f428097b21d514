#include "cert/sieve.h"

#include <stdlib.h>
#include <string.h>

enum { ENTRIES_PER_UNIT = 16 };

void sieve_add(Sieve *sieve, Vector vector, guint key) {
  STACK_PUSH(sieve->leaves, ((SieveNode){vector, key, key}));
  sieve->entries += vector.len;
}

static int compare_leaves(const void *left, const void *right) {
  const SieveNode *a = left, *b = right;
  if (a->least != b->least && MAX(a->least, b->least) > SIEVE_APART)
    return a->least < b->least ? -1 : 1;
  guint common = MIN(a->bound.len, b->bound.len);
  int order = common ? memcmp(a->bound.at, b->bound.at, common * sizeof(Count)) : 0;
  return order ? order : (int)a->bound.len - (int)b->bound.len;
}

static const SieveNode *node_at(const Sieve *sieve, guint number) {
  return number < sieve->leaves.len ? &sieve->inner[number]
                                    : &sieve->leaves.at[number - sieve->leaves.len];
}

static Vector bound_of(Sieve *sieve, Vector a, Vector b) {
  Count merged[MAX_STATES];
  guint len = 0;
  for (guint i = 0, j = 0; i < a.len || j < b.len;) {
    guint state = MIN(i < a.len ? a.at[i].state : NOTHING, j < b.len ? b.at[j].state : NOTHING);
    guint32 ours = i < a.len && a.at[i].state == state ? a.at[i++].count : 0;
    guint32 theirs = j < b.len && b.at[j].state == state ? b.at[j++].count : 0;
    merged[len] = (Count){state, sieve->above ? MAX(ours, theirs) : MIN(ours, theirs)};
    len += merged[len].count > 0;
  }
  sieve->entries += len;
  return vector_copy(&sieve->pool, (Vector){merged, len});
}

guint64 sieve_build(Sieve *sieve) {
  qsort(sieve->leaves.at, sieve->leaves.len, sizeof(SieveNode), compare_leaves);
  sieve->inner = POOL_NEW(&sieve->pool, SieveNode, sieve->leaves.len);
  for (guint i = sieve->leaves.len; i-- > 1;) {
    const SieveNode *a = node_at(sieve, 2 * i), *b = node_at(sieve, 2 * i + 1);
    sieve->inner[i] = (SieveNode){bound_of(sieve, a->bound, b->bound), MIN(a->least, b->least),
                                  MAX(a->most, b->most)};
  }
  return sieve->entries;
}

void sieve_clear(Sieve *sieve) {
  g_free(sieve->leaves.at);
  pool_clear(&sieve->pool);
}

static gboolean holds_under(const Sieve *sieve, guint top, Vector vector, guint key,
                            guint64 *work) {
  guint pending[64], waiting = 0;
  for (pending[waiting++] = top; waiting;) {
    guint number = pending[--waiting];
    const SieveNode *node = node_at(sieve, number);
    *work += 1 + (vector.len + node->bound.len) / ENTRIES_PER_UNIT;
    if (node->least > key || (key > SIEVE_APART && node->most < key) ||
        !(sieve->above ? vector_below(vector, node->bound) : vector_below(node->bound, vector)))
      continue;
    if (number >= sieve->leaves.len)
      return TRUE;
    pending[waiting++] = 2 * number + 1;
    pending[waiting++] = 2 * number;
  }
  return FALSE;
}

gboolean sieve_holds(const Sieve *sieve, Vector vector, guint key, guint64 *work) {
  const SieveNode *equal = bsearch(&(SieveNode){vector, key, key}, sieve->leaves.at,
                                   sieve->leaves.len, sizeof(SieveNode), compare_leaves);
  return (equal && holds_under(sieve, sieve->leaves.len + (guint)(equal - sieve->leaves.at), vector,
                               key, work)) ||
         holds_under(sieve, 1, vector, key, work);
}

double sieve_worst_work(const Sieve *sieve, double length) {
  return 2.0 * sieve->leaves.len * (1 + length / ENTRIES_PER_UNIT) +
         (double)sieve->entries / ENTRIES_PER_UNIT;
}

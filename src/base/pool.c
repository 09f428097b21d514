#include "src/base/pool.h"

#include <string.h>

enum { SMALLEST_BLOCK = 1 << 14, LARGEST_BLOCK = 1 << 22 };

void pool_grow(Pool *pool, gsize size) {
  pool->left = size + CLAMP(pool->total, SMALLEST_BLOCK, LARGEST_BLOCK);
  pool->total += pool->left;
  pool->next = g_malloc0(pool->left);
  pool->blocks = g_slist_prepend(pool->blocks, pool->next);
}

void pool_clear(Pool *pool) {
  g_slist_free_full(pool->blocks, g_free);
  *pool = (Pool){0};
}

gpointer pool_copy(Pool *pool, gconstpointer data, gsize size) {
  gpointer copy = pool_alloc(pool, size);
  return size ? memcpy(copy, data, size) : copy;
}

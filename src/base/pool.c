#include "src/base/pool.h"

#include <string.h>
#include <sys/mman.h>

enum { SMALLEST_BLOCK = 1 << 14, LARGEST_BLOCK = 1 << 23, HUGE_PAGE = 1 << 21 };

/* A search touches its memory at random, so it gains much from huge pages where they are offered. */
gpointer zeroed_block(gsize size) {
  char *block = g_malloc0(size);
#ifdef MADV_HUGEPAGE
  gsize offset = -(guintptr)block % HUGE_PAGE;
  if (size >= offset + HUGE_PAGE)
    (void)madvise(block + offset, (size - offset) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  return block;
}

void pool_grow(Pool *pool, gsize size) {
  pool->left = size + CLAMP(2 * pool->total, SMALLEST_BLOCK, LARGEST_BLOCK);
  pool->total += pool->left;
  pool->next = zeroed_block(pool->left);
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

/* Memory for many small objects that die together, so that a search node costs no allocation. */
#pragma once

#include <glib.h>

/* All zeros is an empty pool. */
typedef struct {
  GSList *blocks;
  char *next;
  gsize left, total;
} Pool;

/* For g_free(). */
gpointer zeroed_block(gsize size);

void pool_grow(Pool *pool, gsize size);
void pool_clear(Pool *pool);

/* Zeroed, and aligned to eight bytes. */
static inline gpointer pool_alloc(Pool *pool, gsize size) {
  size = (size + 7) & ~(gsize)7;
  if (size >= pool->left)
    pool_grow(pool, size);
  pool->next += size;
  pool->left -= size;
  return pool->next - size;
}

gpointer pool_copy(Pool *pool, gconstpointer data, gsize size);

#define POOL_NEW(pool, Type, count) ((Type *)pool_alloc(pool, sizeof(Type) * (gsize)(count)))

/* A growing array whose push is inlined; GArray's is a call, which shows in the search. */
#define STACK(Type)                                                                                \
  struct {                                                                                         \
    Type *at;                                                                                      \
    guint len, room;                                                                               \
  }

#define STACK_TOP(stack) ((stack).at[(stack).len - 1])
#define STACK_POP(stack) ((stack).at[--(stack).len])

#define STACK_PUSH(stack, value)                                                                   \
  do {                                                                                             \
    if ((stack).len == (stack).room) {                                                             \
      (stack).room = 2 * (stack).room + 16;                                                        \
      (stack).at = g_realloc_n((stack).at, (stack).room, sizeof(__typeof__(*(stack).at)));         \
    }                                                                                              \
    (stack).at[(stack).len] = (value);                                                             \
    (stack).len++;                                                                                 \
  } while (0)

/* A priority queue: least key first. */
#pragma once

#include "src/base/pool.h"

/* All but ORDER are the caller's, to use as it likes. */
typedef struct {
  guint64 order; /* the key in the upper half, and the time of arrival in the lower */
  gpointer item, via;
  guint parent;
} HeapEntry;

/* All zeros is an empty heap. */
typedef struct {
  STACK(HeapEntry) entries;
  guint32 arrivals;
  gboolean newest_first; /* among equal keys */
} Heap;

static inline guint32 heap_entry_key(HeapEntry entry) {
  return (guint32)(entry.order >> 32);
}

static inline gboolean heap_is_empty(const Heap *heap) {
  return heap->entries.len == 0;
}

static inline void heap_push(Heap *heap, guint32 key, HeapEntry entry) {
  guint32 arrival = heap->newest_first ? ~heap->arrivals : heap->arrivals;
  heap->arrivals++;
  entry.order = (guint64)key << 32 | arrival;
  STACK_PUSH(heap->entries, entry);
  HeapEntry *at = heap->entries.at;
  guint place = heap->entries.len - 1;
  while (place > 0 && at[(place - 1) / 2].order > entry.order) {
    at[place] = at[(place - 1) / 2];
    place = (place - 1) / 2;
  }
  at[place] = entry;
}

static inline HeapEntry heap_pop(Heap *heap) {
  HeapEntry *at = heap->entries.at;
  guint len = --heap->entries.len, place = 0;
  HeapEntry top = at[0], last = at[len];
  for (guint child = 1; child < len; child = 2 * place + 1) {
    /* Either child is as likely to be the lesser, so an if would often be mispredicted. */
    gboolean right_is_less = child + 1 < len && at[child + 1].order < at[child].order;
    child += right_is_less ? 1 : 0;
    if (at[child].order >= last.order)
      break;
    at[place] = at[child];
    place = child;
  }
  at[place] = last;
  return top;
}

/* Empties it, and keeps its memory. */
static inline void heap_reset(Heap *heap) {
  heap->entries.len = 0;
  heap->arrivals = 0;
}

static inline void heap_clear(Heap *heap) {
  g_free(heap->entries.at);
}

/* A priority queue: least key first. */
#pragma once

#include "src/base/pool.h"

typedef struct {
  guint64 order; /* the key, then the time of arrival */
  gpointer item, via;
  guint parent, stage;
} HeapEntry;

/* All zeros is an empty heap. */
typedef struct {
  STACK(HeapEntry) entries;
  guint32 arrivals;
  gboolean newest_first; /* among equal keys */
} Heap;

static inline void heap_push(Heap *heap, guint32 key, HeapEntry entry) {
  entry.order = (guint64)key << 32 | (heap->newest_first ? ~heap->arrivals++ : heap->arrivals++);
  STACK_PUSH(heap->entries, entry);
  HeapEntry *at = heap->entries.at;
  guint i = heap->entries.len - 1;
  for (; i && at[(i - 1) / 2].order > entry.order; i = (i - 1) / 2)
    at[i] = at[(i - 1) / 2];
  at[i] = entry;
}

static inline HeapEntry heap_pop(Heap *heap) {
  HeapEntry *at = heap->entries.at;
  guint len = --heap->entries.len, i = 0;
  HeapEntry top = at[0], last = at[len];
  for (guint child = 1; child < len; i = child, child = 2 * i + 1) {
    child += child + 1 < len && at[child + 1].order < at[child].order;
    if (at[child].order >= last.order)
      break;
    at[i] = at[child];
  }
  at[i] = last;
  return top;
}

static inline void heap_reset(Heap *heap) {
  heap->entries.len = heap->arrivals = 0;
}

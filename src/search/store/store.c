#include "src/search/store/store.h"

enum { FIRST_TABLE_SIZE = 1024, FIRST_CORE_BOUND = 64, CACHED_SLOTS = 1 << 16, MISS_WORK = 4 };

Store *store_new(const Graph *graph, const Meter *meter, Policy policy) {
  Store *store = g_new0(Store, 1);
  store->graph = graph;
  store->policy = policy;
  store->meter = meter_like(meter);
  store->core_bound = FIRST_CORE_BOUND;
  store->scratch = packed_new(&store->pool, graph->n_states);
  store->core = packed_new(&store->pool, graph->n_states);
  store->support = POOL_NEW(&store->pool, Word, graph->words);
  store->table_size = FIRST_TABLE_SIZE;
  store->table = g_new0(Slot, store->table_size);
  mover_init(&store->mover, graph, &store->pool);
  lost_init(&store->lost, graph);
  return store;
}

void store_free(Store *store) {
  if (!store)
    return;
  gpointer arrays[] = {store->table,       store->ranks.at,   store->all_regions.at,
                       store->reopened.at, store->pending.at, store->successors.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  index_clear(&store->regions);
  index_clear(&store->safe);
  lost_clear(&store->lost);
  mover_clear(&store->mover);
  pool_clear(&store->pool);
  g_free(store);
}

gboolean store_spend(Store *store, guint work) {
  guint64 effort = store->lost.index.effort + store->regions.effort + store->safe.effort;
  store->lost.index.effort = effort % 8;
  store->regions.effort = store->safe.effort = 0;
  return meter_spend(&store->meter, work + effort / 8);
}

static void grow_table(Store *store) {
  gsize size = 2 * store->table_size;
  Slot *table = zeroed_block(size * sizeof(Slot));
  for (const Slot *old = store->table; old < store->table + store->table_size; old++) {
    if (!old->point)
      continue;
    gsize i = old->hash & (size - 1);
    while (table[i].point)
      i = (i + 1) & (size - 1);
    table[i] = *old;
  }
  g_free(store->table);
  store->table = table;
  store->table_size = size;
}

Point *store_intern(Store *store, const Packed *packed) {
  guint32 hash = packed_hash(packed);
  /* A large vector is slow to hash, and in a large table each look is a cache miss. */
  meter_add(&store->meter,
            packed_weight(packed) +
                (store->table_size > CACHED_SLOTS ? MIN(packed->words / 2, MISS_WORK) : 0));
  Slot *table = store->table;
  gsize i = hash & (store->table_size - 1);
  for (; table[i].point; i = (i + 1) & (store->table_size - 1))
    if (table[i].hash == hash && packed_same(point_packed(table[i].point), packed))
      return table[i].point;
  Point *point = pool_alloc(&store->pool, sizeof(Point) + packed_size(packed));
  packed_copy((Packed *)(point + 1), packed);
  table[i] = (Slot){point, hash};
  if (2 * ++store->points > store->table_size)
    grow_table(store);
  return point;
}

Point *store_intern_bounded(Store *store, Packed *packed) {
  if (store->policy.bound != NO_BOUND)
    packed_round_up(packed, store->policy.bound);
  return store_intern(store, packed);
}

const Lemma *store_losing_start(Store *store) {
  graph_start(store->graph, store->scratch);
  return lost_find(&store->lost, store->scratch, ANY_RANK);
}

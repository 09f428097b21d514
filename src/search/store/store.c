#include "src/search/store/store.h"

/* The first table fits in the fastest cache, and one with more than CACHED_SLOTS fits in none. */
enum { FIRST_TABLE_SIZE = 1024, CACHED_SLOTS = 1 << 16 };

Store *store_new(const Graph *graph, const Meter *meter, Policy policy) {
  g_assert(!policy.pairs || policy.pairs->graph == graph);
  g_assert(!policy.arena || graph->forced_action == NOTHING);
  Store *store = g_new0(Store, 1);
  store->graph = graph;
  store->policy = policy;
  store->meter = meter_like(meter);
  store->scratches = (Scratches){.pool = &store->pool, .n_states = graph->n_states};
  store->most_in_core = MANY_TOKENS;
  store->table_size = FIRST_TABLE_SIZE;
  store->table = g_new0(Slot, store->table_size);
  mover_init(&store->successor_mover, graph, &store->pool);
  lost_init(&store->lost, graph, policy.pairs);
  return store;
}

void store_free(Store *store) {
  if (!store)
    return;
  g_free(store->table);
  g_free(store->ranks.at);
  g_free(store->all_regions.at);
  g_free(store->reopened.at);
  g_free(store->dying.at);
  index_clear(&store->regions);
  index_clear(&store->safe_points);
  lost_clear(&store->lost);
  mover_clear(&store->successor_mover);
  pool_clear(&store->pool);
  g_free(store);
}

gboolean store_spend(Store *store, guint work) {
  /* Eight lookups make a unit of work. The rest is carried over in one of the indexes. */
  guint64 lookups = store->lost.index.lookups + store->regions.lookups + store->safe_points.lookups;
  store->lost.index.lookups = lookups % 8;
  store->regions.lookups = 0;
  store->safe_points.lookups = 0;
  return meter_spend(&store->meter, work + lookups / 8);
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
  /* A large vector is slow to hash, and in a large table each of its first cache lines is a miss. */
  meter_add(&store->meter, packed_work(packed));
  if (store->table_size > CACHED_SLOTS)
    meter_add(&store->meter, MIN(packed->words / 2, 4));
  Slot *table = store->table;
  gsize i = hash & (store->table_size - 1);
  for (; table[i].point; i = (i + 1) & (store->table_size - 1))
    if (table[i].hash == hash && packed_same(point_packed(table[i].point), packed))
      return table[i].point;
  Point *point = pool_alloc(&store->pool, sizeof(Point) + packed_size(packed));
  packed_copy((Packed *)(point + 1), packed);
  table[i] = (Slot){point, hash};
  store->points++;
  if (2 * store->points > store->table_size)
    grow_table(store);
  return point;
}

Point *store_intern_bounded(Store *store, Packed *packed) {
  if (store_is_bounded(store))
    packed_round_up(packed, store->policy.bound);
  return store_intern(store, packed);
}

const Lemma *store_losing_start(Store *store) {
  g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
  graph_start(store->graph, start);
  return lost_find(&store->lost, start, ANY_RANK);
}

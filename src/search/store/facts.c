/* Dependency lists: a loss withdraws exactly the part of the proof that rested on it. */
#include "src/search/store/facts.h"

Fact *fact_new(Store *store, FactKind kind) {
  Fact *fact = POOL_NEW(&store->pool, Fact, 1);
  fact->kind = (guint8)kind;
  return fact;
}

void fact_link(Store *store, Link **list, Fact *fact) {
  if (*list && (*list)->fact == fact)
    return;
  Link *link = POOL_NEW(&store->pool, Link, 1);
  *link = (Link){fact, *list};
  *list = link;
}

void fact_kill(Store *store, Fact *fact) {
  guint base = store->pending.len;
  fact->dead = TRUE;
  STACK_PUSH(store->pending, fact);
  while (store->pending.len > base) {
    fact = store->pending.at[--store->pending.len];
    store->deaths += fact->kind == FACT_REGION;
    for (Link *link = g_steal_pointer(&fact->users); link; link = link->next) {
      Fact *user = link->fact;
      if (user->kind != FACT_COMMIT && !user->dead) {
        user->dead = TRUE;
        STACK_PUSH(store->pending, user);
      } else if (user->closed) {
        user->closed = FALSE;
        STACK_PUSH(store->reopened, user);
      }
    }
  }
}

Fact *region_new(Store *store, Point *point, Fact *flow, Fact *next) {
  Fact *region = fact_new(store, FACT_REGION);
  region->region.point = point;
  region->region.flow = flow;
  region->region.next = next;
  if (flow)
    fact_link(store, &flow->users, region);
  if (next)
    fact_link(store, &next->users, region);
  point->proof = region;
  STACK_PUSH(store->all_regions, region);
  /* Without cohorts, the vectors of one run have equally many tokens, and none covers another. */
  if (!flow || packed_has_cohorts(point_packed(point)))
    index_add(&store->regions, signature_complement(packed_signature(point_packed(point))), region);
  return region;
}

static gboolean covers(gconstpointer item, gpointer packed) {
  const Fact *region = item;
  return !region->dead && packed_below(packed, point_packed(region->region.point));
}

gboolean region_covering(Store *store, Point *point, Fact **region) {
  const Packed *packed = point_packed(point);
  *region = NULL;
  if (packed_within(packed, store->graph->target))
    return TRUE;
  if (!point->proof || point->proof->dead)
    point->proof = index_find(&store->regions, signature_complement(packed_signature(packed)),
                              covers, (gpointer)packed);
  *region = point->proof;
  return *region != NULL;
}

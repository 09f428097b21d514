/* Dependency lists: a loss withdraws exactly the part of the proof that rested on it. */
#include "src/search/engine.h"

Fact *fact_new(Engine *engine, FactKind kind) {
  Fact *fact = POOL_NEW(&engine->pool, Fact, 1);
  fact->kind = (guint8)kind;
  return fact;
}

void fact_link(Engine *engine, Link **list, Fact *fact) {
  if (*list && (*list)->fact == fact)
    return;
  Link *link = POOL_NEW(&engine->pool, Link, 1);
  *link = (Link){fact, *list};
  *list = link;
}

/* Small counts come first, so that no run of ever larger ones can hide a loss. Then large vectors
 * come first: they lose soonest, and their regions cover the small ones. */
void fact_queue(Engine *engine, Fact *commit) {
  const Vec *vec = point_vec(commit->commit.point);
  guint count = CLAMP(vec_largest_count(vec), 1, 0xFFFF);
  guint size = 2 * bits_count(vec->cohorts, vec->words) + vec->piles;
  heap_push(&engine->open_commits, count << 16 | (0xFFFF - size), (HeapEntry){.item = commit});
}

void fact_kill(Engine *engine, Fact *fact) {
  guint base = engine->pending.len;
  fact->dead = TRUE;
  STACK_PUSH(engine->pending, fact);
  while (engine->pending.len > base) {
    fact = engine->pending.at[--engine->pending.len];
    engine->deaths += fact->kind == FACT_REGION;
    for (Link *link = g_steal_pointer(&fact->users); link; link = link->next) {
      Fact *user = link->fact;
      if (user->kind != FACT_COMMIT && !user->dead) {
        user->dead = TRUE;
        STACK_PUSH(engine->pending, user);
      } else if (user->closed) {
        user->closed = FALSE;
        fact_queue(engine, user);
      }
    }
  }
}

Fact *region_new(Engine *engine, Point *point, Fact *flow, Fact *next) {
  Fact *region = fact_new(engine, FACT_REGION);
  region->region.point = point;
  region->region.flow = flow;
  region->region.next = next;
  if (flow)
    fact_link(engine, &flow->users, region);
  if (next)
    fact_link(engine, &next->users, region);
  point->proof = region;
  STACK_PUSH(engine->all_regions, region);
  /* Without cohorts, the vectors of one run have equally many tokens, and none covers another. */
  if (!flow || vec_has_cohorts(point_vec(point)))
    index_add(&engine->regions, signature_complement(vec_signature(point_vec(point))), region);
  return region;
}

static gboolean covers(gconstpointer item, gpointer vec) {
  const Fact *region = item;
  return !region->dead && vec_below(vec, point_vec(region->region.point));
}

gboolean region_covering(Engine *engine, Point *point, Fact **region) {
  const Vec *vec = point_vec(point);
  *region = NULL;
  if (vec_within(vec, engine->graph->target))
    return TRUE;
  if (!point->proof || point->proof->dead)
    point->proof = index_find(&engine->regions, signature_complement(vec_signature(vec)), covers,
                              (gpointer)vec);
  *region = point->proof;
  return *region != NULL;
}

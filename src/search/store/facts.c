/** ## Withdrawing a fact

Each fact lists its *users*, which are the facts that rest on it. So a lemma withdraws exactly the
part of the proof that has relied on a forbidden commit, and the rest is kept. */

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

void fact_rest_on(Store *store, Fact *user, Fact *fact) {
  /* A fact tells its users of its death only once, so a later one would never be withdrawn. */
  g_assert(!fact->is_dead);
  fact_link(store, &fact->users, user);
}

/** A flow or a region dies with anything that it rests on. So a live region always has its witness.

**Invariant of regions.** From each configuration below a live region, a path of live commits leads
to the target.

A commit is different. If a region that covers one of its successors dies, the commit may still be
good, since another witness may exist. So it is only opened again, and goes on the list `reopened`.
So a commit never counts as closed when it has lost a cover.

**Invariant of commits.** Each successor of a closed commit is in the target or below a live region. */

static void mark_dead(Store *store, Fact *fact) {
  fact->is_dead = TRUE;
  if (fact->kind == FACT_REGION)
    store->dead_regions++;
  STACK_PUSH(store->dying, fact);
}

void fact_kill(Store *store, Fact *fact) {
  g_assert(store->dying.len == 0);
  mark_dead(store, fact);
  while (store->dying.len) {
    Fact *dead = STACK_POP(store->dying);
    for (Link *link = g_steal_pointer(&dead->users); link; link = link->next) {
      Fact *user = link->fact;
      if (user->kind == FACT_COMMIT && user->is_closed) {
        user->is_closed = FALSE;
        STACK_PUSH(store->reopened, user);
      } else if (user->kind != FACT_COMMIT && !user->is_dead) {
        mark_dead(store, user);
      }
    }
  }
}

/** ## Making facts

A fact can only rest on facts that exist already. So to follow `next` from region to region never
goes round in a circle, and ends at the target. A new region therefore keeps the invariant of
regions, provided that its flow does lead from its vector into `next`. The search for a witness sees
to that. */

Fact *step_new(Store *store, Fact *commit, const Move *moves, guint n_moves) {
  g_assert(commit->kind == FACT_COMMIT && !commit_is_root(commit));
  Fact *step = fact_new(store, FACT_STEP);
  step->step.commit = commit;
  step->step.moves = moves;
  step->step.len = n_moves;
  fact_rest_on(store, step, commit);
  return step;
}

Fact *sequence_new(Store *store, Fact *const *steps, guint n_steps) {
  for (guint i = 0; i < n_steps; i++)
    if (steps[i]->is_dead)
      return NULL;
  Fact *sequence = fact_new(store, FACT_SEQ);
  sequence->row.len = n_steps;
  sequence->row.parts = pool_copy(&store->pool, steps, n_steps * sizeof(Fact *));
  for (guint i = 0; i < n_steps; i++)
    fact_rest_on(store, sequence, steps[i]);
  return sequence;
}

Fact *region_new(Store *store, Point *point, Fact *flow, Fact *next) {
  Fact *region = fact_new(store, FACT_REGION);
  region->region.point = point;
  region->region.flow = flow;
  region->region.next = next;
  if (flow)
    fact_rest_on(store, region, flow);
  if (next)
    fact_rest_on(store, region, next);
  point->proof = region;
  STACK_PUSH(store->all_regions, region);
  /* Without cohorts, the vectors of one run have equally many tokens, and none covers another. */
  if (!flow || packed_has_cohorts(point_packed(point)))
    index_add(&store->regions, signature_complement(packed_signature(point_packed(point))), region);
  return region;
}

/** A vector is *covered* if it is in the target or below a live region. The search asks this at
nearly every step. So the regions are in an index, and a point remembers the last region that has
covered it. */

static gboolean covers(gconstpointer item, gpointer packed) {
  const Fact *region = item;
  return !region->is_dead && packed_below(packed, point_packed(region->region.point));
}

gboolean region_covering(Store *store, Point *point, Fact **region) {
  const Packed *packed = point_packed(point);
  *region = NULL;
  if (packed_within(packed, store->graph->target))
    return TRUE;
  if (!point->proof || point->proof->is_dead)
    point->proof = index_find(&store->regions, signature_complement(packed_signature(packed)),
                              covers, (gpointer)packed);
  *region = point->proof;
  return *region != NULL;
}

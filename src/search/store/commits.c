#include "src/search/store/commits.h"

#include "src/search/store/pieces.h"

static gboolean arena_holds(Store *store, const Packed *packed, guint action) {
  const Cert *arena = store->arena;
  g_autoptr(GArray) counts = counts_new();
  Vector vector = packed_to_vector(packed, counts);
  store_spend(store, arena->commits.len / 8);
  for (guint i = 0; i < arena->commits.len; i++)
    if (arena->commits.at[i].action == action && vector_below(vector, arena->commits.at[i].vector))
      return TRUE;
  return FALSE;
}

Fact *commit_of(Store *store, Point *point, guint action) {
  Fact *commit = point->commits;
  while (commit && commit->commit.action != action)
    commit = commit->commit.sibling;
  if (!commit) {
    commit = fact_new(store, FACT_COMMIT);
    commit->commit.point = point;
    commit->commit.action = action;
    commit->commit.sibling = point->commits;
    point->commits = commit;
    if (store->arena) {
      commit->safe = TRUE;
      commit->dead = !arena_holds(store, point_packed(point), action);
    }
  }
  return fact_is_allowed(store, commit) ? commit : NULL;
}

static gboolean is_forbidden(Store *store, const Fact *commit) {
  const Packed *packed = point_packed(commit->commit.point);
  meter_add(&store->meter, 1 + packed_weight(packed));
  if (commit->commit.action == NOTHING)
    return lost_find(&store->lost, packed, ANY_RANK) != NULL;
  return lost_find_successor(&store->lost, packed, commit->commit.action, ANY_RANK,
                             MAX(commit->checked, 1) - 1) != NULL;
}

/* The recursion is as deep as loops nest. */
gboolean fact_is_allowed(Store *store, Fact *fact) {
  if (fact->dead || fact->checked > store->lost.lemmas.len)
    return !fact->dead;
  if (fact->kind == FACT_COMMIT && is_forbidden(store, fact))
    fact_kill(store, fact);
  if (fact->kind == FACT_STEP)
    fact_is_allowed(store, fact->step.commit);
  for (guint i = 0; fact_is_row(fact) && i < fact->row.len && !fact->dead; i++)
    fact_is_allowed(store, fact->row.parts[i]);
  fact->checked = store->lost.lemmas.len + 1;
  return !fact->dead;
}

gboolean commit_push_successors(Store *store, const Fact *commit) {
  if (commit->commit.action == NOTHING) {
    STACK_PUSH(store->successors, commit->commit.point);
    return TRUE;
  }
  const Packed *packed = point_packed(commit->commit.point);
  if (store->policy.counts && pieces_are_due(store, packed, commit->commit.action))
    return pieces_push(store, packed, commit->commit.action);
  Mover *mover = &store->mover;
  mover_start(mover, packed, commit->commit.action, MOVE_RANDOM, NULL);
  while (mover_next(mover)) {
    STACK_PUSH(store->successors, store_intern_bounded(store, mover->result));
    if (store_spend(store, mover_work(mover)))
      return FALSE;
  }
  return TRUE;
}

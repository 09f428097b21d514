/** # Allowed commits

A commit is *allowed* if its action is defined on its vector, and none of its successors is above a
lemma. Algorithm 1 of the paper lists its candidate commits. Here they are given by this test, and a
commit becomes a fact only when the search first wants to play it.

Since lemmas are true, a commit that keeps every configuration below it winning is always allowed.
So to keep to allowed commits never loses a way to win. */

#include "src/search/store/commits.h"

#include "src/search/store/pieces.h"

/** The commands `drover audit` and `drover flow` use the same search with an arena that the user
gives. Its commits then take the place of the allowed ones. */

static gboolean arena_holds(Store *store, const Packed *packed, guint action) {
  const Cert *arena = store->policy.arena;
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
    if (store->policy.arena) {
      commit->is_presumed_safe = TRUE;
      commit->is_dead = !arena_holds(store, point_packed(point), action);
    }
  }
  return fact_is_allowed(store, commit) ? commit : NULL;
}

/** A new lemma does not go looking for the commits that it forbids. Each commit is tested when it
is next used, and only against the lemmas that have come since its last test. The test does not list
the successors, which may be very many. It asks whether the tokens can be matched to the counts of a
lemma along the edges of the action. */

static gboolean is_forbidden(Store *store, const Fact *commit) {
  const Packed *packed = point_packed(commit->commit.point);
  meter_add(&store->meter, 1 + packed_work(packed));
  if (commit_is_root(commit))
    return store_is_lost(store, packed);
  guint known_to_allow = commit->checked ? commit->checked - 1 : 0;
  return lost_find_successor(&store->lost, packed, commit->commit.action, ANY_RANK,
                             known_to_allow) != NULL;
}

/* A flow dies with any of its commits, so it is enough to ask those. The recursion is as deep as loops nest. */
gboolean fact_is_allowed(Store *store, Fact *fact) {
  if (fact->is_dead || fact->checked > store->lost.lemmas.len)
    return !fact->is_dead;
  if (fact->kind == FACT_COMMIT) {
    if (is_forbidden(store, fact))
      fact_kill(store, fact);
  } else if (fact->kind == FACT_STEP) {
    fact_is_allowed(store, fact->step.commit);
  } else {
    g_assert(fact_is_row(fact));
    for (guint i = 0; i < fact->row.len && !fact->is_dead; i++)
      fact_is_allowed(store, fact->row.parts[i]);
  }
  fact->checked = store->lost.lemmas.len + 1;
  return !fact->is_dead;
}

/** The successors are listed only for a commit that the proof needs. The one successor of a root is
its own vector, so the outer loop needs no special case for the start. */

gboolean commit_list_successors(Store *store, const Fact *commit, PointList *list) {
  if (commit_is_root(commit)) {
    STACK_PUSH(*list, commit->commit.point);
    return TRUE;
  }
  const Packed *packed = point_packed(commit->commit.point);
  guint action = commit->commit.action;
  if (store->policy.uses_pieces && pieces_are_due(store, packed, action))
    return pieces_list(store, packed, action, list);
  Mover *mover = &store->successor_mover;
  mover_start(mover, packed, action, MOVE_RANDOM, NULL);
  while (mover_next(mover)) {
    STACK_PUSH(*list, store_intern_bounded(store, mover->result));
    if (store_spend(store, mover_work(mover)))
      return FALSE;
  }
  return TRUE;
}

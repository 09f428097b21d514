/** # The outer loop

The outer loop makes the arena closed. It is in the style of IC3, also called property-directed
reachability. Each successor of a commit that the proof needs is an *obligation*. An obligation is
met by a region that covers it, or refuted by a lemma.

To close a commit is to meet all its obligations. A fact is *needed* if a root rests on it, directly
or through other facts.

**Invariant of the queue.** Every needed commit that is open waits in `open_commits` or in the
store's list `reopened`, or is being closed.

So when both are empty, all needed commits are closed. By the invariant of commits, play with those
commits never leaves the live regions and the target. By the invariant of regions, it always has a
path to the target. That is a winning arena, and this conclusion does not depend on the lemmas at
all. */

#include "src/search/arena/closure.h"

#include "src/search/arena/widening.h"
#include "src/search/store/safety.h"
#include "src/search/witness/witness.h"

Closure *closure_new(const Graph *graph, const Meter *meter, Policy policy) {
  Closure *closure = g_new0(Closure, 1);
  closure->store = store_new(graph, meter, policy);
  closure->finder = finder_new(closure->store);
  closure->widening_balance = POOL_NEW(&closure->store->pool, gint, graph->n_states);
  closure->generation = 1;
  return closure;
}

void closure_free(Closure *closure) {
  if (!closure)
    return;
  finder_free(closure->finder);
  store_free(closure->store);
  g_free(closure->roots.at);
  heap_clear(&closure->open_commits);
  g_free(closure->unmarked.at);
  g_free(closure->obligations.at);
  g_free(closure);
}

/** ## The order of the commits

Commits with small counts come first, so that no run of ever larger ones can hide a loss. Among
equal counts, the technique `large-first` prefers large vectors: they lose soonest, and their
regions cover the small ones. Each of the two criteria has half of the key. */

static void queue_commit(Closure *closure, Fact *commit) {
  const Packed *packed = point_packed(commit->commit.point);
  guint count = CLAMP(packed_largest_count(packed), 1, G_MAXUINT16);
  guint size = MIN(2 * packed_count_cohorts(packed) + packed->piles, G_MAXUINT16);
  if (!technique_applies(&closure->store->meter, TECHNIQUE_LARGE_FIRST, size > 0))
    size = 0;
  heap_push(&closure->open_commits, count << 16 | (G_MAXUINT16 - size),
            (HeapEntry){.item = commit});
}

/** ## What the proof needs

Whenever a region is used to meet an obligation, all that it rests on becomes needed. The marking
queues each open commit that it finds, which keeps the invariant of the queue. It also notes the
largest count, which is the constant of the arena. */

static void mark_later(Closure *closure, Fact *fact) {
  if (!fact || fact->needed_in == closure->generation)
    return;
  fact->needed_in = closure->generation;
  STACK_PUSH(closure->unmarked, fact);
}

static void note_counts(Closure *closure, const Point *point) {
  closure->largest_count = MAX(closure->largest_count, packed_largest_count(point_packed(point)));
}

static void mark_what_it_rests_on(Closure *closure, Fact *fact) {
  switch ((FactKind)fact->kind) {
  case FACT_REGION:
    note_counts(closure, fact->region.point);
    mark_later(closure, fact->region.next);
    mark_later(closure, fact->region.flow);
    break;
  case FACT_SEQ:
  case FACT_PUMP:
    for (guint i = 0; i < fact->row.len; i++)
      mark_later(closure, fact->row.parts[i]);
    break;
  case FACT_STEP:
    mark_later(closure, fact->step.commit);
    break;
  case FACT_COMMIT:
    note_counts(closure, fact->commit.point);
    if (!fact->is_closed) {
      queue_commit(closure, fact);
      break;
    }
    for (const Link *link = fact->commit.covers; link; link = link->next)
      mark_later(closure, link->fact);
    break;
  }
}

/* Marks FACT and all that it rests on as needed, and queues the open commits among them. */
static void mark_needed(Closure *closure, Fact *fact) {
  mark_later(closure, fact);
  while (closure->unmarked.len) {
    mark_what_it_rests_on(closure, STACK_POP(closure->unmarked));
    meter_add(&closure->store->meter, 1);
  }
}

/** A fact stays marked when the region that needed it dies. That is harmless, but it leaves
obligations that no longer matter. To be rid of them we mark afresh from the roots, as a garbage
collector would. A mark is the number of a generation, so the old ones need not be erased. The core
does this only between runs of the outer loop, and the technique `garbage-collection` also does it
during one. */

void closure_collect_garbage(Closure *closure) {
  Store *store = closure->store;
  guint64 before = store->meter.work;
  closure->generation++;
  closure->largest_count = 0;
  store->dead_regions = 0;
  heap_reset(&closure->open_commits);
  for (guint i = 0; i < closure->roots.len; i++)
    mark_needed(closure, closure->roots.at[i]);
  closure->next_collection = store->meter.work + SIDE_SHARE * (store->meter.work - before);
}

void closure_add_root(Closure *closure, const Packed *packed) {
  Store *store = closure->store;
  Fact *root = fact_new(store, FACT_COMMIT);
  root->commit.point = store_intern(store, packed);
  root->commit.action = NOTHING;
  STACK_PUSH(closure->roots, root);
  mark_needed(closure, root);
}

void closure_drop_roots(Closure *closure) {
  closure->roots.len = 0;
  closure_collect_garbage(closure);
}

/* Only the death of a region leaves garbage. */
static void collect_garbage_if_due(Closure *closure) {
  Store *store = closure->store;
  gboolean is_due = store->dead_regions > 0 && store->meter.work >= closure->next_collection;
  if (!is_due || !technique_begin(&store->meter, TECHNIQUE_GARBAGE_COLLECTION))
    return;
  guint open_before = closure->open_commits.entries.len;
  closure_collect_garbage(closure);
  technique_end(&store->meter, TECHNIQUE_GARBAGE_COLLECTION,
                closure->open_commits.entries.len < open_before);
}

/** ## Closing a commit

To meet one obligation, we seek a witness for it. If there is one, the successor is then covered. If
there is none, the successor has become a lemma, so the commit is no longer allowed, and the result
is `FAILED`.

The loop goes round again only because of the technique `widening`, which first tries a larger
vector. In the core, `widen` returns the successor itself. */

static Outcome discharge(Closure *closure, Fact *commit, Point *successor) {
  Store *store = closure->store;
  Fact *region = NULL;
  while (!region_covering(store, successor, &region)) {
    if (!fact_is_allowed(store, commit))
      return FAILED;
    /* A piece may be lost although its commit is allowed. The commit is then queued again, to be cut further. */
    if (store->policy.uses_pieces && store_is_lost(store, point_packed(successor)))
      return GAVE_UP;
    Point *wider = widen(store, successor, closure->widening_balance);
    if (witness_find(closure->finder, wider) == GAVE_UP)
      return GAVE_UP;
  }
  if (region) {
    fact_link(store, &commit->commit.covers, region);
    fact_rest_on(store, commit, region);
    mark_needed(closure, region);
  }
  return store_spend(store, 1) ? GAVE_UP : FOUND;
}

/** A commit is closed by meeting its obligations in turn. In the core, `safety_of_commit` only asks
whether the commit is still allowed. */

static Outcome close_commit(Closure *closure, Fact *commit) {
  Store *store = closure->store;
  Outcome outcome = safety_of_commit(store, commit);
  if (outcome != FOUND)
    return outcome;
  /* It counts as closed from the start, so that a cover that dies meanwhile queues it again. */
  commit->is_closed = TRUE;
  commit->commit.covers = NULL;
  closure->obligations.len = 0;
  if (!commit_list_successors(store, commit, &closure->obligations))
    outcome = GAVE_UP;
  for (guint i = 0; i < closure->obligations.len && outcome == FOUND; i++)
    outcome = discharge(closure, commit, closure->obligations.at[i]);
  if (outcome != FOUND)
    commit->is_closed = FALSE;
  return outcome;
}

/** ## The loop itself

A commit that fails takes its regions with it, and the commits that those have covered come back
through `reopened`. In the end either the queue runs empty, and the roots win, or a root itself
fails, because it is above a lemma. By the invariant of lemmas it then loses. */

Outcome closure_run(Closure *closure) {
  Store *store = closure->store;
  while (!store_spend(store, 1)) {
    while (store->reopened.len)
      queue_commit(closure, STACK_POP(store->reopened));
    collect_garbage_if_due(closure);
    if (heap_is_empty(&closure->open_commits))
      break;
    Fact *commit = heap_pop(&closure->open_commits).item;
    if (commit->is_closed || commit->needed_in != closure->generation)
      continue;
    Outcome outcome = close_commit(closure, commit);
    /* A commit that fails has died, with its regions. The commits that those have covered are open again. */
    g_assert(outcome != FAILED || commit->is_dead);
    if (outcome == FAILED && commit_is_root(commit))
      return FAILED;
    if (outcome == GAVE_UP)
      queue_commit(closure, commit);
  }
  return meter_spent(&store->meter) ? GAVE_UP : FOUND;
}

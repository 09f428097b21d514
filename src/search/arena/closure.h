/* The outer loop, in the style of IC3. Each successor of a commit that the proof needs is an *obligation*. It is either
 * covered by a region, or refuted by a lemma, which withdraws the commit. When no obligation is left, the needed commits
 * are a winning arena. */
#pragma once

#include "src/search/witness/finder.h"

typedef struct {
  Store *store;
  Finder *finder; /* of that store */
  STACK(Fact *) roots;
  Heap open_commits;
  /* A fact is *needed* if it is marked with this. All that the roots rest on is, and after a collection nothing else. */
  guint32 generation;
  guint64 next_collection; /* in work */
  guint largest_count;     /* in the vectors of the needed facts */
  gint *widening_balance;  /* for widen() */
  STACK(Fact *) unmarked;  /* for mark_needed() alone */
  PointList obligations;   /* for close_commit() alone */
} Closure;

/* With a new store. */
Closure *closure_new(const Graph *graph, const Meter *meter, Policy policy);
void closure_free(Closure *closure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Closure, closure_free)

/* Adds PACKED to what closure_run() is to prove winning. */
void closure_add_root(Closure *closure, const Packed *packed);
void closure_drop_roots(Closure *closure);
/* Leaves marked as needed exactly what the roots rest on, and drops the obligations of all else. */
void closure_collect_garbage(Closure *closure);
/* FOUND if all roots win and FAILED if one is lost. After GAVE_UP it may be run again. */
Outcome closure_run(Closure *closure);

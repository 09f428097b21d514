/* The outer loop. Each successor of a commit that the proof needs is an *obligation*, to be covered
 * by a region. When none is left, the needed commits are a winning arena. */
#pragma once

#include "src/search/witness/seeker.h"

typedef struct {
  Store *store;   /* NULL once it has been taken out */
  Seeker *seeker; /* of that store */
  STACK(Fact *) goals;
  Heap open_commits;
  guint32 sweep;
  guint64 next_sweep;    /* in work */
  guint largest_count;   /* in what has been needed since the last sweep */
  gint *widening_credit; /* by state; it falls when a cohort there proves unsafe */
} Closure;

/* With a new store. */
Closure *closure_new(const Graph *graph, const Meter *meter, Policy policy);
void closure_free(Closure *closure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Closure, closure_free)

/* Adds PACKED to what closure_run() is to prove winning. */
void closure_add_goal(Closure *closure, const Packed *packed);
void closure_drop_goals(Closure *closure);
/* A *sweep* leaves marked as needed exactly what the goals rest on. */
void closure_sweep(Closure *closure);
/* FOUND if all goals win and FAILED if one is lost. After GAVE_UP it may be run again. */
Outcome closure_run(Closure *closure);

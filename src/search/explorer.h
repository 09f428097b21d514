/* The best-first search over vectors, whose edges are steps and drains. It looks either for a path
 * to the target, or for a loop that answers a drain. */
#pragma once

#include "src/search/engine.h"

typedef enum {
  SEEK_WITNESS, /* to the target or a region */
  SEEK_ESCAPE,  /* to the target by steps alone */
  SEEK_LOOP
} Aim;

typedef struct {
  Point *point;
  Fact *via; /* the commit or pump that led here from the parent */
  guint parent, length;
  guint steps;  /* since the last drain */
  guint splits; /* how often a cohort has had several edges on the way here */
} Visit;

/* Depths of nesting. At depth 0 only known plans are tried. */
enum { ANY_DEPTH = 254, NEVER = 255, MOST_NESTING = 500 };

typedef struct Explorer {
  Engine *engine;
  Aim aim;
  guint32 serial;
  STACK(Visit) visits; /* the first is the start, and after FOUND the last is the goal */
  Heap steps, drains;
  Word *seen; /* the actions that have been allowed somewhere */
  Vec *scratch;
  guint depth;        /* to which the drains on the way may nest */
  gboolean cut_short; /* with more depth, a failure might be a success */
  /* For SEEK_LOOP. */
  Alphabet *alphabet;
  const Fact *plan; /* NULL, or a pump whose sequence of actions and drains is to be followed */
  gboolean arrived; /* the walker has met the sink somewhere */
} Explorer;

/* explorer.c */

/* The explorer of the next level of nesting, until explorer_release(). */
Explorer *explorer_acquire(Engine *engine, Aim aim, guint depth);
void explorer_release(Explorer *explorer);
void explorer_clear(Explorer *explorer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Explorer, explorer_release)

/* After FOUND, nothing on the path is dead. */
Outcome explorer_run(Explorer *explorer, Point *start);
void explorer_offer(Explorer *explorer, Point *point, guint parent, Fact *via);
/* Makes the step into visit TO, and leaves the engine's mover on that way to take it. */
Fact *explorer_step_into(Explorer *explorer, const Visit *to);

/* priority.c: the least comes first */

/* The way that is left: 0 exactly at a goal, and NOTHING if there is no way. */
guint priority_estimate(Explorer *explorer, Point *point);
/* The splits of the visit that VIA leads to. */
guint priority_splits(const Explorer *explorer, guint parent, const Fact *via);
/* NOTHING if the step is useless. */
guint priority_of_step(Explorer *explorer, Point *point, guint parent, const Fact *via);
/* WAY is the visit's estimate. */
guint priority_of_detours(const Explorer *explorer, guint visit, guint way, const Fact *commit);
guint priority_of_drains(const Explorer *explorer, guint visit, guint way);

/* drain.c */

/* Offers the results of the drains from a visit. TRUE if more depth might give more. */
gboolean drains_offer(Explorer *explorer, guint visit, guint depth);
/* The same for the one drain of SOURCE into SINK. */
gboolean drain_offer(Explorer *explorer, guint visit, guint source, guint sink, guint depth);

/* An *explorer* is a best-first search over vectors, whose edges are steps and drains. It serves several jobs, each of
 * which has its own entry point and says in an ExplorerJob how it differs:
 *
 *   path_to_region()     path.c      a witness
 *   path_by_steps()      path.c      a path to the target without drains, whose failure shows a trap
 *   samples_find_trap()  samples.c   the same in the game for samples
 *   find_loop()          drain.c     a loop that makes a drain
 *   follow_cached_loop() drain.c     the same along the actions of an earlier loop
 *
 * A loop may need drains in turn, so explorers nest. */
#pragma once

#include "src/base/heap.h"
#include "src/search/store/facts.h"
#include "src/search/witness/alphabet.h"

typedef struct Explorer Explorer;

/* All functions but the first may be NULL. */
typedef struct {
  /* How far POINT is from a goal: 0 exactly at one, and NOTHING if there is no way. */
  guint (*estimate)(Explorer *explorer, Point *point);
  /* The place of a step in the queue, or NOTHING to drop it. Otherwise that is the estimate with the penalties. */
  guint (*priority)(Explorer *explorer, Point *point, guint parent);
  /* The vector of the commits that are played on POINT, if that is not POINT itself. */
  Point *(*commit_vector)(Explorer *explorer, Point *point);
  /* Whether POINT is not to be visited, although an allowed commit leads to it. */
  gboolean (*excludes)(Explorer *explorer, const Point *point);
  /* Offers the edges from a visit, in place of all its steps and drains. */
  void (*expand)(Explorer *explorer, guint visit);
  /* Offers the drains from a visit whose loops nest up to DEPTH. TRUE if more depth might give more. */
  gboolean (*offer_drains)(Explorer *explorer, guint visit, guint depth);
  MoveMode mode;
  gboolean avoids_splits, prefers_known_commits; /* which penalties it has */
} ExplorerJob;

typedef struct {
  Point *point;
  Fact *via;    /* the commit or pump that has led here from the parent */
  guint parent; /* NOTHING for the start */
  guint length; /* of the path from the start */
  guint steps;  /* since the last drain */
  guint splits; /* how often a cohort has had several edges on the way here */
} Visit;

/* The *depth* of a drain is how deep its loops may nest. At depth 0 only cached loops are tried. Drains wait in one
 * queue for each of the depths 0, 1, 2 and any. */
enum { ANY_DEPTH = G_MAXUINT8, DRAIN_QUEUES = 4 };

/* The explorers of one store. There must be no others, since its points remember their visits. */
typedef struct {
  Store *store;
  struct Finder *finder;      /* for the jobs; the explorer does not look into it */
  STACK(Explorer *) by_level; /* each keeps its memory for the next search at its level */
  guint nesting;              /* how many of them are in use */
  guint32 searches;           /* so far */
  Mover mover;                /* it holds nothing across a call to another explorer */
} Explorers;

struct Explorer {
  Explorers *all;
  Store *store;
  const ExplorerJob *job;
  /* The job's entry point may set these three before the search. */
  gconstpointer data;
  Alphabet *alphabet; /* NULL, or the actions and components to keep to */
  guint depth;        /* the greatest for the drains on the way */

  guint32 serial;      /* of this search, to mark its points */
  STACK(Visit) visits; /* the first is the start, and after FOUND the last is the goal */
  Heap steps, drains[DRAIN_QUEUES];
  Word *seen_actions;        /* those that have been allowed somewhere */
  gboolean has_lacked_depth; /* with more depth, a failure might be a success */
};

void explorers_init(Explorers *explorers, Store *store, struct Finder *finder);
void explorers_clear(Explorers *explorers);

/* The explorer of the next level of nesting, until explorer_release(). */
Explorer *explorer_acquire(Explorers *explorers, const ExplorerJob *job);
void explorer_release(Explorer *explorer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Explorer, explorer_release)

/* After FOUND, nothing on the path is dead. After FAILED, it has visited all that START can reach. */
Outcome explorer_run(Explorer *explorer, Point *start);

static inline const Packed *explorer_vector(const Explorer *explorer, guint visit) {
  return point_packed(explorer->visits.at[visit].point);
}

static inline gboolean explorer_has_visited(const Explorer *explorer, const Point *point) {
  return point->visit == explorer->serial;
}

/* For the jobs: queues one edge from the visit PARENT, or every way to play ACTION there if that is allowed. */
void explorer_offer(Explorer *explorer, Point *point, guint parent, Fact *via);
void explorer_offer_action(Explorer *explorer, guint parent, guint action);

/* The way in which the tokens have taken the step into visit TO. It holds until an explorer is used again. */
const Mover *explorer_way_into(Explorer *explorer, const Visit *to);
/* The step of COMMIT in which the individuals go that WAY. */
Fact *step_of_way(Store *store, Fact *commit, const Mover *way);

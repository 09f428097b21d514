/* What one search knows: the vectors that it has met, and what it has proved or refuted about them.
 * One thread uses a store at a time. */
#pragma once

#include "cert/data/cert.h"
#include "src/search/store/lost.h"
#include "src/search/tokens/mover.h"
#include "src/search/tokens/scratch.h"

typedef struct Fact Fact;

/* A *point* is a vector that is kept once, so that points are equal only if their addresses are. The
 * packed vector follows it in memory. Each of its fields belongs to the file that is named beside it. */
typedef struct {
  guint32 visit;               /* explorer.c: the last search that has been here */
  guint8 is_presumed_safe : 1; /* safety.c: play can go on from here without losing a token */
  guint8 is_relied_on : 1;     /* safety.c: that has been used while it was still in question */
  guint8 is_in_safe_index : 1; /* safety.c */
  /* path.c: a search from here for the sake of a lemma has found a path. */
  guint8 was_tried_in_vain : 1;
  guint8 failed_depth; /* drain.c: a drain from here fails with less nesting than this */
  Fact *proof;   /* a region that covers it, or the pump that answers its drain; it may be dead */
  Fact *commits; /* commits.c: the first of a list */
} Point;

typedef STACK(Point *) PointList;

static inline const Packed *point_packed(const Point *point) {
  return (const Packed *)(point + 1);
}

/* The hash is repeated here to spare a cache miss on each collision. */
typedef struct {
  Point *point;
  guint32 hash;
} Slot;

/* How a search ends. It gives up when its meter runs out. */
typedef enum { FOUND, FAILED, GAVE_UP } Outcome;

#define NO_BOUND G_MAXUINT

/* What sets one search apart from another. It never changes in the life of a store. */
typedef struct {
  /* With a bound K only K-definable arenas count: greater counts are rounded up to cohorts, and a
   * lemma says just that no such arena wins. With NO_BOUND, every lemma is a real loss. */
  guint bound;
  /* Unless this is 0, a vector whose witness takes more work counts as lost, so that the search
   * goes round it. Only a win means anything then. */
  guint64 witness_limit;
  /* Whether a vector with cohorts is first tried with a synchronising word; see synchronise.h. */
  gboolean synchronises;
  /* Whether each look-ahead is cut short, so that an unsafe commit may be presumed safe. */
  gboolean looks_briefly;
  /* Whether pieces may stand in for successors; see pieces.h. */
  gboolean uses_pieces;
  /* NULL, or the only commits that are allowed. No lemma is learned then. */
  const Cert *arena;
  /* NULL, or the losses of two tokens, which the search knows from the outset. */
  const Pairs *pairs;
} Policy;

#define EXACT_POLICY ((Policy){.bound = NO_BOUND})

/* How the lemmas of one rank follow from those below. */
typedef struct {
  gboolean is_proof; /* by a rule of the checker, and not only by a search that has failed */
  guint crowd;       /* unless 0 that is the rule for samples, with this many tokens for a crowd */
  Point **samples;
  guint n_samples;
} Rank;

typedef struct {
  const Graph *graph;
  Policy policy;
  Meter meter;
  Pool pool;
  Scratches scratches;

  Slot *table; /* of the points, by open addressing; it is at most half full */
  gsize table_size, points;

  Lost lost;
  guint most_in_core; /* a lemma that needs more tokens on a state than this gets a cohort there */
  STACK(Rank) ranks;  /* rank 1 comes first */

  SubsetIndex regions, safe_points;
  STACK(Fact *) all_regions; /* in the order of their making */
  STACK(Fact *) reopened;    /* commits that have lost a cover, for the closure to take */
  guint dead_regions;        /* since the closure has last reset this */

  STACK(Fact *) dying;   /* for fact_kill() alone */
  Mover successor_mover; /* for commit_list_successors() alone */
} Store;

/* The store counts its work on a fresh meter that is like METER in all else. */
Store *store_new(const Graph *graph, const Meter *meter, Policy policy);
void store_free(Store *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Store, store_free)

static inline gboolean store_is_bounded(const Store *store) {
  return store->policy.bound != NO_BOUND;
}

/* Whether PACKED is above a lemma. */
static inline gboolean store_is_lost(Store *store, const Packed *packed) {
  return lost_find(&store->lost, packed, ANY_RANK) != NULL;
}

static inline Rank *store_rank(const Store *store, guint rank) {
  g_assert(rank >= 1 && rank <= store->ranks.len);
  return &store->ranks.at[rank - 1];
}

/* Counts WORK, and what the indexes have done since the last call. TRUE when the caller must give up. */
gboolean store_spend(Store *store, guint work);
Point *store_intern(Store *store, const Packed *packed);
/* The same, after rounding PACKED up in place to the policy's bound. */
Point *store_intern_bounded(Store *store, Packed *packed);

/* A lemma that lies wholly on initial states, or NULL. */
const Lemma *store_losing_start(Store *store);

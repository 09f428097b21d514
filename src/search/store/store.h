/* What one search knows: the vectors that it has met, and what it has proved or refuted about them.
 * One thread uses a store at a time. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/budget.h"
#include "src/search/store/lost.h"
#include "src/search/techniques/techniques.h"
#include "src/search/tokens/mover.h"

typedef struct Fact Fact;

/* A *point* is a vector that is kept once, so that points are equal only if their addresses are. The
 * packed vector follows it in memory. */
typedef struct {
  guint32 visit;       /* the last exploration that has been here */
  guint8 safe;         /* it is presumed that play can go on from here without losing a token */
  guint8 leaned_on;    /* that presumption has been used while it was still open */
  guint8 suspected;    /* it has been tried as the cause of a hard search, in vain */
  guint8 failed_depth; /* a drain from here fails with less nesting than this */
  Fact *proof; /* a region that covers it, or the pump that answers its drain; may be dead */
  Fact *commits;
} Point;

static inline const Packed *point_packed(const Point *point) {
  return (const Packed *)(point + 1);
}

/* The hash is repeated here to spare a cache miss on each collision. */
typedef struct {
  Point *point;
  guint32 hash;
} Slot;

typedef enum { FOUND, FAILED, GAVE_UP } Outcome;

#define NO_BOUND G_MAXUINT

typedef struct {
  /* With a bound K only K-definable arenas count: greater counts are rounded up to cohorts, and a
   * lemma says just that no such arena wins. Without one, every lemma is a real loss. */
  guint bound;
  /* Unless 0, a vector whose witness takes more work than this counts as lost, so that the search
   * goes round it. Only a win means anything then. */
  guint64 patience;
  /* Whether a vector with cohorts is first tried by a gathering; see gather.h. */
  gboolean gathers;
  /* Whether pieces may stand in for successors; see pieces.h. A win then has no certificate. */
  gboolean counts;
} Policy;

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
  Mover mover;
  Packed *scratch, *core;
  Word *support;     /* scratch for a set of states */
  const Cert *arena; /* NULL, or the only commits that are allowed */

  Slot *table; /* open addressing, at most half full */
  gsize table_size, points;

  Lost lost;
  guint core_bound;  /* a lemma that needs more tokens on a state than this gets a cohort there */
  STACK(Rank) ranks; /* from the first on */

  SubsetIndex regions, safe;
  STACK(Fact *) all_regions; /* in the order of their making */
  STACK(Fact *) reopened;    /* commits that have lost a cover, for the closure to take */
  guint deaths;              /* of regions, for the closure to reset */
  STACK(Fact *) pending;     /* scratch for walks over facts */
  STACK(Point *) successors; /* a stack of lists */
} Store;

/* The store counts its work on a fresh meter that is like METER in all else. */
Store *store_new(const Graph *graph, const Meter *meter, Policy policy);
void store_free(Store *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Store, store_free)

/* Charges WORK and the effort of the indexes. TRUE when the caller must give up. */
gboolean store_spend(Store *store, guint work);
Point *store_intern(Store *store, const Packed *packed);
/* The same, after rounding PACKED up in place to the policy's bound. */
Point *store_intern_bounded(Store *store, Packed *packed);

/* A lemma that lies wholly on initial states, or NULL. */
const Lemma *store_losing_start(Store *store);

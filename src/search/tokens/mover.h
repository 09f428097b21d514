/* The ways in which the tokens of a vector can take the edges of an action, one way at a time. */
#pragma once

#include "src/search/tokens/graph.h"

typedef enum {
  MOVE_RANDOM, /* a cohort spreads over all its edges: these are the successors */
  MOVE_LUCKY,  /* a cohort takes one edge, whole */
  MOVE_LOOP    /* the same, but no bundle leaves its component or meets a cohort or a probe */
} MoveMode;

typedef enum { BUNDLE_COHORT, BUNDLE_INDIVIDUALS, BUNDLE_PROBE, BUNDLE_WALKER } BundleKind;

/* A *bundle* is some tokens that take one edge together. One that takes any edge but its first, which is the
 * nearest to the target, makes a *detour*. A pile becomes bundles in one of three ways:
 *
 * - With only one edge, it is one bundle.
 * - A small pile has a bundle for each token. They are *tied*: none takes an earlier edge than the one before it,
 *   so that each way to share the tokens among the edges comes up once.
 * - A large pile has a bundle for each edge. Those keep their edges, and pass tokens among themselves. */
typedef struct {
  BundleKind kind;
  guint from;
  guint tokens;              /* the individuals in it, or 1 for the other kinds */
  gboolean is_tied;          /* to the bundle before it */
  gboolean opens_large_pile; /* the bundles for the pile's other edges follow it */
  Ends ends;
  guint choice; /* its edge, among those */
} Bundle;

#define ANY_DETOURS G_MAXUINT

typedef struct {
  const Graph *graph;
  MoveMode mode;
  const Packed *from;
  Packed *result;
  Word *spread;          /* MOVE_RANDOM: where the cohorts go */
  STACK(Bundle) bundles; /* the cohorts come first, and the walker last */
  STACK(guint)
  choosers;        /* the bundles with several edges, of which a large pile lists only its first */
  State *filtered; /* room for the edges of bundles that may not take all of theirs */
  guint detours, most_detours;
  gboolean has_started;
  gboolean has_no_way;   /* some bundle has no edge that it may take */
  gboolean has_left_out; /* some way, for having too many detours */
  gboolean has_collided; /* MOVE_LOOP: this way is to be skipped, and RESULT is unusable */
} Mover;

void mover_init(Mover *mover, const Graph *graph, Pool *pool);
void mover_clear(Mover *mover);

/* ACTION must be defined on FROM. COMPONENT, by state, is for MOVE_LOOP, and NULL otherwise. To bound the
 * number of detours, set most_detours afterwards. */
void mover_start(Mover *mover, const Packed *from, guint action, MoveMode mode,
                 const State *component);
/* Puts the next way into RESULT. Different ways may have the same result. */
gboolean mover_next(Mover *mover);

/* The work for one way. */
static inline guint mover_work(const Mover *mover) {
  return 1 + mover->bundles.len / 32;
}

static inline guint bundle_destination(const Bundle *bundle) {
  return bundle->ends.to[bundle->choice];
}

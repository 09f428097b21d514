/* The state of one search, and the operations that its parts share. doc/algorithm.md explains the
 * method; one thread uses an engine at a time. */
#pragma once

#include "cert/cert.h"
#include "src/search/alphabet.h"
#include "src/search/heap.h"
#include "src/search/lost.h"
#include "src/search/mover.h"

typedef struct Fact Fact;

/* An interned vector, which follows it in memory, with all that is remembered about it. */
typedef struct {
  guint32 visit;       /* the last exploration that has been here */
  guint8 safe;         /* it is presumed that play can go on from here without losing a token */
  guint8 leaned_on;    /* that presumption has been used while it was still open */
  guint8 suspected;    /* it has been tried as the cause of a hard search, in vain */
  guint8 failed_depth; /* a drain from here fails with less nesting than this */
  Fact *proof; /* a region that covers it, or the pump that answers its drain; may be dead */
  Fact *commits;
} Point;

static inline const Vec *point_vec(const Point *point) {
  return (const Vec *)(point + 1);
}

/* The hash is repeated here to spare a cache miss on each collision. */
typedef struct {
  Point *point;
  guint32 hash;
} Slot;

typedef struct Link {
  Fact *fact;
  struct Link *next;
} Link;

typedef enum { FACT_COMMIT, FACT_STEP, FACT_PUMP, FACT_REGION } FactKind;

/* A statement of the proof in the making. It dies with anything that it rests on, except that a
 * commit only opens again when a region that covers its successor dies. */
struct Fact {
  guint8 kind, dead;
  guint8 safe;     /* commit: all of its successors have been presumed safe */
  guint8 closed;   /* commit: COVERS holds a live region for each successor off the target */
  guint32 needed;  /* the last sweep that has found the proof to need it */
  guint32 checked; /* commit, pump: none of this many lemmas forbids it */
  guint32 number;  /* 1 + its index in an exported certificate */
  Link *users;
  union {
    struct {
      Point *point;
      guint action; /* NOTHING for a goal, whose one successor is its own vector */
      Fact *sibling;
      Link *covers;
    } commit;
    struct {
      Fact *commit;
      const Move *moves;
      guint len;
    } step;
    struct {
      Fact **parts;
      Point **trail; /* where the search for the loop was after each part */
      guint len;
      guint rounds; /* the parts permute the threads, and this many rounds restore them */
      guint16 source, sink;
    } pump;
    struct {
      Point *point;
      Fact *flow, *next; /* both NULL for a region that is given; NEXT is NULL for the target */
    } region;
  };
};

typedef enum { FOUND, FAILED, GAVE_UP } Outcome;

#define NO_BOUND G_MAXUINT

typedef struct {
  /* With a bound K only K-definable arenas count: greater counts are rounded up to cohorts, and a
   * lemma says just that no such arena wins. Without one, every lemma is a real loss. */
  guint bound;
  /* Unless 0, a vector whose witness takes more work than this counts as lost, so that the search
   * goes round it. Only a win means anything then. */
  guint64 patience;
  /* Unless 0, the most work for looking ahead from one commit. Many individuals can spread in too
   * many ways to follow them all. */
  guint glance;
} Policy;

typedef struct {
  const Graph *graph;
  Policy policy;
  Meter meter;
  Pool pool;
  Mover mover;
  Lost lost;
  Alphabets alphabets;
  guint core_bound;  /* a lemma that needs more tokens on a state than this gets a cohort there */
  guint64 allowance; /* the work for a first attempt at a witness */
  guint plain_ranks; /* up to this rank the lemmas are a proof by ranked traps as they stand */
  const Cert *arena; /* NULL, or the only commits that are allowed */
  Vec *scratch, *core;

  Slot *table; /* open addressing, at most half full */
  gsize table_size, points;

  SubsetIndex regions, safe;
  STACK(Fact *) all_regions; /* in the order of their making */
  STACK(Fact *) pending;     /* scratch for walks over facts */
  STACK(Point *) successors; /* a stack of lists */

  STACK(struct Explorer *) explorers; /* by nesting */
  guint nesting;
  guint32 explorations;
  GHashTable *plans; /* source and sink to the pumps that last drained the one into the other */

  STACK(Fact *) goals;
  Heap open_commits;
  guint32 sweep;
  guint deaths;          /* of regions, since the last sweep */
  guint64 next_sweep;    /* in work */
  guint largest_count;   /* in what has been needed since the last sweep */
  gint *widening_credit; /* by state; it falls when a cohort there proves unsafe */
} Engine;

/* engine.c: interning and commits */

/* The engine counts its work on a fresh meter that is like METER in all else. */
Engine *engine_new(const Graph *graph, const Meter *meter, Policy policy);
void engine_free(Engine *engine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Engine, engine_free)

/* Charges WORK and the effort of the indexes. TRUE when the caller must give up. */
gboolean engine_spend(Engine *engine, guint work);
Point *engine_intern(Engine *engine, const Vec *vec);
/* The same, after rounding VEC up in place to the policy's bound. */
Point *engine_intern_bounded(Engine *engine, Vec *vec);
/* The commit of ACTION, which must be defined on POINT, or NULL if it is not allowed. */
Fact *engine_commit(Engine *engine, Point *point, guint action);
/* Whether a commit or a flow is allowed in the light of the latest lemmas. Kills it if not. */
gboolean engine_allows(Engine *engine, Fact *fact);
/* Pushes the successors of COMMIT on engine->successors. FALSE if the meter runs out first. */
gboolean engine_push_successors(Engine *engine, const Fact *commit);

/* facts.c: regions, and what rests on what */

Fact *fact_new(Engine *engine, FactKind kind);
void fact_link(Engine *engine, Link **list, Fact *fact);
void fact_kill(Engine *engine, Fact *fact);
void fact_queue(Engine *engine, Fact *commit);
Fact *region_new(Engine *engine, Point *point, Fact *flow, Fact *next);
/* Whether POINT is in the target, when *REGION becomes NULL, or below a live region. */
gboolean region_covering(Engine *engine, Point *point, Fact **region);

/* safety.c: the cheap reason to lose, that every action that moves a token may lose one */

/* Looks ahead from the successors of COMMIT, and learns where play gets stuck. FOUND is only a
 * presumption; FAILED means that COMMIT is now dead. */
Outcome safety_of_commit(Engine *engine, Fact *commit);
/* POINT must not be known to be lost. */
Outcome safety_of_point(Engine *engine, Point *point);

/* learn.c: lemmas */

/* If no action that moves a token of VEC is allowed, learns a small part of VEC for which that is
 * so. VEC must not be in the target. */
gboolean learn_if_stuck(Engine *engine, const Vec *vec);
/* Adds VEC to the latest rank. */
void learn_lemma(Engine *engine, const Vec *vec);
/* Starts a rank. It is PLAIN if the rule for ranked traps justifies it. */
void learn_rank(Engine *engine, gboolean plain);

/* witness.c: from one vector to the target or a region */

/* FOUND leaves POINT covered by a region, and FAILED leaves it lost. */
Outcome witness_find(Engine *engine, Point *point);
/* The same with no drains and no regions: FAILED means that POINT is in a trap, and FOUND that it
 * reaches the target or that a cohort may split on the way. */
Outcome witness_find_trap(Engine *engine, Point *point);

/* closure.c: the outer loop */

/* Adds VEC to what closure_run() is to prove winning. */
void closure_add_goal(Engine *engine, const Vec *vec);
void closure_drop_goals(Engine *engine);
/* Leaves marked as needed exactly what the goals rest on. */
void closure_sweep(Engine *engine);
/* FOUND if all goals win and FAILED if one is lost. After GAVE_UP it may be run again. */
Outcome closure_run(Engine *engine);

/* export.c */

/* What the last sweep needs, untrimmed. */
Cert *export_arena(Engine *engine);
/* Adds REGION to CERT, after the path that it rests on. Returns its index. */
guint export_region(Engine *engine, Cert *cert, Fact *region);

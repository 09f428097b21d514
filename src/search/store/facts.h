/** # Facts

A *fact* is one statement of the proof in the making. It is a commit, a region or a flow, as in a
certificate. A *flow* is a witness or a part of one: a step, a sequence of flows, or a *pump*, which
repeats the loop of a drain. The search is optimistic, so a fact may turn out to be of no use. It
then *dies*, and it is never revived.

Facts *rest on* each other. A step rests on its commit, a sequence or a pump on its parts, and a
region on its flow and on the region that the flow leads to. A commit is *closed* once all its
successors are covered, and *open* until then. A closed commit rests on the regions that cover them.

The vector that the search must win, such as the initial vector, is kept as a commit without an
action. We call that a *root*. */

#pragma once

#include "src/search/store/store.h"

typedef struct Link {
  Fact *fact;
  struct Link *next;
} Link;

typedef enum { FACT_COMMIT, FACT_STEP, FACT_SEQ, FACT_PUMP, FACT_REGION } FactKind;

struct Fact {
  guint8 kind; /* a FactKind */
  guint8 is_dead;
  guint8 is_presumed_safe; /* commit: so are all of its successors */
  guint8 is_closed;  /* commit: COVERS holds a live region for each successor off the target */
  guint32 needed_in; /* the last generation of the closure whose roots have rested on it */
  guint32 checked;   /* commit, flow: 0, or one more than the lemmas that are known to allow it */
  guint32 number;    /* 0, or one more than its index in an exported certificate */
  Link *users;       /* the facts that rest on it */
  union {
    struct {
      Point *point;
      guint action;  /* NOTHING for a root, whose one successor is its own vector */
      Fact *sibling; /* the next commit of that point */
      Link *covers;
    } commit;
    struct {
      Fact *commit;
      const Move *moves;
      guint len;
    } step;
    struct {
      Fact **parts;
      guint len;
      /* The rest is for a pump. */
      /* The parts permute the cohorts and probes, and this many rounds restore them. */
      guint rounds;
      Point **trail; /* where the search for the loop was after each part */
      State source, sink;
    } row;
    struct {
      Point *point;
      Fact *flow, *next; /* both NULL for a region that is given; NEXT is NULL for the target */
    } region;
  };
};

static inline gboolean fact_is_row(const Fact *fact) {
  return fact->kind == FACT_SEQ || fact->kind == FACT_PUMP;
}

static inline gboolean commit_is_root(const Fact *commit) {
  return commit->commit.action == NOTHING;
}

Fact *fact_new(Store *store, FactKind kind);
void fact_link(Store *store, Link **list, Fact *fact);
/* Makes USER depend on FACT, which must be alive. */
void fact_rest_on(Store *store, Fact *user, Fact *fact);
void fact_kill(Store *store, Fact *fact);

/* A step that plays COMMIT. MOVES are those of its individuals, and must live in the store's pool. */
Fact *step_new(Store *store, Fact *commit, const Move *moves, guint n_moves);
/* The sequence of STEPS, or NULL if one of them is dead. */
Fact *sequence_new(Store *store, Fact *const *steps, guint n_steps);
/* FLOW leads from POINT into NEXT. The region covers POINT from now on. */
Fact *region_new(Store *store, Point *point, Fact *flow, Fact *next);
/* Whether POINT is in the target, when *REGION becomes NULL, or below a live region. */
gboolean region_covering(Store *store, Point *point, Fact **region);

/* The state of the search for witnesses. */
#pragma once

#include "src/base/heap.h"
#include "src/search/store/facts.h"
#include "src/search/witness/alphabet.h"
#include "src/search/witness/passages.h"

/* A *seeker* finds witnesses for the vectors of one store, and keeps what serves from one to the
 * next. */
typedef struct {
  Store *store; /* borrowed */
  Alphabets alphabets;
  Passages *passages;                 /* NULL until they are first needed */
  guint64 allowance;                  /* the work for a first attempt at a witness */
  STACK(struct Explorer *) explorers; /* by nesting */
  guint nesting;
  guint32 explorations;
  GHashTable *plans; /* source and sink to the pumps that last drained the one into the other */
} Seeker;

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
enum { ANY_DEPTH = 254, MOST_NESTING = 500 };

/* An *explorer* is one best-first search. */
typedef struct Explorer {
  Seeker *seeker;
  Store *store; /* the seeker's */
  Aim aim;
  guint32 serial;
  STACK(Visit) visits; /* the first is the start, and after FOUND the last is the goal */
  Heap steps, drains;
  Word *seen; /* the actions that have been allowed somewhere */
  Packed *scratch;
  guint depth;        /* to which the drains on the way may nest */
  gboolean cut_short; /* with more depth, a failure might be a success */
  guint crowd; /* SEEK_ESCAPE: unless 0, this many tokens on a state count as a cohort for lemmas */
  /* For SEEK_LOOP. */
  Alphabet *alphabet;
  const Fact
      *plan; /* NULL, or a *plan*: a pump whose sequence of actions and drains is to be followed */
} Explorer;

/* A store has one seeker in its life, since its points remember that one's visits. */
Seeker *seeker_new(Store *store);
void seeker_free(Seeker *seeker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Seeker, seeker_free)

/* Makes its passages, or takes the latest lemmas into them. */
void seeker_update_passages(Seeker *seeker);

/* The explorer of the next level of nesting, until explorer_release(). */
Explorer *explorer_acquire(Seeker *seeker, Aim aim, guint depth);
void explorer_release(Explorer *explorer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Explorer, explorer_release)

/* What the automaton alone says about loops that use only some of its actions, their *alphabet*. All of it
 * is a necessary condition, so pruning by it loses no loop. */
#pragma once

#include "src/base/budget.h"
#include "src/search/tokens/graph.h"

typedef struct {
  const Word *actions;
  State *component; /* by state: its strongly connected component */
  Word *usable;     /* by component: the actions with an edge inside it */
  guint **distance; /* by goal, filled on demand */
  Word **sinks;     /* by state, filled on demand */
} Alphabet;

typedef struct {
  const Graph *graph;
  Meter *meter;
  GHashTable *known;
  Pool pool;
} Alphabets;

void alphabets_init(Alphabets *alphabets, const Graph *graph, Meter *meter);
void alphabets_clear(Alphabets *alphabets);

/* In a loop every cohort, individual and probe stays in its component. Drops from ACTIONS, or from all if that is NULL,
 * each action that would force one of PACKED out of it, until no more can be dropped. */
Alphabet *alphabet_narrow(Alphabets *alphabets, const Word *actions, const Packed *packed);

/* By state, the length of a shortest path to GOAL, or FAR. */
const guint *alphabet_distances(Alphabets *alphabets, Alphabet *alphabet, guint goal);

/* The possible sinks of a drain: the states t other than SOURCE such that one word leads from SOURCE both to itself and to t. */
const Word *alphabet_sinks(Alphabets *alphabets, Alphabet *alphabet, guint source);

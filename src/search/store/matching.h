/* Whether the individuals of a vector can fill the piles of a lemma all at once, when each takes an edge of one
 * action. That is a bipartite matching with capacities. It is asked millions of times, so it allocates nothing. */
#pragma once

#include "src/search/tokens/graph.h"

/* An edge from a pile of the vector to a pile of the lemma, both by their place, and the tokens that take it. */
typedef struct {
  guint source, demand;
  guint tokens;
} Supply;

/* The arrays that name something by one more than its place have 0 for none. */
typedef struct {
  const Graph *graph;
  STACK(Supply) supplies;
  guint *spare;       /* by source: the tokens that it has not sent */
  guint *demand_on;   /* by state: one more than the place of its demand; all 0 between calls */
  guint *reached_by;  /* by source: one more than the supply to which an augmenting path adds */
  guint *relieved_by; /* by demand: one more than the supply from which that path takes */
  guint *queue;
} Matching;

void matching_init(Matching *matching, const Graph *graph, Pool *pool);
void matching_clear(Matching *matching);

/* The piles of LEMMA on the states of FILLED need no individual. After a yes, SPARE says by pile of PACKED
 * how many tokens were not needed. */
gboolean matching_find(Matching *matching, const Packed *packed, guint action, const Packed *lemma,
                       const Word *filled);

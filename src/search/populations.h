/* Populations of a fixed size: the search with individuals only. */
#pragma once

#include "src/search/engine.h"

enum { POPULATION_GLANCE = 200 };

typedef struct {
  Engine *engine;
  guint won; /* every population of up to this many tokens is controllable */
} Populations;

/* Decides the populations after WON in turn. FAILED if the next one is lost, which leaves a plain
 * refutation in the engine, and FOUND if all are won up to MOST. */
Outcome populations_climb(Populations *populations, guint most);

/* A lemma that lies wholly on initial states, or NULL. */
const Lemma *losing_start(Engine *engine);

/* Sets VEC to the initial vector. */
void vec_of_start(Vec *vec, const Graph *graph);

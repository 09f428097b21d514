/* A model laid out for the search. Threads share it, and never change it. */
#pragma once

#include "src/search/tokens/packed.h"

/* Where the edges of one state and action lead, nearest to the target first. */
typedef struct {
  const guint16 *to;
  guint len;
} Ends;

enum { FAR = 0xFFFF };

typedef struct {
  const Model *model;
  guint n_states, n_actions;
  guint words, action_words;
  Word *initial, *target;
  Word *defined;     /* by state, the actions that it has an edge for */
  Word *idle;        /* by state, the actions that only loop on it */
  guint16 *distance; /* by state, the edges to the nearest target, or FAR */
  guint32 *slots;    /* by state and action, an index into ENDS; 0 for no edge */
  guint16 *ends;     /* each list is its length followed by its states */
  Edge *incoming;    /* sorted by destination */
  guint *first_incoming;
  Pool pool;
} Graph;

Graph *graph_new(const Model *model);
/* Distances, and so the order of edges, are to GOAL in place of the target. */
Graph *graph_new_towards(const Model *model, const Word *goal);
void graph_free(Graph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_free)

static inline Ends graph_ends(const Graph *graph, guint state, guint action) {
  const guint16 *list = graph->ends + graph->slots[state * graph->n_actions + action];
  return (Ends){list + 1, list[0]};
}

static inline const Word *graph_defined(const Graph *graph, guint state) {
  return graph->defined + (gsize)state * graph->action_words;
}

static inline const Word *graph_idle(const Graph *graph, guint state) {
  return graph->idle + (gsize)state * graph->action_words;
}

static inline gboolean ends_within(Ends ends, const Word *states) {
  for (guint i = 0; i < ends.len; i++)
    if (!bits_has(states, ends.to[i]))
      return FALSE;
  return TRUE;
}

/* Fills DISTANCE, by state, with the length of a shortest path into GOALS that uses only ACTIONS,
 * or any action if that is NULL. */
void graph_distances(const Graph *graph, const Word *goals, const Word *actions, guint16 *distance);

/* Fills DEFINED with the actions that are defined on PACKED, and MOVING with those of them that can
 * move a token. */
void graph_actions(const Graph *graph, const Packed *packed, Word *defined, Word *moving);

/* The *envelope* is the least vector above all the successors of PACKED. TRUE if it is the only successor. */
gboolean graph_envelope(const Graph *graph, const Packed *packed, guint action, Packed *envelope);

/* Sets PACKED to the initial vector. */
void graph_start(const Graph *graph, Packed *packed);

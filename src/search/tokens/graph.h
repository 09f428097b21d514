/* A model laid out for the search. Threads share it, and never change it. */
#pragma once

#include "src/search/techniques/techniques.h"
#include "src/search/tokens/packed.h"

/* Where the edges of one state and action lead, nearest to the target first. */
typedef struct {
  const State *to;
  guint len;
} Ends;

/* The distance of a state that has no path. */
enum { FAR = MAX_STATES };

/* A set of actions fits in an array of this many words, which may be on the stack. */
enum { MOST_ACTION_WORDS = MAX_ACTIONS / 64 };

typedef struct {
  const Model *model;
  guint n_states, n_actions;
  guint words, action_words;
  Word *initial, *target;
  Word *defined; /* by state, the actions that it has an edge for */
  Word *idle;    /* by state, the actions that only loop on it */
  /* A state is *transient* if it has only the *forced* action, which leads on from it and idles wherever
   * else it is defined. Nothing else can be played until all tokens have left such states. A vector with a
   * token on one is *in transit*. */
  Word *transient;
  guint forced_action;          /* NOTHING if there are none, or if they have not been looked for */
  guint *distance;              /* by state, the edges to the nearest target, or FAR */
  State *ends;                  /* by edge, but in that order within each state and action */
  const guint *first_by_action; /* the model's */
  Edge *incoming;               /* sorted by destination */
  guint *first_incoming;
  Pool pool;
} Graph;

Graph *graph_new(const Model *model);
/* Distances, and so the order of edges, are to GOAL in place of the target. */
Graph *graph_new_towards(const Model *model, const Word *goal);
/* Fills in the transient states, unless that technique is disabled. It must come before any search. A search in a
 * given arena must do without, since its goals may be in transit. */
void graph_find_transients(Graph *graph, const Meter *meter);
void graph_free(Graph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_free)

static inline Ends graph_ends(const Graph *graph, guint state, guint action) {
  if (G_UNLIKELY(!graph->first_by_action)) {
    Edges edges = model_search_edges(graph->model, state, action);
    return (Ends){graph->ends + (edges.at - graph->model->edges), edges.len};
  }
  const guint *first = graph->first_by_action + (state * graph->n_actions + action);
  return (Ends){graph->ends + first[0], first[1] - first[0]};
}

static inline const Word *graph_defined(const Graph *graph, guint state) {
  return graph->defined + (gsize)state * graph->action_words;
}

static inline const Word *graph_idle(const Graph *graph, guint state) {
  return graph->idle + (gsize)state * graph->action_words;
}

static inline gboolean graph_is_defined(const Graph *graph, guint state, guint action) {
  return bits_has(graph_defined(graph, state), action);
}

static inline gboolean graph_is_idle(const Graph *graph, guint state, guint action) {
  return bits_has(graph_idle(graph, state), action);
}

static inline gboolean ends_within(Ends ends, const Word *states) {
  for (guint i = 0; i < ends.len; i++)
    if (!bits_has(states, ends.to[i]))
      return FALSE;
  return TRUE;
}

/* Fills DISTANCE, by state, with the length of a shortest path into GOALS that uses only ACTIONS,
 * or any action if that is NULL. */
void graph_distances(const Graph *graph, const Word *goals, const Word *actions, guint *distance);

/* Fills DEFINED with the actions that are defined on PACKED, and MOVING with those of them that can
 * move a token. */
void graph_actions(const Graph *graph, const Packed *packed, Word *defined, Word *moving);

/* The *envelope* is the least vector above all the successors of PACKED. TRUE if it is the only successor. */
gboolean graph_envelope(const Graph *graph, const Packed *packed, guint action, Packed *envelope);

static inline gboolean graph_has_many_starts(const Graph *graph) {
  return bits_count(graph->initial, graph->words) >= MANY_STARTS;
}

static inline gboolean graph_is_in_transit(const Graph *graph, const Packed *packed) {
  if (graph->forced_action == NOTHING)
    return FALSE;
  FOR_PILES (pile, packed)
    if (bits_has(graph->transient, pile_state(*pile)))
      return TRUE;
  return bits_meet(packed->cohorts, graph->transient, graph->words) ||
         (packed_has_walker(packed) && bits_has(graph->transient, packed->walker));
}

/* Adds to STATES all that ACTION can lead to from them, however often it is played. FALSE if it is
 * not defined on one of those. */
gboolean graph_close_under(const Graph *graph, guint action, Word *states);

/* Sets PACKED to the initial vector. */
void graph_start(const Graph *graph, Packed *packed);

/* The game for two tokens, solved in full. Hazards make most pairs lose, and as lemmas those would be
 * learned one by one and crowd the index. Here each is a bit. */
#pragma once

#include "src/base/budget.h"
#include "src/search/tokens/graph.h"

typedef struct {
  const Graph *graph; /* borrowed */
  /* These three are symmetric matrices over the states. The diagonal is for two tokens on one state. */
  guint32 *rank; /* 0, or that of the trap in which the pair loses */
  Word *lost;    /* where that is not 0 */
  /* One for each action: the pairs where it loses a token, or may lead to a pair that is lost. */
  Word *risky;
  /* For each action and then for LOST, the states whose rows are worth a look. */
  Word *involved;
  guint64 losses;
} Pairs;

typedef struct {
  State one, other;
} Pair;

/* About the work that pairs_solve() takes; G_MAXUINT64 if the table would be too large. */
guint64 pairs_work(const Graph *graph);
/* NULL at a limit, or if no pair loses. */
Pairs *pairs_solve(const Graph *graph, Meter *meter);
void pairs_free(Pairs *pairs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pairs, pairs_free)

static inline Word *pairs_risky(const Pairs *pairs, guint action, guint state) {
  return pairs->risky + ((gsize)action * pairs->graph->n_states + state) * pairs->graph->words;
}

static inline guint32 pairs_rank(const Pairs *pairs, guint one, guint other) {
  return pairs->rank[(gsize)one * pairs->graph->n_states + other];
}

/* A lost pair below PACKED, or below a successor unless ACTION is NOTHING. It overwrites SUPPORT, a set of states. */
gboolean pairs_find(const Pairs *pairs, const Packed *packed, guint action, Word *support,
                    Pair *found);

/* Replaces PAIR by its lost successor of the lowest rank. FALSE if it has none. */
gboolean pairs_lost_successor(const Pairs *pairs, guint action, Pair *pair);

/* In a symmetric MATRIX of bits. */
static inline void pairs_mark(const Graph *graph, Word *matrix, Pair pair) {
  bits_add(matrix + (gsize)pair.one * graph->words, pair.other);
  bits_add(matrix + (gsize)pair.other * graph->words, pair.one);
}

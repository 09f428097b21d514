/* The queue of a breadth-first search over states. */
#pragma once

#include "src/base/bits.h"
#include "src/model/model.h"

typedef struct {
  Word *seen;   /* the caller's set of the states that have been added */
  State *order; /* those states, in the order of their arrival */
  guint count;  /* how many have been added */
  guint taken;  /* how many of them have been taken */
} Frontier;

/* It begins with the members of SEEN, and adds to that set. */
static inline Frontier frontier_new(guint n_states, Word *seen) {
  Frontier frontier = {.seen = seen, .order = g_new(State, n_states + 1)};
  FOR_BITS (state, seen, bits_words(n_states))
    frontier.order[frontier.count++] = state;
  return frontier;
}

static inline void frontier_clear(Frontier *frontier) {
  g_free(frontier->order);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Frontier, frontier_clear)

/* Does nothing if STATE has been seen. */
static inline void frontier_add(Frontier *frontier, guint state) {
  if (bits_has(frontier->seen, state))
    return;
  bits_add(frontier->seen, state);
  frontier->order[frontier->count++] = state;
}

static inline gboolean frontier_has_next(const Frontier *frontier) {
  return frontier->taken < frontier->count;
}

static inline guint frontier_next(Frontier *frontier) {
  return frontier->order[frontier->taken++];
}

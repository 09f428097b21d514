/* Writing a construction down. Every family is drafted twice: first only counted, so that one past
 * the limits is refused before anything is built, and then built. */
#pragma once

#include "src/model/builder.h"

typedef struct {
  Builder *builder; /* NULL while counting */
  guint states, actions;
  guint64 edges;
  GError *error;
} Draft;

/* Each makes a new state or action, and returns its number. */
guint draft_state(Draft *draft, const char *format, ...) G_GNUC_PRINTF(2, 3);
guint draft_action(Draft *draft, const char *format, ...) G_GNUC_PRINTF(2, 3);

void draft_edge(Draft *draft, guint from, guint action, guint to);
/* ACTION sends a token on FROM to LEFT or to RIGHT. */
void draft_fork(Draft *draft, guint from, guint action, guint left, guint right);
/* The states from FIRST up to but without END ignore ACTION. */
void draft_ignore(Draft *draft, guint first, guint end, guint action);
void draft_marks(Draft *draft, guint initial, guint target);

/* Most families take an array of numbers. */
static inline guint draft_argument(gconstpointer arguments, guint index) {
  return ((const guint *)arguments)[index];
}

typedef void DraftFunc(Draft *draft, gconstpointer arguments);
Model *draft_model(DraftFunc *write, gconstpointer arguments, GError **error);

/* A binary counter: a cohort stands on one of two states for each bit. */
typedef struct {
  guint first, bits;
} Counter;

Counter counter_new(Draft *draft, const char *name, guint bits);
static inline guint counter_state(Counter counter, guint bit, guint value) {
  return counter.first + 2 * bit + value;
}
static inline guint counter_end(Counter counter) {
  return counter.first + 2 * counter.bits;
}
/* ACTION subtracts one if BIT is the lowest that is set, and loses otherwise. */
void counter_decrement(Draft *draft, Counter counter, guint bit, guint action);
/* ACTION sets the counter to VALUE if it holds zero, and loses otherwise. */
void counter_set(Draft *draft, Counter counter, guint value, guint action);

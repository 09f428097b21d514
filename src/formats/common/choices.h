/* The choices of an MDP, on their way to being edges. */
#pragma once

#include "src/base/pool.h"
#include "src/formats/common/intake.h"

/* For a branch that has a chance, though no number says how large: one with no probability, and one with a symbol such
 * as 1-p. */
#define SOME_CHANCE (-1.0)
#define SYMBOLIC_CHANCE (-2.0)

typedef struct {
  guint state, index; /* it is that state's choice with this number */
  guint line;
  guint action;  /* NOTHING while it has no name */
  double sum;    /* or SOME_CHANCE */
  guint sibling; /* the state's choice before it, or NOTHING */
  guint leader;  /* the first choice of its state and action */
  guint branches, last_end;
  gboolean has_several_ends;
} Choice;

typedef struct {
  guint choice, to;
  double probability;
} Branch;

/* Zeroed but for INTAKE, it is empty. */
typedef struct {
  Intake *intake;
  STACK(Choice) choices;
  STACK(Branch) branches;
  gboolean has_probabilities; /* some branch has a number or a symbol */
  STACK(guint)
  latest; /* by state, its last choice or NOTHING; it may stop short of the last states */
} Choices;

static inline guint choices_of(const Choices *choices, guint state) {
  guint last = state < choices->latest.len ? choices->latest.at[state] : NOTHING;
  return last == NOTHING ? 0 : choices->choices.at[last].index + 1;
}

void choices_clear(Choices *choices);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Choices, choices_clear)

/* Adds the next choice of STATE, and returns its place. NAME may be NULL. NOTHING on error. */
guint choices_open(Choices *choices, guint state, const char *name, guint line);
gboolean choices_name(Choices *choices, guint choice, const char *name, guint line);
gboolean choices_branch(Choices *choices, guint choice, guint to, double probability);

/* Adds the edges to the builder. */
gboolean choices_finish(Choices *choices);

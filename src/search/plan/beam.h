/* Beam search for a word that gathers every token for certain, as is usual for reset words.
 *
 * It goes backwards from the target. The *preimage* of a set under an action holds the states whose edges all lead into
 * the set. *Level* n has preimages of the target under words of length n, and keeps only the largest so many, which is
 * the *width*. The search ends at a set that holds every initial state. */
#pragma once

#include "src/base/budget.h"
#include "src/model/model.h"

typedef struct {
  const Model *model;
  /* NULL to gather on the model's targets. Otherwise these are the states, the best first, and any one of them will do. */
  const GArray *meeting_states;
  guint width;
  guint longest; /* that the word may be */
  /* It gives up after this much, unless it has left out no set so far. Such a search is sure to find a shortest word. */
  guint64 work;
} BeamTask;

typedef struct {
  GArray *word;         /* of guint, for the caller to free; NULL if none was found */
  State meeting_state;  /* where the word gathers, if the task leaves that open */
  gboolean is_complete; /* no set was left out, so no shorter word exists */
} BeamResult;

/* It also gives up when the meter is spent. */
BeamResult beam_search(const BeamTask *task, Meter *meter);

/* The greatest width at which so many LEVELS fit in WORK, and in memory. It may be 0. */
guint beam_width_for(const Model *model, guint levels, guint64 work);

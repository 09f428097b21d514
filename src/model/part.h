/* Smaller models inside a model. They keep its names, and the order of its states and actions. */
#pragma once

#include "src/base/bits.h"
#include "src/model/vector.h"

typedef struct {
  Word *states, *actions, *initial, *target;
} Selection;

/* Nothing of MODEL, and all of it. */
Selection selection_empty(const Model *model);
Selection selection_of(const Model *model);
void selection_clear(Selection *selection);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Selection, selection_clear)

/* What tokens can reach from the selected initial states, of which there must be one. An action
 * that may lead out of the selected states is not defined there. */
Model *model_part(const Model *model, const Selection *selection);

/* By number in PART, the number in WHOLE. */
guint *names_within(const Names *part, const Names *whole);

/* Whether STATE is a target that no action of MODEL moves. Tokens there never matter. */
gboolean model_is_absorbing_target(const Model *model, guint state);

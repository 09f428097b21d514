/* Smaller models inside a model. They keep its names, and the order of its states and actions. */
#pragma once

#include "src/base/bits.h"
#include "src/model/vector.h"

typedef struct {
  Word states[MAX_STATES / 64], actions[MAX_ACTIONS / 64];
  Word initial[MAX_STATES / 64], target[MAX_STATES / 64];
} Selection;

/* All of MODEL. */
Selection selection_of(const Model *model);

/* What tokens can reach from the selected initial states, of which there must be one. An action
 * that may lead out of the selected states is not defined there. */
Model *model_part(const Model *model, const Selection *selection);

/* By number in PART, the number in WHOLE. */
guint *names_within(const Names *part, const Names *whole);

/* Whether STATE is a target that no action of MODEL moves. Tokens there never matter. */
gboolean model_is_haven(const Model *model, guint state);

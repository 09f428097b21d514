/* Systems of parts. Each part gets its own states and actions, with its number after their names. */
#pragma once

#include "src/model/model.h"

typedef enum {
  COMPOSE_BESIDE, /* the parts ignore each other's actions, and all are to be gathered */
  COMPOSE_THEN, /* all tokens move on together, from the first part's targets to the second's start */
  COMPOSE_DOOR /* as beside, but an action moves on those that have arrived */
} Composition;

/* There are two PARTS, unless they are beside each other. */
Model *compose(Composition how, const Model *const *parts, guint count, GError **error);

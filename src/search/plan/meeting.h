/* Where the tokens should meet, if the user leaves that open. */
#pragma once

#include "src/base/budget.h"
#include "src/model/model.h"

/* The states, as State, on which all tokens might meet, with the most promising first. It is empty if no state
 * can be reached from all initial states. */
GArray *meeting_states(const Model *model, Meter *meter);

/* A new reference to MODEL with this one target, or with its own targets if TARGET is NOTHING. */
Model *model_with_target(const Model *model, State target);

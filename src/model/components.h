/* Strongly connected components. */
#pragma once

#include "src/model/model.h"

/* By state, the number of its component in the graph of those edges for which IS_KEPT, by edge, is TRUE.
 * No such edge leads to a component with a higher number. */
guint *model_components(const Model *model, const gboolean *is_kept);

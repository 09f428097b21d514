/* A model as bytes, for another process. The native format alone would lose what is known of the
 * weights, so that a model with made-up probabilities would pass for one that has them all. */
#pragma once

#include "src/model/model.h"

GBytes *model_snapshot(const Model *model);
Model *model_from_snapshot(GBytes *bytes, GError **error);

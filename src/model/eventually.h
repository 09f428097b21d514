/* The paper's lemma on simultaneous objectives. */
#pragma once

#include "src/model/model.h"

/* A model whose tokens can be gathered exactly if each token of MODEL can be made to visit a
 * target at some time. */
Model *model_eventually(const Model *model, GError **error);

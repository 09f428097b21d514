/* The preimages of many sets of states at once. A preimage holds the states whose edges for an action all lead into the
 * set, and none that has no edge for it. */
#pragma once

#include "src/base/bits.h"
#include "src/model/model.h"

enum { PREIMAGES_AT_ONCE = 64 };

typedef struct Preimages Preimages;

/* MODEL is borrowed. */
Preimages *preimages_new(const Model *model);
void preimages_free(Preimages *preimages);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Preimages, preimages_free)

/* SETS holds COUNT sets of states one after the other, and at most PREIMAGES_AT_ONCE. The preimage of set i under
 * action a becomes set i * actions + a of OUT. */
void preimages_of(Preimages *preimages, const Word *sets, guint count, Word *out);

/* A *drain* empties one cohort, its *source*, into another, its *sink*, by a loop that passes one token in each round. */
#pragma once

#include "src/search/witness/finder.h"

/* For the field offer_drains of an ExplorerJob. */
gboolean drains_offer(Explorer *explorer, guint visit, guint depth);

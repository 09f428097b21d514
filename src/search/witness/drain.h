/* A *drain* empties one cohort, its *source*, into another, its *sink*, by a loop. The loop is
 * sought by an explorer, which may need drains in turn: this is the one cycle among these files. */
#pragma once

#include "src/search/witness/seeker.h"

/* Offers the results of the drains from a visit. TRUE if more depth might give more. */
gboolean drains_offer(Explorer *explorer, guint visit, guint depth);
/* The same for the one drain of SOURCE into SINK. */
gboolean drain_offer(Explorer *explorer, guint visit, guint source, guint sink, guint depth);

/* Many individuals have too many successors to list. A few larger vectors, their *pieces*, may hold
 * them all: the envelope, cut wherever it is above a lemma. */
#pragma once

#include "src/search/store/store.h"

/* Whether ACTION gives PACKED so many successors that pieces are worth their cost. */
gboolean pieces_are_due(Store *store, const Packed *packed, guint action);

/* Appends to LIST vectors that are not known to be lost, and that together hold every
 * successor. The commit must be allowed. FALSE if the meter runs out first. */
gboolean pieces_list(Store *store, const Packed *packed, guint action, PointList *list);

/* A *witness* is a lucky path of allowed commits, from one vector to the target or a region. */
#pragma once

#include "src/search/witness/finder.h"

/* FOUND leaves POINT covered by a region, and FAILED leaves it lost. */
Outcome witness_find(Finder *finder, Point *point);
/* The same with no drains and no regions: FAILED means that POINT is in a trap, and FOUND that it
 * reaches the target or that a cohort may split on the way. */
Outcome witness_find_trap(Finder *finder, Point *point);

/* One search for a path, and what follows from it: a path becomes regions, and a failure becomes lemmas. */
#pragma once

#include "src/search/witness/finder.h"

/* Searches from POINT for at most WORK. If it gives up, *STALLED is set to the vector where it seems to be held up,
 * unless STALLED is NULL. */
typedef Outcome PathFunc(Finder *finder, Point *point, guint64 work, const Packed **stalled);

/* By steps and drains. FOUND leaves POINT covered by a region, and FAILED leaves it lost. */
PathFunc path_to_region;
/* By steps alone, and to the target alone. FAILED means that POINT is in a trap, and leaves it lost. FOUND means that it
 * reaches the target, or that a cohort may split on the way, so that a drain might help. */
PathFunc path_by_steps;

/* Whether PACKED is lost, by a lemma or else by a SEARCH of at most WORK. It is for a vector that is only tried for the
 * sake of a lemma. */
gboolean path_shows_loss(Finder *finder, PathFunc *search, const Packed *packed, guint64 work);

/* The estimate of an ExplorerJob whose goal is the target. */
guint estimate_to_target(Explorer *explorer, Point *point);

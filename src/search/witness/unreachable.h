/* A cohort loses if it could not reach the target even if it were alone and every drain that the automaton does not rule
 * out worked. No loop need be searched to see that. */
#pragma once

#include "src/search/witness/finder.h"

/* TRUE if PACKED has such a cohort. A cohort on each state that it can reach is then a lemma. */
gboolean learn_unreachable_target(Finder *finder, const Packed *packed);

/* A cohort is *stranded* if it could not reach the target even if it were alone and every drain that
 * the automaton does not rule out worked. No loop need be searched to see that it loses. */
#pragma once

#include "src/search/witness/seeker.h"

/* Learns of the stranded cohorts of PACKED. TRUE if there are any. */
gboolean stranded_learn(Seeker *seeker, const Packed *packed);

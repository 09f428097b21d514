/* A search *stalls* when it has used up its work. Often the cause is a smaller vector that loses, and that a far shorter
 * search refutes. Its lemma then ends the long search, or takes it another way. */
#pragma once

#include "src/search/witness/finder.h"

/* Each looks for lemmas with about as much WORK as the search from START has had. STALLED is where that was held up. */

/* After path_to_region(). */
void stall_of_witness(Finder *finder, const Packed *start, const Packed *stalled, guint64 work);
/* After path_by_steps(). It learns only what the checker's rule for traps can prove. */
void stall_of_trap(Finder *finder, const Packed *start, const Packed *stalled, guint64 work);

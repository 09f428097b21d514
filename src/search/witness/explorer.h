/* The best-first search over vectors, whose edges are steps and drains. It looks either for a path
 * to the target, or for a loop that answers a drain. */
#pragma once

#include "src/search/witness/seeker.h"

/* After FOUND, nothing on the path is dead. */
Outcome explorer_run(Explorer *explorer, Point *start);
void explorer_offer(Explorer *explorer, Point *point, guint parent, Fact *via);
/* Makes the step into visit TO, and leaves the store's mover on that way to take it. */
Fact *explorer_step_into(Explorer *explorer, const Visit *to);

/* Wins that need no individual. This is a best-first search in the subset construction, whose nodes are the sets of states
 * that tokens may be on. A move plays one action on the whole set, either once or until all tokens have come to rest. Its
 * commit leads only to the next set, or back into itself. So one path to the target is a whole arena, and leaves no
 * obligation. */
#pragma once

#include "cert/data/cert.h"
#include "src/search/tokens/graph.h"

/* NULL if no path is found in the work of a pass or two over the edges. */
Cert *subset_search(const Graph *graph, Meter *meter);

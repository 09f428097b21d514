/* Sampled traps: a few tokens that stand for a large population. */
#pragma once

#include "src/search/witness/finder.h"

/* SAMPLE has the individuals of LINE, and numbers in place of its cohorts. FAILED means that it is
 * trapped by the rule for samples, which leaves LINE lost. FOUND means that it reaches the target. */
Outcome samples_find_trap(Finder *finder, const Packed *line, const Packed *sample, guint64 work);

/* Tries small samples of the cohorts of PACKED, which has some, for a multiple of WORK. TRUE if one is trapped, and has
 * left lemmas. That is far quicker than to see every drain fail. */
gboolean samples_refute(Finder *finder, const Packed *packed, guint64 work);

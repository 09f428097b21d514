/* Turning a refutation with classes into one over the model's own states. */
#pragma once

#include "cert/data/cert.h"

/* Each line becomes one for each way to share its tokens among the members of their classes. A successor
 * of such a line is then above a new line exactly if its counts by class are above an old one, so every
 * rule still holds. NULL if a line has a cohort or is a sample, or if there would be more than MOST_LINES. */
Cert *unmerge_refutation(const Cert *refutation, guint most_lines);

/* A table declares no names, so any slip in one makes a new state or action. These are the likely ones. */
#pragma once

#include "src/formats/common/choices.h"

/* Warns of names that may be slips, and refuses a set of states in place of one. FIRST_LINES has, by
 * state, the line on which it is first named. */
gboolean slips_check(const Choices *choices, const guint *first_lines);

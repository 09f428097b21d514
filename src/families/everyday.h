/* Models with many cohorts and few loops. Each takes its arguments as the table of families lists
 * them. */
#pragma once

#include "src/families/draft.h"

DraftFunc draft_line, draft_cerny, draft_random_dfa;

Model *random_network(guint genes, guint inputs, guint32 seed, GError **error);

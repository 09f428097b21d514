/* A *gate* is an action that tokens must take to leave the first states of a model for good, and that has several blocks
 * before or behind it. */
#pragma once

#include "src/search/reductions/split.h"

/* A sequence, whose earlier part has its targets where the gate is played. NULL if no gate is found. It is enough to
 * win both parts, but not necessary: the tokens might pass the gate a few at a time. */
Split *split_at_gate(const Graph *graph, Meter *meter);

/* For each block before GATE, the whole model with only that block's starts. NULL unless there are several. */
Split *split_starts_by_block(const Graph *graph, guint gate);

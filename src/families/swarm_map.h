/* A swarm's grid as text: a row on each line, and a character for each cell. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/model.h"

/* Without a T the last open cell, from the north-west by columns, is the target. If STALLS, a move may stall from the cells marked ~, or from all if there are none. */
Model *swarm_of_map(const Source *source, const char *text, gboolean stalls, GError **error);

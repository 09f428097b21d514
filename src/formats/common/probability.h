/* Probabilities as people and tools write them: 0.3, .7, 1e-3, 1/2, 30%, ½. */
#pragma once

#include <glib.h>

/* Whether the LENGTH bytes of TEXT are one, from 0 to 1. */
gboolean probability_parse(const char *text, gsize length, double *value);

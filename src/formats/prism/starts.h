/* The valuations that satisfy init ... endinit. */
#pragma once

#include "src/formats/prism/program.h"

/* Takes the values of one initial state. FALSE, with the intake's error set, ends the search. */
typedef gboolean StartFunc(const gint32 *values, gpointer context);

/* Calls FOUND on each, in ascending order. The system must have such a condition. */
gboolean starts_find(Intake *intake, const System *system, StartFunc *found, gpointer context);

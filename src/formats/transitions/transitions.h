/* Transition tables: CSV with a row for each state, action, next state and perhaps probability. */
#pragma once

#include "src/formats/common/intake.h"

gboolean transitions_read(Intake *intake, const char *text);

/* Whether TEXT has the header of such a table. */
gboolean transitions_are_evident(const char *text);

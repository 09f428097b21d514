/* What --statistics prints. */
#pragma once

#include "src/base/tally.h"

/* A table with a row for each technique, and the total. TITLE names the model. */
char *statistics_text(const Tally *tally, const char *title);

/* From a loop that an explorer has found to the fact of a pump. */
#pragma once

#include "src/search/witness/explorer.h"

/* The explorer's start is a question, as drain.c calls it, and its path is the loop that answers that. */
Fact *pump_of_loop(Explorer *explorer);

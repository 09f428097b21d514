/* The engines that are techniques. Each decides some kind of model sooner than those of the core. */
#pragma once

#include "src/search/engines/core.h"

/* The exact engine, with a synchronising word before each witness. */
EngineFunc run_synchronising;
/* The synchronising engine, in turns with small populations. */
EngineFunc run_populations;
/* It can only win. */
EngineFunc run_restarts;
/* It can only lose. */
EngineFunc run_few_tokens;

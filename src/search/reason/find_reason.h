/* Finding out why a model loses, once the search has shown that it does. */
#pragma once

#include "cert/data/reason.h"
#include "src/search/verdict/solve.h"

/* LOSS is the solution of the uncontrollable MODEL, with or without a refutation. Each further search has
 * a small, fixed amount of work, so the result is the same in every run that reaches no limit. */
Reason *reason_find(const Model *model, const Solution *loss, Budget *budget);

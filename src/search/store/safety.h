/* The cheap reason to lose, that every action that moves a token may lose one. */
#pragma once

#include "src/search/store/commits.h"

/* Looks ahead from the successors of COMMIT, and learns where play gets stuck. FOUND is only a
 * presumption; FAILED means that COMMIT is now dead. */
Outcome safety_of_commit(Store *store, Fact *commit);
/* POINT must not be known to be lost. */
Outcome safety_of_point(Store *store, Point *point);

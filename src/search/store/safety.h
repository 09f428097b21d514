/* The cheap reason to lose, that every action that moves a token may lose one. */
#pragma once

#include "src/search/store/commits.h"

/* Looks ahead from the successors of COMMIT, and learns where play gets stuck. FOUND is only a
 * presumption; FAILED means that COMMIT is now dead. Without that technique, it only asks whether COMMIT is allowed. */
Outcome safety_of_commit(Store *store, Fact *commit);
/* The same from POINT, which must not be known to be lost. */
Outcome safety_of_point(Store *store, Point *point);

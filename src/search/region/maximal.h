/* The result of the paper's Algorithm 1, and its limit for ever larger constants. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/budget.h"

enum { MOST_BOUND = 4096 };

/* The greatest BOUND-definable winning arena, as the commits of a certificate that has no flows and
 * so proves nothing. They are an antichain, by action and then in descending order; an action that
 * is safe for no token has none. Its HOLDS_START is set. NULL at a limit. */
Cert *maximal_arena(const Model *model, guint bound, Budget *budget);

/* The same with no bound. Its regions, which have no flows, are the greatest ideals that win, and its
 * losses the least configurations that lose. Its refutation, if there are any, proves those. NULL also after about MOST_WORK. */
Cert *winning_region(const Model *model, guint64 most_work, Budget *budget);

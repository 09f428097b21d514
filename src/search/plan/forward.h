/* A search forwards, for models in which a wrong action loses tokens. To *settle* is to repeat an action or two
 * until the distribution has come to rest, so that few places hold it again, whatever chance has done. */
#pragma once

#include "src/search/plan/draft.h"

/* Looks for ways to settle, and single actions, after which the draft's word misses at most TOLERANCE of the start
 * distribution. If it finds them within WORK they are appended to it. */
gboolean append_forward_search(Draft *draft, double tolerance, guint64 work);

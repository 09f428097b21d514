/* Deciding a model as one piece, by a race between the engines. */
#pragma once

#include "src/search/engines/decision.h"

/* What a search may use. */
typedef struct {
  Budget *budget;
  guint threads;     /* 0 for one on each core */
  guint64 most_work; /* after about this much, the verdict is unknown */
} Resources;

/* It takes GRAPH, whose model must have no doomed state. KNOWN is NULL, or has true lemmas about a part of that. */
Decision portfolio_decide(Graph *graph, const Store *known, Resources resources);
/* The same by one ENGINE alone. */
Decision portfolio_decide_by(Technique engine, Graph *graph, Resources resources);

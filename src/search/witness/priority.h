/* The order in which an explorer takes its steps and drains: the least comes first. */
#pragma once

#include "src/search/witness/seeker.h"

/* The way that is left: 0 exactly at a goal, and NOTHING if there is no way. */
guint priority_estimate(Explorer *explorer, Point *point);
/* The splits of the visit that VIA leads to. */
guint priority_splits(const Explorer *explorer, guint parent, const Fact *via);
/* NOTHING if the step is useless. */
guint priority_of_step(Explorer *explorer, Point *point, guint parent, const Fact *via);
/* WAY is the visit's estimate. */
guint priority_of_detours(const Explorer *explorer, guint visit, guint way, const Fact *commit);
guint priority_of_drains(const Explorer *explorer, guint visit, guint way);

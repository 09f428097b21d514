/* The search for a plan: one word, played without looking, after which each token is very likely on a
 * target. It may find none where there is one, except in the models that likely_paths.h names. */
#pragma once

#include "cert/data/cert.h"
#include "src/search/plan/obstacle.h"

enum { LONGEST_PLAN = 1 << 22, MOST_PLAN_EFFORT = 100000 };

typedef struct {
  guint64 miss; /* that is asked for, in units */
  guint rounds; /* the longest word, or 0 for LONGEST_PLAN */
  guint effort; /* from 1; it multiplies the work */
  guint threads;
  gboolean anywhere; /* the search picks one state as the target, whatever the model's are */
} PlanOptions;

/* The miss that gathers all of TOKENS with a chance of 1 - RISK. */
guint64 plan_miss_for(guint tokens, double risk);

/* A miss is shown with four significant digits. Returns the value of the last of them, which is a power of ten. */
guint64 plan_fourth_digit_unit(guint64 miss);

/* What is known when the plan does not meet the miss that was asked for. All zeros if nothing is. */
typedef struct {
  Obstacle obstacle;
  guint longer_length; /* of a word that meets it, but has more actions than the options allow */
} Shortfall;

/* Returns the best plan that is found, with a miss that the checker accepts. There is always one, even if a limit is reached. Pass NULL for SHORTFALL if you do not need it. */
Cert *plan_find(const Model *model, PlanOptions options, Shortfall *shortfall, Budget *budget);

/* Why no word can meet a risk. A controller who watches one token can do all that a word can, and she can stop as soon as the
 * token is on a target. So what she must miss, every word misses. None of this is certified. */
#pragma once

#include "src/base/budget.h"
#include "src/model/model.h"

typedef enum {
  OBSTACLE_NONE,        /* none has been found, so a better search might succeed */
  OBSTACLE_BEST_CHANCE, /* she misses too often, however long she plays */
  OBSTACLE_NEVER_SURE,  /* no miss is allowed, but for any number of actions she may still miss */
  OBSTACLE_LENGTH,      /* she misses too often within the longest word */
  OBSTACLE_NO_MEETING /* the target is open, and no state can be reached from all initial states */
} ObstacleKind;

typedef struct {
  ObstacleKind kind;
  State start;       /* from which she fares worst */
  double least_miss; /* from there; 0 where the kind has no such number */
} Obstacle;

/* MISS is the one that is allowed, as a chance. */
Obstacle obstacle_find(const Model *model, double miss, guint longest, Budget *budget);

/* A *planner* grows a word until that meets the goal, and then shortens it. */
#pragma once

#include "src/search/plan/draft.h"

typedef struct {
  Draft draft;
  GArray *best;     /* the shortest word that meets the goal, or else the one that misses least */
  double best_miss; /* as the kernels have computed it, or more */
  Tally tally;      /* of its own work, since it may have a thread to itself */
  gboolean has_succeeded;
  gboolean is_stuck;   /* growing has stopped paying */
  double price;        /* of an action, in units of the score */
  double noise_factor; /* it differs between the planners */
  double least_score;  /* that growing has reached */
  guint idle_rounds;
} Planner;

/* The planner begins with the empty word. It must not move in memory, since its draft points to its tally. */
void planner_init(Planner *planner, const PlanTask *task, Budget *budget, guint number);
void planner_clear(Planner *planner);

/* Goes on from WORD. */
void planner_adopt(Planner *planner, const GArray *word);
/* Until it has spent WORK more, or is stuck, or has just met the goal for the first time. */
void planner_run(Planner *planner, guint64 work);

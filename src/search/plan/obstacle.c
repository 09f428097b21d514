#include "src/search/plan/obstacle.h"

#include "src/search/reason/best_chance.h"

#include <string.h>

/* The states and edges that value iteration may look at, which is under a second. */
enum { ITERATION_WORK = 100000000 };

/* A bound that exceeds the allowed miss only by rounding shows nothing. One minus a chance has an absolute error. */
static const double RELATIVE_ROUNDING = 1e-6, ABSOLUTE_ROUNDING = 1e-13;

static Obstacle worst_start(const Model *model, ObstacleKind kind, const double *misses) {
  Obstacle worst = {.kind = kind, .start = NOTHING};
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s] && (worst.start == NOTHING || misses[s] > worst.least_miss))
      worst = (Obstacle){kind, s, misses[s]};
  return worst;
}

static Obstacle without_limit_on_length(const Model *model, Budget *budget) {
  g_autoptr(OneToken) game = one_token_solve_all(model, budget);
  if (!game || game->doomed_start == NOTHING)
    return (Obstacle){OBSTACLE_NONE};
  g_autofree guint *heights = model_heights(model);
  g_autofree ChanceBounds *chances = best_chances(game, heights, ACCURATE_MISS, budget);
  g_autofree double *misses = g_new(double, model->n_states);
  for (guint s = 0; s < model->n_states; s++)
    misses[s] = 1 - chances[s].high;
  return worst_start(model, OBSTACLE_BEST_CHANCE, misses);
}

/* The miss of playing these EDGES, given those of their ends. */
typedef double Outcome(Edges edges, const double *misses);

static double mean_miss(Edges edges, const double *misses) {
  static const double negligible = 1e-100; /* Denormal numbers are slow. */
  double sum = 0, total = 0;
  for (guint e = 0; e < edges.len; e++) {
    sum += edges.at[e].weight * misses[edges.at[e].to];
    total += edges.at[e].weight;
  }
  return sum > negligible ? sum / total : 0;
}

static double greatest_miss(Edges edges, const double *misses) {
  double greatest = 0;
  for (guint e = 0; e < edges.len; e++)
    greatest = MAX(greatest, misses[edges.at[e].to]);
  return greatest;
}

static double least_miss_from(const Model *model, State state, Outcome *outcome,
                              const double *later) {
  double least = later[state];
  for (guint e = model->first_edge[state]; e < model->first_edge[state + 1] && least > 0;) {
    Edges edges = model_edges(model, state, model->edges[e].action);
    double miss = outcome(edges, later);
    least = MIN(least, miss);
    e += edges.len;
  }
  return least;
}

/* By state, the least miss that a controller who watches one token can reach with so many ACTIONS, by value iteration. NULL if that takes too long, or
 * once she misses no more than ALLOWED from any start. */
static double *misses_within(const Model *model, guint actions, double allowed, Outcome *outcome,
                             Budget *budget) {
  gsize bytes = model->n_states * sizeof(double);
  g_autofree double *misses = g_malloc(bytes), *earlier = g_malloc(bytes);
  for (guint s = 0; s < model->n_states; s++)
    misses[s] = model->target[s] ? 0 : 1;
  Meter meter = meter_new(budget);
  meter_restrict(&meter, ITERATION_WORK);
  for (guint played = 0; played < actions; played++) {
    if (worst_start(model, OBSTACLE_NONE, misses).least_miss <= allowed ||
        meter_spend(&meter, model->n_states + model->n_edges))
      return NULL;
    for (guint s = 0; s < model->n_states; s++)
      earlier[s] = least_miss_from(model, s, outcome, misses);
    if (memcmp(earlier, misses, bytes) == 0)
      break;
    memcpy(misses, earlier, bytes);
  }
  return g_steal_pointer(&misses);
}

Obstacle obstacle_find(const Model *model, double miss, guint longest, Budget *budget) {
  Obstacle obstacle = without_limit_on_length(model, budget);
  if (obstacle.least_miss > miss * (1 + RELATIVE_ROUNDING) + ABSOLUTE_ROUNDING)
    return obstacle;

  g_autofree double *with_bad_luck =
      miss > 0 ? NULL : misses_within(model, G_MAXUINT, miss, greatest_miss, budget);
  if (with_bad_luck) {
    obstacle = worst_start(model, OBSTACLE_NEVER_SURE, with_bad_luck);
    if (obstacle.least_miss > 0)
      return (Obstacle){.kind = OBSTACLE_NEVER_SURE, .start = obstacle.start};
  }

  g_autofree double *in_time = misses_within(model, longest, miss, mean_miss, budget);
  if (in_time) {
    obstacle = worst_start(model, OBSTACLE_LENGTH, in_time);
    if (obstacle.least_miss > miss * (1 + RELATIVE_ROUNDING))
      return obstacle;
  }
  return (Obstacle){OBSTACLE_NONE};
}

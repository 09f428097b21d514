#include "cert/play/density.h"

#include <string.h>

/* Far below what a figure shows, and far above the numbers that a processor is slow with. */
static const double NEGLIGIBLE = 1e-30;

Density density_new(const Cert *plan) {
  Density density = {.plan = plan,
                     .share = g_new0(double, plan->model->n_states),
                     .spare = g_new0(double, plan->model->n_states)};
  for (guint i = 0; i < plan->initial.len; i++)
    density.share[plan->initial.at[i].state] = 1.0 / plan->initial.len;
  return density;
}

void density_clear(Density *density) {
  g_free(density->share);
  g_free(density->spare);
}

static void move(Density *density, guint action) {
  const Model *model = density->plan->model;
  double *next = memset(density->spare, 0, model->n_states * sizeof(double));
  for (guint s = 0; s < model->n_states; s++) {
    if (density->share[s] < NEGLIGIBLE)
      continue;
    Edges edges = model_edges(model, s, action);
    double whole = edges_weight(edges);
    for (guint e = 0; e < edges.len; e++)
      next[edges.at[e].to] += density->share[s] * edges.at[e].weight / whole;
    density->lost += edges.len ? 0 : density->share[s];
  }
  density->spare = density->share;
  density->share = next;
}

void density_advance(Density *density, guint64 played, Meter *meter) {
  guint states = density->plan->model->n_states;
  for (; density->played < played && !meter_step(meter, states); density->played++)
    move(density, cert_plan_next(density->plan, &density->place));
}

double density_missed(const Density *density) {
  double missed = density->lost;
  for (guint s = 0; s < density->plan->model->n_states; s++)
    missed += density->plan->model->target[s] ? 0 : density->share[s];
  return missed;
}

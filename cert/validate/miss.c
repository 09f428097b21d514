#include "cert/validate/miss.h"

/* A chance has 60 bits and the weights 30, so each half of a chance is summed alone. */
static guint64 mean_of(Edges edges, const guint64 *off) {
  if (edges.len < 2)
    return edges.len ? off[edges.at->to] : CERTAINTY;
  guint64 whole = 0, high = 0, low = 0;
  for (const Edge *edge = edges.at; edge < edges.at + edges.len; edge++) {
    whole += edge->weight;
    high += edge->weight * (off[edge->to] / WEIGHT_LIMIT);
    low += edge->weight * (off[edge->to] % WEIGHT_LIMIT);
  }
  g_assert(whole);
  return high / whole * WEIGHT_LIMIT + (high % whole * WEIGHT_LIMIT + low + whole - 1) / whole;
}

static guint64 worst_start(const Model *model, const guint64 *off) {
  guint64 miss = 0;
  for (guint s = 0; s < model->n_states; s++)
    miss = model->initial[s] ? MAX(miss, off[s]) : miss;
  return miss;
}

void plan_misses(const Cert *cert, guint parts, guint64 *misses, Meter *meter) {
  const Model *model = cert->model;
  g_autofree guint64 *both = g_new0(guint64, 2 * (gsize)model->n_states);
  guint64 *off = both, *earlier = both + model->n_states, length = cert_plan_length(cert),
          taken = 0;
  guint part = 0;
  for (guint s = 0; s < model->n_states; s++)
    off[s] = model->target[s] ? 0 : CERTAINTY;
  for (guint i = cert->plays.len; i-- > 0;)
    for (guint time = 0; time < cert->plays.at[i].times; time++, taken++) {
      if (meter_step(meter, model->n_states)) {
        while (part <= parts)
          misses[part++] = CERTAINTY;
        return;
      }
      for (; length * part / parts == taken; part++)
        misses[part] = worst_start(model, off);
      for (guint s = 0; s < model->n_states; s++)
        earlier[s] = mean_of(model_edges(model, s, cert->plays.at[i].action), off);
      guint64 *spare = off;
      off = earlier;
      earlier = spare;
    }
  for (; part <= parts; part++)
    misses[part] = worst_start(model, off);
}

guint64 plan_miss(const Cert *cert, Meter *meter) {
  guint64 misses[2];
  plan_misses(cert, 1, misses, meter);
  return misses[1];
}

double plan_work(const Cert *cert) {
  const Model *model = cert->model;
  g_autofree guint *edges = g_new0(guint, model->n_actions + 1);
  for (guint e = 0; e < model->n_edges; e++)
    edges[model->edges[e].action]++;
  double work = 0;
  for (guint i = 0; i < cert->plays.len; i++)
    work += (double)cert->plays.at[i].times * (edges[cert->plays.at[i].action] + model->n_states);
  return work;
}

#include "src/model/classes.h"

#include "src/base/bits.h"
#include "src/model/builder.h"

#include <string.h>

enum { MOST_PASSES = 24 };

/* The first state of each signature becomes a head. Returns how many of those can reach a target. */
static guint choose_heads(guint count, const guint64 *signatures, const guint *heights,
                          State *heads) {
  gsize size = (gsize)2 << g_bit_storage(count);
  g_autofree State *slots = g_new0(State, size); /* one more than a head */
  guint hopeful = 0;
  for (guint s = 0; s < count; s++) {
    gsize i = signatures[s] & (size - 1);
    while (slots[i] && signatures[slots[i] - 1] != signatures[s])
      i = (i + 1) & (size - 1);
    hopeful += !slots[i] && heights[s] != NOTHING;
    slots[i] = slots[i] ? slots[i] : s + 1;
    heads[s] = slots[i] - 1;
  }
  return hopeful;
}

/* Its own head, and the set of its actions with the heads that they lead to. */
static void sign(const Model *model, const State *heads, guint64 *signatures) {
  /* By head: the latest choice to have it. */
  g_autofree guint *counted = g_new0(guint, model->n_states);
  for (guint s = 0, choice = 0; s < model->n_states; s++) {
    signatures[s] = bits_mixed(heads[s]);
    for (guint e = model->first_edge[s]; e < model->first_edge[s + 1]; e++) {
      Edge edge = model->edges[e];
      choice += e == model->first_edge[s] || edge.action != model->edges[e - 1].action;
      if (counted[heads[edge.to]] != choice)
        signatures[s] += bits_mixed((edge.action + 1ULL) << 32 | heads[edge.to]);
      counted[heads[edge.to]] = choice;
    }
  }
}

/* Alike states are equally far from the target, and starting from that saves most passes. */
static State *find_heads(const Model *model) {
  guint count = model->n_states, hopeful = 0;
  g_autofree guint *heights = model_heights(model);
  g_autofree guint64 *signatures = g_new0(guint64, count);
  g_autofree State *heads = g_new0(State, count), *earlier = g_new0(State, count);
  for (guint s = 0; s < count; s++) {
    signatures[s] = bits_mixed(heights[s]);
    hopeful += heights[s] != NOTHING;
  }
  for (guint pass = 0;
       pass < MOST_PASSES && 2 * choose_heads(count, signatures, heights, heads) <= hopeful;
       pass++) {
    if (pass && memcmp(heads, earlier, count * sizeof(State)) == 0)
      return g_steal_pointer(&heads);
    memcpy(earlier, heads, count * sizeof(State));
    sign(model, heads, signatures);
  }
  return NULL;
}

static gboolean act_alike(const Model *model, guint one, guint other) {
  guint edges = model->first_edge[one + 1] - model->first_edge[one];
  gboolean alike = model->target[one] == model->target[other] &&
                   edges == model->first_edge[other + 1] - model->first_edge[other];
  for (guint i = 0; alike && i < edges; i++) {
    Edge a = model->edges[model->first_edge[one] + i],
         b = model->edges[model->first_edge[other] + i];
    alike = a.action == b.action && a.to == b.to;
  }
  return alike;
}

Model *model_merged(const Model *model, const State *heads) {
  g_autoptr(Builder) builder = builder_new();
  for (guint s = 0; s < model->n_states; s++) {
    builder_add_state(builder, state_name(model, s));
    builder->target[s] = model->target[s];
    if (model->positions)
      builder->positions[s] = model->positions[s];
  }
  for (guint s = 0; s < model->n_states; s++)
    builder->initial[heads[s]] |= model->initial[s];
  for (guint a = 0; a < model->n_actions; a++)
    builder_action(builder, action_name(model, a), NULL);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    builder_edge(builder, edge->from, edge->action, heads[edge->to], NULL);
  g_autoptr(Model) merged = builder_build(builder, NULL);
  for (guint s = 0; s < model->n_states; s++)
    if (!act_alike(merged, s, heads[s]))
      return NULL;
  return g_steal_pointer(&merged);
}

Quotient *quotient_new(const Model *model) {
  g_autofree State *heads = find_heads(model);
  Model *merged = heads ? model_merged(model, heads) : NULL;
  if (!merged)
    return NULL;
  Quotient *quotient = g_new(Quotient, 1);
  *quotient = (Quotient){g_steal_pointer(&heads), merged};
  return quotient;
}

void quotient_free(Quotient *quotient) {
  g_free(quotient->heads);
  model_unref(quotient->model);
  g_free(quotient);
}

#include "cert/rewrite/lift.h"

#include "src/model/part.h"

typedef struct {
  guint *states, *actions; /* by number in the part */
  Vector bystanders;
  GArray *counts;
} Lift;

static Lift lift_new(const Cert *whole, const Cert *part, Vector bystanders) {
  return (Lift){names_within(&part->model->states, &whole->model->states),
                names_within(&part->model->actions, &whole->model->actions), bystanders,
                counts_new()};
}

static void lift_clear(Lift *lift) {
  g_free(lift->states);
  g_free(lift->actions);
  g_array_unref(lift->counts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lift, lift_clear)

static Vector lifted(const Lift *lift, Vector vector) {
  g_array_append_vals(g_array_set_size(lift->counts, 0), lift->bystanders.at, lift->bystanders.len);
  for (guint i = 0; i < vector.len; i++)
    if (lift->states[vector.at[i].state] != NOTHING)
      counts_add(lift->counts, lift->states[vector.at[i].state], vector.at[i].count);
  return vector_gather(lift->counts);
}

static void lift_flow(const Lift *lift, Cert *whole, CertFlow flow, guint first_commit,
                      guint first_flow) {
  g_autofree Move *moves = flow.kind == FLOW_STEP ? g_new(Move, flow.len + 1) : NULL;
  g_autofree guint *parts = moves ? NULL : g_new(guint, flow.len);
  for (guint i = 0; i < flow.len; i++)
    if (moves)
      moves[i] = (Move){lift->states[flow.moves[i].from], lift->states[flow.moves[i].to],
                        flow.moves[i].count};
    else
      parts[i] = first_flow + flow.parts[i];
  cert_add_flow(whole, (CertFlow){.kind = flow.kind,
                                  .commit = first_commit + flow.commit,
                                  .len = flow.len,
                                  .moves = moves,
                                  .parts = parts,
                                  .source = lift->states[flow.source],
                                  .sink = lift->states[flow.sink]});
}

guint lift_arena(Cert *whole, const Cert *part, Vector bystanders, guint destination) {
  g_auto(Lift) lift = lift_new(whole, part, bystanders);
  guint first_commit = whole->commits.len, first_flow = whole->flows.len,
        first_region = whole->regions.len;
  for (guint c = 0; c < part->commits.len; c++)
    cert_add_commit(whole, (CertCommit){.action = lift.actions[part->commits.at[c].action],
                                        .vector = lifted(&lift, part->commits.at[c].vector)});
  for (guint f = 0; f < part->flows.len; f++)
    lift_flow(&lift, whole, part->flows.at[f], first_commit, first_flow);
  for (guint r = 0; r < part->regions.len; r++) {
    const CertRegion *region = &part->regions.at[r];
    cert_add_region(
        whole,
        (CertRegion){.flow = first_flow + region->flow,
                     .next = region->next == THE_TARGET ? destination : first_region + region->next,
                     .vector = lifted(&lift, region->vector)});
  }
  guint start = cert_start_region(part);
  return start == THE_TARGET ? destination : start == NOTHING ? NOTHING : first_region + start;
}

void lift_losses(Cert *whole, const Cert *part) {
  g_auto(Lift) lift = lift_new(whole, part, (Vector){0});
  /* A part may start with tokens on an absorbing target where the whole does not. */
  for (guint s = 0; s < part->model->n_states; s++)
    if (model_is_absorbing_target(part->model, s))
      lift.states[s] = NOTHING;
  guint below = whole->losses.len ? whole->losses.at[whole->losses.len - 1].rank : 0;
  for (guint i = 0; i < part->losses.len; i++) {
    CertLoss loss = part->losses.at[i];
    loss.rank += below;
    loss.vector = lifted(&lift, loss.vector);
    cert_add_loss(whole, loss);
  }
}

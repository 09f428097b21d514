#include "cert/data/successors.h"

#include "cert/data/cert.h"

guint stuck_state(const Model *model, Vector vector, guint action) {
  for (guint i = 0; i < vector.len; i++)
    if (!model_edges(model, vector.at[i].state, action).len)
      return vector.at[i].state;
  return NOTHING;
}

guint lacked_by_some(const Model *model, Vector vector, guint action) {
  for (guint i = 0; i < vector.len; i++)
    if (model_edges(model, vector.at[i].state, action).len)
      return stuck_state(model, vector, action);
  return NOTHING;
}

gboolean keeps_cohorts(const Model *model, Vector vector, guint action) {
  for (guint i = 0; i < vector.len; i++)
    if (vector.at[i].count == OMEGA && model_edges(model, vector.at[i].state, action).len > 1)
      return FALSE;
  return TRUE;
}

gboolean is_idle(const Model *model, Vector vector, guint action) {
  for (guint i = 0; i < vector.len; i++) {
    Edges edges = model_edges(model, vector.at[i].state, action);
    if (edges.len > 1 || edges.at[0].to != vector.at[i].state)
      return FALSE;
  }
  return TRUE;
}

static void add_up(Successors *successors) {
  g_array_set_size(successors->counts, 0);
  for (guint i = 0; i < successors->shares->len; i++) {
    const Move *share = &g_array_index(successors->shares, Move, i);
    counts_add(successors->counts, share->to, share->count);
  }
  successors->vector = vector_gather(successors->counts);
}

static void share_out(Successors *successors, const Model *model, Vector vector, guint action,
                      gboolean evenly) {
  if (!successors->shares) {
    successors->shares = g_array_new(FALSE, FALSE, sizeof(Move));
    successors->counts = counts_new();
  }
  g_array_set_size(successors->shares, 0);
  for (guint i = 0; i < vector.len; i++) {
    Count tokens = vector.at[i];
    Edges edges = model_edges(model, tokens.state, action);
    for (guint e = 0; e < edges.len; e++) {
      Move share = {tokens.state, edges.at[e].to, tokens.count};
      if (tokens.count != OMEGA) {
        share.count /= evenly ? edges.len - e : 1;
        tokens.count -= share.count;
      }
      g_array_append_val(successors->shares, share);
    }
  }
  add_up(successors);
}

void successors_start(Successors *successors, const Model *model, Vector vector, guint action) {
  share_out(successors, model, vector, action, FALSE);
}

void successors_spread(Successors *successors, const Model *model, Vector vector, guint action) {
  share_out(successors, model, vector, action, TRUE);
}

/* The shares of one state run through the compositions of its count, and carry to the next. */
gboolean successors_next(Successors *successors) {
  Move *shares = (Move *)(gpointer)successors->shares->data;
  guint len = successors->shares->len;
  for (guint i = 0, first = 0; i < len; i++) {
    if (shares[i].from != shares[first].from)
      first = i;
    guint tokens = shares[i].count;
    if (!tokens || tokens == OMEGA)
      continue;
    gboolean is_last = i + 1 == len || shares[i + 1].from != shares[i].from;
    shares[i].count = 0;
    shares[first].count = is_last ? tokens : tokens - 1;
    if (!is_last) {
      shares[i + 1].count++;
      add_up(successors);
      return TRUE;
    }
  }
  return FALSE;
}

void successors_clear(Successors *successors) {
  g_clear_pointer(&successors->shares, g_array_unref);
  g_clear_pointer(&successors->counts, g_array_unref);
}

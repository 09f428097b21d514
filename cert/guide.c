#include "cert/guide.h"

/* A longer path gets no guide. */
enum { MOST_WORDS = 1 << 24 };
/* How far a lucky round can bring the tokens ahead of the path. */
enum { MOST_LEAP = 256 };

static gboolean unfold(Guide *guide, guint first) {
  STACK(guint) pending = {0};
  STACK_PUSH(pending, first);
  for (guint work = 0;
       pending.len && work++ < MOST_WORDS && guide->flows->len * guide->words < MOST_WORDS;) {
    guint f = pending.at[--pending.len];
    const CertFlow *flow = &guide->cert->flows.at[f];
    for (guint i = flow->len; flow->kind == FLOW_SEQ && i-- > 0;)
      STACK_PUSH(pending, flow->parts[i]);
    g_array_append_vals(guide->flows, &f, flow->kind != FLOW_SEQ);
  }
  g_free(pending.at);
  return !pending.len;
}

Guide *guide_new(Proof *proof) {
  const Cert *cert = proof->cert;
  Guide *guide = g_new(Guide, 1);
  *guide = (Guide){cert, g_array_new(FALSE, FALSE, sizeof(guint)), NULL,
                   bits_words(cert->model->n_states), 0};
  gboolean whole = TRUE;
  for (guint r = cert_start_region(cert); r != THE_TARGET && whole; r = cert->regions.at[r].next)
    whole = unfold(guide, cert->regions.at[r].flow);
  g_array_set_size(guide->flows, whole ? guide->flows->len : 0);
  guide->sets = g_new(Word, (gsize)guide->flows->len * guide->words + 1);
  Word states[MAX_STATES / 64];
  cohorts_of(cert->target, states);
  for (gsize i = guide->flows->len; i-- > 0;) {
    carriage_go_back(&proof->carriage, g_array_index(guide->flows, guint, i), states);
    bits_copy(guide->sets + i * guide->words, states, guide->words);
  }
  return guide;
}

void guide_free(Guide *guide) {
  g_array_unref(guide->flows);
  g_free(guide->sets);
  g_free(guide);
}

guint guide_advice(Guide *guide, Vector tokens) {
  for (guint place = MIN(guide->place + MOST_LEAP, guide->flows->len); place-- > 0;) {
    guint held = 0;
    while (held < tokens.len &&
           bits_has(guide->sets + (gsize)place * guide->words, tokens.at[held].state))
      held++;
    if (held < tokens.len)
      continue;
    const CertFlow *flow = &guide->cert->flows.at[g_array_index(guide->flows, guint, place)];
    guide->place = place;
    return flow->kind == FLOW_STEP ? guide->cert->commits.at[flow->commit].action : NOTHING;
  }
  return NOTHING;
}

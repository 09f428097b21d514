#include "cert/play/advice.h"

/* A longer path gets no advice. */
enum { MOST_WORDS = 1 << 24 };
/* How far a lucky round can bring the tokens ahead of the path. */
enum { MOST_LEAP = 256 };

static gboolean unfold(Adviser *adviser, guint first) {
  STACK(guint) pending = {0};
  STACK_PUSH(pending, first);
  for (guint work = 0;
       pending.len && work++ < MOST_WORDS && adviser->flows->len * adviser->words < MOST_WORDS;) {
    guint f = pending.at[--pending.len];
    const CertFlow *flow = &adviser->cert->flows.at[f];
    for (guint i = flow->len; flow->kind == FLOW_SEQ && i-- > 0;)
      STACK_PUSH(pending, flow->parts[i]);
    g_array_append_vals(adviser->flows, &f, flow->kind != FLOW_SEQ);
  }
  g_free(pending.at);
  return !pending.len;
}

Adviser *adviser_new(Proof *proof, guint start) {
  const Cert *cert = proof->cert;
  Adviser *adviser = g_new(Adviser, 1);
  *adviser = (Adviser){cert, g_array_new(FALSE, FALSE, sizeof(guint)), NULL,
                       bits_words(cert->model->n_states), 0};
  gboolean whole = TRUE;
  for (guint r = start; r != THE_TARGET && whole; r = cert->regions.at[r].next)
    whole = unfold(adviser, cert->regions.at[r].flow);
  g_array_set_size(adviser->flows, whole ? adviser->flows->len : 0);
  adviser->sets = g_new(Word, (gsize)adviser->flows->len * adviser->words + 1);
  g_autofree Word *states = bits_new(adviser->words);
  cohorts_of(cert->target, states, adviser->words);
  for (gsize i = adviser->flows->len; i-- > 0;) {
    flow_go_back(&proof->matrices, g_array_index(adviser->flows, guint, i), states);
    bits_copy(adviser->sets + i * adviser->words, states, adviser->words);
  }
  return adviser;
}

void adviser_free(Adviser *adviser) {
  g_array_unref(adviser->flows);
  g_free(adviser->sets);
  g_free(adviser);
}

guint adviser_action(Adviser *adviser, Vector tokens) {
  for (guint place = MIN(adviser->place + MOST_LEAP, adviser->flows->len); place-- > 0;) {
    guint held = 0;
    while (held < tokens.len &&
           bits_has(adviser->sets + (gsize)place * adviser->words, tokens.at[held].state))
      held++;
    if (held < tokens.len)
      continue;
    const CertFlow *flow = &adviser->cert->flows.at[g_array_index(adviser->flows, guint, place)];
    adviser->place = place;
    return flow->kind == FLOW_STEP ? adviser->cert->commits.at[flow->commit].action : NOTHING;
  }
  return NOTHING;
}

/* Lemmas are made as small as their reason allows, since a small one forbids more. */
#include "src/search/store/learn.h"

#include "src/model/part.h"

void learn_rank(Store *store, gboolean plain) {
  STACK_PUSH(store->ranks, ((Rank){.is_proof = plain && store->policy.bound == NO_BOUND}));
  store->lost.ranks++;
}

void learn_lemma(Store *store, const Packed *packed) {
  /* Under a bound K, a count of K + 1 is as bad as any greater one. */
  if (store->policy.bound != NO_BOUND) {
    packed_cut_down(store->scratch, packed, store->policy.bound + 1);
    packed = store->scratch;
  }
  lost_add(&store->lost, packed);
}

void learn_from(Store *store, const Store *other, guint first) {
  const Model *part = other->graph->model;
  g_autofree guint *states = names_within(&part->states, &store->graph->model->states);
  for (guint s = 0; s < part->n_states; s++)
    if (model_is_haven(part, s))
      states[s] = NOTHING;
  g_autoptr(GArray) counts = counts_new();
  /* What rests on the pairs of another graph is true, but has no proof here. */
  gboolean keeps_proofs = !other->graph->pairs || other->graph == store->graph;
  meter_add(&store->meter, 2 * (guint64)(other->lost.lemmas.len - first));
  for (guint i = first, rank = 0; i < other->lost.lemmas.len; i++) {
    const Lemma *lemma = other->lost.lemmas.at[i];
    if (lemma->rank != rank)
      learn_rank(store, keeps_proofs && other->ranks.at[lemma->rank - 1].is_proof);
    rank = lemma->rank;
    Vector vector = packed_to_vector(lemma->packed, counts);
    packed_clear(store->core);
    for (guint j = 0; j < vector.len; j++)
      if (states[vector.at[j].state] != NOTHING)
        packed_set(store->core, states[vector.at[j].state], vector.at[j].count);
    learn_lemma(store, store->core);
  }
}

static guint forbidden_by(const Graph *graph, guint state, const Word *actions) {
  const Word *defined = graph->defined + (gsize)state * graph->action_words;
  guint count = 0;
  for (guint i = 0; i < graph->action_words; i++)
    count += bits_in(actions[i] & ~defined[i]);
  return count;
}

/* The OCCUPIED state that lacks an edge for the most of ACTIONS. */
static guint most_forbidding(const Graph *graph, const Word *occupied, const Word *actions) {
  guint best = NOTHING, most = 0;
  FOR_BITS (state, occupied, graph->words) {
    guint forbidden = forbidden_by(graph, state, actions);
    best = forbidden > most ? state : best;
    most = MAX(most, forbidden);
  }
  return best;
}

static guint state_off_target(const Graph *graph, const Packed *packed) {
  FOR_COHORTS (state, packed)
    if (!bits_has(graph->target, state))
      return state;
  const Pile *pile = packed_piles(packed);
  while (bits_has(graph->target, pile_state(*pile)))
    pile++;
  return pile_state(*pile);
}

/* Adds tokens of PACKED to CORE until it has no action that PACKED lacks, but for those that leave it as
 * it is. A token that is added may be one that such an action moves, so this takes rounds. */
static void forbid_undefined(Store *store, const Packed *packed, const Word *defined,
                             Packed *core) {
  const Graph *graph = store->graph;
  packed_support(packed, store->support);
  Word core_defined[MAX_ACTIONS / 64], unwanted[MAX_ACTIONS / 64];
  for (;;) {
    graph_actions(graph, core, core_defined, unwanted);
    for (guint i = 0; i < graph->action_words; i++)
      unwanted[i] &= ~defined[i];
    guint state = most_forbidding(graph, store->support, unwanted);
    if (state == NOTHING && !packed_within(core, graph->target))
      return;
    packed_set(core, state == NOTHING ? state_off_target(graph, packed) : state, 1);
  }
}

gboolean learn_if_stuck(Store *store, const Packed *packed) {
  const Graph *graph = store->graph;
  Lost *lost = &store->lost;
  Packed *core = store->core;
  Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
  graph_actions(graph, packed, defined, moving);
  packed_clear(core);
  FOR_BITS (action, moving, graph->action_words) {
    meter_add(&store->meter, 2);
    if (lost_find_successor(lost, core, action, ANY_RANK, 0))
      continue;
    const Lemma *lemma = lost_find_successor(lost, packed, action, ANY_RANK, 0);
    if (!lemma)
      return FALSE;
    lost_explain(lost, packed, action, lemma, store->core_bound, core);
  }
  forbid_undefined(store, packed, defined, core);
  if (!technique_applies(&store->meter, TECHNIQUE_SMALL_CORES))
    memmove(core, packed, packed_size(packed));
  if (!lost_find(lost, core, ANY_RANK)) {
    learn_rank(store, TRUE);
    learn_lemma(store, core);
  }
  return TRUE;
}

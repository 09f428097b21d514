#include "src/search/witness/stranded.h"

#include "src/search/store/learn.h"

/* Adds to STATES where a step or a drain might take a cohort on STATE. */
static void add_ways_out(Seeker *seeker, guint state, Word *states) {
  Store *store = seeker->store;
  const Graph *graph = store->graph;
  FOR_BITS (action, graph_defined(graph, state), graph->action_words) {
    Ends ends = graph_ends(graph, state, action);
    for (guint e = 0; e < ends.len && bits_has(passages_of(seeker->passages, action), state); e++)
      bits_add(states, ends.to[e]);
  }
  packed_clear(store->scratch);
  bits_add(store->scratch->cohorts, state);
  Alphabet *alphabet = alphabet_narrow(&seeker->alphabets, NULL, store->scratch);
  bits_unite(states, alphabet_partners(&seeker->alphabets, alphabet, state), graph->words);
}

static gboolean is_stranded(Seeker *seeker, guint cohort) {
  const Graph *graph = seeker->store->graph;
  Word states[MAX_STATES / 64], done[MAX_STATES / 64] = {0}, open[MAX_STATES / 64];
  bits_clear(states, graph->words);
  bits_add(states, cohort);
  while (!store_spend(seeker->store, 4) && !bits_meet(states, graph->target, graph->words)) {
    bits_copy(open, states, graph->words);
    bits_subtract(open, done, graph->words);
    guint nearest = NOTHING;
    FOR_BITS (state, open, graph->words)
      nearest =
          nearest == NOTHING || graph->distance[state] < graph->distance[nearest] ? state : nearest;
    if (nearest == NOTHING)
      return TRUE;
    bits_add(done, nearest);
    add_ways_out(seeker, nearest, states);
  }
  return FALSE;
}

gboolean stranded_learn(Seeker *seeker, const Packed *packed) {
  Store *store = seeker->store;
  seeker_update_passages(seeker);
  FOR_COHORTS (cohort, packed) {
    if (!is_stranded(seeker, cohort))
      continue;
    learn_rank(store, FALSE);
    packed_clear(store->core);
    bits_add(store->core->cohorts, cohort);
    learn_lemma(store, store->core);
    return TRUE;
  }
  return FALSE;
}

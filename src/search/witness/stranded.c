#include "src/search/witness/stranded.h"

#include "src/search/store/learn.h"

typedef struct {
  Word *states;
  State *order;
  guint count;
} Reached;

static void reach(Reached *reached, guint state) {
  if (!bits_has(reached->states, state))
    reached->order[reached->count++] = state;
  bits_add(reached->states, state);
}

static void take_steps(const Passages *passages, guint state, Reached *reached) {
  const Graph *graph = passages->store->graph;
  FOR_BITS (action, graph_defined(graph, state), graph->action_words) {
    Ends ends = graph_ends(graph, state, action);
    for (guint e = 0; e < ends.len && bits_has(passages_of(passages, action), state); e++)
      reach(reached, ends.to[e]);
  }
}

/* Whether ACTIONS have an edge out of STATES. */
static gboolean lead_out(Store *store, const Word *actions, const Word *states) {
  const Model *model = store->graph->model;
  store_spend(store, model->n_edges / 32);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (bits_has(actions, edge->action) && bits_has(states, edge->from) &&
        !bits_has(states, edge->to))
      return TRUE;
  return FALSE;
}

/* Partners are costly, so they are skipped while the alphabet is one, IDLE, that leads nowhere new. */
static void take_drains(Seeker *seeker, guint state, Reached *reached, const Alphabet **idle) {
  Store *store = seeker->store;
  packed_clear(store->scratch);
  bits_add(store->scratch->cohorts, state);
  Alphabet *alphabet = alphabet_narrow(&seeker->alphabets, NULL, store->scratch);
  if (alphabet == *idle || !lead_out(store, alphabet->actions, reached->states)) {
    *idle = alphabet;
    return;
  }
  const Word *partners = alphabet_partners(&seeker->alphabets, alphabet, state);
  guint before = reached->count;
  FOR_BITS (partner, partners, store->graph->words)
    reach(reached, partner);
  *idle = reached->count > before ? NULL : *idle;
}

/* Leaves in REACHED where the cohort can get. */
static gboolean is_stranded(Seeker *seeker, guint cohort, Reached *reached) {
  const Graph *graph = seeker->store->graph;
  const Alphabet *idle = NULL;
  bits_clear(reached->states, graph->words);
  reached->count = 0;
  reach(reached, cohort);
  for (guint stepped = 0, drained = 0; drained < reached->count;) {
    if (store_spend(seeker->store, 1) || bits_meet(reached->states, graph->target, graph->words))
      return FALSE;
    if (stepped < reached->count)
      take_steps(seeker->passages, reached->order[stepped++], reached);
    else
      take_drains(seeker, reached->order[drained++], reached, &idle);
  }
  return !meter_spent(&seeker->store->meter);
}

gboolean stranded_learn(Seeker *seeker, const Packed *packed) {
  Store *store = seeker->store;
  if (!technique_applies(&store->meter, TECHNIQUE_STRANDED))
    return FALSE;
  g_autofree Word *states = bits_new(store->graph->words);
  g_autofree State *order = g_new(State, store->graph->n_states);
  Reached reached = {states, order, 0};
  seeker_update_passages(seeker);
  FOR_COHORTS (cohort, packed) {
    if (!is_stranded(seeker, cohort, &reached))
      continue;
    learn_rank(store, FALSE);
    while (reached.count) {
      packed_clear(store->core);
      bits_add(store->core->cohorts, reached.order[--reached.count]);
      learn_lemma(store, store->core);
    }
    return TRUE;
  }
  return FALSE;
}

#include "src/search/witness/alphabet.h"

#include "src/model/components.h"

/* A key is a set of actions after its length in words. */
static guint hash_key(gconstpointer data) {
  const Word *key = data;
  return bits_hash(key + 1, (guint)key[0]);
}

static gboolean same_key(gconstpointer a, gconstpointer b) {
  return memcmp(a, b, (1 + *(const Word *)a) * sizeof(Word)) == 0;
}

void alphabets_init(Alphabets *alphabets, const Graph *graph, Meter *meter) {
  *alphabets = (Alphabets){graph, meter, g_hash_table_new(hash_key, same_key), {0}};
}

void alphabets_clear(Alphabets *alphabets) {
  g_hash_table_unref(alphabets->known);
  pool_clear(&alphabets->pool);
}

/* Fills the alphabet's COMPONENT and USABLE. */
static void find_components(const Graph *graph, Alphabet *alphabet) {
  const Model *model = graph->model;
  g_autofree gboolean *is_kept = g_new0(gboolean, model->n_edges + 1);
  for (guint e = 0; e < model->n_edges; e++)
    is_kept[e] = bits_has(alphabet->actions, model->edges[e].action);
  g_autofree guint *component = model_components(model, is_kept);
  for (guint s = 0; s < model->n_states; s++)
    alphabet->component[s] = component[s];
  for (guint e = 0; e < model->n_edges; e++) {
    Edge edge = model->edges[e];
    if (is_kept[e] && component[edge.from] == component[edge.to])
      bits_add(alphabet->usable + (gsize)component[edge.from] * graph->action_words, edge.action);
  }
}

static Alphabet *alphabet_of(Alphabets *alphabets, const Word *key) {
  Alphabet *alphabet = g_hash_table_lookup(alphabets->known, key);
  if (alphabet)
    return alphabet;
  const Graph *graph = alphabets->graph;
  Pool *pool = &alphabets->pool;
  Word *kept = pool_copy(pool, key, (1 + key[0]) * sizeof(Word));
  alphabet = POOL_NEW(pool, Alphabet, 1);
  *alphabet =
      (Alphabet){kept + 1, POOL_NEW(pool, State, graph->n_states),
                 POOL_NEW(pool, Word, (gsize)graph->n_states * graph->action_words),
                 POOL_NEW(pool, guint *, graph->n_states), POOL_NEW(pool, Word *, graph->n_states)};
  find_components(graph, alphabet);
  meter_spend(alphabets->meter, graph->model->n_edges / 8);
  g_hash_table_insert(alphabets->known, kept, alphabet);
  return alphabet;
}

Alphabet *alphabet_narrow(Alphabets *alphabets, const Word *actions, const Packed *packed) {
  guint words = alphabets->graph->action_words;
  Word key[1 + MAX_ACTIONS / 64];
  key[0] = words;
  for (guint i = 0; i < words; i++)
    key[1 + i] = actions ? actions[i] : ~(Word)0;
  for (;;) {
    Alphabet *alphabet = alphabet_of(alphabets, key);
    FOR_COHORTS (state, packed)
      bits_intersect(key + 1, alphabet->usable + (gsize)alphabet->component[state] * words, words);
    FOR_PILES (pile, packed) {
      gsize component = alphabet->component[pile_state(*pile)];
      bits_intersect(key + 1, alphabet->usable + component * words, words);
    }
    if (bits_subset(alphabet->actions, key + 1, words))
      return alphabet;
  }
}

const guint *alphabet_distances(Alphabets *alphabets, Alphabet *alphabet, guint goal) {
  const Graph *graph = alphabets->graph;
  if (!alphabet->distance[goal]) {
    g_autofree Word *goals = bits_new(graph->words);
    bits_add(goals, goal);
    alphabet->distance[goal] = POOL_NEW(&alphabets->pool, guint, graph->n_states);
    graph_distances(graph, goals, alphabet->actions, alphabet->distance[goal]);
    meter_spend(alphabets->meter, graph->model->n_edges / 32);
  }
  return alphabet->distance[goal];
}

typedef struct {
  State returning, other;
} Pair;

typedef struct {
  Word **seen; /* by the state of the token that returns: NULL, or the states of the other one */
  STACK(Pair) pending;
  Pool pool;
  Meter *meter;
} Pairs;

static void reach_pairs(Pairs *pairs, const Graph *graph, guint returning, Ends others) {
  if (!pairs->seen[returning]) {
    pairs->seen[returning] = POOL_NEW(&pairs->pool, Word, graph->words);
    meter_add(pairs->meter, graph->words / 8);
  }
  Word *row = pairs->seen[returning];
  for (guint j = 0; j < others.len; j++)
    if (!bits_has(row, others.to[j])) {
      bits_add(row, others.to[j]);
      STACK_PUSH(pairs->pending, ((Pair){returning, others.to[j]}));
    }
}

const Word *alphabet_partners(Alphabets *alphabets, Alphabet *alphabet, guint source) {
  const Graph *graph = alphabets->graph;
  if (alphabet->partners[source])
    return alphabet->partners[source];
  Pairs pairs = {.seen = g_new0(Word *, graph->n_states), .meter = alphabets->meter};
  State start = source;
  reach_pairs(&pairs, graph, source, (Ends){&start, 1});
  /* Only a halt ends this early, and after one nothing is concluded. */
  while (pairs.pending.len && !alphabets->meter->halted) {
    Pair pair = pairs.pending.at[--pairs.pending.len];
    FOR_BITS (action, alphabet->actions, graph->action_words) {
      Ends ends = graph_ends(graph, pair.returning, action);
      for (guint i = 0; i < ends.len; i++)
        if (alphabet->component[ends.to[i]] == alphabet->component[source])
          reach_pairs(&pairs, graph, ends.to[i], graph_ends(graph, pair.other, action));
    }
    meter_spend(alphabets->meter, 1 + graph->n_actions / 16);
  }
  Word *partners = pool_copy(&alphabets->pool, pairs.seen[source], graph->words * sizeof(Word));
  bits_remove(partners, source);
  pool_clear(&pairs.pool);
  g_free(pairs.seen);
  g_free(pairs.pending.at);
  return alphabet->partners[source] = partners;
}

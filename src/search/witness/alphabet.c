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
      (Alphabet){.actions = kept + 1,
                 .component = POOL_NEW(pool, State, graph->n_states),
                 .usable = POOL_NEW(pool, Word, (gsize)graph->n_states * graph->action_words),
                 .distance = POOL_NEW(pool, guint *, graph->n_states),
                 .sinks = POOL_NEW(pool, Word *, graph->n_states)};
  find_components(graph, alphabet);
  meter_spend(alphabets->meter, graph->model->n_edges / 8);
  g_hash_table_insert(alphabets->known, kept, alphabet);
  return alphabet;
}

static const Word *usable_at(const Alphabet *alphabet, guint state, guint action_words) {
  return alphabet->usable + (gsize)alphabet->component[state] * action_words;
}

Alphabet *alphabet_narrow(Alphabets *alphabets, const Word *actions, const Packed *packed) {
  guint words = alphabets->graph->action_words;
  Word key[1 + MOST_ACTION_WORDS];
  key[0] = words;
  Word *kept = key + 1;
  for (guint i = 0; i < words; i++)
    kept[i] = actions ? actions[i] : ~(Word)0;
  for (;;) {
    Alphabet *alphabet = alphabet_of(alphabets, key);
    FOR_COHORTS (state, packed)
      bits_intersect(kept, usable_at(alphabet, state, words), words);
    FOR_PILES (pile, packed)
      bits_intersect(kept, usable_at(alphabet, pile_state(*pile), words), words);
    if (bits_subset(alphabet->actions, kept, words))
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

/* Two tokens start on the source of a drain. One must be able to return there, and the other may go anywhere. */
typedef struct {
  State returning, other;
} Positions;

typedef struct {
  Word **seen; /* by the state of the token that returns: NULL, or the states of the other one */
  STACK(Positions) pending;
  Pool pool;
  Meter *meter;
} ProductSearch;

static void reach(ProductSearch *search, const Graph *graph, guint returning, Ends others) {
  if (!search->seen[returning]) {
    search->seen[returning] = POOL_NEW(&search->pool, Word, graph->words);
    meter_add(search->meter, graph->words / 8);
  }
  Word *row = search->seen[returning];
  for (guint j = 0; j < others.len; j++)
    if (!bits_has(row, others.to[j])) {
      bits_add(row, others.to[j]);
      STACK_PUSH(search->pending, ((Positions){returning, others.to[j]}));
    }
}

const Word *alphabet_sinks(Alphabets *alphabets, Alphabet *alphabet, guint source) {
  const Graph *graph = alphabets->graph;
  if (alphabet->sinks[source])
    return alphabet->sinks[source];
  ProductSearch search = {.seen = g_new0(Word *, graph->n_states), .meter = alphabets->meter};
  State start = source;
  reach(&search, graph, source, (Ends){&start, 1});
  /* Only a halt ends this early, and after one nothing is concluded. */
  while (search.pending.len && !alphabets->meter->halted) {
    Positions tokens = STACK_POP(search.pending);
    FOR_BITS (action, alphabet->actions, graph->action_words) {
      Ends ends = graph_ends(graph, tokens.returning, action);
      for (guint i = 0; i < ends.len; i++)
        if (alphabet->component[ends.to[i]] == alphabet->component[source])
          reach(&search, graph, ends.to[i], graph_ends(graph, tokens.other, action));
    }
    meter_spend(alphabets->meter, 1 + graph->n_actions / 16);
  }
  Word *sinks = pool_copy(&alphabets->pool, search.seen[source], graph->words * sizeof(Word));
  bits_remove(sinks, source);
  pool_clear(&search.pool);
  g_free(search.seen);
  g_free(search.pending.at);
  alphabet->sinks[source] = sinks;
  return sinks;
}

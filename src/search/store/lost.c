#include "src/search/store/lost.h"

/* Up to this many new lemmas are quicker to try in turn than through the index. */
enum { FEW_LEMMAS = 6 };

void lost_init(Lost *lost, const Graph *graph, const Pairs *pairs) {
  *lost = (Lost){.graph = graph, .pairs = pairs, .pair_lemmas = g_hash_table_new(NULL, NULL)};
  lost->envelope = packed_new(&lost->pool, graph->n_states);
  lost->support = POOL_NEW(&lost->pool, Word, graph->words);
  lost->drawn = POOL_NEW(&lost->pool, guint, graph->n_states);
  matching_init(&lost->matching, graph, &lost->pool);
}

void lost_clear(Lost *lost) {
  g_clear_pointer(&lost->pair_lemmas, g_hash_table_unref);
  index_clear(&lost->index);
  pool_clear(&lost->pool);
  g_free(lost->lemmas.at);
  matching_clear(&lost->matching);
}

static Lemma *lemma_new(Lost *lost, const Packed *packed, guint rank, guint number) {
  Lemma *lemma = POOL_NEW(&lost->pool, Lemma, 1);
  *lemma = (Lemma){pool_copy(&lost->pool, packed, packed_size(packed)), rank, number};
  return lemma;
}

const Lemma *lost_add(Lost *lost, const Packed *packed) {
  g_assert(lost->ranks > 0 && packed->walker == NO_STATE);
  Lemma *lemma = lemma_new(lost, packed, lost->ranks, lost->lemmas.len);
  STACK_PUSH(lost->lemmas, lemma);
  index_add(&lost->index, packed_signature(packed), lemma);
  return lemma;
}

typedef struct {
  Lost *lost;
  const Packed *above;
  guint rank;
  const Packed *source; /* NULL, unless ABOVE is only an upper bound on the successors of this */
  guint action;
} Query;

static gboolean fits(gconstpointer item, gpointer context) {
  const Lemma *lemma = item;
  const Query *query = context;
  if (lemma->rank > query->rank || !packed_below(lemma->packed, query->above))
    return FALSE;
  return !query->source || matching_find(&query->lost->matching, query->source, query->action,
                                         lemma->packed, query->above->cohorts);
}

/* A pair becomes a lemma when it is first asked for. */
static const Lemma *find_pair(Lost *lost, const Packed *packed, guint action) {
  Pair pair;
  if (!lost->pairs || !pairs_find(lost->pairs, packed, action, lost->support, &pair))
    return NULL;
  gpointer key = GUINT_TO_POINTER(MIN(pair.one, pair.other) * lost->graph->n_states +
                                  MAX(pair.one, pair.other));
  Lemma *lemma = g_hash_table_lookup(lost->pair_lemmas, key);
  if (lemma)
    return lemma;
  packed_clear(lost->envelope);
  packed_stack(lost->envelope, pair.one, 1);
  packed_stack(lost->envelope, pair.other, 1);
  lemma = lemma_new(lost, lost->envelope, 0, NOTHING);
  g_hash_table_insert(lost->pair_lemmas, key, lemma);
  return lemma;
}

const Lemma *lost_find(Lost *lost, const Packed *packed, guint rank) {
  const Lemma *pair = find_pair(lost, packed, NOTHING);
  if (pair)
    return pair;
  Query query = {.lost = lost, .above = packed, .rank = rank};
  return index_find(&lost->index, packed_signature(packed), fits, &query);
}

const Lemma *lost_find_successor(Lost *lost, const Packed *packed, guint action, guint rank,
                                 guint known) {
  const Lemma *pair = known ? NULL : find_pair(lost, packed, action);
  if (pair || known == lost->lemmas.len)
    return pair;
  Query query = {.lost = lost, .above = lost->envelope, .rank = rank, .action = action};
  gboolean is_only_successor = graph_envelope(lost->graph, packed, action, lost->envelope);
  if (!is_only_successor)
    query.source = packed;
  if (lost->lemmas.len - known > FEW_LEMMAS)
    return index_find(&lost->index, packed_signature(lost->envelope), fits, &query);
  for (guint i = known; i < lost->lemmas.len; i++)
    if (fits(lost->lemmas.at[i], &query))
      return lost->lemmas.at[i];
  return NULL;
}

/* A cohort of PACKED with an edge to STATE; one that CORE holds already, if possible. */
static guint cohort_feeding(const Graph *graph, const Packed *packed, guint action, guint state,
                            const Packed *core) {
  guint found = NOTHING;
  for (guint e = graph->first_incoming[state]; e < graph->first_incoming[state + 1]; e++) {
    Edge edge = graph->incoming[e];
    if (edge.action != action || !bits_has(packed->cohorts, edge.from))
      continue;
    if (found == NOTHING || packed_get(core, edge.from) > packed_get(core, found))
      found = edge.from;
  }
  return found;
}

static void raise_to(Packed *core, guint state, guint32 count) {
  if (packed_get(core, state) < count)
    packed_set(core, state, count);
}

void lost_explain(Lost *lost, const Packed *packed, guint action, const Lemma *lemma, guint bound,
                  Packed *core) {
  graph_envelope(lost->graph, packed, action, lost->envelope);
  gboolean is_matched =
      matching_find(&lost->matching, packed, action, lemma->packed, lost->envelope->cohorts);
  g_assert(is_matched);
  for (guint i = 0; i < packed->piles; i++) {
    Pile pile = packed_piles(packed)[i];
    raise_to(core, pile_state(pile), pile_count(pile) - lost->matching.spare[i]);
  }
  FOR_COHORTS (state, lemma->packed)
    raise_to(core, cohort_feeding(lost->graph, packed, action, state, core), OMEGA);
  guint *drawn = lost->drawn;
  FOR_PILES (pile, lemma->packed)
    if (bits_has(lost->envelope->cohorts, pile_state(*pile))) {
      guint cohort = cohort_feeding(lost->graph, packed, action, pile_state(*pile), core);
      drawn[cohort] += pile_count(*pile);
      raise_to(core, cohort, drawn[cohort] > bound ? OMEGA : drawn[cohort]);
    }
  FOR_COHORTS (cohort, packed)
    drawn[cohort] = 0;
}

/* From lemmas to the lines of a refutation: only those that the start needs, with w wherever
 * a line alone in its rank allows it, and with ranks as low as they can be. */
#include "src/search/refutation/export_traps.h"

#include "cert/rewrite/lift.h"
#include "src/base/heap.h"
#include "src/search/refutation/export_pairs.h"

typedef struct {
  Word *wide; /* the states on which every user of this line has a cohort; NULL while unused */
  guint first_reliance, last_reliance;
  gboolean stays; /* some action moves it, but to no lower rank, so it cannot be widened */
} Line;

typedef struct {
  Store *store;
  Line *lines;               /* by lemma */
  guint *rank_size;          /* by rank, its lemmas */
  guint *levels;             /* by rank: one more than the highest level that it relies on */
  Lost used;                 /* tried first, to keep the proof short */
  STACK(guint) used_numbers; /* the lemma that each of USED copies */
  Lost lower;          /* a copy of the store's first lemmas, without a trap that would crowd it */
  Lost *lookup;        /* LOWER, or the store's own */
  GHashTable *members; /* of the trap at hand: point to lemma */
  Heap open;           /* highest rank first, so that a line comes after all that use it */
  STACK(guint) reliances; /* ranks that a line needs to be lower than its own */
  GHashTable *kept;       /* the members of a sampled rank that are needed */
  STACK(CertLoss) samples;
  STACK(Pair) pairs;
  Pool pool;
  GArray *counts;
  Packed *packed, *envelope;
} Exporter;

static const Lemma *original(const Exporter *exporter, const Lemma *copy) {
  return copy && copy->rank
             ? exporter->store->lost.lemmas.at[exporter->used_numbers.at[copy->number]]
             : copy;
}

static void use(Exporter *exporter, const Lemma *lemma, const Word *cohorts, gboolean blocks) {
  if (!lemma->rank) {
    const Pile *piles = packed_piles(lemma->packed);
    STACK_PUSH(exporter->pairs,
               ((Pair){pile_state(piles[0]), pile_state(piles[lemma->packed->piles - 1])}));
    return;
  }
  Line *line = &exporter->lines[lemma->number];
  guint words = lemma->packed->words;
  if (line->wide) {
    bits_intersect(line->wide, cohorts, words);
    return;
  }
  line->wide = pool_copy(&exporter->pool, cohorts, words * sizeof(Word));
  if (blocks) {
    exporter->used.ranks = lemma->rank;
    lost_add(&exporter->used, lemma->packed);
    STACK_PUSH(exporter->used_numbers, lemma->number);
  }
  heap_push(&exporter->open, G_MAXUINT32 - lemma->rank, (HeapEntry){.parent = lemma->number});
}

static void rely_on(Exporter *exporter, const Lemma *lower, const Word *cohorts) {
  use(exporter, lower, cohorts, TRUE);
  if (lower->rank)
    STACK_PUSH(exporter->reliances, lower->rank);
}

/* A line alone in its rank has no successor in the trap but itself, so cohorts do it no harm. */
static const Packed *widened(Exporter *exporter, const Lemma *lemma) {
  const Line *line = &exporter->lines[lemma->number];
  packed_copy(exporter->packed, lemma->packed);
  FOR_PILES (pile, lemma->packed)
    if (exporter->rank_size[lemma->rank] == 1 && !line->stays &&
        bits_has(line->wide, pile_state(*pile)))
      packed_set(exporter->packed, pile_state(*pile), OMEGA);
  return exporter->packed;
}

/* A lemma of lower RANK below some successor of PACKED, or NULL. */
static const Lemma *blocker(Exporter *exporter, const Packed *packed, guint rank, guint action) {
  const Lemma *found =
      original(exporter, lost_find_successor(&exporter->used, packed, action, rank - 1, 0));
  return found ? found : lost_find_successor(exporter->lookup, packed, action, rank - 1, 0);
}

/* ACTION reaches no lower rank, so all of its successors are in the trap. */
static void use_trap(Exporter *exporter, const Lemma *lemma, guint action) {
  Store *store = exporter->store;
  Mover *mover = &store->mover;
  mover_start(mover, lemma->packed, action, MOVE_RANDOM, NULL);
  while (mover_next(mover) && !store_spend(store, 1)) {
    const Lemma *cover = g_hash_table_lookup(exporter->members, store_intern(store, mover->result));
    if (!cover)
      cover = lost_find(&store->lost, mover->result, lemma->rank);
    g_assert(cover && cover->rank == lemma->rank);
    use(exporter, cover, mover->result->cohorts, FALSE);
  }
}

static void justify(Exporter *exporter, const Lemma *lemma) {
  const Graph *graph = exporter->store->graph;
  Line *line = &exporter->lines[lemma->number];
  Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
  graph_actions(graph, lemma->packed, defined, moving);
  const Lemma **blockers = g_newa(const Lemma *, graph->n_actions + 1);
  FOR_BITS (action, moving, graph->action_words) {
    blockers[action] = blocker(exporter, lemma->packed, lemma->rank, action);
    if (!blockers[action]) {
      line->stays = TRUE;
      use_trap(exporter, lemma, action);
    }
  }
  const Packed *packed = widened(exporter, lemma);
  line->first_reliance = exporter->reliances.len;
  FOR_BITS (action, moving, graph->action_words)
    if (blockers[action]) {
      graph_envelope(graph, packed, action, exporter->envelope);
      rely_on(exporter, blockers[action], exporter->envelope->cohorts);
    }
  line->last_reliance = exporter->reliances.len;
}

static void keep_sample(Exporter *exporter, Point *sample) {
  if (g_hash_table_add(exporter->kept, sample))
    STACK_PUSH(exporter->store->successors, sample);
}

static void justify_sample(Exporter *exporter, const Packed *sample, guint rank, guint action) {
  Store *store = exporter->store;
  guint crowd = store->ranks.at[rank - 1].crowd;
  Packed *crowded = packed_crowded(exporter->packed, sample, crowd);
  const Lemma *lower = blocker(exporter, crowded, rank, action);
  if (lower) {
    graph_envelope(store->graph, crowded, action, exporter->envelope);
    rely_on(exporter, lower, exporter->envelope->cohorts);
    return;
  }
  mover_start(&store->mover, sample, action, MOVE_RANDOM, NULL);
  while (mover_next(&store->mover) && !store_spend(store, 1)) {
    lower =
        lost_find(exporter->lookup, packed_crowded(crowded, store->mover.result, crowd), rank - 1);
    if (lower)
      rely_on(exporter, lower, crowded->cohorts);
    else
      keep_sample(exporter, store_intern(store, store->mover.result));
  }
}

/* Only the samples that can be reached from one below the line are written. */
static void justify_sampled(Exporter *exporter, const Lemma *lemma) {
  Store *store = exporter->store;
  const Rank *rank = &store->ranks.at[lemma->rank - 1];
  Line *line = &exporter->lines[lemma->number];
  Point **first = rank->samples;
  while (!packed_below(point_packed(*first), lemma->packed))
    first++;
  line->stays = TRUE;
  line->first_reliance = exporter->reliances.len;
  keep_sample(exporter, *first);
  for (guint i = 0; i < store->successors.len && !store_spend(store, 8); i++) {
    const Packed *sample = point_packed(store->successors.at[i]);
    Vector vector = vector_copy(&exporter->pool, packed_to_vector(sample, exporter->counts));
    STACK_PUSH(exporter->samples, ((CertLoss){0, lemma->rank, vector, TRUE}));
    Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
    graph_actions(store->graph, sample, defined, moving);
    FOR_BITS (action, moving, store->graph->action_words)
      justify_sample(exporter, sample, lemma->rank, action);
  }
  store->successors.len = 0;
  line->last_reliance = exporter->reliances.len;
}

static void enter_rank(Exporter *exporter, const Lemma *member) {
  Store *store = exporter->store;
  Lemma **lemmas = store->lost.lemmas.at;
  guint first = member->number, size = exporter->rank_size[member->rank];
  while (first && lemmas[first - 1]->rank == member->rank)
    first--;
  g_hash_table_remove_all(exporter->members);
  g_hash_table_remove_all(exporter->kept);
  for (guint i = first; size > 1 && i < first + size; i++)
    g_hash_table_insert(exporter->members, store_intern(store, lemmas[i]->packed), lemmas[i]);
  if (size <= first)
    return;
  lost_clear(&exporter->lower);
  lost_init(exporter->lookup = &exporter->lower, store->graph);
  for (guint i = 0; i < first; i++) {
    exporter->lower.ranks = lemmas[i]->rank;
    lost_add(&exporter->lower, lemmas[i]->packed);
  }
}

/* Plain ranks of one level become one, since a union of traps is a trap. */
static guint64 place_of(const Exporter *exporter, const CertLoss *loss) {
  return (guint64)exporter->levels[loss->rank] << 32 |
         (exporter->store->ranks.at[loss->rank - 1].crowd ? loss->rank : 0);
}

static gint by_place(gconstpointer left, gconstpointer right, gpointer data) {
  const Exporter *exporter = data;
  guint64 a = place_of(exporter, left), b = place_of(exporter, right);
  return (a > b) - (a < b);
}

static Cert *write_lines(Exporter *exporter) {
  const Lost *lost = &exporter->store->lost;
  Cert *cert = cert_new(lost->graph->model, CLAIM_UNCONTROLLABLE);
  guint *levels = exporter->levels;
  for (guint i = 0; i < exporter->samples.len; i++)
    cert_add_loss(cert, exporter->samples.at[i]);
  for (guint i = 0; i < lost->lemmas.len; i++) {
    const Line *line = &exporter->lines[i];
    guint rank = lost->lemmas.at[i]->rank;
    for (guint j = line->first_reliance; j < line->last_reliance; j++)
      levels[rank] = MAX(levels[rank], levels[exporter->reliances.at[j]] + 1);
    if (line->wide)
      cert_add_loss(cert, (CertLoss){0, rank,
                                     packed_to_vector(widened(exporter, lost->lemmas.at[i]),
                                                      exporter->counts),
                                     FALSE});
  }
  g_qsort_with_data(cert->losses.at, (gint)cert->losses.len, sizeof(CertLoss), by_place, exporter);
  guint64 last = G_MAXUINT64;
  for (guint i = 0, rank = 0; i < cert->losses.len; i++) {
    guint64 place = place_of(exporter, &cert->losses.at[i]);
    cert->losses.at[i].rank = rank += place != last;
    last = place;
  }
  return cert;
}

/* FALSE at a lemma that has no proof. */
static gboolean justify_all(Exporter *exporter) {
  Store *store = exporter->store;
  for (guint rank = 0; exporter->open.entries.len && !store_spend(store, 8);) {
    const Lemma *lemma = store->lost.lemmas.at[heap_pop(&exporter->open).parent];
    if (!store->ranks.at[lemma->rank - 1].is_proof)
      return FALSE;
    if (lemma->rank != rank)
      enter_rank(exporter, lemma);
    rank = lemma->rank;
    (store->ranks.at[rank - 1].crowd ? justify_sampled : justify)(exporter, lemma);
  }
  return !meter_spent(&store->meter);
}

/* The line of a start may have w on the states of WIDE. */
static Cert *export_from(Store *store, const Lemma *const *starts, guint count, const Word *wide) {
  const Graph *graph = store->graph;
  const Lost *lost = &store->lost;
  g_autoptr(GHashTable) members = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) kept = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) counts = counts_new();
  Exporter exporter = {
      .store = store, .lookup = &store->lost, .members = members, .kept = kept, .counts = counts};
  exporter.lines = POOL_NEW(&exporter.pool, Line, lost->lemmas.len);
  exporter.rank_size = POOL_NEW(&exporter.pool, guint, lost->ranks + 1);
  exporter.levels = POOL_NEW(&exporter.pool, guint, lost->ranks + 1);
  exporter.packed = packed_new(&exporter.pool, graph->n_states);
  exporter.envelope = packed_new(&exporter.pool, graph->n_states);
  lost_init(&exporter.used, graph);
  for (guint i = 0; i < lost->lemmas.len; i++)
    exporter.rank_size[lost->lemmas.at[i]->rank]++;
  for (guint i = 0; i < count; i++)
    use(&exporter, starts[i], wide ? wide : starts[i]->packed->cohorts, FALSE);
  Cert *cert = justify_all(&exporter) ? write_lines(&exporter) : NULL;
  if (cert && exporter.pairs.len) {
    g_autoptr(Cert) above = cert;
    cert = cert_new(graph->model, CLAIM_UNCONTROLLABLE);
    export_pairs(graph->pairs, exporter.pairs.at, exporter.pairs.len, cert);
    lift_losses(cert, above);
  }
  lost_clear(&exporter.used);
  lost_clear(&exporter.lower);
  g_free(exporter.used_numbers.at);
  g_free(exporter.open.entries.at);
  g_free(exporter.reliances.at);
  g_free(exporter.samples.at);
  g_free(exporter.pairs.at);
  pool_clear(&exporter.pool);
  return cert;
}

Cert *export_traps(Store *store, const Lemma *start, gboolean exact) {
  return export_from(store, &start, 1, exact ? NULL : store->graph->initial);
}

Cert *export_all_traps(Store *store, const Lemma *const *starts, guint count) {
  return export_from(store, starts, count, NULL);
}

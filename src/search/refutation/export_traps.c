/* From lemmas to the lines of a refutation: only those that the start needs, with w wherever
 * a line alone in its rank allows it, and with ranks as low as they can be. */
#include "src/search/refutation/export_traps.h"

#include "cert/rewrite/lift.h"
#include "src/base/heap.h"
#include "src/search/refutation/export_pairs.h"

/* What the certificate makes of one lemma. */
typedef struct {
  /* The states on which every user of this line has a cohort. NULL while it has no user, and so is not written. */
  Word *may_have_cohort;
  guint first_reliance, end_of_reliances; /* its places in the exporter's RELIANCES */
  gboolean keeps_numbers;                 /* some action moves it, but to no lower rank */
} Line;

typedef struct {
  Store *store;
  Line *lines;      /* by lemma */
  guint *rank_size; /* by rank, how many lemmas it has */
  guint *levels;    /* by rank: one more than the highest level that it relies on */
  Heap open; /* of lemmas, the highest rank first, so that a line comes after all that use it */
  STACK(guint) reliances; /* ranks that a line needs to be lower than its own */

  /* Lemmas that forbid an action already are tried first for the next, to keep the proof short. */
  Lost used;
  STACK(guint) used_numbers; /* the lemma that each of USED copies */
  /* A large trap would slow down every lookup below it. LOOKUP then becomes LOWER, a copy of the lemmas before it. */
  Lost *lookup, lower;

  GHashTable *members;      /* of the trap at hand: point to lemma */
  GHashTable *kept_samples; /* those of the rank at hand that are needed */
  PointList open_samples;   /* those of them that the line at hand has added */
  STACK(CertLoss) samples;
  STACK(Pair) pairs;

  Mover mover;
  Pool pool;
  GArray *counts;
} Exporter;

/* Notes that a user has cohorts on the states of COHORTS. TRUE if that is the first user of a listed lemma. */
static gboolean use(Exporter *exporter, const Lemma *lemma, const Word *cohorts) {
  if (lemma_is_pair(lemma)) {
    const Pile *piles = packed_piles(lemma->packed);
    Pair pair = {pile_state(piles[0]), pile_state(piles[lemma->packed->piles - 1])};
    STACK_PUSH(exporter->pairs, pair);
    return FALSE;
  }
  Line *line = &exporter->lines[lemma->number];
  guint words = lemma->packed->words;
  if (line->may_have_cohort) {
    bits_intersect(line->may_have_cohort, cohorts, words);
    return FALSE;
  }
  line->may_have_cohort = pool_copy(&exporter->pool, cohorts, words * sizeof(Word));
  /* LEMMA may be a copy in LOWER, which does not last. */
  Lemma *original = exporter->store->lost.lemmas.at[lemma->number];
  heap_push(&exporter->open, G_MAXUINT32 - lemma->rank, (HeapEntry){.item = original});
  return TRUE;
}

/* The line at hand has a successor above LOWER, with cohorts on the states of COHORTS. */
static void rely_on(Exporter *exporter, const Lemma *lower, const Word *cohorts) {
  if (use(exporter, lower, cohorts)) {
    exporter->used.ranks = lower->rank;
    lost_add(&exporter->used, lower->packed);
    STACK_PUSH(exporter->used_numbers, lower->number);
  }
  if (!lemma_is_pair(lower))
    STACK_PUSH(exporter->reliances, lower->rank);
}

/* The same, where ACTION leads from PACKED to that successor. */
static void rely_on_successor(Exporter *exporter, const Packed *packed, guint action,
                              const Lemma *lower) {
  g_autoptr(Scratch) envelope = scratch_borrow(&exporter->store->scratches);
  graph_envelope(exporter->store->graph, packed, action, envelope);
  rely_on(exporter, lower, envelope->cohorts);
}

/* The vector of a lemma's line. One that is alone in its rank has no successor in the trap but itself, so cohorts do it
 * no harm. */
static Scratch *vector_of_line(Exporter *exporter, const Lemma *lemma) {
  const Line *line = &exporter->lines[lemma->number];
  Scratch *vector = scratch_copy(&exporter->store->scratches, lemma->packed);
  if (exporter->rank_size[lemma->rank] > 1 || line->keeps_numbers)
    return vector;
  FOR_PILES (pile, lemma->packed)
    if (bits_has(line->may_have_cohort, pile_state(*pile)))
      packed_set(vector, pile_state(*pile), OMEGA);
  return vector;
}

/* A lemma of lower RANK below some successor of PACKED, or NULL. */
static const Lemma *forbidding_lemma(Exporter *exporter, const Packed *packed, guint rank,
                                     guint action) {
  const Lemma *copy = lost_find_successor(&exporter->used, packed, action, rank - 1, 0);
  if (!copy)
    return lost_find_successor(exporter->lookup, packed, action, rank - 1, 0);
  if (lemma_is_pair(copy))
    return copy;
  return exporter->store->lost.lemmas.at[exporter->used_numbers.at[copy->number]];
}

/* ACTION reaches no lower rank, so all of its successors are in the trap. */
static void use_successors_in_trap(Exporter *exporter, const Lemma *lemma, guint action) {
  Store *store = exporter->store;
  Mover *mover = &exporter->mover;
  mover_start(mover, lemma->packed, action, MOVE_RANDOM, NULL);
  while (mover_next(mover) && !store_spend(store, 1)) {
    const Lemma *cover = g_hash_table_lookup(exporter->members, store_intern(store, mover->result));
    if (!cover)
      cover = lost_find(&store->lost, mover->result, lemma->rank);
    g_assert(cover && cover->rank == lemma->rank);
    use(exporter, cover, mover->result->cohorts);
  }
}

static void justify_plain_line(Exporter *exporter, const Lemma *lemma) {
  const Graph *graph = exporter->store->graph;
  Word defined[MOST_ACTION_WORDS], moving[MOST_ACTION_WORDS];
  graph_actions(graph, lemma->packed, defined, moving);
  const Lemma **forbidding = g_newa(const Lemma *, graph->n_actions + 1);
  FOR_BITS (action, moving, graph->action_words) {
    forbidding[action] = forbidding_lemma(exporter, lemma->packed, lemma->rank, action);
    if (!forbidding[action]) {
      exporter->lines[lemma->number].keeps_numbers = TRUE;
      use_successors_in_trap(exporter, lemma, action);
    }
  }
  /* Only now is it known where the line has cohorts, and so where those below it may. */
  g_autoptr(Scratch) vector = vector_of_line(exporter, lemma);
  FOR_BITS (action, moving, graph->action_words)
    if (forbidding[action])
      rely_on_successor(exporter, vector, action, forbidding[action]);
}

static void keep_sample(Exporter *exporter, Point *sample) {
  if (g_hash_table_add(exporter->kept_samples, sample))
    STACK_PUSH(exporter->open_samples, sample);
}

static void justify_sample(Exporter *exporter, const Packed *sample, guint rank, guint action) {
  Store *store = exporter->store;
  guint crowd = store_rank(store, rank)->crowd;
  g_autoptr(Scratch) crowded = scratch_borrow(&store->scratches);
  packed_crowd(crowded, sample, crowd);
  const Lemma *lower = forbidding_lemma(exporter, crowded, rank, action);
  if (lower) {
    rely_on_successor(exporter, crowded, action, lower);
    return;
  }
  Mover *mover = &exporter->mover;
  mover_start(mover, sample, action, MOVE_RANDOM, NULL);
  while (mover_next(mover) && !store_spend(store, 1)) {
    packed_crowd(crowded, mover->result, crowd);
    lower = lost_find(exporter->lookup, crowded, rank - 1);
    if (lower)
      rely_on(exporter, lower, crowded->cohorts);
    else
      keep_sample(exporter, store_intern(store, mover->result));
  }
}

/* Only the samples that can be reached from one below the line are written. */
static void justify_sampled_line(Exporter *exporter, const Lemma *lemma) {
  Store *store = exporter->store;
  const Rank *rank = store_rank(store, lemma->rank);
  guint first = 0;
  while (!packed_below(point_packed(rank->samples[first]), lemma->packed)) {
    first++;
    g_assert(first < rank->n_samples);
  }
  exporter->lines[lemma->number].keeps_numbers = TRUE;
  exporter->open_samples.len = 0;
  keep_sample(exporter, rank->samples[first]);
  for (guint i = 0; i < exporter->open_samples.len && !store_spend(store, 8); i++) {
    const Packed *sample = point_packed(exporter->open_samples.at[i]);
    Vector vector = vector_copy(&exporter->pool, packed_to_vector(sample, exporter->counts));
    STACK_PUSH(exporter->samples,
               ((CertLoss){.rank = lemma->rank, .vector = vector, .is_sample = TRUE}));
    Word defined[MOST_ACTION_WORDS], moving[MOST_ACTION_WORDS];
    graph_actions(store->graph, sample, defined, moving);
    FOR_BITS (action, moving, store->graph->action_words)
      justify_sample(exporter, sample, lemma->rank, action);
  }
}

static void look_up_only_before(Exporter *exporter, guint end) {
  Store *store = exporter->store;
  lost_clear(&exporter->lower);
  lost_init(&exporter->lower, store->graph, store->policy.pairs);
  for (guint i = 0; i < end; i++) {
    exporter->lower.ranks = store->lost.lemmas.at[i]->rank;
    lost_add(&exporter->lower, store->lost.lemmas.at[i]->packed);
  }
  exporter->lookup = &exporter->lower;
}

/* The lemmas of one rank are listed together. */
static void enter_rank(Exporter *exporter, const Lemma *member) {
  Store *store = exporter->store;
  Lemma **lemmas = store->lost.lemmas.at;
  guint first = member->number, size = exporter->rank_size[member->rank];
  while (first > 0 && lemmas[first - 1]->rank == member->rank)
    first--;
  g_hash_table_remove_all(exporter->members);
  g_hash_table_remove_all(exporter->kept_samples);
  if (size > 1)
    for (guint i = first; i < first + size; i++)
      g_hash_table_insert(exporter->members, store_intern(store, lemmas[i]->packed), lemmas[i]);
  if (size > first)
    look_up_only_before(exporter, first);
}

/* FALSE at a lemma that has no proof, or at a limit. */
static gboolean justify_all(Exporter *exporter) {
  Store *store = exporter->store;
  guint present_rank = 0;
  while (!heap_is_empty(&exporter->open) && !store_spend(store, 8)) {
    const Lemma *lemma = heap_pop(&exporter->open).item;
    const Rank *rank = store_rank(store, lemma->rank);
    if (!rank->is_proof)
      return FALSE;
    if (lemma->rank != present_rank)
      enter_rank(exporter, lemma);
    present_rank = lemma->rank;
    Line *line = &exporter->lines[lemma->number];
    line->first_reliance = exporter->reliances.len;
    if (rank->crowd)
      justify_sampled_line(exporter, lemma);
    else
      justify_plain_line(exporter, lemma);
    line->end_of_reliances = exporter->reliances.len;
  }
  return !meter_spent(&store->meter);
}

/* Lines are written by level. The plain ranks of one level become one, since a union of traps is a trap. Each sampled rank
 * stays apart, after those. */
static guint64 place_of(const Exporter *exporter, const CertLoss *loss) {
  guint own_place = store_rank(exporter->store, loss->rank)->crowd ? loss->rank : 0;
  return (guint64)exporter->levels[loss->rank] << 32 | own_place;
}

static gint by_place(gconstpointer left, gconstpointer right, gpointer data) {
  guint64 one = place_of(data, left), other = place_of(data, right);
  if (one == other)
    return 0;
  return one < other ? -1 : 1;
}

static void renumber_by_place(Exporter *exporter, Cert *cert) {
  g_qsort_with_data(cert->losses.at, (gint)cert->losses.len, sizeof(CertLoss), by_place, exporter);
  guint64 last_place = G_MAXUINT64;
  guint rank = 0;
  for (guint i = 0; i < cert->losses.len; i++) {
    guint64 place = place_of(exporter, &cert->losses.at[i]);
    if (place != last_place)
      rank++;
    last_place = place;
    cert->losses.at[i].rank = rank;
  }
}

static Cert *write_lines(Exporter *exporter) {
  const Lost *lost = &exporter->store->lost;
  Cert *cert = cert_new(lost->graph->model, CLAIM_UNCONTROLLABLE);
  guint *levels = exporter->levels;
  for (guint i = 0; i < exporter->samples.len; i++)
    cert_add_loss(cert, exporter->samples.at[i]);
  for (guint i = 0; i < lost->lemmas.len; i++) {
    const Lemma *lemma = lost->lemmas.at[i];
    const Line *line = &exporter->lines[i];
    if (!line->may_have_cohort)
      continue;
    for (guint j = line->first_reliance; j < line->end_of_reliances; j++)
      levels[lemma->rank] = MAX(levels[lemma->rank], levels[exporter->reliances.at[j]] + 1);
    g_autoptr(Scratch) vector = vector_of_line(exporter, lemma);
    cert_add_loss(cert, (CertLoss){.rank = lemma->rank,
                                   .vector = packed_to_vector(vector, exporter->counts)});
  }
  renumber_by_place(exporter, cert);
  if (!exporter->pairs.len)
    return cert;
  Cert *with_pairs = cert_new(lost->graph->model, CLAIM_UNCONTROLLABLE);
  export_pairs(lost->pairs, exporter->pairs.at, exporter->pairs.len, with_pairs);
  lift_losses(with_pairs, cert);
  cert_free(cert);
  return with_pairs;
}

static void exporter_init(Exporter *exporter, Store *store) {
  const Lost *lost = &store->lost;
  *exporter = (Exporter){.store = store,
                         .lookup = &store->lost,
                         .members = g_hash_table_new(NULL, NULL),
                         .kept_samples = g_hash_table_new(NULL, NULL),
                         .counts = counts_new()};
  exporter->lines = POOL_NEW(&exporter->pool, Line, lost->lemmas.len);
  exporter->rank_size = POOL_NEW(&exporter->pool, guint, lost->ranks + 1);
  exporter->levels = POOL_NEW(&exporter->pool, guint, lost->ranks + 1);
  mover_init(&exporter->mover, store->graph, &exporter->pool);
  lost_init(&exporter->used, store->graph, store->policy.pairs);
  for (guint i = 0; i < lost->lemmas.len; i++)
    exporter->rank_size[lost->lemmas.at[i]->rank]++;
}

/* Writes what has been used so far, with all that it needs, and clears the exporter. */
static Cert *exporter_finish(Exporter *exporter) {
  Cert *cert = justify_all(exporter) ? write_lines(exporter) : NULL;
  lost_clear(&exporter->used);
  lost_clear(&exporter->lower);
  g_hash_table_unref(exporter->members);
  g_hash_table_unref(exporter->kept_samples);
  g_array_unref(exporter->counts);
  heap_clear(&exporter->open);
  mover_clear(&exporter->mover);
  g_free(exporter->used_numbers.at);
  g_free(exporter->reliances.at);
  g_free(exporter->open_samples.at);
  g_free(exporter->samples.at);
  g_free(exporter->pairs.at);
  pool_clear(&exporter->pool);
  return cert;
}

Cert *export_traps(Store *store, const Lemma *start, gboolean exact) {
  Exporter exporter;
  exporter_init(&exporter, store);
  use(&exporter, start, exact ? start->packed->cohorts : store->graph->initial);
  return exporter_finish(&exporter);
}

Cert *export_all_traps(Store *store, const Lemma *const *starts, guint count) {
  Exporter exporter;
  exporter_init(&exporter, store);
  for (guint i = 0; i < count; i++)
    use(&exporter, starts[i], starts[i]->packed->cohorts);
  return exporter_finish(&exporter);
}

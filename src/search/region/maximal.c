/* The candidates are the greatest vectors above no lemma. If no lemma has a cohort, then all that an
 * allowed commit leads to is below a candidate. So they all win as soon as each has a witness, and no
 * successor is ever listed. */
#include "src/search/region/maximal.h"

#include "src/search/arena/closure.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/region/antichain.h"
#include "src/search/store/commits.h"
#include "src/search/store/learn.h"
#include "src/search/witness/witness.h"

typedef struct {
  /* The search that decides the candidates. */
  Store *store;
  Finder *finder;
  /* Without a bound, the lemmas of that search may have cohorts. This second search, the *prover*, proves those again
   * with individuals. Under a bound no lemma has a cohort, and this is NULL. */
  Closure *prover;
  guint sent_to_prover, taken_from_prover; /* how many lemmas of each the other has seen */
  gint64 witness_credit; /* the work that this pass may still spend on witnesses that fail */
  guint action;          /* whose commits are being found */
  Packed *objection;     /* what object_to_commit() has last returned */
} Descent;

/* Whether a region covers POINT, and all the flows from there to the target are still allowed. A flow that is not dies
 * with its region, and another region may then cover POINT. */
static gboolean has_witness(Store *store, Point *point) {
  Fact *hop = NULL;
  while (region_covering(store, point, &hop)) {
    while (hop && fact_is_allowed(store, hop->region.flow) && !store_spend(store, 1))
      hop = hop->region.next;
    if (!hop || meter_spent(&store->meter))
      return TRUE;
  }
  return FALSE;
}

/* Leaves PACKED lost or with a witness, unless the meter runs out. */
static void decide_vector(Descent *descent, const Packed *packed) {
  Store *store = descent->store;
  Point *point = store_intern(store, packed);
  while (!store_spend(store, 1)) {
    if (store_is_lost(store, packed) || has_witness(store, point) || learn_if_stuck(store, packed))
      return;
    witness_find(descent->finder, point);
  }
}

/* Large counts are costly, and most often a smaller one loses already. So the counts are capped at 1, 2, 4, ... */
static const Lemma *loss_by_witnesses(Descent *descent, const Packed *candidate) {
  Store *store = descent->store;
  g_autoptr(Scratch) capped = scratch_borrow(&store->scratches);
  for (guint cap = 1;; cap *= 2) {
    packed_copy(capped, candidate);
    FOR_PILES (pile, capped)
      *pile = pile_make(pile_state(*pile), MIN(cap, pile_count(*pile)));
    decide_vector(descent, capped);
    const Lemma *lemma = lost_find(&store->lost, candidate, ANY_RANK);
    if (lemma || cap >= packed_largest_count(candidate))
      return lemma;
  }
}

/* NULL if CANDIDATE has a witness, or if it is not stuck and this pass has no credit left to look for one. */
static const Lemma *loss_below(Descent *descent, const Packed *candidate) {
  Store *store = descent->store;
  const Lemma *lemma = lost_find(&store->lost, candidate, ANY_RANK);
  if (lemma || has_witness(store, store_intern(store, candidate)))
    return lemma;
  if (learn_if_stuck(store, candidate))
    return lost_find(&store->lost, candidate, ANY_RANK);
  if (technique_applies(&store->meter, TECHNIQUE_STUCK_FIRST, descent->witness_credit <= 0))
    return NULL;
  guint64 before = store->meter.work;
  lemma = loss_by_witnesses(descent, candidate);
  if (lemma)
    descent->witness_credit -= (gint64)(store->meter.work - before);
  return lemma;
}

/* The prover takes over the cores of those that are stuck for it too. A core has no cohort, since none of the prover's lemmas
 * has one. The whole vector may have some, so without cores nothing is sent. */
static void send_lemmas_to_prover(Descent *descent) {
  const Lost *lost = &descent->store->lost;
  Store *prover = descent->prover->store;
  if (!technique_is_enabled(&prover->meter, TECHNIQUE_STUCK_CORES))
    return;
  for (; descent->sent_to_prover < lost->lemmas.len && !store_spend(prover, 1);
       descent->sent_to_prover++) {
    const Packed *lemma = lost->lemmas.at[descent->sent_to_prover]->packed;
    if (!store_is_lost(prover, lemma))
      learn_if_stuck(prover, lemma);
  }
}

static void take_lemmas_from_prover(Descent *descent) {
  const Lost *proved = &descent->prover->store->lost;
  for (; descent->taken_from_prover < proved->lemmas.len; descent->taken_from_prover++) {
    const Packed *lemma = proved->lemmas.at[descent->taken_from_prover]->packed;
    if (!store_is_lost(descent->store, lemma)) {
      learn_rank(descent->store, BY_SEARCH);
      learn_lemma(descent->store, lemma);
    }
  }
}

/* A lemma below LEMMA that has no cohort. Some number of tokens in place of its cohorts loses too. NULL at a limit. */
static const Lemma *finite_loss_below(Descent *descent, const Lemma *lemma) {
  if (!descent->prover)
    return lemma;
  Store *prover = descent->prover->store;
  send_lemmas_to_prover(descent);
  g_autoptr(Scratch) finite = scratch_borrow(&prover->scratches);
  const Lemma *found = lost_find(&prover->lost, lemma->packed, ANY_RANK);
  for (guint tokens = 1; !found && !store_spend(prover, 1); tokens++) {
    packed_cut_down(finite, lemma->packed, tokens);
    closure_drop_roots(descent->prover);
    closure_add_root(descent->prover, finite);
    closure_run(descent->prover);
    found = lost_find(&prover->lost, lemma->packed, ANY_RANK);
  }
  take_lemmas_from_prover(descent);
  if (!found)
    descent->store->meter.halted = TRUE;
  return found;
}

/* A lemma below LEMMA with at most COUNT on STATE, if a short search finds one. */
static const Lemma *quick_loss_with(Descent *descent, const Lemma *lemma, guint state,
                                    guint count) {
  Store *store = descent->store;
  g_autoptr(Scratch) smaller = scratch_copy(&store->scratches, lemma->packed);
  packed_set(smaller, state, count);
  guint64 quota = meter_restrict(&store->meter, SHORT_WORK);
  decide_vector(descent, smaller);
  meter_restore(&store->meter, quota);
  return lost_find(&store->lost, smaller, ANY_RANK);
}

/* Each split around a lemma that is not the least makes candidates that must be split again. So each count is lowered as
 * far as it goes, by doubling from 0 and then bisecting. */
static const Lemma *least_loss_below(Descent *descent, const Lemma *first) {
  Store *store = descent->store;
  if (!technique_begin(&store->meter, TECHNIQUE_LEAST_LEMMAS))
    return first;
  const Lemma *least = first;
  FOR_PILES (pile, first->packed) {
    guint state = pile_state(*pile);
    guint needed = 0; /* No smaller count is seen to lose. */
    while (needed < packed_get(least->packed, state) && !store_spend(store, 1)) {
      guint tried = MIN(2 * needed, (needed + packed_get(least->packed, state)) / 2);
      const Lemma *smaller = quick_loss_with(descent, least, state, tried);
      if (smaller)
        least = smaller;
      else
        needed = tried + 1;
    }
  }
  technique_end(&store->meter, TECHNIQUE_LEAST_LEMMAS, !packed_same(least->packed, first->packed));
  return least;
}

/* The lemmas that have no cohort. */
static Lost *finite_lemmas(const Descent *descent) {
  return descent->prover ? &descent->prover->store->lost : &descent->store->lost;
}

static const Packed *object_to_vector(const Packed *candidate, gpointer context) {
  Descent *descent = context;
  const Lemma *lemma = lost_find(finite_lemmas(descent), candidate, ANY_RANK);
  if (!lemma) {
    lemma = loss_below(descent, candidate);
    if (lemma)
      lemma = finite_loss_below(descent, lemma);
  }
  if (lemma)
    lemma = finite_loss_below(descent, least_loss_below(descent, lemma));
  return lemma ? lemma->packed : NULL;
}

static const Packed *object_to_commit(const Packed *candidate, gpointer context) {
  Descent *descent = context;
  Lost *lost = finite_lemmas(descent);
  const Lemma *lemma = lost_find_successor(lost, candidate, descent->action, ANY_RANK, 0);
  if (!lemma)
    return NULL;
  packed_clear(descent->objection);
  lost_explain(lost, candidate, descent->action, lemma, MAX_PILE, descent->objection);
  return descent->objection;
}

static gint descending(Vector a, Vector b) {
  for (guint i = 0; i < MIN(a.len, b.len); i++) {
    if (a.at[i].state != b.at[i].state)
      return a.at[i].state < b.at[i].state ? -1 : 1;
    if (a.at[i].count != b.at[i].count)
      return a.at[i].count > b.at[i].count ? -1 : 1;
  }
  return (gint)b.len - (gint)a.len;
}

static gint in_table_order(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  return descending(*(const Vector *)left, *(const Vector *)right);
}

/* An array of Vector, in descending order, whose counts live in CERT. */
static GArray *sorted_vectors(Cert *cert, const PackedList *list) {
  GArray *vectors = g_array_new(FALSE, FALSE, sizeof(Vector));
  for (guint i = 0; i < list->len; i++) {
    Vector vector = vector_copy(&cert->pool, packed_to_vector(list->at[i], cert->scratch));
    g_array_append_val(vectors, vector);
  }
  g_array_sort_with_data(vectors, in_table_order, NULL);
  return vectors;
}

static void add_commits(Descent *descent, Cert *arena) {
  for (guint action = 0; action < arena->model->n_actions && !meter_spent(&descent->store->meter);
       action++) {
    descent->action = action;
    g_auto(Antichain) commits = antichain_new(descent->store, descent->action);
    antichain_refine(&commits, object_to_commit, descent);
    g_autoptr(GArray) vectors = sorted_vectors(arena, &commits.kept);
    for (guint i = 0; i < vectors->len; i++) {
      Vector vector = g_array_index(vectors, Vector, i);
      if (vector.len)
        cert_add_commit(arena, (CertCommit){.action = action, .vector = vector});
    }
  }
}

static gboolean is_least(Descent *descent, const Packed *lemma) {
  FOR_PILES (pile, lemma) {
    g_autoptr(Scratch) smaller = scratch_copy(&descent->store->scratches, lemma);
    packed_set(smaller, pile_state(*pile), pile_count(*pile) - 1);
    if (lost_find(finite_lemmas(descent), smaller, ANY_RANK))
      return FALSE;
  }
  return TRUE;
}

static void add_both_sides(Descent *descent, const PackedList *winning, Cert *arena) {
  const Lost *lost = finite_lemmas(descent);
  g_autoptr(GPtrArray) starts = g_ptr_array_new();
  PackedList least = {0};
  for (guint i = 0; i < lost->lemmas.len && !store_spend(descent->store, 4); i++)
    if (is_least(descent, lost->lemmas.at[i]->packed)) {
      g_ptr_array_add(starts, lost->lemmas.at[i]);
      STACK_PUSH(least, lost->lemmas.at[i]->packed);
    }
  g_autoptr(GArray) ideals = sorted_vectors(arena, winning);
  g_autoptr(GArray) losses = sorted_vectors(arena, &least);
  g_free(least.at);
  for (guint i = 0; i < ideals->len; i++)
    cert_add_region(arena, (CertRegion){.vector = g_array_index(ideals, Vector, i)});
  for (guint i = 0; i < losses->len; i++)
    cert_add_loss(arena, (CertLoss){.vector = g_array_index(losses, Vector, i)});
  if (starts->len)
    arena->refutation =
        export_all_traps(descent->prover->store, (const Lemma **)starts->pdata, starts->len);
}

static void decide_single_tokens(Descent *descent) {
  for (guint s = 0; s < descent->store->graph->n_states; s++) {
    g_autoptr(Scratch) token = scratch_empty(&descent->store->scratches);
    packed_set(token, s, 1);
    decide_vector(descent, token);
  }
}

static guint count_lemmas(const Descent *descent) {
  return descent->store->lost.lemmas.len + finite_lemmas(descent)->lemmas.len;
}

/* A failed witness is a costly way to learn what being stuck would show. So a pass seeks witnesses only after one that has
 * learned nothing, and only for as long as that one took. The last pass has sought them all, and has learned nothing. */
static void find_winning(Descent *descent, Antichain *winning) {
  Store *store = descent->store;
  gboolean allows_individuals = store->policy.bound > 0;
  if (allows_individuals)
    decide_single_tokens(descent);
  while (!meter_spent(&store->meter)) {
    gboolean seeks_witnesses = descent->witness_credit > 0;
    guint lemmas_before = count_lemmas(descent);
    guint64 work_before = store->meter.work;
    antichain_refine(winning, object_to_vector, descent);
    gboolean has_learned = count_lemmas(descent) > lemmas_before;
    if (seeks_witnesses && !has_learned)
      return;
    descent->witness_credit = has_learned ? 0 : (gint64)(store->meter.work - work_before) + 1;
  }
}

/* The winning region has no cohort in its lemmas, however large their counts are. */
static void prepare_for_region(Store *store, guint64 most_work) {
  store->most_in_core = MAX_PILE;
  meter_restrict(&store->meter, most_work);
}

static Cert *descend(const Model *model, guint bound, guint64 most_work, Budget *budget) {
  Meter meter = meter_new(budget);
  g_autoptr(Graph) graph = graph_new(model);
  graph_find_transients(graph, &meter);
  Policy policy = {
      .bound = bound, .synchronises = TRUE, .looks_briefly = TRUE, .uses_pieces = TRUE};
  g_autoptr(Store) store = store_new(graph, &meter, policy);
  g_autoptr(Finder) finder = finder_new(store);
  Policy prover_policy = {.bound = NO_BOUND, .looks_briefly = TRUE};
  g_autoptr(Closure) prover = bound == NO_BOUND ? closure_new(graph, &meter, prover_policy) : NULL;
  if (prover) {
    prepare_for_region(store, most_work);
    prepare_for_region(prover->store, most_work);
  }
  Descent descent = {.store = store,
                     .finder = finder,
                     .prover = prover,
                     .objection = packed_new(&store->pool, model->n_states)};
  g_auto(Antichain) winning = antichain_new(store, NOTHING);
  find_winning(&descent, &winning);

  g_autoptr(Cert) arena = cert_new(model, CLAIM_ARENA);
  arena->holds_start = !store_losing_start(store);
  add_commits(&descent, arena);
  if (prover && !meter_spent(&store->meter))
    add_both_sides(&descent, &winning.kept, arena);
  gboolean lacks_refutation = arena->losses.len && !arena->refutation;
  return meter_spent(&store->meter) || lacks_refutation ? NULL : g_steal_pointer(&arena);
}

Cert *maximal_arena(const Model *model, guint bound, Budget *budget) {
  return descend(model, bound, G_MAXUINT64, budget);
}

Cert *winning_region(const Model *model, guint64 most_work, Budget *budget) {
  return descend(model, NO_BOUND, most_work, budget);
}

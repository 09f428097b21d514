/* The candidates are the greatest vectors above no lemma. If no lemma has a cohort, then all that an
 * allowed commit leads to is below a candidate. So they all win as soon as each has a witness, and no
 * successor is ever listed. */
#include "src/search/region/maximal.h"

#include "src/search/arena/populations.h"
#include "src/search/refutation/export_traps.h"
#include "src/search/region/antichain.h"
#include "src/search/store/commits.h"
#include "src/search/store/learn.h"
#include "src/search/witness/witness.h"

enum { SHRINKING_WORK = 20000 };

typedef struct {
  Seeker *seeker;
  Store *store; /* the seeker's */
  /* Under a bound no lemma has a cohort. Without one, this proves them again with individuals. */
  Closure *prover;
  guint replayed, copied; /* lemmas of the store that the prover has seen, and the other way */
  gint64 credit;          /* the work that this pass may still spend on witnesses that fail */
  guint action;
  Packed *trial;
} Descent;

static gboolean has_witness(Store *store, Point *point) {
  for (Fact *hop = NULL; region_covering(store, point, &hop);) {
    while (hop && fact_is_allowed(store, hop->region.flow) && !store_spend(store, 1))
      hop = hop->region.next;
    if (!hop || meter_spent(&store->meter))
      return TRUE;
  }
  return FALSE;
}

static void settle(Descent *descent, const Packed *packed) {
  Store *store = descent->store;
  Point *point = store_intern(store, packed);
  while (!store_spend(store, 1) && !lost_find(&store->lost, packed, ANY_RANK) &&
         !has_witness(store, point) && !learn_if_stuck(store, packed))
    witness_find(descent->seeker, point);
}

/* Large counts are costly, and most often a smaller one loses already. */
static const Lemma *loss_below(Descent *descent, const Packed *candidate) {
  Store *store = descent->store;
  const Lemma *lemma = lost_find(&store->lost, candidate, ANY_RANK);
  if (lemma || has_witness(store, store_intern(store, candidate)))
    return lemma;
  learn_if_stuck(store, candidate);
  guint64 before = store->meter.work;
  for (guint most = 1;
       !(lemma = lost_find(&store->lost, candidate, ANY_RANK)) && descent->credit > 0 &&
       most <= 2 * MAX(packed_largest_count(candidate), 1) - 1;
       most *= 2) {
    packed_copy(descent->trial, candidate);
    FOR_PILES (pile, descent->trial)
      *pile = pile_make(pile_state(*pile), MIN(most, pile_count(*pile)));
    settle(descent, descent->trial);
  }
  descent->credit -= lemma ? (gint64)(store->meter.work - before) : 0;
  return lemma;
}

/* Some number of tokens in place of the cohorts of LOST loses too. NULL at a limit. */
static const Lemma *finite_loss_below(Descent *descent, const Packed *lost) {
  Store *store = descent->store, *prover = descent->prover->store;
  for (; descent->replayed < store->lost.lemmas.len && !store_spend(prover, 1);
       descent->replayed++) {
    const Packed *lemma = store->lost.lemmas.at[descent->replayed]->packed;
    if (!lost_find(&prover->lost, lemma, ANY_RANK))
      learn_if_stuck(prover, lemma);
  }
  const Lemma *found = NULL;
  for (guint most = 1;
       !(found = lost_find(&prover->lost, lost, ANY_RANK)) && !store_spend(prover, 1); most++) {
    packed_cut_down(descent->trial, lost, most);
    closure_drop_goals(descent->prover);
    closure_add_goal(descent->prover, descent->trial);
    closure_run(descent->prover);
  }
  for (; descent->copied < prover->lost.lemmas.len; descent->copied++) {
    const Packed *lemma = prover->lost.lemmas.at[descent->copied]->packed;
    if (!lost_find(&store->lost, lemma, ANY_RANK)) {
      learn_rank(store, FALSE);
      learn_lemma(store, lemma);
    }
  }
  store->meter.halted |= !found;
  return found;
}

static const Lemma *quick_loss_below(Descent *descent, const Packed *packed) {
  Store *store = descent->store;
  guint64 quota = meter_restrict(&store->meter, SHRINKING_WORK);
  settle(descent, packed);
  store->meter.quota = quota;
  return lost_find(&store->lost, packed, ANY_RANK);
}

/* Each split around a lemma that is not the least makes candidates that must be split again. */
static const Lemma *shrunk(Descent *descent, const Lemma *lemma) {
  FOR_PILES (pile, lemma->packed) {
    guint state = pile_state(*pile);
    for (guint enough = 0, count = 0;
         enough < (count = packed_get(lemma->packed, state)) && !store_spend(descent->store, 1);) {
      guint tried = MIN(2 * enough, (enough + count) / 2);
      packed_copy(descent->trial, lemma->packed);
      packed_set(descent->trial, state, tried);
      const Lemma *smaller = quick_loss_below(descent, descent->trial);
      lemma = smaller ? smaller : lemma;
      enough = smaller ? enough : tried + 1;
    }
  }
  return lemma;
}

static Lost *finite_lemmas(const Descent *descent) {
  return descent->prover ? &descent->prover->store->lost : &descent->store->lost;
}

static const Lemma *made_finite(Descent *descent, const Lemma *lemma) {
  return lemma && descent->prover ? finite_loss_below(descent, lemma->packed) : lemma;
}

static const Packed *object_to_vector(const Packed *candidate, gpointer context) {
  Descent *descent = context;
  const Lemma *lemma = lost_find(finite_lemmas(descent), candidate, ANY_RANK);
  lemma = lemma ? lemma : made_finite(descent, loss_below(descent, candidate));
  lemma = lemma ? made_finite(descent, shrunk(descent, lemma)) : NULL;
  return lemma ? lemma->packed : NULL;
}

static const Packed *object_to_commit(const Packed *candidate, gpointer context) {
  Descent *descent = context;
  Lost *lost = finite_lemmas(descent);
  const Lemma *lemma = lost_find_successor(lost, candidate, descent->action, ANY_RANK, 0);
  if (!lemma)
    return NULL;
  packed_clear(descent->trial);
  lost_explain(lost, candidate, descent->action, lemma, MAX_PILE, descent->trial);
  return descent->trial;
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
  for (descent->action = 0;
       descent->action < arena->model->n_actions && !meter_spent(&descent->store->meter);
       descent->action++) {
    g_auto(Antichain) commits = antichain_new(descent->store, descent->action);
    antichain_refine(&commits, object_to_commit, descent);
    g_autoptr(GArray) vectors = sorted_vectors(arena, &commits.kept);
    for (guint i = 0; i < vectors->len; i++)
      if (g_array_index(vectors, Vector, i).len)
        cert_add_commit(arena, (CertCommit){.action = descent->action,
                                            .vector = g_array_index(vectors, Vector, i)});
  }
}

static gboolean is_least(Descent *descent, const Packed *lemma) {
  FOR_PILES (pile, lemma) {
    packed_copy(descent->trial, lemma);
    packed_set(descent->trial, pile_state(*pile), pile_count(*pile) - 1);
    if (lost_find(finite_lemmas(descent), descent->trial, ANY_RANK))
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

static void try_single_tokens(Descent *descent) {
  for (guint s = 0; s < descent->store->graph->n_states; s++) {
    packed_clear(descent->trial);
    packed_set(descent->trial, s, 1);
    settle(descent, descent->trial);
  }
}

/* A failed witness is a costly way to learn what being stuck would show. So a pass seeks witnesses only
 * after one that has learned nothing, and only for as long as that one took. */
static void find_winning(Descent *descent, Antichain *winning) {
  Store *store = descent->store;
  if (store->policy.bound)
    try_single_tokens(descent);
  for (gboolean seeks = FALSE, is_stable = FALSE;
       !(seeks && is_stable) && !meter_spent(&store->meter);) {
    guint known = store->lost.lemmas.len + finite_lemmas(descent)->lemmas.len;
    guint64 before = store->meter.work;
    seeks = is_stable;
    antichain_refine(winning, object_to_vector, descent);
    is_stable = known == store->lost.lemmas.len + finite_lemmas(descent)->lemmas.len;
    descent->credit = is_stable ? (gint64)(store->meter.work - before) + 1 : 0;
  }
}

static Cert *descend(const Model *model, guint bound, guint64 most_work, Budget *budget) {
  g_autoptr(Graph) graph = graph_new(model);
  Meter meter = meter_new(budget);
  g_autoptr(Store) store =
      store_new(graph, &meter, (Policy){.bound = bound, .counts = TRUE, .gathers = TRUE});
  g_autoptr(Seeker) seeker = seeker_new(store);
  g_autoptr(Closure) prover =
      bound != NO_BOUND ? NULL : closure_new(graph, &meter, (Policy){.bound = NO_BOUND});
  Descent descent = {seeker, store, prover, .trial = packed_new(&store->pool, model->n_states)};
  if (prover) {
    prover->store->core_bound = store->core_bound = MAX_PILE;
    prover->store->meter.quota = store->meter.quota = most_work;
  }
  g_auto(Antichain) winning = antichain_new(store, NOTHING);
  find_winning(&descent, &winning);
  g_autoptr(Cert) arena = cert_new(model, CLAIM_ARENA);
  arena->holds_start = !store_losing_start(store);
  add_commits(&descent, arena);
  if (prover && !meter_spent(&store->meter))
    add_both_sides(&descent, &winning.kept, arena);
  return meter_spent(&store->meter) || (arena->losses.len && !arena->refutation)
             ? NULL
             : g_steal_pointer(&arena);
}

Cert *maximal_arena(const Model *model, guint bound, Budget *budget) {
  return descend(model, bound, G_MAXUINT64, budget);
}

Cert *winning_region(const Model *model, guint64 most_work, Budget *budget) {
  return descend(model, NO_BOUND, most_work, budget);
}

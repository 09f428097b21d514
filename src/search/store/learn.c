/** # Lemmas

A *lemma* is a vector below which some configuration loses. More tokens never help the controller,
since she could always imagine them. So every configuration above a lemma loses, if we read ω as
"enough tokens".

**Invariant of lemmas.** Every lemma is true. In a search with a bound $K$ it says less: the vector
is not inside any winning arena with constants up to $K$.

Lemmas are only ever added. The core learns them in two places: here for a vector that is stuck, and
in `witness/path.c` after a search that has failed. Those that are learned together share a *rank*.
A rank notes whether the checker's rule for traps proves it, so that a refutation can later be
written from it. */

#include "src/search/store/learn.h"

#include "src/model/part.h"

Rank *learn_rank(Store *store, Justification justification) {
  Rank rank = {.is_proof = justification == BY_TRAP && !store_is_bounded(store)};
  STACK_PUSH(store->ranks, rank);
  store->lost.ranks++;
  return &STACK_TOP(store->ranks);
}

void learn_lemma(Store *store, const Packed *packed) {
  g_assert(store->ranks.len > 0);
  if (!store_is_bounded(store)) {
    lost_add(&store->lost, packed);
    return;
  }
  /* Under a bound K, a count of K + 1 is as bad as any greater one. */
  g_autoptr(Scratch) smaller = scratch_borrow(&store->scratches);
  packed_cut_down(smaller, packed, store->policy.bound + 1);
  lost_add(&store->lost, smaller);
}

/** ## Optional: the tokens that make a vector stuck

A small lemma forbids more than a large one. `find_core` tests whether a vector is stuck, and on the
way it collects a few of its tokens that are stuck by themselves. The technique `stuck-cores` learns
those in place of the whole vector. */

/* How many of ACTIONS are undefined on STATE. */
static guint forbidden_by(const Graph *graph, guint state, const Word *actions) {
  const Word *defined = graph_defined(graph, state);
  guint count = 0;
  for (guint i = 0; i < graph->action_words; i++)
    count += bits_in(actions[i] & ~defined[i]);
  return count;
}

/* The OCCUPIED state that lacks an edge for the most of ACTIONS, or NOTHING if none lacks any. */
static guint most_forbidding(const Graph *graph, const Word *occupied, const Word *actions) {
  guint best = NOTHING, most = 0;
  FOR_BITS (state, occupied, graph->words) {
    guint forbidden = forbidden_by(graph, state, actions);
    if (forbidden > most) {
      best = state;
      most = forbidden;
    }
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
static void forbid_undefined(const Graph *graph, const Packed *packed, const Word *defined,
                             Packed *core) {
  g_autofree Word *occupied = bits_new(graph->words);
  packed_support(packed, occupied);
  Word core_defined[MOST_ACTION_WORDS], unwanted[MOST_ACTION_WORDS];
  for (;;) {
    graph_actions(graph, core, core_defined, unwanted);
    bits_subtract(unwanted, defined, graph->action_words);
    guint state = most_forbidding(graph, occupied, unwanted);
    if (state == NOTHING && !packed_within(core, graph->target))
      return;
    /* A core that lies in the target would not lose. */
    if (state == NOTHING)
      state = state_off_target(graph, packed);
    packed_set(core, state, 1);
  }
}

/* Whether PACKED is stuck. If so, CORE becomes its core. */
static gboolean find_core(Store *store, const Packed *packed, Packed *core) {
  const Graph *graph = store->graph;
  Lost *lost = &store->lost;
  Word defined[MOST_ACTION_WORDS], moving[MOST_ACTION_WORDS];
  graph_actions(graph, packed, defined, moving);
  packed_clear(core);
  FOR_BITS (action, moving, graph->action_words) {
    meter_add(&store->meter, 2);
    if (lost_find_successor(lost, core, action, ANY_RANK, 0))
      continue;
    const Lemma *lemma = lost_find_successor(lost, packed, action, ANY_RANK, 0);
    if (!lemma)
      return FALSE;
    lost_explain(lost, packed, action, lemma, store->most_in_core, core);
  }
  forbid_undefined(graph, packed, defined, core);
  return TRUE;
}

/** ## Stuck vectors

A vector is *stuck* if no allowed action moves any of its tokens. Unless it is in the target, the
controller can then only risk a lemma or wait for ever. So the vector loses, and to learn it keeps
the invariant. */

gboolean learn_if_stuck(Store *store, const Packed *packed) {
  g_autoptr(Scratch) core = scratch_borrow(&store->scratches);
  if (!find_core(store, packed, core))
    return FALSE;
  gboolean is_smaller = !packed_same(core, packed);
  const Packed *lemma =
      technique_applies(&store->meter, TECHNIQUE_STUCK_CORES, is_smaller) ? core : packed;
  if (!store_is_lost(store, lemma)) {
    learn_rank(store, BY_TRAP);
    learn_lemma(store, lemma);
  }
  return TRUE;
}

/** ## Optional: sharing lemmas

Several techniques solve a part of the model or a small population first, and hand their lemmas on. */

void learn_from(Store *store, const Store *other, guint first) {
  g_assert(!store_is_bounded(other) && !other->policy.witness_limit);
  const Model *part = other->graph->model;
  g_autofree guint *own_state = names_within(&part->states, &store->graph->model->states);
  for (guint s = 0; s < part->n_states; s++)
    if (model_is_absorbing_target(part, s))
      own_state[s] = NOTHING;
  /* What rests on pairs that this store lacks is true, but has no proof here. */
  gboolean keeps_proofs = !other->policy.pairs || other->policy.pairs == store->policy.pairs;
  g_autoptr(GArray) counts = counts_new();
  g_autoptr(Scratch) copy = scratch_borrow(&store->scratches);
  meter_add(&store->meter, 2 * (guint64)(other->lost.lemmas.len - first));
  guint rank = 0;
  for (guint i = first; i < other->lost.lemmas.len; i++) {
    const Lemma *lemma = other->lost.lemmas.at[i];
    if (lemma->rank != rank) {
      rank = lemma->rank;
      g_assert(!store_rank(other, rank)->crowd);
      learn_rank(store, keeps_proofs && store_rank(other, rank)->is_proof ? BY_TRAP : BY_SEARCH);
    }
    Vector vector = packed_to_vector(lemma->packed, counts);
    packed_clear(copy);
    for (guint j = 0; j < vector.len; j++)
      if (own_state[vector.at[j].state] != NOTHING)
        packed_set(copy, own_state[vector.at[j].state], vector.at[j].count);
    learn_lemma(store, copy);
  }
}

/* The winning vectors are the complement of the lost ones, so they are found from the top: a
 * maximal candidate is either proved, or split around the lemma that shows it lost. The commits of
 * each action are then found in the same way. */
#include "src/search/maximal.h"

#include "src/search/populations.h"

typedef STACK(const Vec *) Vecs;

typedef struct {
  Engine *engine;
  Vecs open, proved; /* together, an antichain */
  Vec *scratch;
  Pool pool;
} Antichain;

static gboolean is_covered(Engine *engine, const Vecs *vecs, const Vec *vec) {
  engine_spend(engine, vecs->len / 16);
  for (guint i = 0; i < vecs->len; i++)
    if (vec_below(vec, vecs->at[i]))
      return TRUE;
  return FALSE;
}

static void offer(Antichain *antichain, const Vec *vec) {
  if (!is_covered(antichain->engine, &antichain->open, vec) &&
      !is_covered(antichain->engine, &antichain->proved, vec))
    STACK_PUSH(antichain->open, pool_copy(&antichain->pool, vec, vec_size(vec)));
}

/* Offers the maximal vectors below CANDIDATE that are not above FORBIDDEN. */
static void split(Antichain *antichain, const Vec *candidate, const Vec *forbidden) {
  g_autoptr(GArray) counts = counts_new();
  Vector limits = vec_to_vector(forbidden, counts);
  for (guint i = 0; i < limits.len; i++) {
    vec_copy(antichain->scratch, candidate);
    vec_set(antichain->scratch, limits.at[i].state,
            MIN(limits.at[i].count - 1, antichain->engine->policy.bound));
    offer(antichain, antichain->scratch);
  }
}

static Outcome prove(Engine *engine, const Vec *vec) {
  closure_drop_goals(engine);
  closure_add_goal(engine, vec);
  return closure_run(engine);
}

/* Large counts are costly, and most often a smaller one loses already. */
static void prove_gradually(Antichain *antichain, const Vec *candidate) {
  Outcome outcome = FOUND;
  for (guint most = 1; most < vec_largest_count(candidate) && outcome == FOUND; most++) {
    vec_copy(antichain->scratch, candidate);
    FOR_PILES (pile, antichain->scratch)
      *pile = pile_make(pile_state(*pile), MIN(most, pile_count(*pile)));
    outcome = prove(antichain->engine, antichain->scratch);
  }
  if (outcome == FOUND)
    prove(antichain->engine, candidate);
}

/* A part of CANDIDATE that rules it out, as a winning vector or else as a commit of ACTION. */
static const Vec *objection(Antichain *antichain, const Vec *candidate, guint action) {
  Engine *engine = antichain->engine;
  if (action == NOTHING) {
    if (!lost_find(&engine->lost, candidate, ANY_RANK))
      prove_gradually(antichain, candidate);
    const Lemma *lemma = lost_find(&engine->lost, candidate, ANY_RANK);
    return lemma ? lemma->vec : NULL;
  }
  const Lemma *lemma = lost_find_successor(&engine->lost, candidate, action, ANY_RANK, 0);
  if (!lemma)
    return NULL;
  vec_clear(engine->core);
  lost_explain(&engine->lost, candidate, action, lemma, engine->policy.bound, engine->core);
  return engine->core;
}

static void descend(Antichain *antichain, guint action) {
  Engine *engine = antichain->engine;
  antichain->proved.len = 0;
  vec_clear(antichain->scratch);
  for (guint s = 0; s < engine->graph->n_states; s++)
    if (action == NOTHING || graph_ends(engine->graph, s, action).len)
      bits_add(antichain->scratch->cohorts, s);
  offer(antichain, antichain->scratch);
  while (antichain->open.len && !engine_spend(engine, 1)) {
    const Vec *candidate = antichain->open.at[--antichain->open.len];
    const Vec *forbidden = objection(antichain, candidate, action);
    if (forbidden)
      split(antichain, candidate, forbidden);
    else
      STACK_PUSH(antichain->proved, candidate);
  }
}

static gint in_table_order(gconstpointer left, gconstpointer right, gpointer model) {
  const CertCommit *a = left, *b = right;
  if (a->action != b->action)
    return a->action < b->action ? -1 : 1;
  for (guint s = 0; s < ((const Model *)model)->n_states; s++)
    if (vector_get(a->vector, s) != vector_get(b->vector, s))
      return vector_get(a->vector, s) > vector_get(b->vector, s) ? -1 : 1;
  return 0;
}

Cert *maximal_arena(const Model *model, guint bound, Budget *budget) {
  g_autoptr(Graph) graph = graph_new(model);
  Meter meter = meter_new(budget);
  g_autoptr(Engine) engine = engine_new(graph, &meter, (Policy){.bound = bound});
  g_autoptr(GArray) counts = counts_new();
  Antichain antichain = {.engine = engine};
  antichain.scratch = vec_new(&antichain.pool, model->n_states);
  descend(&antichain, NOTHING);
  g_autoptr(Cert) arena = cert_new(model, !losing_start(engine));
  for (guint action = 0; action < model->n_actions && !meter_spent(&engine->meter); action++) {
    descend(&antichain, action);
    for (guint i = 0; i < antichain.proved.len; i++) {
      CertCommit commit = {.action = action,
                           .vector = vec_to_vector(antichain.proved.at[i], counts)};
      if (commit.vector.len)
        cert_add_commit(arena, commit);
    }
  }
  g_free(antichain.open.at);
  g_free(antichain.proved.at);
  pool_clear(&antichain.pool);
  if (meter_spent(&engine->meter))
    return NULL;
  g_qsort_with_data(arena->commits.at, (gint)arena->commits.len, sizeof(CertCommit), in_table_order,
                    (gpointer)model);
  return g_steal_pointer(&arena);
}

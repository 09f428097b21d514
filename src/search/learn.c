/* Lemmas are made as small as their reason allows, since a small one forbids more. */
#include "src/search/engine.h"

void learn_rank(Engine *engine, gboolean plain) {
  if (plain && engine->plain_ranks == engine->lost.ranks && engine->policy.bound == NO_BOUND)
    engine->plain_ranks++;
  engine->lost.ranks++;
}

void learn_lemma(Engine *engine, const Vec *vec) {
  /* Under a bound K, a count of K + 1 is as bad as any greater one. */
  if (engine->policy.bound != NO_BOUND) {
    vec_cut_down(engine->scratch, vec, engine->policy.bound + 1);
    vec = engine->scratch;
  }
  lost_add(&engine->lost, vec);
}

static guint forbidden_by(const Graph *graph, guint state, const Word *actions) {
  const Word *defined = graph->defined + (gsize)state * graph->action_words;
  guint count = 0;
  for (guint i = 0; i < graph->action_words; i++)
    count += (guint)__builtin_popcountll(actions[i] & ~defined[i]);
  return count;
}

/* The state of VEC that lacks an edge for the most of ACTIONS. */
static guint most_forbidding(const Graph *graph, const Vec *vec, const Word *actions) {
  guint best = NOTHING, most = 0;
  FOR_COHORTS (state, vec)
    if (forbidden_by(graph, state, actions) > most)
      most = forbidden_by(graph, best = state, actions);
  FOR_PILES (pile, vec)
    if (forbidden_by(graph, pile_state(*pile), actions) > most)
      most = forbidden_by(graph, best = pile_state(*pile), actions);
  return best;
}

static guint state_off_target(const Graph *graph, const Vec *vec) {
  FOR_COHORTS (state, vec)
    if (!bits_has(graph->target, state))
      return state;
  const Pile *pile = vec_piles(vec);
  while (bits_has(graph->target, pile_state(*pile)))
    pile++;
  return pile_state(*pile);
}

/* Adds tokens of VEC to CORE until it has no action that VEC lacks, but for those that leave it as
 * it is. A token that is added may be one that such an action moves, so this takes rounds. */
static void forbid_undefined(const Graph *graph, const Vec *vec, const Word *defined, Vec *core) {
  Word core_defined[MAX_ACTIONS / 64], unwanted[MAX_ACTIONS / 64];
  for (;;) {
    graph_actions(graph, core, core_defined, unwanted);
    for (guint i = 0; i < graph->action_words; i++)
      unwanted[i] &= ~defined[i];
    guint state = most_forbidding(graph, vec, unwanted);
    if (state == NOTHING && !vec_within(core, graph->target))
      return;
    vec_set(core, state == NOTHING ? state_off_target(graph, vec) : state, 1);
  }
}

gboolean learn_if_stuck(Engine *engine, const Vec *vec) {
  const Graph *graph = engine->graph;
  Lost *lost = &engine->lost;
  Vec *core = engine->core;
  Word defined[MAX_ACTIONS / 64], moving[MAX_ACTIONS / 64];
  graph_actions(graph, vec, defined, moving);
  vec_clear(core);
  FOR_BITS (action, moving, graph->action_words) {
    engine->meter.work += 2;
    if (lost_find_successor(lost, core, action, ANY_RANK, 0))
      continue;
    const Lemma *lemma = lost_find_successor(lost, vec, action, ANY_RANK, 0);
    if (!lemma)
      return FALSE;
    lost_explain(lost, vec, action, lemma, engine->core_bound, core);
  }
  forbid_undefined(graph, vec, defined, core);
  if (!lost_find(lost, core, ANY_RANK)) {
    learn_rank(engine, TRUE);
    learn_lemma(engine, core);
  }
  return TRUE;
}

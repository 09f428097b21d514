#include "src/search/populations.h"

void vec_of_start(Vec *vec, const Graph *graph) {
  vec_clear(vec);
  bits_copy(vec->cohorts, graph->initial, graph->words);
}

const Lemma *losing_start(Engine *engine) {
  vec_of_start(engine->scratch, engine->graph);
  return lost_find(&engine->lost, engine->scratch, ANY_RANK);
}

/* The next way to share the tokens of VEC among the initial states. FALSE after the last. */
static gboolean next_start(Vec *vec, const Graph *graph) {
  Pile lowest = vec_piles(vec)[0];
  guint next = bits_next(graph->initial, graph->words, pile_state(lowest) + 1);
  if (next == BITS_END)
    return FALSE;
  vec_set(vec, pile_state(lowest), 0);
  vec_stack(vec, next, 1);
  vec_set(vec, bits_next(graph->initial, graph->words, 0), pile_count(lowest) - 1);
  return TRUE;
}

Outcome populations_climb(Populations *populations, guint most) {
  Engine *engine = populations->engine;
  const Graph *graph = engine->graph;
  for (; populations->won < most; populations->won++) {
    closure_drop_goals(engine);
    vec_clear(engine->core);
    vec_set(engine->core, bits_next(graph->initial, graph->words, 0), populations->won + 1);
    do
      closure_add_goal(engine, engine->core);
    while (!engine_spend(engine, 1) && next_start(engine->core, graph));
    Outcome outcome = closure_run(engine);
    if (outcome != FOUND)
      return outcome;
  }
  return FOUND;
}

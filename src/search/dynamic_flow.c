#include "src/search/dynamic_flow.h"

#include "src/search/engine.h"

G_STATIC_ASSERT((int)MOST_START_TOKENS <= (int)MOST_TOKENS);

FlowAnswer dynamic_flow(const Cert *arena, Vector start, const Vector *goals, guint n_goals,
                        Cert **witness, Budget *budget) {
  g_autoptr(Graph) graph = graph_new(arena->model);
  Meter meter = meter_new(budget);
  g_autoptr(Engine) engine = engine_new(graph, &meter, (Policy){.bound = NO_BOUND});
  engine->arena = arena;
  Vec *vec = engine->core;
  Word near_goal[MAX_STATES / 64] = {0};
  for (guint i = 0; i < n_goals; i++) {
    vec_clear(vec);
    for (const Count *room = goals[i].at; room && room < goals[i].at + goals[i].len; room++) {
      /* Room beyond all the individuals there can be is never used. */
      vec_set(vec, room->state, room->count == OMEGA ? OMEGA : MIN(room->count, MOST_TOKENS));
      bits_add(near_goal, room->state);
    }
    region_new(engine, engine_intern(engine, vec), NULL, NULL);
  }
  graph_distances(graph, near_goal, NULL, graph->distance);
  vec_clear(vec);
  for (guint i = 0; i < start.len; i++)
    vec_set(vec, start.at[i].state, start.at[i].count);
  Point *point = engine_intern(engine, vec);
  Outcome outcome = witness_find(engine, point);
  if (outcome != FOUND)
    return outcome == FAILED ? FLOW_IMPOSSIBLE : FLOW_UNKNOWN;
  if (witness) {
    Fact *region = NULL;
    region_covering(engine, point, &region);
    *witness = cert_new(arena->model, TRUE);
    export_region(engine, *witness, region);
  }
  return FLOW_EXISTS;
}

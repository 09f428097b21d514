#include "src/search/arena/dynamic_flow.h"

#include "src/search/arena/export.h"
#include "src/search/witness/witness.h"

G_STATIC_ASSERT((int)MOST_START_TOKENS <= (int)MOST_TOKENS);

FlowAnswer dynamic_flow(const Cert *arena, Vector start, const Vector *goals, guint n_goals,
                        Cert **witness, Budget *budget) {
  g_autofree Word *near_goal = bits_new(bits_words(arena->model->n_states));
  for (guint i = 0; i < n_goals; i++)
    for (guint j = 0; j < goals[i].len; j++)
      bits_add(near_goal, goals[i].at[j].state);
  g_autoptr(Graph) graph = graph_new_towards(arena->model, near_goal);
  graph_forget_transients(graph);
  Meter meter = meter_new(budget);
  g_autoptr(Store) store = store_new(graph, &meter, (Policy){.bound = NO_BOUND});
  g_autoptr(Seeker) seeker = seeker_new(store);
  store->arena = arena;
  Packed *packed = store->core;
  for (guint i = 0; i < n_goals; i++) {
    packed_clear(packed);
    for (const Count *room = goals[i].at; room && room < goals[i].at + goals[i].len; room++) {
      /* Room beyond all the individuals there can be is never used. */
      packed_set(packed, room->state, room->count == OMEGA ? OMEGA : MIN(room->count, MOST_TOKENS));
    }
    region_new(store, store_intern(store, packed), NULL, NULL);
  }
  packed_clear(packed);
  for (guint i = 0; i < start.len; i++)
    packed_set(packed, start.at[i].state, start.at[i].count);
  Point *point = store_intern(store, packed);
  Outcome outcome = witness_find(seeker, point);
  if (outcome != FOUND)
    return outcome == FAILED ? FLOW_IMPOSSIBLE : FLOW_UNKNOWN;
  if (witness) {
    Fact *region = NULL;
    region_covering(store, point, &region);
    *witness = cert_new(arena->model, CLAIM_CONTROLLABLE);
    export_region(store, *witness, region);
  }
  return FLOW_EXISTS;
}

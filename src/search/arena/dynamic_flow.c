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
  Meter meter = meter_new(budget);
  g_autoptr(Store) store = store_new(graph, &meter, (Policy){.bound = NO_BOUND, .arena = arena});
  g_autoptr(Finder) finder = finder_new(store);
  g_autoptr(Scratch) packed = scratch_borrow(&store->scratches);
  for (guint i = 0; i < n_goals; i++) {
    packed_clear(packed);
    for (guint j = 0; j < goals[i].len; j++) {
      /* Room beyond all the individuals there can be is never used. */
      Count room = goals[i].at[j];
      packed_set(packed, room.state, room.count == OMEGA ? OMEGA : MIN(room.count, MOST_TOKENS));
    }
    region_new(store, store_intern(store, packed), NULL, NULL);
  }
  packed_from_vector(packed, start);
  Point *point = store_intern(store, packed);
  Outcome outcome = witness_find(finder, point);
  if (outcome != FOUND)
    return outcome == FAILED ? FLOW_IMPOSSIBLE : FLOW_UNKNOWN;
  if (witness) {
    Fact *region = NULL;
    region_covering(store, point, &region);
    *witness = cert_new(arena->model, CLAIM_CONTROLLABLE);
    export_region(*witness, region);
  }
  return FLOW_EXISTS;
}

/* A slide ends where single moves in its direction come to rest. */
#include "src/model/swarm.h"
#include "tests/support/support.h"

static Model *model_of_swarm(const Swarm *swarm) {
  g_autoptr(Builder) builder = builder_new();
  g_assert_true(swarm_build(swarm, builder, NULL));
  return builder_build(builder, NULL);
}

/* NOTHING if the token is lost on the way. */
static guint rest_after_moves(const Model *model, guint state, guint action) {
  for (;;) {
    Edges edges = model_edges(model, state, action);
    if (edges.len == 0)
      return NOTHING;
    if (edges.at[0].to == state)
      return state;
    state = edges.at[0].to;
  }
}

static void test_slides(void) {
  enum { MOST_SIDE = 7 };
  static const Ground grounds[] = {CELL_FLOOR, CELL_FLOOR, CELL_FLOOR, CELL_FLOOR,
                                   CELL_FLOOR, CELL_WALL,  CELL_WALL,  CELL_PIT};
  g_autoptr(GRand) chance = seeded();
  guint long_slides = 0, losses = 0;
  for (guint i = 0; i < cases(400); i++) {
    Cell cells[MOST_SIDE * MOST_SIDE] = {{.ground = CELL_FLOOR}};
    for (guint c = 1; c < G_N_ELEMENTS(cells); c++)
      cells[c].ground = (guint8)grounds[below(chance, G_N_ELEMENTS(grounds))];
    Swarm swarm = {.width = 1 + below(chance, MOST_SIDE),
                   .height = 1 + below(chance, MOST_SIDE),
                   .cells = cells,
                   .moves = i % 2 ? 8 : 4,
                   .corners_block = i % 3 == 0};
    g_autoptr(Model) stepping = model_of_swarm(&swarm);
    swarm.slides = TRUE;
    g_autoptr(Model) sliding = model_of_swarm(&swarm);
    for (guint s = 0; s < sliding->n_states; s++)
      for (guint action = 0; action < sliding->n_actions; action++) {
        Edges edges = model_edges(sliding, s, action);
        guint end = edges.len == 1 ? edges.at[0].to : NOTHING;
        assert_on(stepping, edges.len <= 1 && end == rest_after_moves(stepping, s, action));
        losses += end == NOTHING;
        long_slides += end != NOTHING && !model_has_edge(stepping, s, action, end);
      }
  }
  g_assert_cmpuint(long_slides, >, cases(400));
  g_assert_cmpuint(losses, >, cases(400));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/model/swarm/slides", test_slides);
  return g_test_run();
}

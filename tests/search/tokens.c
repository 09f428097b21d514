/* The game for two tokens, against the explicit game. */
#include "src/search/tokens/pairs.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

typedef struct {
  const Model *model;
  const Pairs *pairs; /* NULL if no pair loses */
} PairGame;

static void assert_ranked_if_lost(const State *tokens, guint count, gboolean wins,
                                  gconstpointer data) {
  const PairGame *game = data;
  gboolean is_ranked = game->pairs && pairs_rank(game->pairs, tokens[0], tokens[1]);
  assert_on(game->model, count == 2 && wins == !is_ranked);
}

static void test_pairs(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = i % 4 ? interesting_model(chance, i) : family("lake 5 %u 8", i);
    g_autoptr(Graph) graph = graph_new(model);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    Pairs *pairs = pairs_solve(graph, &meter);
    explicit_each(model, 2, assert_ranked_if_lost, &(PairGame){model, pairs});
    g_clear_pointer(&pairs, pairs_free);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/tokens/pairs", test_pairs);
  return g_test_run();
}

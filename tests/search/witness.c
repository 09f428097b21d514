/* Loops, and the lemmas from a search that stalls. That no witness is missed is tested in completeness.c. */
#include "src/search/engines/portfolio.h"
#include "src/search/witness/samples.h"
#include "tests/support/support.h"

/* Three cohorts rotate in each round, so the loop must be repeated to restore them. */
static void test_loop_that_permutes(void) {
  g_autoptr(Model) model =
      model_of("states : s m l r t x y z\nactions : a b c d e\ninitial : s x y z\ntarget : t\n"
               "edge s a : s m\nedge m a : s\nedge s b : s\nedge m b : l r\nedge l c : t\nedge r d "
               ": t\nedge s c : s\nedge s d : s\n"
               "edge x a : y\nedge y a : z\nedge z a : x\nedge x b : x\nedge y b : y\nedge z b : "
               "z\nedge x c : x\nedge y c : y\n"
               "edge z c : z\nedge x d : x\nedge y d : y\nedge z d : z\nedge x e : t\nedge y e : "
               "t\nedge z e : t\n"
               "edge t a : t\nedge t b : t\nedge t c : t\nedge t d : t\nedge t e : t\n");
  g_auto(Solution) solution = solved(model, 0, 1);
  g_assert_cmpint(solution.verdict, ==, VERDICT_CONTROLLABLE);
  assert_sound(model, &solution);
}

static void test_unreachable_target(void) {
  g_autoptr(Model) model =
      composed(COMPOSE_THEN, family("random 12 4 5 100"), family("majority 30"));
  g_auto(Solution) solution = solved(model, 0, 0);
  g_assert_cmpint(solution.verdict, ==, VERDICT_UNCONTROLLABLE);
  assert_sound(model, &solution);
}

static void test_a_sample_ends_a_stalled_search(void) {
  g_autofree char *text = source_text("tests/data/no-drain-helps.nfa");
  g_autoptr(Model) model = model_of(text);
  Budget budget;
  budget_start(&budget, NULL);
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_EXACT, graph_new(model),
                          (Resources){.budget = &budget, .threads = 1, .most_work = 300000});
  g_assert_cmpint(decision.verdict, ==, VERDICT_UNCONTROLLABLE);
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_sound(model, &solution);
}

/* Few small models stall a search, so here the samples are asked at once. */
static void test_samples_refute_only_losers(void) {
  g_autoptr(GRand) chance = seeded();
  guint refuted = 0, wins = 0;
  for (guint i = 0; i < cases(400); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_autoptr(Graph) graph = graph_new(model);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    g_autoptr(Store) store = store_new(graph, &meter, (Policy){.bound = NO_BOUND});
    g_autoptr(Finder) finder = finder_new(store);
    g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
    graph_start(graph, start);
    gboolean is_refuted = samples_refute(finder, start, 100000);
    g_auto(Solution) solution = solved(model, 0, 1);
    assert_sound(model, &solution);
    assert_on(model, !is_refuted || solution.verdict == VERDICT_UNCONTROLLABLE);
    refuted += is_refuted ? 1 : 0;
    wins += solution.verdict == VERDICT_CONTROLLABLE;
  }
  g_assert_cmpuint(refuted, >, cases(50));
  g_assert_cmpuint(wins, >, cases(50));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/witness/loop-that-permutes", test_loop_that_permutes);
  g_test_add_func("/search/witness/unreachable-target", test_unreachable_target);
  g_test_add_func("/search/witness/a-sample-ends-a-stalled-search",
                  test_a_sample_ends_a_stalled_search);
  g_test_add_func("/search/witness/samples-refute-only-losers", test_samples_refute_only_losers);
  return g_test_run();
}

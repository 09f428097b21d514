/* Models that are taken apart: the verdict stays, and the proof is short. */
#include "src/families/variables.h"
#include "src/search/reductions/subset_search.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static void test_proofs_of_copies_grow_quadratically(void) {
  g_autoptr(Model) part = family("chain 2");
  const Model *parts[16];
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    parts[i] = part;
  g_autoptr(Model) eight = compose(COMPOSE_BESIDE, parts, 8, NULL);
  g_autoptr(Model) sixteen = compose(COMPOSE_BESIDE, parts, 16, NULL);
  g_assert_cmpuint(proof_bytes(sixteen), <, 4 * proof_bytes(eight));
}

static Verdict verdict_of(const Model *model) {
  g_auto(Solution) solution = soundly_solved(model, 0);
  return solution.verdict;
}

static void test_subset_search(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0;
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = i % 2 ? random_model(chance, 6, 3) : family("maze 4 %u 50 20", i);
    g_autoptr(Graph) graph = graph_new(model);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    g_autoptr(Cert) arena = subset_search(graph, &meter);
    if (arena)
      assert_accepted(arena, model);
    wins += arena != NULL;
  }
  g_assert_cmpuint(wins, >, cases(300) / 10);
}

/* None of the three changes the verdict. */
static void test_second_variables(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0;
  for (guint i = 0; i < cases(240); i++) {
    g_autoptr(Model) base = i % 2 ? random_model(chance, 5, 2) : interesting_model(chance, i);
    if (base->n_states > 9)
      continue;
    g_autoptr(Model) line = family("line %u", 2 + below(chance, 2));
    g_autoptr(Model) extended = i % 3 == 0   ? with_clock(base, 2 + below(chance, 6), NULL)
                                : i % 3 == 1 ? with_delay(base, 1 + below(chance, 3), NULL)
                                             : product_of(line, base, NULL);
    /* With that many more states, even an easy model is left to its quotient. */
    g_autoptr(Model) model = disguised(chance, extended, i % 4 < 2 ? DRAWABLE_MODEL : 0);
    Verdict verdict = verdict_of(base);
    assert_on(model, verdict_of(model) == verdict);
    assert_on(model, !explicit_cutoff(extended, 2) || verdict == VERDICT_UNCONTROLLABLE);
    wins += verdict == VERDICT_CONTROLLABLE;
  }
  g_assert_cmpuint(wins, >, cases(240) / 10);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/reductions/proofs-of-copies-grow-quadratically",
                  test_proofs_of_copies_grow_quadratically);
  g_test_add_func("/search/reductions/subset-search", test_subset_search);
  g_test_add_func("/search/reductions/second-variables", test_second_variables);
  return g_test_run();
}

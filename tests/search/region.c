/* Winning regions and their proofs, against the explicit game. */
#include "src/search/region/maximal.h"
#include "tests/support/claims.h"

static void test_regions(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(DroverSolver) solver = drover_solver_new();
  guint counted = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) model = random_model(chance, 3 + below(chance, 5), 2 + below(chance, 2));
    Budget budget;
    budget_start(&budget, &(Limits){0});
    g_autoptr(Cert) region = winning_region(model, G_MAXUINT64, &budget);
    assert_region(region);
    g_autoptr(Cert) proof = drover_solver_winning_region(solver, model, NULL);
    assert_accepted(proof, model);
    assert_region(proof);
    counted += cert_largest_constant(region) > 1;
  }
  g_assert_cmpuint(counted, >, cases(200) / 20);
}

/* Its counts reach 15, with 14 states. */
static void test_constants_above_the_states(void) {
  g_autoptr(Model) model = family("majority 4");
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_autoptr(Cert) proof = drover_solver_winning_region(solver, model, NULL);
  assert_accepted(proof, model);
  g_assert_true(is_covered(proof, (Vector){&(Count){0, 15}, 1}));
  g_assert_false(is_covered(proof, (Vector){&(Count){0, 16}, 1}));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/region/regions", test_regions);
  g_test_add_func("/search/region/constants-above-the-states", test_constants_above_the_states);
  return g_test_run();
}

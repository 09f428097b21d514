/* Mutants of cut-offs, winning regions and proofs with classes. Whatever the checker accepts must be true. */
#include "src/families/variables.h"
#include "tests/support/claims.h"
#include "tests/support/explicit.h"
#include "tests/support/mutants.h"

static Cert *original(GRand *chance, guint number) {
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_autoptr(Model) model = number % 8 < 4 ? family("majority 1") : random_model(chance, 4, 2);
  return number % 2 ? drover_solver_winning_region(solver, model, NULL)
                    : drover_solver_prove_cutoff(solver, model, number % 16 == 2 ? 1 : 9);
}

static void test_mutants_of_bounds(void) {
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint number = 0; statuses[0] + statuses[1] + statuses[2] < cases(1300); number++) {
    g_autoptr(Cert) cert = original(chance, number);
    for (guint i = 0; cert->refutation && i < 25; i++) {
      g_autofree char *mutant = mutant_of(chance, cert);
      g_autoptr(Cert) read = NULL;
      int status = judge_mutant(mutant, &read);
      if (status == 0 && read->claim == CLAIM_REGION)
        assert_region(read);
      else if (status == 0)
        assert_cutoff(read);
      statuses[status]++;
    }
  }
  g_assert_cmpuint(statuses[0], >, cases(100));
  g_assert_cmpuint(statuses[1], >, cases(300));
}

static void test_mutants_with_classes(void) {
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint number = 0; statuses[0] + statuses[1] + statuses[2] < cases(600); number++) {
    gboolean wins = number % 2 == 0;
    g_autoptr(Model) base = family(wins ? "force-one" : "bottleneck 0");
    g_autoptr(Model) model = with_clock(base, 2, NULL);
    g_auto(Solution) solution = solved_by_classes(model);
    g_assert_nonnull(solution.cert->heads);
    for (guint i = 0; i < 50; i++) {
      g_autofree char *mutant = mutant_of(chance, solution.cert);
      g_autoptr(Cert) read = NULL;
      int status = judge_mutant(mutant, &read);
      if (status == 0 && (explicit_cutoff(cert_own_model(read), 3) == 0) != wins)
        g_error("a forgery is accepted:\n%s", mutant);
      statuses[status]++;
    }
  }
  g_assert_cmpuint(statuses[0], >, cases(30));
  g_assert_cmpuint(statuses[1], >, cases(100));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/checker/other_claims/mutants-of-bounds", test_mutants_of_bounds);
  g_test_add_func("/checker/other_claims/mutants-with-classes", test_mutants_with_classes);
  return g_test_run();
}

/* Mutants of cut-offs, winning regions and proofs with classes. Whatever the checker accepts must be true. */
#include "cert/data/successors.h"
#include "src/families/variables.h"
#include "src/search/verdict/cutoff.h"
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

/* The rule arena-closed, by a plain list of all successors. */
static gboolean is_closed(const Cert *cert) {
  g_auto(Successors) successors = {0};
  for (guint c = 0; c < cert->commits.len; c++) {
    const CertCommit *commit = &cert->commits.at[c];
    if (stuck_state(cert->model, commit->vector, commit->action) != NOTHING)
      continue;
    successors_start(&successors, cert->model, commit->vector, commit->action);
    do {
      if (!is_covered(cert, successors.vector))
        return FALSE;
    } while (successors_next(&successors));
  }
  return TRUE;
}

/* Changes or drops one count of one region, since the regions are what covers a box. */
static void change_a_region(GRand *chance, Cert *cert) {
  Vector *vector = &cert->regions.at[below(chance, cert->regions.len)].vector;
  guint changed = below(chance, vector->len);
  g_autoptr(GArray) counts = counts_new();
  for (guint i = 0; i < vector->len; i++)
    counts_add(counts, vector->at[i].state, i == changed ? below(chance, 3) : vector->at[i].count);
  *vector = vector_copy(&cert->pool, vector_gather(counts));
}

/* A commit of the pigeonhole has thousands of successors, so the checker covers them as a box. The explicit game is too slow
 * for so many tokens, and the oracle is the list that the box stands in for. */
static void test_mutants_of_boxes(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(Model) model = family("pigeonhole 7");
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled =
      TECHNIQUE_BIT(TECHNIQUE_ENUMERATION); /* It would give each successor a region of its own. */
  CutoffOptions options = {.search = {.certify = TRUE}, .most = 9, .both_halves = TRUE};
  g_auto(Cutoff) cutoff = cutoff_find(model, options, &budget);
  const Cert *proof = cutoff.cert;
  g_autoptr(GString) text = cert_write(proof);
  guint accepted = 0, leaks = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Cert) changed = cert_parse(&(Source){.title = "<test>"}, text->str, NULL);
    change_a_region(chance, changed);
    g_autofree char *mutant =
        i % 2 ? g_string_free(cert_write(changed), FALSE) : mutant_of(chance, proof);
    g_autoptr(Cert) read = NULL;
    g_autofree char *rule = NULL;
    if (judge_mutant(mutant, &read) == 0) {
      assert_on(read->model, is_closed(read));
      accepted++;
    } else if (checker_rule(mutant, &rule) == 1 && g_str_equal(rule, "arena-closed")) {
      assert_on(read->model, !is_closed(read));
      leaks++;
    }
  }
  g_assert_cmpuint(accepted, >, cases(10));
  g_assert_cmpuint(leaks, >, cases(20));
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
  g_test_add_func("/checker/other_claims/mutants-of-boxes", test_mutants_of_boxes);
  g_test_add_func("/checker/other_claims/mutants-with-classes", test_mutants_with_classes);
  return g_test_run();
}

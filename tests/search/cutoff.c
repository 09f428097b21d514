/* Cut-offs and their proofs, against the explicit game: in pieces, by classes, and with both halves. */
#include "src/search/verdict/cutoff.h"
#include "cert/rewrite/unmerge.h"
#include "src/families/variables.h"
#include "tests/support/claims.h"
#include "tests/support/explicit.h"

static void assert_found_in_pieces(const Model *model, guint most, guint expected) {
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled = TECHNIQUE_BIT(TECHNIQUE_ENUMERATION);
  g_auto(Cutoff) cutoff = cutoff_find(
      model, (CutoffOptions){.search = {.threads = 1, .certify = TRUE}, .most = most}, &budget);
  if (!expected) {
    assert_on(model, cutoff.verdict == VERDICT_CONTROLLABLE || cutoff.bounds.won == most);
    return;
  }
  assert_on(model,
            bounds_meet(cutoff.bounds) && cutoff.bounds.lost == expected && cutoff.effort == 1);
  assert_accepted(cutoff.cert, model);
  guint starts = 0;
  for (guint i = 0; i < cutoff.cert->losses.len; i++) {
    const CertLoss *loss = &cutoff.cert->losses.at[i];
    starts += cert_loses_start(cutoff.cert, loss) &&
              vector_has_individuals(loss->vector, loss->vector) &&
              vector_individuals(loss->vector) == expected;
  }
  assert_on(model, starts > 0);
}

/* Pieces are used from some dozens of successors on, which a few tokens have over five holes. */
static void test_pieces_against_the_oracle(void) {
  static const char *const originals[] = {"pigeonhole 4", "pigeonhole 5", "double-exp 2",
                                          "bottleneck 1"};
  g_autoptr(GRand) chance = seeded();
  guint late = 0;
  for (guint i = 0; i < cases(120); i++) {
    g_autoptr(Model) original = family("%s", originals[i % G_N_ELEMENTS(originals)]);
    g_autoptr(Model) model = mutated(chance, original);
    guint expected = explicit_cutoff(model, 6);
    assert_found_in_pieces(model, 6, expected);
    late += expected > 3;
  }
  g_assert_cmpuint(late, >, cases(5));
}

static void test_large_cutoffs(void) {
  static const struct {
    const char *name;
    guint cutoff;
  } known[] = {{"majority 10", 1024}, {"pigeonhole 20", 21}, {"double-exp 2", 10}};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
    g_autoptr(Model) model = family("%s", known[i].name);
    assert_found_in_pieces(model, MOST_CUTOFF, known[i].cutoff);
  }
}

static void test_cutoffs(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(DroverSolver) solver = drover_solver_new();
  guint exact = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_autoptr(Cert) proof = drover_solver_prove_cutoff(solver, model, 2 + i % 6);
    assert_accepted(proof, model);
    gboolean is_exact = FALSE;
    if (drover_certificate_cutoff(proof, &is_exact) && model->n_states < 10)
      assert_cutoff(proof);
    exact += is_exact && proof->cutoff > 1;
  }
  g_assert_cmpuint(exact, >, cases(200) / 20);
}

enum { MOST = 4 };

/* FALSE if it is not of the kind that can be unmerged. */
static gboolean assert_unmerges(const Cert *refutation, const Model *model, guint cutoff) {
  g_assert_null(unmerge_refutation(refutation, 0));
  g_autoptr(Cert) unmerged = unmerge_refutation(refutation, 10000);
  if (!unmerged)
    return FALSE;
  assert_accepted(unmerged, model);
  assert_on(model, !unmerged->heads && cert_start_of(unmerged, cutoff) != NOTHING);
  return TRUE;
}

/* A clock changes no cut-off, so the explicit game is played on the model without it. */
static void test_cutoffs_by_classes(void) {
  g_autoptr(GRand) chance = seeded();
  guint by_classes = 0, unmerged = 0;
  for (guint i = 0; i < cases(160); i++) {
    g_autoptr(Model) base = i < 4 ? family("pigeonhole 2") : interesting_model(chance, i);
    if (base->n_states > 9)
      continue;
    g_autoptr(Model) ticking = with_clock(base, 2 + below(chance, 2), NULL);
    g_autoptr(Model) model = disguised(chance, ticking, 0);
    Budget budget;
    budget_start(&budget, NULL);
    /* Without the first try on its own states, even an easy model is left to the classes. */
    budget.disabled = TECHNIQUE_BIT(TECHNIQUE_ENUMERATION);
    CutoffOptions options = {.search = {.certify = TRUE}, .most = MOST, .both_halves = i % 4 < 2};
    g_auto(Cutoff) found = cutoff_find(model, options, &budget);
    guint cutoff = explicit_cutoff(base, MOST);
    if (cutoff)
      assert_on(model, bounds_meet(found.bounds) && found.bounds.lost == cutoff && found.cert);
    else
      assert_on(model, found.verdict == VERDICT_CONTROLLABLE || found.bounds.won == MOST);
    if (found.cert)
      assert_accepted(found.cert, model);
    if (cutoff && options.both_halves)
      assert_on(model, found.cert->cutoff == cutoff || found.cert->claim == CLAIM_AT_LEAST);
    else if (cutoff)
      assert_on(model, cert_start_of(found.cert, cutoff) != NOTHING);
    if (cutoff && found.cert->heads)
      unmerged += assert_unmerges(found.cert, model, cutoff) && cutoff > 1 ? 1 : 0;
    by_classes += found.has_used_classes ? 1 : 0;
  }
  g_assert_cmpuint(by_classes, >, 1);
  g_assert_cmpuint(unmerged, >, 0);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/cutoff/pieces-against-the-oracle", test_pieces_against_the_oracle);
  g_test_add_func("/search/cutoff/large-cutoffs", test_large_cutoffs);
  g_test_add_func("/search/cutoff/cutoffs", test_cutoffs);
  g_test_add_func("/search/cutoff/cutoffs-by-classes", test_cutoffs_by_classes);
  return g_test_run();
}

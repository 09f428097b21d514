/* No proof fits a model that has the other verdict. */
#include "tests/support/support.h"

/* Its proof is put under the statements of a similar model that has the other verdict. */
static void test_no_proof_fits_the_other_kind(void) {
  g_autoptr(GRand) chance = seeded();
  guint tried = 0;
  for (guint i = 0; i < cases(400); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_autoptr(Model) other = mutated(chance, model);
    g_auto(Solution) ours = solved(model, 0, 1);
    g_auto(Solution) theirs = solved(other, 0, 1);
    if (ours.verdict == theirs.verdict)
      continue;
    model_unref(ours.cert->model);
    ours.cert->model = model_ref(other);
    g_autoptr(GString) forgery = cert_write(ours.cert);
    assert_on(other, checker_status(forgery->str, NULL) == 1);
    tried++;
  }
  g_assert_cmpuint(tried, >, cases(20));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/checker/wrong_model/no-proof-fits-the-other-kind",
                  test_no_proof_fits_the_other_kind);
  return g_test_run();
}

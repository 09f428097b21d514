/* The objective "eventually", against the explicit game for it. */
#include "src/model/eventually.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static void test_eventually(void) {
  g_autoptr(GRand) chance = seeded();
  guint differences = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) model = random_model(chance, 3 + below(chance, 3), 2);
    g_autoptr(Model) reduced = model_eventually(model, NULL);
    g_auto(Solution) solution = solved(reduced, 0, 1);
    assert_sound(reduced, &solution);
    for (guint tokens = 1; tokens <= 3; tokens++) {
      gboolean wins = explicit_wins(model, tokens, TRUE);
      assert_on(model, wins == explicit_wins(reduced, tokens, FALSE));
      assert_on(model, wins || solution.verdict == VERDICT_UNCONTROLLABLE);
      differences += wins != explicit_wins(model, tokens, FALSE);
    }
  }
  g_assert_cmpuint(differences, >, 0);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/model/eventually/eventually", test_eventually);
  return g_test_run();
}

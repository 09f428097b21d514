/* Proofs of a loss, with plain traps and with samples. */
#include "tests/support/support.h"

/* A shaking gadget needs individuals, and beneath it a huge cut-off needs a cohort. */
static void test_trap_with_cohorts_and_individuals(void) {
  g_autoptr(Model) majority = family("majority 30");
  g_autoptr(Builder) builder = builder_copy_of(majority);
  drover_builder_add_state(builder, "p", TRUE, FALSE, NULL);
  const char *const edges[][3] = {{"p", "shake", "p"},   {"p", "shake", "q"}, {"q", "shake", "p"},
                                  {"s0", "shake", "s0"}, {"p", "a", "t"},     {"p", "b", "t"},
                                  {"q", "a", "t"},       {"q", "b", "t"}};
  for (gsize i = 0; i < G_N_ELEMENTS(edges); i++)
    drover_builder_add_edge(builder, edges[i][0], edges[i][1], edges[i][2], NULL);
  g_autoptr(Model) model = builder_build(builder, NULL);
  g_auto(Solution) solution = solved(model, 0, 1);
  assert_sound(model, &solution);
  g_assert_cmpuint(solution.cert->losses.len, <, 100);
}

static guint lines_behind_force_one(guint rounds, guint format) {
  g_autoptr(Model) model =
      composed(COMPOSE_THEN, family("force-one"), family("majority %u", rounds));
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_sound(model, &solution);
  g_assert_cmpuint(cert_format(solution.cert), ==, format);
  return solution.cert->losses.len;
}

static void test_samples_prove_every_loss(void) {
  g_autoptr(GRand) chance = seeded();
  guint sampled = 0;
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = i % 3
                                 ? interesting_model(chance, i)
                                 : composed((Composition)below(chance, 2),
                                            interesting_model(chance, i / 3), family("majority 9"));
    g_auto(Solution) solution = solved_with_samples(model);
    assert_sound(model, &solution);
    sampled += cert_format(solution.cert) == 2;
  }
  g_assert_cmpuint(sampled, >, cases(30));
}

static void test_numbers_start_afresh(void) {
  lines_behind_force_one(1, 1);
  g_assert_cmpuint(lines_behind_force_one(50, 2) - lines_behind_force_one(10, 2), ==,
                   (guint64)2 * 40);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/refutation/trap-with-cohorts-and-individuals",
                  test_trap_with_cohorts_and_individuals);
  g_test_add_func("/search/refutation/samples-prove-every-loss", test_samples_prove_every_loss);
  g_test_add_func("/search/refutation/numbers-start-afresh", test_numbers_start_afresh);
  return g_test_run();
}

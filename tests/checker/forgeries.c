/* Valid certificates, mutated at random. Whatever the checker still accepts must be true, and the
 * library's own validation must judge each mutant as the checker does. */
#include "tests/support/explicit.h"
#include "tests/support/mutants.h"

/* Its cut-off may be past the explicit oracle, so each line is put to the solver as a start. */
static gboolean every_line_loses(const Cert *cert) {
  for (guint i = 0; i < cert->losses.len; i++) {
    const CertLoss *loss = &cert->losses.at[i];
    if (loss->is_sample)
      continue;
    g_autoptr(Builder) builder = builder_copy_of(cert->model);
    for (guint s = 0; s < cert->model->n_states; s++)
      builder->initial[s] = vector_get(loss->vector, s) > 0;
    g_autoptr(Model) model = builder_build(builder, NULL);
    g_auto(Solution) solution = solved(model, 0, 1);
    if (solution.verdict != VERDICT_UNCONTROLLABLE)
      return FALSE;
  }
  return TRUE;
}

static void test_sampled_mutants(void) {
  static const char *const firsts[] = {"force-one", "chain 1", "line 3"};
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint original = 0; statuses[0] + statuses[1] + statuses[2] < cases(1500); original++) {
    g_autoptr(Model) model = original % 3 == 2
                                 ? interesting_model(chance, 12)
                                 : composed(COMPOSE_THEN,
                                            original % 3 ? random_model(chance, 3, 2)
                                                         : family("%s", firsts[original / 3 % 3]),
                                            family("majority 1"));
    g_auto(Solution) solution = solved_with_samples(model);
    for (guint i = 0; cert_format(solution.cert) == 2 && i < 25; i++) {
      g_autofree char *mutant = mutant_of(chance, solution.cert);
      g_autoptr(Cert) cert = NULL;
      int status = judge_mutant(mutant, &cert);
      if (status == 0 && !every_line_loses(cert))
        g_error("a forgery is accepted:\n%s", mutant);
      statuses[status]++;
    }
  }
  g_assert_cmpuint(statuses[0], >, cases(100));
  g_assert_cmpuint(statuses[1], >, cases(300));
}

static void test_mutants(gconstpointer claim) {
  static const char *const originals[][3] = {{"bottleneck 0", "pigeonhole 2", "majority 1"},
                                             {"force-one", "chain 1", "chain 2"}};
  gboolean controllable = claim != NULL;
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint original = 0; statuses[0] + statuses[1] + statuses[2] < cases(2000); original++) {
    g_autoptr(Model) model = original % 2 ? random_model(chance, 4 + below(chance, 2), 2)
                                          : family("%s", originals[controllable][original / 2 % 3]);
    g_auto(Solution) solution = solved(model, 0, 1);
    for (guint i = 0; cert_has_arena(solution.cert) == controllable && i < 25; i++) {
      g_autofree char *mutant = mutant_of(chance, solution.cert);
      g_autoptr(Cert) cert = NULL;
      int status = judge_mutant(mutant, &cert);
      if (status == 0 && (explicit_cutoff(cert->model, controllable ? 3 : MOST_EXPLICIT_TOKENS) ==
                          0) != controllable)
        g_error("a forgery is accepted:\n%s", mutant);
      statuses[status]++;
    }
  }
  g_test_message("%u accepted, %u wrong, %u malformed", statuses[0], statuses[1], statuses[2]);
  g_assert_cmpuint(statuses[0], >, cases(200));
  g_assert_cmpuint(statuses[1], >, cases(200));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_data_func("/checker/forgeries/controllable", "controllable", test_mutants);
  g_test_add_data_func("/checker/forgeries/uncontrollable", NULL, test_mutants);
  g_test_add_func("/checker/forgeries/sampled", test_sampled_mutants);
  return g_test_run();
}

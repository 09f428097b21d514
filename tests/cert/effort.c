/* The effort that Drover estimates is enough for the checker, with room to spare. */
#include "cert/validate/effort.h"
#include "tests/support/embedded_checker.h"
#include "tests/support/support.h"

#include <math.h>

/* TOKENS scatter over six states, which are the target or else a trap. */
static Cert *scattering(guint tokens, gboolean controllable) {
  g_autofree char *text = g_strdup_printf(
      controllable
          ? "%sinitial : 1\ntarget : 1 2 3 4 5 6\n%sclaim controllable\ncommit c a : s=%u\nend\n"
          : "%sinitial : s\ntarget :\n%sclaim uncontrollable\nlose 1 : 1=1\nlose 1 : 2=1\nlose 1 : "
            "3=1\n"
            "lose 1 : 4=1\nlose 1 : 5=1\nlose 1 : 6=1\nlose 1 : s=%u\nend\n",
      "drover-certificate 1\nstates : s 1 2 3 4 5 6\nactions : a\n", "edge s a : 1 2 3 4 5 6\n",
      tokens);
  return cert_parse(&(Source){.title = "<test>"}, text, NULL);
}

static guint effort_of(const Cert *cert) {
  Budget budget;
  budget_start(&budget, NULL);
  Meter meter = meter_new(&budget);
  return cert_effort(cert, &meter);
}

static void test_costly_proof(void) {
  g_autoptr(Cert) cert = scattering(64, TRUE);
  g_autoptr(GString) text = cert_write(cert);
  guint effort = effort_of(cert);
  EmbeddedCheck check = embedded_check(text->str, text->len, G_MAXUINT64);
  g_assert_cmpint(check.status, ==, 0);
  g_assert_cmpuint(check.work, >, check.usual_allowance);
  g_assert_cmpuint(check.work, <, effort * check.usual_allowance);
  g_assert_cmpuint(effort, <, 20);
}

static void test_endless_proof(void) {
  g_autoptr(Cert) cert = scattering(999999999, TRUE);
  g_assert_cmpuint(effort_of(cert), >, MOST_EFFORT);
}

/* Reading takes the checker less than this for each byte, even with its search trees. */
enum { READING_PER_BYTE = 10, SET_ASIDE_PER_BYTE = 100 };

/* Returns whether the checker has done more than reading accounts for, so that the estimate has been put to the test. */
static gboolean assert_generous(const Cert *cert) {
  Budget budget;
  budget_start(&budget, NULL);
  Meter meter = meter_new(&budget);
  WorkEstimate estimate = cert_estimate_work(cert, &meter);
  g_autoptr(GString) text = cert_write(cert);
  EmbeddedCheck check = embedded_check(text->str, text->len, G_MAXUINT64);
  double reading = READING_PER_BYTE * (double)text->len;
  double margin = cert->claim == CLAIM_PLAN ? 1 : 2;
  assert_on(cert->model, check.status == 0);
  assert_on(cert->model, isfinite(estimate.needed));
  assert_on(cert->model, margin * ((double)check.work - reading) <= estimate.needed);
  assert_on(cert->model, estimate.allowed + SET_ASIDE_PER_BYTE * (double)text->len <=
                             (double)check.usual_allowance);
  return (double)check.work > reading;
}

static void test_estimate_is_generous(void) {
  static const char *const families[] = {"leaky 3 2", "majority 4", "bottleneck 2", "pigeonhole 8",
                                         "chain 3"};
  g_autoptr(GRand) chance = seeded();
  g_autoptr(DroverSolver) solver = drover_solver_new();
  guint tested = 0;
  for (guint i = 0; i < G_N_ELEMENTS(families) + cases(100); i++) {
    g_autoptr(Model) model = i < G_N_ELEMENTS(families)
                                 ? family("%s", families[i])
                                 : random_model(chance, 5 + below(chance, 3), 3);
    g_auto(Solution) solution = solved(model, 0, 1);
    g_autoptr(Cert) cutoff = drover_solver_prove_cutoff(solver, model, 9);
    g_autoptr(Cert) region = drover_solver_winning_region(solver, model, NULL);
    tested +=
        (guint)(assert_generous(solution.cert) + assert_generous(cutoff) + assert_generous(region));
  }
  for (gboolean controllable = FALSE; controllable <= TRUE; controllable++) {
    g_autoptr(Cert) cert = scattering(20, controllable);
    g_assert_true(assert_generous(cert));
    g_assert_cmpuint(effort_of(cert), ==, 1);
  }
  g_autoptr(Model) cerny = family("cerny 40");
  g_autoptr(Cert) plan = drover_solver_plan(solver, cerny, 1, 0, 0, 0, NULL);
  g_assert_true(assert_generous(plan));
  g_assert_cmpuint(tested, >=, G_N_ELEMENTS(families));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/cert/effort/costly-proof", test_costly_proof);
  g_test_add_func("/cert/effort/endless-proof", test_endless_proof);
  g_test_add_func("/cert/effort/estimate-is-generous", test_estimate_is_generous);
  return g_test_run();
}

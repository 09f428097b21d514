/* The effort that Drover predicts is enough for the checker. */
#include "cert/cost/effort.h"
#include "tests/support/support.h"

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

static void test_effort_is_enough(void) {
  for (guint i = 0; i < 4; i++) {
    gboolean is_large = i > 1;
    g_autoptr(Cert) cert = scattering(is_large ? 55 : 20, i % 2 == 0);
    g_autoptr(GString) text = cert_write(cert);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    guint effort = cert_effort(cert, &meter);
    g_assert_cmpint(checker_status_with_effort(text->str, effort), ==, 0);
    if (is_large)
      g_assert_cmpint(checker_status(text->str, NULL), ==, 3);
    else
      g_assert_cmpuint(effort, ==, 1);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/cert/cost/effort-is-enough", test_effort_is_enough);
  return g_test_run();
}

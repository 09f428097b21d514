/* Each engine alone, and the race between them. */
#include "src/search/engines/portfolio.h"
#include "src/search/reductions/one_token.h"
#include "tests/support/support.h"

/* An engine that can only win, or only lose, need not end. */
static gboolean decides_alone(const Model *model, Technique engine, Verdict verdict) {
  gboolean always_ends = engine == TECHNIQUE_BOUNDED;
  Budget budget;
  budget_start(&budget, &(Limits){.seconds = always_ends ? 0 : 0.3});
  budget.disabled = all_deciders_but(engine);
  g_auto(Solution) alone = solve(model, (SolveOptions){.threads = 1, .certify = TRUE}, &budget);
  if (!alone.cert && !always_ends)
    return FALSE;
  assert_on(model, alone.verdict == verdict);
  assert_sound(model, &alone);
  return alone.decided_by == engine;
}

/* Easy models never reach the engines that start late, so each is also run alone. */
static void test_late_engines_alone(void) {
  g_autoptr(GRand) chance = seeded();
  guint decided[N_TECHNIQUES] = {0};
  for (guint i = 0; i < cases(150); i++) {
    g_autoptr(Model) model = i % 3
                                 ? random_model(chance, 2 + below(chance, 5), 2 + below(chance, 2))
                                 : interesting_model(chance, i % 6 ? 0 : 8);
    g_auto(Solution) usual = solved(model, 0, 0);
    Technique one_sided =
        usual.verdict == VERDICT_CONTROLLABLE ? TECHNIQUE_RESTARTS : TECHNIQUE_FEW_TOKENS;
    if (decides_alone(model, TECHNIQUE_BOUNDED, usual.verdict))
      decided[TECHNIQUE_BOUNDED]++;
    if (decides_alone(model, one_sided, usual.verdict))
      decided[one_sided]++;
  }
  g_assert_cmpuint(decided[TECHNIQUE_BOUNDED], >, cases(40));
  g_assert_cmpuint(decided[TECHNIQUE_RESTARTS], >, cases(20));
  g_assert_cmpuint(decided[TECHNIQUE_FEW_TOKENS], >, cases(8));
}

static void test_theorem_six_is_marked(void) {
  g_autoptr(Model) model = family("majority 20");
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled = all_deciders_but(TECHNIQUE_BOUNDED);
  g_auto(Solution) bounded = solve(model, (SolveOptions){.threads = 1, .certify = FALSE}, &budget);
  g_assert_cmpint(bounded.verdict, ==, VERDICT_UNCONTROLLABLE);
  g_assert_true(bounded.by_theorem_six);
  g_assert_null(bounded.cert);
  g_auto(Solution) usual = solved(model, 0, 0);
  g_assert_false(usual.by_theorem_six);
}

static void test_threads_change_nothing(void) {
  static const char *const names[] = {"chain 6",      "leaky 4 2",     "leaky 5 4",
                                      "bottleneck 3", "random 40 6 3", "random-countdown 4 40 2"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Model) model = family("%s", names[i]);
    g_auto(Solution) first = solved(model, 0, 1);
    g_autoptr(GString) expected = cert_write(first.cert);
    for (guint threads = 1; threads <= 4; threads *= 2) {
      g_auto(Solution) again = solved(model, 0, threads);
      g_autoptr(GString) text = cert_write(again.cert);
      assert_on(model, g_string_equal(text, expected));
    }
  }
}

static void assert_synchronising_agrees(const Model *model, Verdict verdict) {
  Budget budget;
  budget_start(&budget, NULL);
  g_autoptr(OneToken) game = one_token_solve(model, &budget);
  g_autoptr(Model) survivors = one_token_survivors(game);
  Resources resources = {.budget = &budget, .threads = 1, .most_work = G_MAXUINT64};
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_SYNCHRONISING, graph_new(survivors), resources);
  assert_on(model, decision.verdict == verdict);
  if (verdict == VERDICT_CONTROLLABLE)
    assert_accepted(decision.arena, survivors);
}

/* In a race these two seldom win on a small model. */
static void test_synchronising_engines_alone(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) original =
        i % 2 ? everyday_model(chance, i / 2) : interesting_model(chance, i / 2);
    g_autoptr(Model) model = mutated(chance, original);
    g_auto(Solution) by_populations = solved(model, all_deciders_but(TECHNIQUE_POPULATIONS), 1);
    assert_sound(model, &by_populations);
    if (by_populations.decided_by != TECHNIQUE_ONE_TOKEN)
      assert_synchronising_agrees(model, by_populations.verdict);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/engines/late-engines-alone", test_late_engines_alone);
  g_test_add_func("/search/engines/theorem-six-is-marked", test_theorem_six_is_marked);
  g_test_add_func("/search/engines/threads-change-nothing", test_threads_change_nothing);
  g_test_add_func("/search/engines/synchronising-engines-alone", test_synchronising_engines_alone);
  return g_test_run();
}

/* The solver against the explicit oracle and the checker. */
#include "src/model/eventually.h"
#include "src/search/verdict/cutoff.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static guint oracle_tokens(const Model *model) {
  return model->n_states <= 9 ? 4 : 3;
}

static void test_verdicts_and_cutoffs(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0, pumps = 0, late_losses = 0;
  for (guint i = 0; i < cases(800); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_auto(Solution) solution = solved(model, 0, 0);
    assert_sound(model, &solution);
    guint most = oracle_tokens(model), expected = explicit_cutoff(model, most);
    Budget budget;
    budget_start(&budget, NULL);
    Cutoff cutoff = cutoff_find(model, (CutoffOptions){.search.threads = 1, .most = most}, &budget);
    assert_on(model, cutoff.verdict == solution.verdict);
    if (expected)
      assert_on(model, solution.verdict == VERDICT_UNCONTROLLABLE &&
                           cutoff.bounds.lost == expected && cutoff.bounds.won == expected - 1);
    else
      assert_on(model, solution.verdict == VERDICT_CONTROLLABLE ||
                           (cutoff.bounds.won == most &&
                            (!cutoff.bounds.lost || cutoff.bounds.lost > most)));
    assert_on(model, !solution.losing_population || solution.losing_population > cutoff.bounds.won);
    wins += solution.verdict == VERDICT_CONTROLLABLE;
    pumps += cert_largest_constant(solution.cert) && solution.verdict == VERDICT_CONTROLLABLE;
    late_losses += expected > 1;
  }
  g_test_message("%u wins, %u with individuals, and %u losses that one token does not show", wins,
                 pumps, late_losses);
  g_assert_cmpuint(pumps, >, cases(40));
  g_assert_cmpuint(late_losses, >, cases(40));
}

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

/* The extra states and actions take sets past one machine word, and fold their signatures. */
static void test_disguises(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_autoptr(Model) other = disguised(chance, model, i % 3 ? 70 * (i % 3) : 0);
    g_auto(Solution) plain = solved(model, 0, 0);
    g_auto(Solution) in_disguise = solved(other, 0, 0);
    assert_on(other, plain.verdict == in_disguise.verdict);
    assert_sound(other, &in_disguise);
  }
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

/* Three cohorts rotate in each round, so the loop must be repeated to restore them. */
static void test_loop_that_permutes(void) {
  g_autoptr(Model) model =
      model_of("states : s m l r t x y z\nactions : a b c d e\ninitial : s x y z\ntarget : t\n"
               "edge s a : s m\nedge m a : s\nedge s b : s\nedge m b : l r\nedge l c : t\nedge r d "
               ": t\nedge s c : s\nedge s d : s\n"
               "edge x a : y\nedge y a : z\nedge z a : x\nedge x b : x\nedge y b : y\nedge z b : "
               "z\nedge x c : x\nedge y c : y\n"
               "edge z c : z\nedge x d : x\nedge y d : y\nedge z d : z\nedge x e : t\nedge y e : "
               "t\nedge z e : t\n"
               "edge t a : t\nedge t b : t\nedge t c : t\nedge t d : t\nedge t e : t\n");
  g_auto(Solution) solution = solved(model, 0, 1);
  g_assert_cmpint(solution.verdict, ==, VERDICT_CONTROLLABLE);
  assert_sound(model, &solution);
}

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

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/solver/verdicts-and-cutoffs", test_verdicts_and_cutoffs);
  g_test_add_func("/solver/late-engines-alone", test_late_engines_alone);
  g_test_add_func("/solver/theorem-six-is-marked", test_theorem_six_is_marked);
  g_test_add_func("/solver/disguises", test_disguises);
  g_test_add_func("/solver/threads-change-nothing", test_threads_change_nothing);
  g_test_add_func("/solver/no-proof-fits-the-other-kind", test_no_proof_fits_the_other_kind);
  g_test_add_func("/solver/eventually", test_eventually);
  g_test_add_func("/solver/loop-that-permutes", test_loop_that_permutes);
  g_test_add_func("/solver/trap-with-cohorts-and-individuals",
                  test_trap_with_cohorts_and_individuals);
  return g_test_run();
}

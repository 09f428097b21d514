/* Verdicts and their proofs, against the explicit game and the checker. */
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

static void test_everyday_models(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0, late_losses = 0;
  for (guint i = 0; i < cases(600); i++) {
    g_autoptr(Model) original = everyday_model(chance, i);
    g_autoptr(Model) changed = i % 5 < 2 ? mutated(chance, original) : model_ref(original);
    g_autoptr(Model) model = disguised(chance, changed, i % 7 ? 0 : 70);
    g_auto(Solution) solution = solved(model, 0, 0);
    assert_sound(model, &solution);
    guint cutoff = explicit_cutoff(changed, changed->n_states <= 9 ? 3 : 2);
    assert_on(model, !cutoff || solution.verdict == VERDICT_UNCONTROLLABLE);
    assert_on(model, !solution.losing_population || solution.losing_population >= cutoff);
    wins += solution.verdict == VERDICT_CONTROLLABLE;
    late_losses += solution.verdict == VERDICT_UNCONTROLLABLE && cutoff != 1;
  }
  g_assert_cmpuint(wins, >, cases(150));
  g_assert_cmpuint(late_losses, >, cases(50));
}

static void test_lakes(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0, late_losses = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) lake = family("lake %u %u 6", 4 + below(chance, 3), g_rand_int(chance));
    g_autoptr(Model) model = disguised(chance, lake, 0);
    g_auto(Solution) solution =
        soundly_solved(model, i % 2 ? 0 : all_deciders_but(TECHNIQUE_POPULATIONS));
    guint cutoff = explicit_cutoff(lake, 2);
    assert_on(model, !cutoff || solution.verdict == VERDICT_UNCONTROLLABLE);
    wins += solution.verdict == VERDICT_CONTROLLABLE;
    late_losses += cutoff == 2;
  }
  g_assert_cmpuint(wins, >, cases(200) / 10);
  g_assert_cmpuint(late_losses, >, 0);
}

/* Each edge has an action of its own, while there are any. */
static Builder *line_builder(guint states) {
  Builder *builder = builder_new();
  for (guint s = 0; s < states; s++) {
    char name[16];
    g_snprintf(name, sizeof name, "%u", s);
    builder_state(builder, name, NULL);
    if (s < MAX_ACTIONS)
      builder_edge(builder, s, builder_action(builder, name, NULL), MIN(s + 1, states - 1), NULL);
  }
  builder->initial[0] = builder->target[states - 1] = TRUE;
  return builder;
}

static void assert_verdict(const Model *model, Verdict verdict) {
  g_auto(Solution) solution = solved(model, 0, 0);
  g_assert_cmpint(solution.verdict, ==, verdict);
  assert_sound(model, &solution);
}

static void test_most_actions(void) {
  g_autoptr(Builder) builder = line_builder(MAX_ACTIONS);
  g_assert_cmpuint(builder_action(builder, "one more", NULL), ==, NOTHING);
  g_autoptr(Model) model = builder_build(builder, NULL);
  assert_verdict(model, VERDICT_CONTROLLABLE);
}

static void test_most_states(void) {
  g_autoptr(Builder) builder = line_builder(MAX_STATES);
  g_autoptr(GError) error = NULL;
  g_assert_cmpuint(builder_state(builder, "one more", &error), ==, NOTHING);
  g_assert_nonnull(strstr(error->message, "2097152 states"));
}

/* Every state is initial, and goes straight to the last. */
static Model *funnel(guint states) {
  g_autoptr(Builder) builder = builder_new();
  for (guint s = 0; s < states; s++) {
    g_autofree char *name = g_strdup_printf("%u", s);
    drover_builder_add_state(builder, name, TRUE, s == states - 1, NULL);
    builder_edge(builder, s, builder_action(builder, "go", NULL), states - 1, NULL);
  }
  return builder_build(builder, NULL);
}

/* The small model comes last, so that a number cut to 16 bits would name another state. */
static void test_numbers_past_16_bits(void) {
  static const char *const names[] = {"force-one", "bottleneck 1"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Model) small = family("%s", names[i]);
    g_autoptr(Model) model = composed(COMPOSE_THEN, funnel(66000), model_ref(small));
    assert_verdict(model,
                   explicit_cutoff(small, 3) ? VERDICT_UNCONTROLLABLE : VERDICT_CONTROLLABLE);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/solve/verdicts-and-cutoffs", test_verdicts_and_cutoffs);
  g_test_add_func("/search/solve/disguises", test_disguises);
  g_test_add_func("/search/solve/everyday-models", test_everyday_models);
  g_test_add_func("/search/solve/lakes", test_lakes);
  g_test_add_func("/search/solve/most-actions", test_most_actions);
  g_test_add_func("/search/solve/most-states", test_most_states);
  g_test_add_func("/search/solve/numbers-past-16-bits", test_numbers_past_16_bits);
  return g_test_run();
}

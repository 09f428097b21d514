/* Synchronising words, in models with many initial states. */
#include "cert/text/lucky_word.h"
#include "tests/support/support.h"

static void test_proofs_are_short(void) {
  static const char *const names[] = {"cerny 100", "line 500", "maze 20 1", "maze 20 2 100 3",
                                      "network 10 2 7"};
  g_autoptr(GRand) chance = seeded();
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Model) original = family("%s", names[i]);
    g_autoptr(Model) model = disguised(chance, original, 0);
    g_assert_cmpuint(proof_bytes(model), <, (guint64)100 * model->n_states);
  }
}

static char *lucky_word_of(const char *name) {
  g_autoptr(Model) model = family("%s", name);
  g_auto(Solution) solution = solved(model, 0, 0);
  GString *word = g_string_new(NULL);
  lucky_word_append(word, solution.cert, 100);
  return g_string_free(word, FALSE);
}

static void test_lucky_words(void) {
  static const char *const words[][2] = {
      {"cerny 40", "(b a^39)^38 b"}, {"line 300", "go^299"}, {"force-one", "(a b a)*"}};
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
    g_autofree char *word = lucky_word_of(words[i][0]);
    g_assert_cmpstr(word, ==, words[i][1]);
  }
}

static void assert_verdict(const Model *model, Verdict verdict) {
  g_auto(Solution) solution = solved(model, 0, 0);
  g_assert_cmpint(solution.verdict, ==, verdict);
  assert_sound(model, &solution);
}

/* Every move in a room can be undone and a wall stops the foremost token, so a maze without pits is
 * controllable. A changed one may be either, and only its proof can tell. */
static void test_mazes(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(6); i++) {
    g_autoptr(Model) maze =
        family("maze %u %u %u", 82 + below(chance, 10), g_rand_int(chance), 50 * (i % 3));
    g_assert_cmpuint(maze->n_states, >, 4096);
    g_autoptr(Model) changed = i % 2 ? mutated(chance, maze) : model_ref(maze);
    g_autoptr(Model) model = disguised(chance, changed, 0);
    g_auto(Solution) solution = solved(model, 0, 0);
    assert_sound(model, &solution);
    g_assert_true(i % 2 || solution.verdict == VERDICT_CONTROLLABLE);
  }
}

/* On a torus nothing stops a token, so two keep their distance and never merge. */
static void test_torus(void) {
  enum { SIDE = 66 };
  g_autoptr(Builder) builder = builder_new();
  builder_action(builder, "east", NULL);
  builder_action(builder, "south", NULL);
  for (guint s = 0; s < SIDE * SIDE; s++) {
    g_autofree char *name = g_strdup_printf("c%u", s);
    drover_builder_add_state(builder, name, s < 5, s == 0, NULL);
    builder_edge(builder, s, 0, s / SIDE * SIDE + (s + 1) % SIDE, NULL);
    builder_edge(builder, s, 1, (s + SIDE) % (SIDE * SIDE), NULL);
  }
  g_autoptr(Model) model = builder_build(builder, NULL);
  assert_verdict(model, VERDICT_UNCONTROLLABLE);
}

/* On a line the cohorts merge only one at a time, and to bring the lowest up to the target pushes the others past it. */
static void test_dial(void) {
  enum { STATES = 4200, LOWEST_TARGET = 2000, HIGHEST_TARGET = 2010 };
  g_autoptr(Builder) builder = builder_new();
  guint up = builder_action(builder, "up", NULL), down = builder_action(builder, "down", NULL);
  for (guint s = 0; s < STATES; s++) {
    g_autofree char *name = g_strdup_printf("s%u", s);
    drover_builder_add_state(builder, name, s == 0, s >= LOWEST_TARGET && s <= HIGHEST_TARGET,
                             NULL);
    builder_edge(builder, s, up, MIN(s + 1, STATES - 1), NULL);
    builder_edge(builder, s, up, MIN(s + 2, STATES - 1), NULL);
    builder_edge(builder, s, down, s, NULL);
    builder_edge(builder, s, down, MAX(s, 1) - 1, NULL);
  }
  g_autoptr(Model) model = builder_build(builder, NULL);
  Tally tally = {0};
  Budget budget;
  budget_start(&budget, NULL);
  budget.tally = &tally;
  g_auto(Solution) solution = solve(model, (SolveOptions){.certify = TRUE}, &budget);
  g_assert_cmpint(solution.verdict, ==, VERDICT_CONTROLLABLE);
  assert_sound(model, &solution);
  g_assert_cmpuint(tally.rows[TECHNIQUE_GREEDY_WORD].successes, ==, 1);
}

static void test_network(void) {
  g_autoptr(Model) model = family("network 13 1 %u", 3);
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_sound(model, &solution);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/words/proofs-are-short", test_proofs_are_short);
  g_test_add_func("/search/words/lucky-words", test_lucky_words);
  g_test_add_func("/search/words/mazes", test_mazes);
  g_test_add_func("/search/words/torus", test_torus);
  g_test_add_func("/search/words/dial", test_dial);
  g_test_add_func("/search/words/network", test_network);
  return g_test_run();
}

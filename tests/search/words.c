/* Synchronising words, in models with many initial states. */
#include "cert/text/lucky_word.h"
#include "tests/support/support.h"

static void test_wide_proofs_are_short(void) {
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

/* On a torus nothing stops a token, so two keep their distance and no chase ends. */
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

static void test_network(void) {
  g_autoptr(Model) model = family("network 13 1 %u", 3);
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_sound(model, &solution);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/words/wide-proofs-are-short", test_wide_proofs_are_short);
  g_test_add_func("/search/words/lucky-words", test_lucky_words);
  g_test_add_func("/search/words/mazes", test_mazes);
  g_test_add_func("/search/words/torus", test_torus);
  g_test_add_func("/search/words/network", test_network);
  return g_test_run();
}

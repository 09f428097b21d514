/* Each family has its known verdict and cut-off, and each correction to the paper is needed. */
#include "src/families/countdown.h"
#include "src/search/region/maximal.h"
#include "src/search/verdict/cutoff.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static gboolean is_controllable(const Model *model) {
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_accepted(solution.cert, model);
  return solution.verdict == VERDICT_CONTROLLABLE;
}

/* 0 if there is none. */
static guint cutoff_of(const Model *model) {
  Budget budget;
  budget_start(&budget, NULL);
  return is_controllable(model)
             ? 0
             : cutoff_find(model, (CutoffOptions){.most = MOST_CUTOFF}, &budget).bounds.lost;
}

static void test_cutoffs(void) {
  static const struct {
    const char *name;
    guint cutoff;
  } known[] = {{"force-one", 0},    {"butterfly", 0},    {"chain 1", 0},      {"chain 5", 0},
               {"bottleneck 0", 2}, {"bottleneck 1", 3}, {"bottleneck 2", 5}, {"pigeonhole 0", 1},
               {"pigeonhole 5", 6}, {"majority 1", 2},   {"majority 3", 8},   {"double-exp 1", 3},
               {"double-exp 2", 10}};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
    g_autoptr(Model) model = family("%s", known[i].name);
    g_assert_cmpuint(cutoff_of(model), ==, known[i].cutoff);
    if (known[i].cutoff)
      g_assert_cmpuint(explicit_cutoff(model, known[i].cutoff), ==, known[i].cutoff);
  }
}

static void test_leaky(void) {
  for (guint levels = 1; levels <= 4; levels++)
    for (guint capacity = 0; capacity <= levels; capacity++) {
      g_autoptr(Model) model = family("leaky %u %u", levels, capacity);
      g_assert_cmpint(is_controllable(model), ==, capacity + 1 >= levels);
    }
}

static void test_huge_cutoffs_have_short_proofs(void) {
  for (const char *const *name =
           (const char *const[]){"majority 20", "double-exp 7", "pigeonhole 40", NULL};
       *name; name++) {
    g_autoptr(Model) model = family("%s", *name);
    g_auto(Solution) solution = solved(model, 0, 0);
    assert_accepted(solution.cert, model);
    g_assert_cmpuint(solution.cert->losses.len, >, 0);
    g_assert_cmpuint(solution.cert->losses.len, <, 300);
  }
}

/* Dynamic programming over the counter. */
static gboolean player_one_wins(const Game *game) {
  guint vertices = game->vertices.list->len;
  const GameEdge *edges = (const GameEdge *)(gpointer)game->edges->data;
  g_autofree gboolean *wins = g_new0(gboolean, (gsize)vertices * (game->counter + 1));
  for (guint v = 0; v < vertices; v++)
    wins[v] = TRUE;
  for (guint left = 1; left <= game->counter; left++)
    for (guint i = 0; i < game->edges->len; i++) {
      gboolean good = edges[i].weight <= left;
      for (guint j = 0; good && j < game->edges->len; j++)
        if (edges[j].from == edges[i].from && edges[j].weight == edges[i].weight)
          good = wins[(left - edges[j].weight) * vertices + edges[j].to];
      wins[left * vertices + edges[i].from] |= good;
    }
  return wins[game->counter * vertices + game->start];
}

static void test_countdown(void) {
  g_autoptr(GRand) chance = seeded();
  guint won = 0, games = cases(120);
  for (guint i = 0; i < games; i++) {
    g_autoptr(Game) game =
        game_random(1 + below(chance, 4), 1 + below(chance, 16), g_rand_int(chance));
    g_autoptr(Model) model = game_reduce(game, NULL);
    assert_on(model, is_controllable(model) == player_one_wins(game));
    won += (guint)player_one_wins(game);
  }
  g_assert_true(won > games / 10 && won < games - games / 10);
}

/* ORIGINAL, which is freed, with the edges "FROM ACTION TO" of CHANGES added, or removed if they start
 * with a minus. The three names are patterns, and TO may also be = for the source itself. */
static Model *as_printed(Model *original, const char *const *changes) {
  g_autoptr(Model) model = original;
  g_autoptr(Builder) builder = builder_copy_of(model);
  for (; *changes; changes++) {
    gboolean removes = **changes == '-';
    g_auto(GStrv) words = g_strsplit(*changes + removes, " ", 3);
    for (guint i = 0; i < model->n_states * model->n_actions; i++) {
      guint from = i % model->n_states, action = i / model->n_states;
      if (!g_pattern_match_simple(words[0], state_name(model, from)) ||
          !g_pattern_match_simple(words[1], action_name(model, action)))
        continue;
      for (guint e = builder->edges->len; removes && e-- > 0;)
        if (g_array_index(builder->edges, Edge, e).from == from &&
            g_array_index(builder->edges, Edge, e).action == action)
          g_array_remove_index_fast(builder->edges, e);
      if (!removes)
        builder_edge(builder, from, action,
                     words[2][0] == '=' ? from : names_find(&model->states, words[2]), NULL);
    }
  }
  return builder_build(builder, NULL);
}

static void assert_flips(Model *corrected, const char *const *changes) {
  g_assert_false(is_controllable(corrected));
  g_autoptr(Model) printed = as_printed(corrected, changes);
  g_assert_true(is_controllable(printed));
}

/* Player 1 can only subtract 2 from 3. */
static Model *lost_game(void) {
  g_autoptr(Game) game =
      game_parse(&(Source){.title = "test"}, "vertices : v\nstart v 3\nmove v 2 : v\n", NULL);
  return game_reduce(game, NULL);
}

#define CHANGES(...) ((const char *const[]){__VA_ARGS__, NULL})

static void test_corrections_to_the_countdown(void) {
  assert_flips(lost_game(), CHANGES("G end heaven", "A end heaven", "B end heaven"));
  assert_flips(lost_game(), CHANGES("G error heaven", "A error heaven", "B error heaven"));
  /* If a set lower bit ignored a decrement, one of them could subtract 2. */
  assert_flips(lost_game(), CHANGES("m0_1 mdec1 =", "a0_1 adec1 ="));
}

static void test_corrections_to_the_hard_cases(void) {
  assert_flips(family("bottleneck 1"), CHANGES("gm ga ="));
  assert_flips(family("leaky 3 1"),
               CHANGES("-q? reset", "-s? reset", "-l? reset", "-r? reset", "q? reset q1",
                       "s? reset q1", "l? reset q1", "r? reset q1"));
  /* With one label on both edges out of a side, two tokens that part are stuck at once. */
  g_autoptr(Model) splitting =
      as_printed(family("double-exp 2"), CHANGES("-left r", "-right l", "left l s", "right r s"));
  g_assert_cmpuint(cutoff_of(splitting), <, 4);
}

static void test_correction_to_example_one(void) {
  g_autoptr(Model) model = family("force-one");
  guint a = names_find(&model->actions, "a"), b = names_find(&model->actions, "b");
  g_assert_cmpuint(model_edges(model, names_find(&model->states, "s3"), a).len, ==, 0);
  g_assert_cmpuint(model_edges(model, names_find(&model->states, "s2"), b).len, ==, 0);
}

/* The start is in the target, and yet no commit of the greatest arena holds it. */
static void test_correction_to_algorithm_one(void) {
  g_autoptr(Model) model =
      model_of("states : t x\nactions : a\ninitial : t\ntarget : t\nedge t a : x\n");
  Budget budget;
  budget_start(&budget, NULL);
  g_autoptr(Cert) arena = maximal_arena(model, model->n_states, &budget);
  g_assert_cmpuint(arena->commits.len, ==, 0);
  g_assert_true(explicit_wins(model, 3, FALSE));
  g_assert_true(is_controllable(model));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/families/cutoffs", test_cutoffs);
  g_test_add_func("/families/leaky", test_leaky);
  g_test_add_func("/families/huge-cutoffs-have-short-proofs", test_huge_cutoffs_have_short_proofs);
  g_test_add_func("/families/countdown", test_countdown);
  g_test_add_func("/families/corrections/countdown", test_corrections_to_the_countdown);
  g_test_add_func("/families/corrections/hard-cases", test_corrections_to_the_hard_cases);
  g_test_add_func("/families/corrections/example-one", test_correction_to_example_one);
  g_test_add_func("/families/corrections/algorithm-one", test_correction_to_algorithm_one);
  return g_test_run();
}

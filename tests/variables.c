/* Lakes, clocks, delays and products, against the explicit game and against the models that they extend. */
#include "src/families/variables.h"
#include "cert/data/own_commits.h"
#include "src/search/audit/audit.h"
#include "src/search/reductions/subset_search.h"
#include "src/search/tokens/pairs.h"
#include "tests/support/explicit.h"
#include "tests/support/mutants.h"

static Solution soundly_solved(const Model *model, guint64 disabled) {
  Solution solution = solved(model, disabled, 0);
  assert_sound(model, &solution);
  return solution;
}

static Verdict verdict_of(const Model *model) {
  g_auto(Solution) solution = soundly_solved(model, 0);
  return solution.verdict;
}

typedef struct {
  const Model *model;
  const Pairs *pairs; /* NULL if no pair loses */
} PairGame;

static void assert_ranked_if_lost(const State *tokens, guint count, gboolean wins,
                                  gconstpointer data) {
  const PairGame *game = data;
  gboolean is_ranked = game->pairs && pairs_rank(game->pairs, tokens[0], tokens[1]);
  assert_on(game->model, count == 2 && wins == !is_ranked);
}

static void test_pairs(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = i % 4 ? interesting_model(chance, i) : family("lake 5 %u 8", i);
    g_autoptr(Graph) graph = graph_new(model);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    Pairs *pairs = pairs_solve(graph, &meter);
    explicit_each(model, 2, assert_ranked_if_lost, &(PairGame){model, pairs});
    g_clear_pointer(&pairs, pairs_free);
  }
}

static void test_subset_search(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0;
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = i % 2 ? random_model(chance, 6, 3) : family("maze 4 %u 50 20", i);
    g_autoptr(Graph) graph = graph_new(model);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    g_autoptr(Cert) arena = subset_search(graph, &meter);
    if (arena)
      assert_accepted(arena, model);
    wins += arena != NULL;
  }
  g_assert_cmpuint(wins, >, cases(300) / 10);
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

/* None of the three changes the verdict. */
static void test_second_variables(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0;
  for (guint i = 0; i < cases(240); i++) {
    g_autoptr(Model) base = i % 2 ? random_model(chance, 5, 2) : interesting_model(chance, i);
    if (base->n_states > 9)
      continue;
    g_autoptr(Model) line = family("line %u", 2 + below(chance, 2));
    g_autoptr(Model) extended = i % 3 == 0   ? with_clock(base, 2 + below(chance, 6), NULL)
                                : i % 3 == 1 ? with_delay(base, 1 + below(chance, 3), NULL)
                                             : product_of(line, base, NULL);
    /* With that many more states, even an easy model is left to its quotient. */
    g_autoptr(Model) model = disguised(chance, extended, i % 4 < 2 ? DRAWABLE_MODEL : 0);
    Verdict verdict = verdict_of(base);
    assert_on(model, verdict_of(model) == verdict);
    assert_on(model, !explicit_cutoff(extended, 2) || verdict == VERDICT_UNCONTROLLABLE);
    wins += verdict == VERDICT_CONTROLLABLE;
  }
  g_assert_cmpuint(wins, >, cases(240) / 10);
}

static void test_mutants_with_classes(void) {
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint number = 0; statuses[0] + statuses[1] + statuses[2] < cases(600); number++) {
    gboolean wins = number % 2 == 0;
    g_autoptr(Model) base = family(wins ? "force-one" : "bottleneck 0");
    g_autoptr(Model) model = with_clock(base, 2, NULL);
    g_auto(Solution) solution = solved_by_classes(model);
    g_assert_nonnull(solution.cert->heads);
    for (guint i = 0; i < 50; i++) {
      g_autofree char *mutant = mutant_of(chance, solution.cert);
      g_autoptr(Cert) read = NULL;
      int status = judge_mutant(mutant, &read);
      if (status == 0 && (explicit_cutoff(cert_own_model(read), 3) == 0) != wins)
        g_error("a forgery is accepted:\n%s", mutant);
      statuses[status]++;
    }
  }
  g_assert_cmpuint(statuses[0], >, cases(30));
  g_assert_cmpuint(statuses[1], >, cases(100));
}

/* The one individual of Example 1 may be on either tick. */
static void test_spelling_out(void) {
  g_autoptr(Model) base = family("force-one");
  g_autoptr(Model) model = with_clock(base, 2, NULL);
  g_auto(Solution) solution = solved_by_classes(model);
  g_autoptr(Cert) spelt = own_commits_list(cert_own_commits(solution.cert), G_MAXUINT);
  Budget budget;
  budget_start(&budget, NULL);
  g_auto(Audit) found = audit(&(Table){spelt, VERDICT_UNKNOWN}, (AuditOptions){0}, &budget);
  g_assert_true(found.wins && found.holds_start);
  g_assert_cmpuint(spelt->commits.len, >, solution.cert->commits.len);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/variables/pairs", test_pairs);
  g_test_add_func("/variables/subset-search", test_subset_search);
  g_test_add_func("/variables/lakes", test_lakes);
  g_test_add_func("/variables/second-variables", test_second_variables);
  g_test_add_func("/variables/mutants-with-classes", test_mutants_with_classes);
  g_test_add_func("/variables/spelling-out", test_spelling_out);
  return g_test_run();
}

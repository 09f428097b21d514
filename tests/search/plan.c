/* Plans: the bound against exact fractions and against simulation, and what the planner promises. */
#include "src/search/plan/plan.h"
#include "cert/play/density.h"
#include "cert/play/plan_run.h"
#include "cert/validate/miss.h"
#include "cert/validate/proof.h"
#include "src/search/plan/draft.h"
#include "src/search/techniques/techniques.h"
#include "tests/support/support.h"

#include <math.h>

__extension__ typedef unsigned __int128 Wide;

/* Every chance is in twelfths, so that those of a short word have one denominator in 64 bits. */
enum { PARTS = 12, LONGEST_EXACT = 16, MOST_STATES = 6, ACTIONS = 3 };

typedef struct {
  guint states;
  guint parts[MOST_STATES][ACTIONS][MOST_STATES];
} Chances;

/* Each state lacks each action with a chance of 1 / LACKING. */
static Model *weighted_model(GRand *chance, guint lacking, Chances *chances) {
  *chances = (Chances){.states = 2 + below(chance, MOST_STATES - 1)};
  g_autoptr(GString) text = g_string_new("states :");
  for (guint s = 0; s < chances->states; s++)
    g_string_append_printf(text, " s%u", s);
  g_string_append_printf(text, "\nactions : a0 a1 a2\ninitial : s0%s\ntarget : s%u\n",
                         below(chance, 2) ? " s1" : "", chances->states - 1);
  for (guint i = 0; i < chances->states * ACTIONS; i++) {
    guint *parts = chances->parts[i / ACTIONS][i % ACTIONS];
    if (!below(chance, lacking))
      continue;
    for (guint left = PARTS, share = 0; left; left -= share)
      parts[below(chance, chances->states)] += share = 1 + below(chance, left);
    g_string_append_printf(text, "edge s%u a%u :", i / ACTIONS, i % ACTIONS);
    for (guint t = 0; t < chances->states; t++)
      if (parts[t])
        g_string_append_printf(text, " s%u=%u", t, parts[t]);
    g_string_append_c(text, '\n');
  }
  return model_of(text->str);
}

/* Forwards, unlike the checker. The result is in units, and rounded up once. */
static guint64 exact_miss(const Chances *chances, const GArray *word, guint start) {
  guint64 mass[MOST_STATES] = {0}, whole = 1;
  mass[start] = 1;
  for (guint i = 0; i < word->len; i++, whole *= PARTS) {
    guint64 next[MOST_STATES] = {0};
    for (guint s = 0; s < chances->states; s++)
      for (guint t = 0; t < chances->states; t++)
        next[t] += mass[s] * chances->parts[s][g_array_index(word, guint, i)][t];
    memcpy(mass, next, sizeof mass);
  }
  return (guint64)(((Wide)(whole - mass[chances->states - 1]) * CERTAINTY + whole - 1) / whole);
}

static int status_with(Cert *plan, guint64 miss) {
  plan->miss = miss;
  g_autoptr(GString) text = cert_write(plan);
  g_autoptr(Cert) read = cert_parse(&(Source){.title = "plan"}, text->str, NULL);
  g_autoptr(Proof) proof = proof_new(read, "plan", NULL, NULL);
  int status = checker_status(text->str, NULL);
  g_assert_cmpint(status, ==, proof == NULL);
  return status;
}

static void test_exact_fractions(void) {
  g_autoptr(GRand) chance = seeded();
  guint uncertain = 0;
  for (guint i = 0; i < cases(200); i++) {
    Chances chances;
    g_autoptr(Model) model = weighted_model(chance, 12, &chances);
    g_autoptr(GArray) word = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint length = below(chance, LONGEST_EXACT + 1); length; length--)
      g_array_append_vals(word, &(guint){below(chance, ACTIONS)}, 1);
    g_autoptr(Cert) plan = cert_new_plan(model, word, 0);
    guint64 exact =
        MAX(exact_miss(&chances, word, 0), exact_miss(&chances, word, model->initial[1] ? 1 : 0));
    guint64 bound = plan_miss(plan, NULL);
    assert_on(model, exact <= bound && bound <= exact + word->len);
    assert_on(model, status_with(plan, bound) == 0);
    assert_on(model, !exact || status_with(plan, exact - 1) == 1);
    uncertain += exact % CERTAINTY != 0;
  }
  g_assert_cmpuint(uncertain, >, cases(200) / 2);
}

static Cert *planned(const Model *model, double miss, guint rounds, guint threads) {
  Budget budget;
  budget_start(&budget, &(Limits){0});
  return plan_find(model, (PlanOptions){plan_miss_for(1, miss), rounds, 1, threads, FALSE}, NULL,
                   &budget);
}

static void test_found_plans(void) {
  g_autoptr(GRand) chance = seeded();
  guint met = 0;
  for (guint i = 0; i < cases(30); i++) {
    Chances chances;
    g_autoptr(Model) model = weighted_model(chance, 12, &chances);
    g_autoptr(Cert) plan = planned(model, 0.5, LONGEST_EXACT, 1);
    g_autoptr(GArray) word = cert_plan_word(plan, G_MAXUINT);
    assert_on(model, word->len <= LONGEST_EXACT && exact_miss(&chances, word, 0) <= plan->miss);
    assert_accepted(plan, model);
    met += plan->miss <= CERTAINTY / 2;
  }
  g_assert_cmpuint(met, >, cases(30) / 5);
}

static Cert *planned_by_core(const Model *model, PlanOptions options, Shortfall *shortfall) {
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled = OPTIONAL_TECHNIQUES;
  return plan_find(model, options, shortfall, &budget);
}

/* A combination lock: on each state one action leads on, by luck. The others throw the token back, or leave it. Only the
 * last state is a target, and it keeps its tokens. */
static Model *random_lock(GRand *chance) {
  guint states = 3 + below(chance, 6), actions = 2 + below(chance, 6);
  g_autoptr(GString) text = g_string_new("states :");
  for (guint s = 0; s < states; s++)
    g_string_append_printf(text, " s%u", s);
  g_string_append(text, "\nactions :");
  for (guint action = 0; action < actions; action++)
    g_string_append_printf(text, " a%u", action);
  g_string_append_printf(text, "\ninitial : s0%s\ntarget : s%u\n", below(chance, 2) ? " s1" : "",
                         states - 1);
  for (guint s = 0; s < states; s++) {
    guint right_action = below(chance, actions);
    for (guint action = 0; action < actions; action++) {
      g_string_append_printf(text, "edge s%u a%u : s%u", s, action,
                             s + 1 == states ? s : below(chance, s + 1));
      if (action == right_action && s + 1 < states)
        g_string_append_printf(text, " s%u=%u", s + 1, 1 + below(chance, 3));
      g_string_append_c(text, '\n');
    }
  }
  return model_of(text->str);
}

static void test_plan_where_one_must_exist(void) {
  g_autoptr(GRand) chance = seeded();
  PlanOptions options = {.miss = plan_miss_for(1000, 0.001), .effort = 1};
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) model = random_lock(chance);
    g_autoptr(Cert) plan = planned_by_core(model, options, NULL);
    assert_on(model, plan->miss <= options.miss);
    assert_accepted(plan, model);
  }
}

/* A token stalls 99 times in 100 at each stage, and an action of a later stage throws it back to the start. So each action
 * must be repeated until nearly all tokens have gone on. */
static void test_slow_lock(void) {
  enum { STAGES = 40 };
  g_autoptr(DroverBuilder) builder = drover_builder_new();
  for (guint s = 0; s <= STAGES; s++) {
    g_autofree char *state = g_strdup_printf("s%u", s);
    g_assert_true(drover_builder_add_state(builder, state, s == 0, s == STAGES, NULL));
  }
  for (guint s = 0; s <= STAGES; s++)
    for (guint a = 0; a < STAGES; a++) {
      g_autofree char *state = g_strdup_printf("s%u", s), *next = g_strdup_printf("s%u", s + 1),
                      *action = g_strdup_printf("a%u", a);
      g_assert_true(
          drover_builder_add_weighted_edge(builder, state, action, a > s ? "s0" : state, 99, NULL));
      g_assert_true(a != s || drover_builder_add_edge(builder, state, action, next, NULL));
    }
  g_autoptr(Model) model = drover_builder_build(builder, NULL);
  PlanOptions options = {.miss = plan_miss_for(1000, 0.001), .effort = 1};
  g_autoptr(Cert) plan = planned_by_core(model, options, NULL);
  g_assert_cmpuint(plan->miss, <=, options.miss);
}

/* Tries every word of up to so many more actions. */
static guint64 least_miss_of_words(const Chances *chances, GArray *word, guint more,
                                   gboolean has_two_starts) {
  guint64 least =
      MAX(exact_miss(chances, word, 0), exact_miss(chances, word, has_two_starts ? 1 : 0));
  for (guint action = 0; more > 0 && action < ACTIONS; action++) {
    g_array_append_val(word, action);
    guint64 miss = least_miss_of_words(chances, word, more - 1, has_two_starts);
    least = MIN(least, miss);
    g_array_set_size(word, word->len - 1);
  }
  return least;
}

static void test_obstacles_and_empty_words(void) {
  enum { ROUNDS = 5 };
  static const double risks[] = {0, 0.001, 0.1, 0.5};
  g_autoptr(GRand) chance = seeded();
  guint kinds[OBSTACLE_NO_MEETING] = {0};
  for (guint i = 0; i < cases(600); i++) {
    Chances chances;
    g_autoptr(Model) model = weighted_model(chance, 2 + below(chance, 3), &chances);
    g_autoptr(GArray) word = g_array_new(FALSE, FALSE, sizeof(guint));
    guint64 least = least_miss_of_words(&chances, word, ROUNDS, model->initial[1]);
    PlanOptions options = {
        .miss = plan_miss_for(1, risks[i % G_N_ELEMENTS(risks)]), .rounds = ROUNDS, .effort = 1};
    Shortfall shortfall;
    g_autoptr(Cert) plan = planned_by_core(model, options, &shortfall);
    assert_on(model, cert_plan_length(plan) <= ROUNDS && least <= plan->miss);
    assert_on(model, shortfall.obstacle.kind == OBSTACLE_NONE || least > options.miss);
    assert_on(model, shortfall.obstacle.least_miss <= (double)least / CERTAINTY + 1e-12);
    /* From one start, a word that may arrive at all is a path, and the empty word is worse than that. */
    assert_on(model, model->initial[1] || least == CERTAINTY || plan->miss < CERTAINTY);
    kinds[shortfall.obstacle.kind]++;
  }
  g_test_message("%u and %u obstacles", kinds[OBSTACLE_BEST_CHANCE], kinds[OBSTACLE_LENGTH]);
  g_assert_cmpuint(kinds[OBSTACLE_BEST_CHANCE], >, cases(20));
  g_assert_cmpuint(kinds[OBSTACLE_LENGTH], >, cases(20));
}

/* A watcher opens a lock almost surely, but bad luck can keep it shut for any number of actions. */
static void test_locks_are_never_sure(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(40); i++) {
    g_autoptr(Model) model = random_lock(chance);
    Shortfall shortfall;
    g_autoptr(Cert) plan =
        planned_by_core(model, (PlanOptions){.rounds = 100, .effort = 1}, &shortfall);
    assert_on(model, plan->miss > 0 && shortfall.obstacle.kind == OBSTACLE_NEVER_SURE);
  }
}

/* At a limit, a plan has this bound in place of its exact miss. */
static void test_bound_of_the_search(void) {
  g_autoptr(GRand) chance = seeded();
  guint uncertain = 0;
  for (guint i = 0; i < cases(300); i++) {
    Chances chances;
    g_autoptr(Model) model = i % 2 ? random_lock(chance) : weighted_model(chance, 12, &chances);
    g_autoptr(PlanTask) task = plan_task_new(model, 0, LONGEST_PLAN);
    Budget budget;
    budget_start(&budget, NULL);
    Draft draft;
    draft_init(&draft, task, &budget, NULL, i);
    for (guint length = draft_random_length(&draft, 20000); length > 0; length--) {
      guint action = below(chance, model->n_actions);
      g_array_append_val(draft.word, action);
    }
    g_autoptr(Cert) plan = cert_new_plan(model, draft.word, 0);
    guint64 exact = plan_miss(plan, NULL),
            bound = task_safe_miss(task, draft_miss(&draft), draft.word->len);
    assert_on(model,
              exact <= bound && (double)bound <= 1.02 * (double)exact + 3.0 * draft.word->len);
    uncertain += exact % CERTAINTY != 0;
    draft_clear(&draft);
  }
  g_assert_cmpuint(uncertain, >, cases(100));
}

static void test_one_action(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(20); i++) {
    g_autoptr(Model) model = family("line %u", 2 + below(chance, 100));
    g_autoptr(Cert) plan = planned(model, 1e-6, 0, 1);
    g_assert_cmpuint(plan->miss, <=, plan_miss_for(1, 1e-6));
    plan->plays.at[0].times--;
    g_assert_cmpuint(plan_miss(plan, NULL), >, plan_miss_for(1, 0.998e-6));
  }
}

/* A word for a large risk, so that enough tokens are missed to count them. */
static void test_simulation(void) {
  enum { TOKENS = 1000000 };
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(2); i++) {
    g_autoptr(Model) maze = family("maze 10 %u", 1 + below(chance, 1000));
    g_autoptr(Builder) builder = builder_copy_of(maze);
    for (guint e = 0; e < builder->edges->len; e++) {
      Edge *edge = &g_array_index(builder->edges, Edge, e);
      edge->weight = edge->from == edge->to ? 1 : 2 + i % 5;
    }
    g_autoptr(Model) model = builder_build(builder, NULL);
    g_autoptr(Cert) plan = planned(model, 0.05, 0, 0);
    g_auto(Density) density = density_new(plan);
    density_advance(&density, cert_plan_length(plan), NULL);
    double bound = drover_plan_miss(plan), expected = density_missed(&density) * TOKENS;
    guint missed = drover_plan_simulate(plan, TOKENS, i);
    g_assert_cmpfloat(bound, <=, 0.05);
    g_assert_cmpfloat(expected, >, 1000);
    g_assert_cmpfloat(expected, <=, bound * TOKENS);
    g_assert_cmpfloat(fabs(missed - expected), <, 5 * sqrt(expected));
  }
}

static void test_same_word_everywhere(void) {
  g_autoptr(Model) model = family("maze 5 3");
  g_autoptr(Cert) alone = planned(model, 1e-4, 0, 1);
  g_setenv("DROVER_NO_SIMD", "1", TRUE);
  g_autoptr(Cert) together = planned(model, 1e-4, 0, 2);
  g_unsetenv("DROVER_NO_SIMD");
  g_autoptr(GString) one = cert_write(alone);
  g_autoptr(GString) other = cert_write(together);
  g_assert_cmpstr(one->str, ==, other->str);
}

/* A coin that falls home three times in four needs 10 tosses for one in a million. */
static void test_library(void) {
  g_autoptr(DroverBuilder) builder = drover_builder_new();
  g_assert_true(drover_builder_add_state(builder, "s", TRUE, FALSE, NULL) &&
                drover_builder_add_state(builder, "t", FALSE, TRUE, NULL) &&
                drover_builder_add_weighted_edge(builder, "s", "toss", "t", 3, NULL) &&
                drover_builder_add_edge(builder, "s", "toss", "s", NULL) &&
                drover_builder_add_edge(builder, "t", "toss", "t", NULL));
  g_assert_false(drover_builder_add_weighted_edge(builder, "s", "toss", "t", 0, NULL));
  g_autoptr(DroverModel) model = drover_builder_build(builder, NULL);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_assert_null(drover_solver_plan(solver, model, 1000, 1, 0, 0, NULL));
  g_autoptr(DroverCertificate) plan = drover_solver_plan(solver, model, 1000, 0.001, 0, 0, NULL);
  guint times = 0;
  g_assert_true(drover_certificate_is_plan(plan));
  g_assert_null(drover_certificate_arena(plan));
  g_assert_cmpstr(drover_plan_play(plan, 0, &times), ==, "toss");
  g_assert_cmpuint(times, ==, 10);
  g_assert_null(drover_plan_play(plan, 1, NULL));
  g_assert_cmpuint(drover_plan_length(plan), ==, 10);
  g_assert_cmpfloat_with_epsilon(drover_plan_miss(plan), pow(0.25, 10), 1e-9);
}

static void test_library_refuses_unknown_chance(void) {
  static const char drawing[] = "digraph { init [shape=point]; init -> s; t [shape=doublecircle];"
                                "s -> t [label=\"go:p\"]; s -> s [label=\"go:1-p\"] }";
  g_autoptr(Model) model = model_of(drawing);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_autoptr(GError) error = NULL;
  g_assert_null(drover_solver_plan(solver, model, 1000, 0.001, 0, 0, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/plan/exact-fractions", test_exact_fractions);
  g_test_add_func("/search/plan/found-plans", test_found_plans);
  g_test_add_func("/search/plan/where-one-must-exist", test_plan_where_one_must_exist);
  g_test_add_func("/search/plan/slow-lock", test_slow_lock);
  g_test_add_func("/search/plan/obstacles-and-empty-words", test_obstacles_and_empty_words);
  g_test_add_func("/search/plan/locks-are-never-sure", test_locks_are_never_sure);
  g_test_add_func("/search/plan/bound-of-the-search", test_bound_of_the_search);
  g_test_add_func("/search/plan/one-action", test_one_action);
  g_test_add_func("/search/plan/simulation", test_simulation);
  g_test_add_func("/search/plan/same-word-everywhere", test_same_word_everywhere);
  g_test_add_func("/search/plan/library", test_library);
  g_test_add_func("/search/plan/library-refuses-unknown-chance",
                  test_library_refuses_unknown_chance);
  return g_test_run();
}

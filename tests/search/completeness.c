/* The search against Algorithm 1 and the flow semigroup, taken literally. This is the test of its
 * completeness: a flow that the semigroup has and the drains miss would show here. */
#include "src/formats/native/lexer.h"
#include "src/search/arena/dynamic_flow.h"
#include "src/search/region/maximal.h"
#include "tests/support/literal.h"
#include "tests/support/support.h"

enum { MOST_ELEMENTS = 6000 };

static Vector vector_of(Tiny tiny, GArray *counts) {
  g_array_set_size(counts, 0);
  for (guint s = 0; s < TINY; s++)
    counts_add(counts, s, tiny.at[s] == MANY ? OMEGA : tiny.at[s]);
  return vector_gather(counts);
}

static void assert_same_arena(const Model *model, const GArray *literal, const Cert *arena) {
  g_autoptr(GArray) counts = counts_new();
  guint matched = 0;
  for (guint i = 0; i < literal->len; i++) {
    Tiny commit = g_array_index(literal, Tiny, i);
    Vector vector = vector_of(commit, counts);
    guint found = 0;
    for (guint c = 0; c < arena->commits.len; c++)
      found += arena->commits.at[c].action == commit.action &&
               vector_equal(arena->commits.at[c].vector, vector);
    assert_on(model, found == (vector.len > 0));
    matched += found;
  }
  assert_on(model, matched == arena->commits.len);
  assert_on(model, arena->holds_start == literal_holds_start(model, literal));
}

/* TRUE if the oracle has finished. */
static gboolean compare_arenas(const Model *model, guint bound) {
  g_autoptr(GArray) literal = literal_arena(model, bound, MOST_ELEMENTS);
  if (!literal)
    return FALSE;
  Budget budget;
  budget_start(&budget, NULL);
  g_autoptr(Cert) arena = maximal_arena(model, bound, &budget);
  assert_same_arena(model, literal, arena);
  g_auto(Solution) solution = solved(model, 0, 1);
  if (bound == model->n_states || arena->holds_start)
    assert_on(model, arena->holds_start == (solution.verdict == VERDICT_CONTROLLABLE));
  return TRUE;
}

static void test_algorithm_one(void) {
  g_autoptr(GRand) chance = seeded();
  guint compared = 0;
  for (guint i = 0; i < cases(150); i++) {
    g_autoptr(Model) model = random_model(chance, i % 5 ? 3 : 2, 2 + i % 2);
    compared += (guint)compare_arenas(model, model->n_states);
  }
  g_assert_cmpuint(compared, >, cases(100));
}

static void test_other_bounds(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(Model) force_one = family("force-one");
  guint compared = 0;
  for (guint i = 0; i < cases(150); i++) {
    g_autoptr(Model) model =
        i % 2 ? mutated(chance, force_one) : random_model(chance, 4, 2 + below(chance, 2));
    compared += (guint)compare_arenas(model, model->n_states == 4 ? i % 3 : i % 5 > 0);
  }
  g_assert_cmpuint(compared, >, cases(80));
}

/* The even states are wide and the odd ones mostly narrow, and few edges join two wide ones, so that
 * most flows need pumps. */
static Tiny random_room(GRand *chance, guint states, guint action) {
  static const guint8 rooms[][8] = {{0, 1, MANY, MANY, MANY, MANY, MANY, MANY},
                                    {0, 1, 1, 1, 1, 1, 2, MANY}};
  Tiny room = {.action = (guint8)action};
  for (guint s = 0; s < states; s++)
    room.at[s] = rooms[s % 2][below(chance, 8)];
  return room;
}

static Model *narrow_model(GRand *chance, guint states, guint actions) {
  g_autoptr(Model) bare = family("random %u %u 0 1", states, actions);
  g_autoptr(Builder) builder = builder_copy_of(bare);
  builder->target[states - 1] = FALSE;
  for (guint i = 0; i < states * states * actions; i++) {
    guint from = i % states, to = i / states % states;
    guint percent = from == to ? 65 : from % 2 || to % 2 ? 17 : 5;
    if (below(chance, 100) < percent)
      builder_edge(builder, from, i / states / states, to, NULL);
  }
  return builder_build(builder, NULL);
}

static guint pump_depth(const Cert *cert, guint flow) {
  const CertFlow *row = &cert->flows.at[flow];
  guint depth = 0;
  for (guint i = 0; row->kind != FLOW_STEP && i < row->len; i++) {
    guint inner = pump_depth(cert, row->parts[i]);
    depth = MAX(depth, inner);
  }
  return depth + (row->kind == FLOW_PUMP);
}

/* Returns how deep the witness nests. */
static guint compare_flow(const Cert *arena, const Semigroup *semigroup, Tiny start, Tiny goal) {
  g_autoptr(GArray) start_counts = counts_new();
  g_autoptr(GArray) goal_counts = counts_new();
  g_autoptr(Cert) witness = NULL;
  Vector goal_vector = vector_of(goal, goal_counts);
  Budget budget;
  budget_start(&budget, NULL);
  FlowAnswer answer =
      dynamic_flow(arena, vector_of(start, start_counts), &goal_vector, 1, &witness, &budget);
  if (answer != (semigroup_connects(semigroup, start, goal) ? FLOW_EXISTS : FLOW_IMPOSSIBLE)) {
    GString *text = cert_write(arena);
    vector_append(g_string_append(text, "start :"), &arena->model->states,
                  vector_of(start, start_counts));
    vector_append(g_string_append(text, "\ngoal :"), &arena->model->states, goal_vector);
    g_error("the search answers %d for:\n%s", answer, text->str);
  }
  guint depth = 0;
  for (guint r = 0; witness && r < witness->regions.len; r++)
    depth = MAX(depth, pump_depth(witness, witness->regions.at[r].flow));
  return depth;
}

static void compare_flows(GRand *chance, const Model *model, const GArray *commits, guint *depths) {
  g_autoptr(Cert) arena = cert_new(model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  for (guint c = 0; c < commits->len; c++) {
    Tiny commit = g_array_index(commits, Tiny, c);
    cert_add_commit(arena,
                    (CertCommit){.action = commit.action, .vector = vector_of(commit, counts)});
  }
  guint individuals = below(chance, 2);
  g_autoptr(Semigroup) semigroup = semigroup_new(model, commits, individuals, MOST_ELEMENTS);
  for (guint question = 0; semigroup && question < 40; question++) {
    Tiny start = {0}, goal = {0};
    guint place = below(chance, model->n_states);
    for (guint i = 0; i <= question % 3; i++) {
      start.at[below(chance, model->n_states)] = MANY;
      goal.at[below(chance, model->n_states)] = MANY;
    }
    if (individuals) {
      start.at[place] = 1;
      goal.at[below(chance, model->n_states)] |= 1;
    }
    guint depth = compare_flow(arena, semigroup, start, goal);
    depths[MIN(depth, 2)]++;
  }
}

static void test_random_flows(void) {
  g_autoptr(GRand) chance = seeded();
  guint depths[3] = {0};
  for (guint i = 0; i < cases(400); i++) {
    g_autoptr(Model) model = narrow_model(chance, 4 + i % 3, 2 + below(chance, 2));
    g_autoptr(GArray) commits = g_array_new(FALSE, FALSE, sizeof(Tiny));
    for (guint c = 0; c < model->n_actions + i % 3; c++)
      g_array_append_vals(commits,
                          (Tiny[]){random_room(chance, model->n_states, c % model->n_actions)}, 1);
    compare_flows(chance, model, commits, depths);
  }
  g_test_message("witnesses: %u with a pump, %u with nested ones", depths[1], depths[2]);
  g_assert_cmpuint(depths[1], >, cases(60));
}

/* A chain of two levels in five states, with its mutants: p passes tokens to q through x, and q to r
 * through y, but that sends the others back to p. */
static void test_nested_flows(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(Model) chain = model_of(
      "states : p x q y r\nactions : a b c d\ninitial : p\ntarget :\n"
      "edge p a : p x\nedge q a : q\nedge y a : y\nedge r a : r\nedge p b : p\nedge x b : q\nedge "
      "q b : q\nedge y b : y\n"
      "edge r b : r\nedge q c : p y\nedge r c : r\nedge y d : r\nedge q d : q\nedge r d : r\n");
  guint depths[3] = {0};
  for (guint i = 0; i < cases(150); i++) {
    g_autoptr(Model) model = mutated(chance, chain);
    g_autoptr(GArray) commits = g_array_new(FALSE, FALSE, sizeof(Tiny));
    for (guint8 action = 0; action < 4; action++) {
      Tiny room = {{MANY, 1, MANY, 1, MANY}, action};
      if (below(chance, 3) == 0)
        room.at[below(chance, 5)] = (guint8)below(chance, 3);
      g_array_append_val(commits, room);
    }
    compare_flows(chance, model, commits, depths);
  }
  g_test_message("witnesses: %u with a pump, %u with nested ones", depths[1], depths[2]);
  g_assert_cmpuint(depths[2], >, cases(8));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/completeness/algorithm-one", test_algorithm_one);
  g_test_add_func("/search/completeness/other-bounds", test_other_bounds);
  g_test_add_func("/search/completeness/random-flows", test_random_flows);
  g_test_add_func("/search/completeness/nested-flows", test_nested_flows);
  return g_test_run();
}

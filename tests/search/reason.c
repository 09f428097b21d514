/* Each statement in the reason for a loss, against the explicit game and against all strategies of one token. */
#include "src/search/reason/find_reason.h"
#include "src/search/reason/policy_iteration.h"
#include "src/search/reason/trap_reason.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"
#include "viz/text/reason_text.h"

#include <math.h>

enum { MOST_STATES = 6, MOST_ORACLE_TOKENS = 5 };

static Reason *reason_of(const Model *model, const Solution *loss) {
  Budget budget;
  budget_start(&budget, NULL);
  return reason_find(model, loss, &budget);
}

static OneToken *game_of(const Model *model) {
  Budget budget;
  budget_start(&budget, NULL);
  return one_token_solve_all(model, &budget);
}

/* Whether the tokens in ROOM, by state, can move under ACTION so as to leave at least WANTED. Each cohort
 * that is wanted needs a cohort to come from. The first PLACED tokens of its first state have been found. */
static gboolean can_leave(const Model *model, guint32 *room, guint action, Vector wanted,
                          guint placed) {
  if (!wanted.len)
    return TRUE;
  Count first = wanted.at[0];
  gboolean is_last = first.count == OMEGA || placed + 1 == first.count;
  Vector rest = is_last ? (Vector){wanted.at + 1, wanted.len - 1} : wanted;
  for (guint from = 0; from < model->n_states; from++) {
    guint32 before = room[from];
    if (!before || (first.count == OMEGA && before != OMEGA) ||
        !model_has_edge(model, from, action, first.state))
      continue;
    room[from] = before == OMEGA ? OMEGA : before - 1;
    gboolean can = can_leave(model, room, action, rest, is_last ? 0 : placed + 1);
    room[from] = before;
    if (can)
      return TRUE;
  }
  return FALSE;
}

static void assert_path(const Reason *reason) {
  const Model *model = reason->model;
  Vector tokens = reason->start;
  for (guint i = 0; i < tokens.len; i++)
    assert_on(model, model->initial[tokens.at[i].state]);
  g_autofree guint32 *room = g_new(guint32, model->n_states);
  for (guint i = 0; i < reason->steps.len; i++) {
    for (guint s = 0; s < model->n_states; s++)
      room[s] = vector_get(tokens, s);
    tokens = reason->steps.at[i].tokens;
    assert_on(model, can_leave(model, room, reason->steps.at[i].action, tokens, 0));
  }
  assert_on(model, vector_equal(tokens, reason->trouble));
}

static Model *starting_on(const Model *model, guint state) {
  g_autoptr(Builder) builder = builder_copy_of(model);
  for (guint s = 0; s < model->n_states; s++)
    builder->initial[s] = s == state;
  return builder_build(builder, NULL);
}

static gboolean one_token_loses(const Model *model, guint state) {
  g_autoptr(Model) moved = starting_on(model, state);
  return !explicit_wins(moved, 1, FALSE);
}

static void assert_loses_if_above(const State *tokens, guint count, gboolean wins,
                                  gconstpointer data) {
  const Reason *reason = data;
  g_autoptr(GArray) counts = counts_new();
  for (guint i = 0; i < count; i++)
    counts_add(counts, tokens[i], 1);
  assert_on(reason->model, !wins || !vector_below(reason->trouble, vector_gather(counts)));
}

static void assert_trouble(const Reason *reason) {
  const Model *model = reason->model;
  g_autofree gboolean *is_unsafe = g_new0(gboolean, model->n_actions + 1);
  for (guint i = 0; i < reason->unsafe.len; i++) {
    UnsafeAction unsafe = reason->unsafe.at[i];
    is_unsafe[unsafe.action] = TRUE;
    assert_on(model, vector_get(reason->trouble, unsafe.state) > 0);
    if (unsafe.end == NOTHING)
      assert_on(model, !model_edges(model, unsafe.state, unsafe.action).len);
    else
      assert_on(model, model_has_edge(model, unsafe.state, unsafe.action, unsafe.end) &&
                           one_token_loses(model, unsafe.end));
  }
  for (guint action = 0; reason->safe_actions_are_idle && action < model->n_actions; action++)
    for (guint i = 0; !is_unsafe[action] && i < reason->trouble.len; i++) {
      Edges edges = model_edges(model, reason->trouble.at[i].state, action);
      assert_on(model, edges.len == 1 && edges.at->to == edges.at->from);
    }
  guint64 tokens = vector_individuals(reason->trouble);
  if (vector_has_individuals(reason->trouble, reason->trouble) && tokens <= 3 &&
      model->n_states <= 12)
    explicit_each(model, (guint)tokens, assert_loses_if_above, reason);
}

static gboolean wins_with_loops(const Model *model) {
  g_autofree char *text = text_of(model);
  g_autoptr(Model) staying =
      model_parse(&(Source){.title = "text"}, text, &(ReadOptions){.missing = MISSING_STAYS}, NULL);
  g_auto(Solution) solution = solved(staying, 0, 1);
  return solution.verdict == VERDICT_CONTROLLABLE;
}

/* The verdict's own refutation serves where no small population is found, so it is tried here too. */
static void assert_reason_from(const Cert *refutation) {
  g_autoptr(OneToken) game = game_of(refutation->model);
  g_autoptr(Reason) reason = g_new0(Reason, 1);
  reason->model = model_ref(refutation->model);
  reason_from_traps(reason, refutation, game);
  if (reason->has_path)
    assert_path(reason);
  assert_trouble(reason);
  g_free(reason_text(reason));
}

/* Loops for missing edges cure most random models, but seldom these. */
static Model *model_with_risks(GRand *chance) {
  if (below(chance, 2))
    return family("lake 3 %u 20", g_rand_int(chance));
  g_autoptr(Model) majority = family("majority %u", 1 + below(chance, 2));
  return mutated(chance, majority);
}

static void test_several_tokens(void) {
  g_autoptr(GRand) chance = seeded();
  guint explained = 0, advised = 0, unadvised = 0;
  for (guint i = 0; i < cases(800); i++) {
    g_autoptr(Model) model = i % 5 ? interesting_model(chance, i) : model_with_risks(chance);
    g_auto(Solution) loss = solved(model, 0, 1);
    if (loss.verdict != VERDICT_UNCONTROLLABLE || !explicit_wins(model, 1, FALSE))
      continue;
    g_autoptr(Reason) reason = reason_of(model, &loss);
    assert_on(model, reason->kind == REASON_SEVERAL_TOKENS);
    if (reason->has_path)
      assert_path(reason);
    assert_trouble(reason);
    guint cutoff = explicit_cutoff(model, model->n_states <= 8 ? MOST_ORACLE_TOKENS : 2);
    assert_on(model, !cutoff || (reason->population == cutoff &&
                                 vector_individuals(reason->start) == cutoff));
    assert_on(model, !reason->wins_if_missing_stay || wins_with_loops(model));
    explained += reason->has_path && cutoff;
    advised += reason->wins_if_missing_stay != FALSE;
    unadvised += !reason->wins_if_missing_stay;

    g_auto(Solution) sampled = solved_with_samples(model);
    assert_reason_from(loss.cert);
    assert_reason_from(sampled.cert);
  }
  g_assert_cmpuint(explained, >, cases(40));
  g_assert_cmpuint(advised, >, cases(16));
  g_assert_cmpuint(unadvised, >, cases(16));
}

/* A small model with random weights, in which the last state but one has no edges. */
static Model *weighted_model(GRand *chance) {
  guint states = 4 + below(chance, MOST_STATES - 3), actions = 1 + below(chance, 3);
  g_autoptr(Model) plain = family("random %u %u %u", states, actions, g_rand_int(chance));
  g_autoptr(Builder) builder = builder_copy_of(plain);
  g_array_set_size(builder->edges, 0);
  builder->initial[1] = !below(chance, 4);
  for (guint i = 0; i < (states - 2) * actions; i++)
    for (guint ends = below(chance, 4); ends > 0; ends--) {
      Edge edge = {i / actions, i % actions, below(chance, states),
                   1 + below(chance, below(chance, 4) ? 9 : 9999)};
      g_array_append_val(builder->edges, edge);
    }
  return builder_build(builder, NULL);
}

/* Under the STRATEGY, which is an action for each state. Squaring the matrix 40 times plays 2⁴⁰ rounds. */
static void evaluate(const Model *model, const guint *strategy, double *chances) {
  guint n = model->n_states;
  double matrix[MOST_STATES][MOST_STATES] = {{0}};
  for (guint s = 0; s < n; s++) {
    Edges edges = model_edges(model, s, strategy[s]);
    matrix[s][s] = model->target[s] || !edges.len;
    for (guint e = 0; !model->target[s] && e < edges.len; e++)
      matrix[s][edges.at[e].to] = edges.at[e].weight;
  }
  for (guint squarings = 0; squarings < 40; squarings++) {
    double square[MOST_STATES][MOST_STATES] = {{0}}, sums[MOST_STATES] = {0};
    for (guint i = 0; i < n * n; i++)
      sums[i / n] += matrix[i / n][i % n];
    for (guint s = 0; s < n; s++)
      for (guint via = 0; via < n; via++)
        for (guint t = 0; t < n; t++)
          square[s][t] += matrix[s][via] / sums[s] * matrix[via][t] / sums[via];
    memcpy(matrix, square, sizeof matrix);
  }
  for (guint s = 0; s < n; s++)
    chances[s] = matrix[s][n - 1];
}

/* Some strategy without memory is best from every state at once. */
static void best_of_all_strategies(const Model *model, double *best) {
  guint strategy[MOST_STATES] = {0};
  for (guint changed = 0; changed < model->n_states - 2;) {
    double chances[MOST_STATES] = {0};
    evaluate(model, strategy, chances);
    for (guint s = 0; s < model->n_states; s++)
      best[s] = MAX(best[s], chances[s]);
    for (changed = 0; changed < model->n_states - 2 && ++strategy[changed] == model->n_actions;
         changed++)
      strategy[changed] = 0;
  }
}

/* Small models are settled by interval iteration, so the other method is called by itself. */
static void assert_policy_iteration(const Model *model, const double *best) {
  g_autoptr(OneToken) game = game_of(model);
  g_autofree guint *heights = model_heights(model);
  g_auto(MaybeMdp) mdp = maybe_mdp_new(game, heights);
  g_autofree double *chances = g_new0(double, mdp.n_groups + 1);
  Budget budget;
  budget_start(&budget, NULL);
  Meter meter = meter_new(&budget);
  assert_on(model, policy_iteration(&mdp, chances, &meter));
  for (guint s = 0; s < model->n_states; s++)
    assert_on(model, mdp.group_of[s] == NOTHING || fabs(chances[mdp.group_of[s]] - best[s]) < 1e-9);
}

static void test_one_token(void) {
  g_autoptr(GRand) chance = seeded();
  guint in_between = 0;
  for (guint i = 0; i < cases(2000); i++) {
    g_autoptr(Model) model = weighted_model(chance);
    if (explicit_wins(model, 1, FALSE))
      continue;
    g_autoptr(Reason) reason = reason_of(model, &(Solution){.verdict = VERDICT_UNCONTROLLABLE});
    assert_on(model, reason->kind == REASON_ONE_TOKEN && reason->has_path);
    assert_path(reason);
    double best[MOST_STATES] = {0};
    best_of_all_strategies(model, best);
    double own = best[reason->start.at[0].state];
    ChanceBounds bounds = reason->chance;
    assert_on(model, bounds.low <= own + 1e-9 && own <= bounds.high + 1e-9);
    assert_on(model, bounds.high - bounds.low < 1e-5 || bounds.low > GREATEST_SHOWN_CHANCE);
    assert_on(model, best[reason->trouble.at[0].state] == 0);
    for (guint s = 0; s < model->n_states; s++)
      assert_on(model, !model->initial[s] || best[s] > own - 1e-4);
    assert_policy_iteration(model, best);
    in_between += own > 0;
  }
  g_assert_cmpuint(in_between, >, cases(300));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/reason/several-tokens", test_several_tokens);
  g_test_add_func("/search/reason/one-token", test_one_token);
  return g_test_run();
}

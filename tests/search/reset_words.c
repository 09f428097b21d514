/* Plans without chance, against a breadth-first search over all sets of states. */
#include "src/search/plan/plan.h"
#include "src/search/plan/preimages.h"
#include "tests/support/support.h"

enum { MOST_STATES = 9 };

/* A few of its edges are missing, and not all of its states need be initial. */
static Model *random_automaton(GRand *chance) {
  g_autoptr(Model) complete =
      family("random-dfa %u %u %u %u", 2 + below(chance, MOST_STATES - 1), 2 + below(chance, 2),
             below(chance, 100000), 20 + below(chance, 81));
  g_autoptr(Builder) builder = builder_copy_of(complete);
  for (guint removed = below(chance, 3); removed > 0; removed--)
    g_array_remove_index(builder->edges, below(chance, builder->edges->len));
  for (guint s = 1; s < complete->n_states; s++)
    builder->initial[s] = below(chance, 5) > 0;
  return builder_build(builder, NULL);
}

/* Sets of states are bit masks here. It is 0 if a token is lost. */
static guint image_of(const Model *model, guint set, guint action) {
  guint image = 0;
  for (guint s = 0; s < model->n_states; s++) {
    Edges edges = model_edges(model, s, action);
    if (!(set >> s & 1))
      continue;
    if (edges.len == 0)
      return 0;
    image |= 1U << edges.at[0].to;
  }
  return image;
}

static guint mask_of(const Model *model, const gboolean *marks) {
  guint mask = 0;
  for (guint s = 0; s < model->n_states; s++)
    mask |= marks[s] ? 1U << s : 0;
  return mask;
}

/* NOTHING if no word gathers the tokens. */
static guint shortest_length(const Model *model, gboolean anywhere) {
  guint queue[1 << MOST_STATES] = {mask_of(model, model->initial)}, lengths[1 << MOST_STATES] = {0},
                   queued = 1;
  gboolean is_seen[1 << MOST_STATES] = {FALSE};
  is_seen[0] = is_seen[queue[0]] = TRUE;
  for (guint i = 0; i < queued; i++) {
    if (anywhere ? bits_in(queue[i]) == 1 : (queue[i] & ~mask_of(model, model->target)) == 0)
      return lengths[i];
    for (guint action = 0; action < model->n_actions; action++) {
      guint image = image_of(model, queue[i], action);
      if (is_seen[image])
        continue;
      is_seen[image] = TRUE;
      lengths[queued] = lengths[i] + 1;
      queue[queued++] = image;
    }
  }
  return NOTHING;
}

static Cert *sure_plan(const Model *model, gboolean anywhere, Shortfall *shortfall) {
  Budget budget;
  budget_start(&budget, NULL);
  return plan_find(model, (PlanOptions){.effort = 1, .anywhere = anywhere}, shortfall, &budget);
}

static void test_shortest_words(void) {
  g_autoptr(GRand) chance = seeded();
  guint long_words = 0, without_word = 0;
  /* An automaton without a word takes all of the search's work, so a quick run has fewer cases than usual. */
  guint count = cases(g_getenv("DROVER_TEST_QUICK") ? 200 : 600);
  for (guint i = 0; i < count; i++) {
    g_autoptr(Model) model = random_automaton(chance);
    gboolean anywhere = i % 2 == 0;
    guint shortest = shortest_length(model, anywhere);
    Shortfall shortfall;
    g_autoptr(Cert) plan = sure_plan(model, anywhere, &shortfall);
    assert_on(model, (plan->miss == 0 ? cert_plan_length(plan) : NOTHING) == shortest);
    assert_on(model, shortfall.obstacle.kind == OBSTACLE_NONE || shortest == NOTHING);
    assert_on(model, !anywhere || model_count_targets(plan->model) == 1);
    assert_accepted(plan, anywhere ? plan->model : model);
    long_words += shortest != NOTHING && shortest > 4;
    without_word += shortest == NOTHING;
  }
  g_assert_cmpuint(long_words, >, count / 15);
  g_assert_cmpuint(without_word, >, count / 15);
}

/* Its shortest reset word is known to have (n - 1)^2 actions. Its sets take several machine words. */
static void test_cerny(void) {
  g_autoptr(Model) model = family("cerny 150");
  g_autoptr(Cert) plan = sure_plan(model, TRUE, NULL);
  g_assert_cmpuint(plan->miss, ==, 0);
  g_assert_cmpuint(cert_plan_length(plan), ==, (guint64)149 * 149);
}

static gboolean leads_into(const Model *model, State state, guint action, const Word *set) {
  Edges edges = model_edges(model, state, action);
  for (guint e = 0; e < edges.len; e++)
    if (!bits_has(set, edges.at[e].to))
      return FALSE;
  return edges.len > 0;
}

static void test_preimages(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(40); i++) {
    g_autoptr(Model) model = family("random %u 3 %u", 1 + below(chance, 200), i);
    guint words = bits_words(model->n_states), count = 1 + below(chance, PREIMAGES_AT_ONCE);
    g_autofree Word *sets = bits_new(count * words),
                    *out = bits_new(count * model->n_actions * words);
    for (guint member = 0; member < count * model->n_states; member++)
      if (below(chance, 3) > 0)
        bits_add(sets + (gsize)(member / model->n_states) * words, member % model->n_states);
    g_autoptr(Preimages) preimages = preimages_new(model);
    preimages_of(preimages, sets, count, out);
    for (gsize number = 0; number < (gsize)count * model->n_actions; number++) {
      const Word *set = sets + number / model->n_actions * words;
      for (guint s = 0; s < 64 * words; s++)
        g_assert_cmpint(bits_has(out + number * words, s), ==,
                        s < model->n_states &&
                            leads_into(model, s, (guint)(number % model->n_actions), set));
    }
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/reset_words/shortest", test_shortest_words);
  g_test_add_func("/search/reset_words/cerny", test_cerny);
  g_test_add_func("/search/reset_words/preimages", test_preimages);
  return g_test_run();
}

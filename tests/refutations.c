/* Sampled traps, the checker's effort, and cut-offs that are counted in pieces. */
#include "cert/cost/effort.h"
#include "src/search/engines/portfolio.h"
#include "src/search/verdict/cutoff.h"

#include "src/search/witness/samples.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static void test_samples_prove_every_loss(void) {
  g_autoptr(GRand) chance = seeded();
  guint sampled = 0;
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = i % 3
                                 ? interesting_model(chance, i)
                                 : composed((Composition)below(chance, 2),
                                            interesting_model(chance, i / 3), family("majority 9"));
    g_auto(Solution) solution = solved_with_samples(model);
    assert_sound(model, &solution);
    sampled += cert_format(solution.cert) == 2;
  }
  g_assert_cmpuint(sampled, >, cases(30));
}

static guint lines_behind_force_one(guint rounds, guint format) {
  g_autoptr(Model) model =
      composed(COMPOSE_THEN, family("force-one"), family("majority %u", rounds));
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_sound(model, &solution);
  g_assert_cmpuint(cert_format(solution.cert), ==, format);
  return solution.cert->losses.len;
}

static void test_numbers_start_afresh(void) {
  lines_behind_force_one(1, 1);
  g_assert_cmpuint(lines_behind_force_one(50, 2) - lines_behind_force_one(10, 2), ==,
                   (guint64)2 * 40);
}

static void test_stranded_cohorts(void) {
  g_autoptr(Model) model =
      composed(COMPOSE_THEN, family("random 12 4 5 100"), family("majority 30"));
  g_auto(Solution) solution = solved(model, 0, 0);
  g_assert_cmpint(solution.verdict, ==, VERDICT_UNCONTROLLABLE);
  assert_sound(model, &solution);
}

/* TOKENS scatter over six states, which are the target or else a trap. */
static Cert *scattering(guint tokens, gboolean controllable) {
  g_autofree char *text = g_strdup_printf(
      controllable
          ? "%sinitial : 1\ntarget : 1 2 3 4 5 6\n%sclaim controllable\ncommit c a : s=%u\nend\n"
          : "%sinitial : s\ntarget :\n%sclaim uncontrollable\nlose 1 : 1=1\nlose 1 : 2=1\nlose 1 : "
            "3=1\n"
            "lose 1 : 4=1\nlose 1 : 5=1\nlose 1 : 6=1\nlose 1 : s=%u\nend\n",
      "drover-certificate 1\nstates : s 1 2 3 4 5 6\nactions : a\n", "edge s a : 1 2 3 4 5 6\n",
      tokens);
  return cert_parse(&(Source){.title = "<test>"}, text, NULL);
}

static void test_effort_is_enough(void) {
  for (guint i = 0; i < 4; i++) {
    gboolean is_large = i > 1;
    g_autoptr(Cert) cert = scattering(is_large ? 55 : 20, i % 2 == 0);
    g_autoptr(GString) text = cert_write(cert);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    guint effort = cert_effort(cert, &meter);
    g_assert_cmpint(checker_status_with_effort(text->str, effort), ==, 0);
    if (is_large)
      g_assert_cmpint(checker_status(text->str, NULL), ==, 3);
    else
      g_assert_cmpuint(effort, ==, 1);
  }
}

static void assert_cutoff(const Model *model, guint most, guint expected) {
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled = TECHNIQUE_BIT(TECHNIQUE_ENUMERATION);
  g_auto(Cutoff) cutoff = cutoff_find(
      model, (CutoffOptions){.search = {.threads = 1, .certify = TRUE}, .most = most}, &budget);
  if (!expected) {
    assert_on(model, cutoff.verdict == VERDICT_CONTROLLABLE || cutoff.bounds.won == most);
    return;
  }
  assert_on(model,
            bounds_meet(cutoff.bounds) && cutoff.bounds.lost == expected && cutoff.effort == 1);
  assert_accepted(cutoff.cert, model);
  guint starts = 0;
  for (guint i = 0; i < cutoff.cert->losses.len; i++) {
    const CertLoss *loss = &cutoff.cert->losses.at[i];
    starts += cert_loses_start(cutoff.cert, loss) &&
              vector_has_individuals(loss->vector, loss->vector) &&
              vector_individuals(loss->vector) == expected;
  }
  assert_on(model, starts > 0);
}

/* Pieces are used from some dozens of successors on, which a few tokens have over five holes. */
static void test_pieces_against_the_oracle(void) {
  static const char *const originals[] = {"pigeonhole 4", "pigeonhole 5", "double-exp 2",
                                          "bottleneck 1"};
  g_autoptr(GRand) chance = seeded();
  guint late = 0;
  for (guint i = 0; i < cases(120); i++) {
    g_autoptr(Model) original = family("%s", originals[i % G_N_ELEMENTS(originals)]);
    g_autoptr(Model) model = mutated(chance, original);
    guint expected = explicit_cutoff(model, 6);
    assert_cutoff(model, 6, expected);
    late += expected > 3;
  }
  g_assert_cmpuint(late, >, cases(5));
}

static void test_large_cutoffs(void) {
  static const struct {
    const char *name;
    guint cutoff;
  } known[] = {{"majority 10", 1024}, {"pigeonhole 20", 21}, {"double-exp 2", 10}};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
    g_autoptr(Model) model = family("%s", known[i].name);
    assert_cutoff(model, MOST_CUTOFF, known[i].cutoff);
  }
}

static void test_a_sample_ends_a_stalled_search(void) {
  g_autofree char *text = source_text("tests/data/no-drain-helps.nfa");
  g_autoptr(Model) model = model_of(text);
  Budget budget;
  budget_start(&budget, NULL);
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_EXACT, graph_new(model),
                          (Resources){.budget = &budget, .threads = 1, .most_work = 300000});
  g_assert_cmpint(decision.verdict, ==, VERDICT_UNCONTROLLABLE);
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_sound(model, &solution);
}

/* Few small models stall a search, so here the samples are asked at once. */
static void test_samples_refute_only_losers(void) {
  g_autoptr(GRand) chance = seeded();
  guint refuted = 0, wins = 0;
  for (guint i = 0; i < cases(400); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_autoptr(Graph) graph = graph_new(model);
    Budget budget;
    budget_start(&budget, NULL);
    Meter meter = meter_new(&budget);
    g_autoptr(Store) store = store_new(graph, &meter, (Policy){.bound = NO_BOUND});
    g_autoptr(Finder) finder = finder_new(store);
    g_autoptr(Scratch) start = scratch_borrow(&store->scratches);
    graph_start(graph, start);
    gboolean is_refuted = samples_refute(finder, start, 100000);
    g_auto(Solution) solution = solved(model, 0, 1);
    assert_sound(model, &solution);
    assert_on(model, !is_refuted || solution.verdict == VERDICT_UNCONTROLLABLE);
    refuted += is_refuted ? 1 : 0;
    wins += solution.verdict == VERDICT_CONTROLLABLE;
  }
  g_assert_cmpuint(refuted, >, cases(50));
  g_assert_cmpuint(wins, >, cases(50));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/refutations/samples-prove-every-loss", test_samples_prove_every_loss);
  g_test_add_func("/refutations/numbers-start-afresh", test_numbers_start_afresh);
  g_test_add_func("/refutations/stranded-cohorts", test_stranded_cohorts);
  g_test_add_func("/refutations/a-sample-ends-a-stalled-search",
                  test_a_sample_ends_a_stalled_search);
  g_test_add_func("/refutations/samples-refute-only-losers", test_samples_refute_only_losers);
  g_test_add_func("/refutations/effort-is-enough", test_effort_is_enough);
  g_test_add_func("/refutations/pieces-against-the-oracle", test_pieces_against_the_oracle);
  g_test_add_func("/refutations/large-cutoffs", test_large_cutoffs);
  return g_test_run();
}

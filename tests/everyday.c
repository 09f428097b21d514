/* Swarms, gene networks and systems of parts, against the explicit oracle and the plain search. */
#include "cert/text/lucky_word.h"
#include "cert/validate/proof.h"
#include "src/base/fold.h"
#include "src/search/engines/portfolio.h"
#include "src/search/reductions/one_token.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static Model *small_part(GRand *chance) {
  static const char *const gadgets[] = {"force-one", "cerny 3", "line 3", "chain 1", "majority 1"};
  return g_rand_boolean(chance) ? random_model(chance, 2 + below(chance, 3), 2)
                                : family("%s", gadgets[below(chance, G_N_ELEMENTS(gadgets))]);
}

static Model *small_system(GRand *chance, guint levels) {
  if (!levels)
    return small_part(chance);
  Model *deep = small_system(chance, levels - 1), *other = small_part(chance);
  Composition how = (Composition)below(chance, 3);
  return g_rand_boolean(chance) ? composed(how, deep, other) : composed(how, other, deep);
}

/* Sends the edges into all targets to one of them, so that the parts share it. */
static Model *with_one_target(const Model *model) {
  g_autoptr(Builder) builder = builder_copy_of(model);
  guint first = 0;
  while (first + 1 < model->n_states && !model->target[first])
    first++;
  for (guint e = 0; e < model->n_edges; e++)
    if (model->target[model->edges[e].to])
      g_array_index(builder->edges, Edge, e).to = first;
  return builder_build(builder, NULL);
}

static Model *everyday_model(GRand *chance, guint number) {
  guint seed = g_rand_int(chance);
  switch (number % 6) {
  case 0:
    return family("maze %u %u %u %u", 3 + below(chance, 2), seed, 50 * below(chance, 3),
                  20 * below(chance, 2));
  case 1:
    return family("network %u %u %u", 2 + below(chance, 3), below(chance, 3), seed);
  case 2:
    return family("%s %u", seed % 2 ? "cerny" : "line", 4 + below(chance, 8));
  case 3: {
    g_autoptr(Model) system = composed(COMPOSE_BESIDE, small_part(chance), small_part(chance));
    return with_one_target(system);
  }
  default:
    return small_system(chance, number % 6 - 3);
  }
}

static void test_against_the_oracle(void) {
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

static void assert_synchronising_agrees(const Model *model, Verdict verdict) {
  Budget budget;
  budget_start(&budget, NULL);
  g_autoptr(OneToken) game = one_token_solve(model, &budget);
  g_autoptr(Model) survivors = one_token_survivors(game);
  Resources resources = {.budget = &budget, .threads = 1, .most_work = G_MAXUINT64};
  g_auto(Decision) decision =
      portfolio_decide_by(TECHNIQUE_SYNCHRONISING, graph_new(survivors), resources);
  assert_on(model, decision.verdict == verdict);
  if (verdict == VERDICT_CONTROLLABLE)
    assert_accepted(decision.arena, survivors);
}

/* In a race these two seldom win on a small model. */
static void test_synchronising_engines_alone(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) original =
        i % 2 ? everyday_model(chance, i / 2) : interesting_model(chance, i / 2);
    g_autoptr(Model) model = mutated(chance, original);
    g_auto(Solution) by_populations = solved(model, all_deciders_but(TECHNIQUE_POPULATIONS), 1);
    assert_sound(model, &by_populations);
    if (by_populations.decided_by != TECHNIQUE_ONE_TOKEN)
      assert_synchronising_agrees(model, by_populations.verdict);
  }
}

static gsize proof_bytes(const Model *model) {
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_on(model, solution.verdict == VERDICT_CONTROLLABLE);
  assert_sound(model, &solution);
  g_autoptr(GString) text = g_string_new(NULL);
  cert_write_proof(text, solution.cert);
  return text->len;
}

static void test_proofs_of_copies_grow_quadratically(void) {
  g_autoptr(Model) part = family("chain 2");
  const Model *parts[16];
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    parts[i] = part;
  g_autoptr(Model) eight = compose(COMPOSE_BESIDE, parts, 8, NULL);
  g_autoptr(Model) sixteen = compose(COMPOSE_BESIDE, parts, 16, NULL);
  g_assert_cmpuint(proof_bytes(sixteen), <, 4 * proof_bytes(eight));
}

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

static void unfold(const Folding *folding, const guint *symbols, guint count, GArray *letters) {
  for (guint i = 0; i < count; i++) {
    const Repeat *repeat = folding_repeat(folding, symbols[i]);
    g_array_append_vals(letters, &symbols[i], !repeat);
    for (guint time = 0; repeat && time < repeat->times; time++)
      unfold(folding, repeat->block, repeat->len, letters);
  }
}

static void test_folding_keeps_the_word(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(GArray) word = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint length = 1 + below(chance, 200), period = 1 + below(chance, 9);
         word->len < length;) {
      guint letter = word->len >= period && below(chance, 12)
                         ? g_array_index(word, guint, word->len - period)
                         : below(chance, 2);
      g_array_append_val(word, letter);
    }
    g_autoptr(GArray) folded = g_array_copy(word);
    g_autoptr(GArray) again = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(Folding) folding = folding_new(2);
    folding_fold(folding, folded);
    unfold(folding, (const guint *)(gpointer)folded->data, folded->len, again);
    g_assert_true(again->len == word->len &&
                  memcmp(again->data, word->data, word->len * sizeof(guint)) == 0);
  }
}

/* Rows that double forty times cannot be walked, and a line of rows must not exhaust the stack. */
static void test_rows_nested_deeply(void) {
  g_autoptr(Model) model = family("line 3");
  for (guint parts = 1; parts <= 2; parts++) {
    g_autoptr(Cert) cert = cert_new(model, CLAIM_CONTROLLABLE);
    Vector all = {(const Count[]){{0, OMEGA}, {1, OMEGA}, {2, OMEGA}}, 3};
    guint flow = cert_add_flow(
        cert, (CertFlow){.commit = cert_add_commit(cert, (CertCommit){.vector = all})});
    flow = cert_add_flow(
        cert, (CertFlow){.kind = FLOW_SEQ, .len = 2, .parts = (const guint[]){flow, flow}});
    for (guint level = 0; level < (parts == 1 ? 100000 : 40); level++)
      flow = cert_add_flow(
          cert, (CertFlow){.kind = FLOW_SEQ, .len = parts, .parts = (const guint[]){flow, flow}});
    cert_add_region(cert, (CertRegion){.flow = flow, .next = THE_TARGET, .vector = all});
    assert_sound(model, &(Solution){.verdict = VERDICT_CONTROLLABLE, .cert = cert});
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/everyday/against-the-oracle", test_against_the_oracle);
  g_test_add_func("/everyday/synchronising-engines-alone", test_synchronising_engines_alone);
  g_test_add_func("/everyday/proofs-of-copies-grow-quadratically",
                  test_proofs_of_copies_grow_quadratically);
  g_test_add_func("/everyday/wide-proofs-are-short", test_wide_proofs_are_short);
  g_test_add_func("/everyday/lucky-words", test_lucky_words);
  g_test_add_func("/everyday/folding-keeps-the-word", test_folding_keeps_the_word);
  g_test_add_func("/everyday/rows-nested-deeply", test_rows_nested_deeply);
  return g_test_run();
}

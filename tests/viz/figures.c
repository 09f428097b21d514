/* Runs are real paths, walks keep to the arena, and names stay text in every figure. */
#include "cert/play/simulate.h"
#include "cert/play/token_flow.h"
#include "tests/support/support.h"
#include "viz/figures/draw.h"
#include "viz/report/explain.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define ALLOW_LEAKS(allow) ((allow) ? __lsan_disable() : __lsan_enable())
#else
#define ALLOW_LEAKS(allow) (void)0
#endif

static void assert_real_path(const Cert *cert, const Run *run, guint tokens) {
  const Model *model = cert->model;
  g_autofree guint *here = g_new0(guint, model->n_states);
  guint placed = 0;
  for (guint i = 0; i < run->start.len; i++)
    placed += here[run->start.at[i].state] = run->start.at[i].count;
  assert_on(model, placed == tokens && vector_below(run->start, cert->initial));
  for (const RunStep *step = run->steps.at; step && step < run->steps.at + run->steps.len; step++) {
    const CertCommit *commit = &cert->commits.at[step->commit];
    g_autofree guint *next = g_new0(guint, model->n_states);
    for (guint s = 0; s < model->n_states; s++)
      assert_on(model, here[s] <= vector_get(commit->vector, s));
    for (const Move *move = step->moves; move < step->moves + step->len; move++) {
      assert_on(model, model_has_edge(model, move->from, commit->action, move->to));
      here[move->from] -= move->count;
      next[move->to] += move->count;
    }
    for (guint s = 0; s < model->n_states; s++) {
      assert_on(model, here[s] == 0);
      here[s] = next[s];
    }
  }
  for (guint s = 0; s < model->n_states; s++)
    assert_on(model, !here[s] || model->target[s]);
}

/* The vector is copied, since playing replaces it. */
static void assert_safe_walk(Proof *proof, guint tokens, guint32 seed) {
  const Cert *cert = proof->cert;
  g_autoptr(Simulation) simulation =
      simulation_new(proof, (SimulationOptions){tokens, seed, .is_guided = seed % 2 != 0});
  Pool pool = {0};
  for (guint round = 0; round < 200 && !simulation_is_won(simulation); round++) {
    Vector before = vector_copy(&pool, simulation->tokens);
    guint action = simulation_play(simulation), permits = 0, total = 0;
    for (guint c = 0; c < cert->commits.len; c++)
      permits +=
          cert->commits.at[c].action == action && vector_below(before, cert->commits.at[c].vector);
    for (guint i = 0; i < simulation->tokens.len; i++)
      total += simulation->tokens.at[i].count;
    assert_on(cert->model, permits > 0 && total == tokens);
  }
  pool_clear(&pool);
}

static void check_runs(const Cert *cert, guint tokens) {
  g_autoptr(Proof) proof = proof_new(cert, "test", NULL, NULL);
  g_autoptr(Run) run = run_new(proof, NOTHING, tokens, NULL);
  assert_on(cert->model, run != NULL);
  assert_real_path(cert, run, tokens);
  assert_safe_walk(proof, tokens, tokens);
}

static Cert *sample(const char *name) {
  g_autofree char *text = source_text(name);
  return cert_parse(&(Source){.title = name}, text, NULL);
}

static void test_runs(void) {
  g_autoptr(GRand) chance = seeded();
  guint checked = 0;
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_auto(Solution) solution = solved(model, 0, 1);
    if (solution.verdict == VERDICT_CONTROLLABLE)
      check_runs(solution.cert, 1 + checked++ % 6);
  }
  g_assert_cmpuint(checked, >, cases(60));
  g_autoptr(Cert) foreign = sample("tests/data/certificates/valid/leaky-3-2.cert");
  g_autoptr(Cert) simple = sample("tests/data/certificates/valid/force-one.cert");
  check_runs(foreign, 5);
  check_runs(simple, 500);
}

static void collect_text(GMarkupParseContext *context, const char *text, gsize length,
                         gpointer shown, GError **error G_GNUC_UNUSED) {
  if (g_str_equal(g_markup_parse_context_get_element(context), "text"))
    g_string_append_len(shown, text, (gssize)length);
}

/* Fails unless SVG is well-formed. */
static GString *text_in(const char *svg, gsize length) {
  GString *shown = g_string_new(NULL);
  GMarkupParser parser = {.text = collect_text};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, shown, NULL);
  g_autoptr(GError) error = NULL;
  if (g_markup_parse_context_parse(context, svg, (gssize)length, &error))
    g_markup_parse_context_end_parse(context, &error);
  g_assert_no_error(error);
  return shown;
}

static void assert_names_shown(Proof *proof, const char *kind, const char *const *names) {
  g_autoptr(GBytes) svg = draw(kind, proof->cert->model, proof, &(DrawOptions){0}, "svg", NULL);
  g_autoptr(GString) shown = text_in(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
  for (; *names; names++)
    if (!strstr(shown->str, *names))
      g_error("the %s figure lacks %s in: %s", kind, *names, shown->str);
}

static void test_names_stay_text(void) {
  static const char *const all[] = {"two words", "say \"hi\"", "<b>&amp;",     "_%#{}\\|\\N",
                                    "Жук状態",   "a,b\\",      "</script>$~^", NULL};
  static const char *const on_the_path[] = {"two words", "say \"hi\"", "Жук状態", "a,b\\", NULL};
  g_autoptr(Cert) cert = sample("tests/data/format-1/awkward-names.cert");
  g_autoptr(Proof) proof = proof_new(cert, "test", NULL, NULL);
  ALLOW_LEAKS(TRUE); /* Graphviz's text plugin leaks for each label with a subscript */
  assert_names_shown(proof, "model", all);
  assert_names_shown(proof, "arena", all);
  assert_names_shown(proof, "flow", on_the_path);
  assert_names_shown(proof, "run", on_the_path);
  g_autoptr(GString) page = explain(proof, &(ExplainOptions){.title = "<i>"}, NULL);
  g_assert_nonnull(strstr(page->str, "&lt;b&gt;&amp;amp;"));
  for (const char *const *tag = (const char *const[]){"<b>", "<i>", "</script>$", NULL}; *tag;
       tag++)
    g_assert_null(strstr(page->str, *tag));

  /* A subscript makes the whole label HTML-like, where Graphviz escapes differently. */
  g_autoptr(Model) model =
      model_of("states : q_x \"<b>&lt;\\\\N\\\\\" t\nactions : a\ninitial : q_x\ntarget : t\n"
               "edge q_x a : q_x \"<b>&lt;\\\\N\\\\\"\n");
  g_auto(Solution) solution = solved(model, 0, 1);
  g_autoptr(Proof) trap = proof_new(solution.cert, "test", NULL, NULL);
  assert_names_shown(trap, "trap", (const char *const[]){"<b>&lt;\\N\\", NULL});
  ALLOW_LEAKS(FALSE);
}

static void test_every_proof_can_be_drawn(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(24); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    g_auto(Solution) solution = solved(model, 0, 1);
    g_autoptr(Proof) proof = proof_new(solution.cert, "test", NULL, NULL);
    const char *const kinds[] = {"model",
                                 cert_has_arena(solution.cert) ? "arena" : "trap",
                                 cert_has_arena(solution.cert) ? "flow" : NULL,
                                 "run",
                                 "strategy",
                                 NULL};
    for (const char *const *kind = kinds; *kind; kind++) {
      g_autoptr(GBytes) svg =
          draw(*kind, model, proof, &(DrawOptions){.most = i % 4 ? i : 0}, "svg", NULL);
      assert_on(model, svg != NULL);
      g_autoptr(GString) shown = text_in(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
      assert_on(model, shown->len > 0);
    }
  }
}

/* Another program may nest rows as deep as it likes. */
static void test_deep_rows(void) {
  g_autoptr(GString) text = g_string_new(
      "drover-certificate 1\nstates : s t\nactions : a\ninitial : s\ntarget : t\nedge s a : t\n"
      "claim controllable\ncommit c a : s=w\nstep f0 c :\n");
  enum { DEPTH = 100000 };
  for (guint i = 0; i < DEPTH; i++)
    g_string_append_printf(text, "seq f%u : f%u\n", i + 1, i);
  g_string_append_printf(text, "region r by f%d : s=w\nend\n", DEPTH);
  g_assert_cmpint(checker_status(text->str, NULL), ==, 0);
  g_autoptr(Cert) cert = cert_parse(&(Source){.title = "deep"}, text->str, NULL);
  g_autoptr(Proof) proof = proof_new(cert, "deep", NULL, NULL);
  g_autoptr(GString) page = explain(proof, &(ExplainOptions){.title = "deep"}, NULL);
  g_assert_nonnull(strstr(page->str, "follow the steps"));
  check_runs(cert, 2);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/viz/figures/runs", test_runs);
  g_test_add_func("/viz/figures/names-stay-text", test_names_stay_text);
  g_test_add_func("/viz/figures/every-proof-can-be-drawn", test_every_proof_can_be_drawn);
  g_test_add_func("/viz/figures/deep-rows", test_deep_rows);
  return g_test_run();
}

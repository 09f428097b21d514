/* Feeds one of the library's parsers, which the variable PARSER names. What it accepts must also
 * survive the next stage. */
#include "cert/play/walkthrough.h"
#include "cert/text/text.h"
#include "src/families/countdown.h"
#include "src/families/families.h"
#include "src/flows/sequential.h"
#include "src/formats/read.h"
#include "src/search/audit/audit.h"
#include "tests/fuzz/fuzz.h"

static void feed_model(const Source *source, const char *text, const char *format) {
  g_autoptr(GError) error = NULL;
  ReadOptions options = {
      .format = format, .unnamed = (guint)(strlen(text) % 3), .same_name = strlen(text) % 2 > 0};
  /* A table marks no start. This is a state of the example that the fuzzer begins with. */
  char *start[] = {"depot", NULL};
  if (g_strcmp0(format, "csv") == 0)
    options.initial = start;
  g_autoptr(Model) model = model_parse(source, text, &options, &error);
  g_assert_true(!model != !error);
  if (!model)
    return;
  g_autoptr(GString) native = model_write(model, "nfa", NULL);
  g_autoptr(GString) written = model_write(
      model, !g_strcmp0(format, "dot") || !g_strcmp0(format, "tikz") ? format : "nfa", NULL);
  g_autoptr(Model) again = model_parse(source, written->str, &(ReadOptions){0}, &error);
  g_assert_no_error(error);
  g_autoptr(GString) native_again = model_write(again, "nfa", NULL);
  /* A remark before the states is no part of the model. */
  g_assert_cmpstr(*native->str == '#' ? strstr(native->str, "\nstates") + 1 : native->str, ==,
                  native_again->str);
}

static void feed_certificate(const Source *source, const char *text) {
  g_autoptr(Cert) cert = cert_parse(source, text, NULL);
  g_autoptr(Proof) proof = cert ? proof_new(cert, source->title, NULL, NULL) : NULL;
  for (guint r = 0; proof && r < MIN(cert->regions.len, 4); r++)
    walkthrough_free(walkthrough_new(proof, (WalkRequest){r, FALSE, 20, r, G_MAXUINT, {0}, NULL}));
}

static void feed_problem(const Source *source, const char *text) {
  g_autoptr(Problem) problem = problem_parse(source, text, NULL);
  Budget budget;
  budget_start(&budget, &(Limits){.seconds = 0.02});
  FlowValue value = {0};
  if (problem && problem->sequential)
    sequential_flow(problem->sequential, &budget, &value, NULL);
  g_clear_pointer(&value.word, g_array_unref);
  const DynamicProblem *dynamic = problem ? problem->dynamic : NULL;
  if (dynamic)
    dynamic_flow(dynamic->arena, dynamic->start, (const Vector *)(gpointer)dynamic->goals->data,
                 dynamic->goals->len, NULL, &budget);
}

static void feed_game(const Source *source, const char *text) {
  g_autoptr(Game) game = game_parse(source, text, NULL);
  if (game)
    model_unref(game_reduce(game, NULL));
}

static void feed_table(const Source *source, const char *text) {
  g_autoptr(Model) model = family_generate((Input[]){{.name = "force-one"}, {0}}, NULL, NULL, NULL);
  g_auto(Table) table = {0};
  if (!table_parse(source, text, model, &table, NULL))
    return;
  Budget budget;
  budget_start(&budget, &(Limits){.seconds = 0.02});
  g_auto(Audit) found =
      audit(&table, (AuditOptions){.search = {.threads = 1, .certify = TRUE}}, &budget);
  g_autoptr(Proof) proof = found.cert ? proof_new(found.cert, source->title, NULL, NULL) : NULL;
  g_assert_true(!found.cert || proof);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *parser = g_getenv("PARSER");
  g_assert_nonnull(parser);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  Source source = {.title = "input", .warnings = warnings};
  g_autofree char *text = decode_text(&source, (const char *)data, size, NULL);
  if (!text)
    return 0;
  if (g_str_equal(parser, "cert"))
    feed_certificate(&source, text);
  else if (g_str_equal(parser, "flow"))
    feed_problem(&source, text);
  else if (g_str_equal(parser, "table"))
    feed_table(&source, text);
  else if (g_str_equal(parser, "game"))
    feed_game(&source, text);
  else
    feed_model(&source, text, g_str_equal(parser, "detect") ? NULL : parser);
  return 0;
}

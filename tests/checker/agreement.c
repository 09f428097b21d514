/* Coq and drover-check judge mutated certificates alike, down to the rule that is broken. */
#include "cert/coq/translate.h"
#include "src/base/files.h"
#include "tests/support/mutants.h"

enum { BATCH = 250, MUTANTS_OF_ONE = 10 };

/* In place of the theorem's proof, so that one run of coqc can judge many and go on after each. */
static const char REPORT[] = "match goal with |- ?check = _ => let outcome := eval vm_compute in "
                             "check in idtac outcome end.\n"
                             "Abort.\n";

typedef struct {
  GString *script;
  GPtrArray *mutants, *outcomes; /* the checker's, as Coq should print them */
} Batch;

/* Each claim in turn, and samples. */
static Cert *original(GRand *chance, guint number) {
  static const char *const wins[] = {"force-one", "chain 1", "chain 2", "cerny 3", "butterfly"};
  gboolean sampled = number % 4 == 3;
  for (;;) {
    g_autoptr(Model) model =
        number % 4 < 2 && number / 4 % 2 ? family("%s", wins[below(chance, G_N_ELEMENTS(wins))])
        : sampled
            ? composed(COMPOSE_THEN, family("%s", wins[below(chance, 2)]), family("majority 1"))
            : interesting_model(chance, below(chance, 100));
    g_auto(Solution) solution = sampled ? solved_with_samples(model) : solved(model, 0, 1);
    Cert *cert = solution.cert;
    guint lines = cert->regions.len + cert->losses.len;
    if (cert_has_arena(cert) != (number % 4 < 2) || lines < 2 || lines > 80)
      continue;
    if (number % 4 == 1)
      cert_claim_arena(cert);
    return g_steal_pointer(&solution.cert);
  }
}

static Cert *original_plan(GRand *chance) {
  g_autoptr(Model) model = family("maze 3 %u", 1 + below(chance, 100));
  g_autoptr(DroverSolver) solver = drover_solver_new();
  return drover_solver_plan(solver, model, 1, 0.3, 12, 0, NULL);
}

static Cert *original_bound(GRand *chance) {
  static const char *const families[] = {"majority 1", "bottleneck 0", "pigeonhole 2", "force-one"};
  guint kind = below(chance, 7);
  g_autoptr(Model) model = family("%s", families[kind / 2]);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  return kind % 2 ? drover_solver_prove_cutoff(solver, model, 1 + below(chance, 5))
                  : drover_solver_winning_region(solver, model, NULL);
}

/* One that is no certificate at all is left out, and the checker must refuse that too. Half of all
 * mutants are harmless, so few of those are kept. */
static void add_mutant(Batch *batch, const char *mutant, gboolean keeps_harmless) {
  g_autofree char *rule = NULL;
  int status = checker_rule(mutant, &rule);
  g_autoptr(GString) text = coq_translate(&(Source){.title = "mutant"}, mutant, NULL);
  if (text ? status > 1 : status == 0)
    g_error("the checker's status is %d, and the export disagrees, on:\n%s", status, mutant);
  if (!text || (status == 0 && !keeps_harmless))
    return;
  const char *end = strstr(text->str, "run_the_check");
  g_string_append_printf(batch->script, "Module M%u.\n%.*s%sEnd M%u.\n", batch->mutants->len,
                         (int)(end - text->str), text->str, REPORT, batch->mutants->len);
  g_ptr_array_add(batch->mutants, g_strdup(mutant));
  g_ptr_array_add(batch->outcomes,
                  status ? g_strdup_printf("(Broken \"%s\")", rule) : g_strdup("valid"));
}

static GStrv run_coq(const GString *script) {
  g_autofree char *folder = g_dir_make_tmp("drover-test-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "mutants.v", NULL), *printed = NULL;
  g_assert_true(file_write(path, script->str, script->len, NULL));
  static const char command[] = "${COQC:-coqc} -q -noglob -Q checker/proof Drover "
                                "\"$0/mutants.v\"; status=$?; rm -r \"$0\"; exit $status";
  const char *arguments[] = {"sh", "-c", command, folder, NULL};
  int status = 0;
  g_assert_true(g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                             &printed, NULL, &status, NULL));
  g_assert_cmpint(status, ==, 0);
  return g_strsplit(g_strchomp(printed), "\n", -1);
}

static void judge_batch(GRand *chance, GHashTable *seen, guint *accepted) {
  g_autoptr(GString) script = g_string_new("Set Warnings \"-require-in-module\".\n");
  g_autoptr(GPtrArray) mutants = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) outcomes = g_ptr_array_new_with_free_func(g_free);
  for (guint number = 0; mutants->len < BATCH; number++) {
    g_autoptr(Cert) cert = number % 9 == 8  ? original_plan(chance)
                           : number % 9 > 5 ? original_bound(chance)
                                            : original(chance, number);
    for (guint i = 0; i < MUTANTS_OF_ONE && mutants->len < BATCH; i++) {
      g_autofree char *mutant = mutant_of(chance, cert);
      add_mutant(&(Batch){script, mutants, outcomes}, mutant, i % 3 == 0);
    }
  }
  g_auto(GStrv) printed = run_coq(script);
  g_assert_cmpuint(g_strv_length(printed), ==, BATCH);
  for (guint i = 0; i < BATCH; i++) {
    const char *outcome = outcomes->pdata[i];
    if (!g_str_equal(printed[i], outcome))
      g_error("Coq says %s, and the checker %s, of:\n%s", printed[i], outcome,
              (char *)mutants->pdata[i]);
    *accepted += (guint)g_str_equal(outcome, "valid");
    g_hash_table_add(seen, g_strdup(outcome));
  }
}

static void test_mutants(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint judged = 0, accepted = 0;
  for (; judged < cases(1000); judged += BATCH)
    judge_batch(chance, seen, &accepted);
  g_test_message("%u mutants, %u accepted, %u rules broken", judged, accepted,
                 g_hash_table_size(seen) - 1);
  g_assert_cmpuint(accepted, >, judged / 10);
  g_assert_cmpuint(accepted, <, judged / 2);
  g_assert_cmpuint(g_hash_table_size(seen), >, 15);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/checker/agreement/mutants", test_mutants);
  return g_test_run();
}

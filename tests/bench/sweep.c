/* make sweep: solves many fresh small models, and checks each proof.
 *
 * Usage: sweep KIND COUNT SECONDS FOLDER. A model that takes longer than SECONDS, or whose proof is
 * missing or refused, is written to FOLDER. DROVER_TEST_SEED picks the models. */
#include "src/base/files.h"
#include "tests/support/support.h"

#include <stdio.h>

typedef struct {
  const char *name;
  Model *(*make)(GRand *chance, guint number);
} Kind;

/* Up to 30 states. */
static Model *small_model(GRand *chance, guint number) {
  static const char *const originals[] = {"force-one",    "butterfly",
                                          "chain 2",      "chain 3",
                                          "chain 4",      "leaky 2 1",
                                          "leaky 3 1",    "leaky 3 2",
                                          "bottleneck 1", "bottleneck 2",
                                          "majority 4",   "double-exp 2",
                                          "pigeonhole 4", "random-countdown 3 6 1"};
  if (number % 2)
    return family("random %u %u %u %u", 5 + below(chance, 26), 2 + below(chance, 6),
                  g_rand_int(chance), 70 + below(chance, 26));
  g_autoptr(Model) original = family("%s", originals[number / 2 % G_N_ELEMENTS(originals)]);
  return mutated(chance, original);
}

/* A random controllable model before or beside one with a huge cut-off. */
static Model *model_with_huge_cutoff(GRand *chance, guint number) {
  static const char *const huge[] = {"majority 30", "double-exp 5", "pigeonhole 40", "majority 12",
                                     "double-exp 4"};
  for (;;) {
    g_autoptr(Model) first =
        g_rand_boolean(chance) ? small_model(chance, 2 * below(chance, 8))
                               : random_model(chance, 3 + below(chance, 10), 2 + below(chance, 3));
    Budget budget;
    budget_start(&budget, NULL);
    g_auto(Solution) alone = solve(first, (SolveOptions){0}, &budget);
    if (alone.verdict == VERDICT_CONTROLLABLE)
      return composed(number % 4 ? COMPOSE_THEN : COMPOSE_BESIDE, g_steal_pointer(&first),
                      family("%s", huge[number % G_N_ELEMENTS(huge)]));
  }
}

static const Kind KINDS[] = {{"small", small_model}, {"huge", model_with_huge_cutoff}};

typedef struct {
  guint verdicts[3], slow, unproved, refused;
} Totals;

/* NULL if all is well. */
static const char *judge(const Model *model, double seconds, Totals *totals) {
  Budget budget;
  budget_start(&budget, &(Limits){.seconds = seconds, .megabytes = 2000});
  g_auto(Solution) solution = solve(model, (SolveOptions){.certify = TRUE}, &budget);
  totals->verdicts[solution.verdict]++;
  if (!solution.cert) {
    ++*(solution.verdict == VERDICT_UNKNOWN ? &totals->slow : &totals->unproved);
    return solution.verdict == VERDICT_UNKNOWN ? "slow" : "unproved";
  }
  g_autoptr(GString) text = cert_write(solution.cert);
  g_autofree char *model_text = text_of(model);
  if (checker_status(text->str, model_text) == 0)
    return NULL;
  totals->refused++;
  return "refused";
}

int main(int count, char **arguments) {
  const Kind *kind = NULL;
  for (gsize i = 0; count == 5 && i < G_N_ELEMENTS(KINDS); i++)
    kind = g_str_equal(arguments[1], KINDS[i].name) ? &KINDS[i] : kind;
  if (!kind) {
    g_printerr("Usage: sweep KIND COUNT SECONDS FOLDER\n");
    return 2;
  }
  g_autoptr(GRand) chance = seeded();
  guint total = (guint)g_ascii_strtoull(arguments[2], NULL, 10);
  Totals totals = {0};
  for (guint number = 0; number < total; number++) {
    g_autoptr(Model) model = kind->make(chance, number);
    const char *fault = judge(model, g_ascii_strtod(arguments[3], NULL), &totals);
    if (!fault)
      continue;
    g_autofree char *path =
        g_strdup_printf("%s/%s-%s-%u.nfa", arguments[4], kind->name, fault, number);
    g_autofree char *text = text_of(model);
    g_autoptr(GError) error = NULL;
    if (!file_write(path, text, strlen(text), &error))
      g_error("%s", error->message);
  }
  printf("%s: %u controllable, %u uncontrollable; in %s s, %u without a verdict and %u without a "
         "proof; %u proofs refused\n",
         kind->name, totals.verdicts[VERDICT_CONTROLLABLE], totals.verdicts[VERDICT_UNCONTROLLABLE],
         arguments[3], totals.slow, totals.unproved, totals.refused);
  return totals.refused > 0;
}

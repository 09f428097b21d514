/* Any subset of the techniques gives the right answers, and the table and the statistics are true. */
#include "src/search/region/maximal.h"
#include "src/search/verdict/cutoff.h"
#include "tests/support/claims.h"
#include "tests/support/explicit.h"

/* In turn none of the techniques, about half of them, and most of them. The limit is for a model that needs one. */
static void start_with_random_subset(Budget *budget, GRand *chance, guint number) {
  budget_start(budget, &(Limits){.seconds = 0.15});
  guint one_in = (const guint[]){1, 2, 2, 2, 8}[number % 5];
  for (Technique technique = 0; technique < N_OPTIONAL_TECHNIQUES; technique++)
    if (below(chance, one_in) == 0)
      budget->disabled |= TECHNIQUE_BIT(technique);
}

static void test_verdicts_of_subsets(void) {
  g_autoptr(GRand) chance = seeded();
  guint proved = 0, wins = 0, late_losses = 0;
  for (guint i = 0; i < cases(600); i++) {
    g_autoptr(Model) model =
        i % 3 ? interesting_model(chance, i / 3 + i) : everyday_model(chance, i / 3);
    Budget budget;
    start_with_random_subset(&budget, chance, i);
    g_auto(Solution) solution = solve(model, (SolveOptions){.certify = TRUE}, &budget);
    if (!solution.cert)
      continue;
    assert_sound(model, &solution);
    guint cutoff = explicit_cutoff(model, model->n_states <= 9 ? 3 : 2);
    assert_on(model, !cutoff || solution.verdict == VERDICT_UNCONTROLLABLE);
    proved++;
    if (solution.verdict == VERDICT_CONTROLLABLE)
      wins++;
    else if (cutoff != 1)
      late_losses++;
  }
  g_assert_cmpuint(proved, >, cases(450));
  g_assert_cmpuint(wins, >, cases(100));
  g_assert_cmpuint(late_losses, >, cases(40));
}

static void test_cutoffs_of_subsets(void) {
  enum { MOST = 3 };
  g_autoptr(GRand) chance = seeded();
  guint late_losses = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Model) model = interesting_model(chance, i);
    Budget budget;
    start_with_random_subset(&budget, chance, i);
    CutoffOptions options = {.search = {.certify = TRUE}, .most = MOST, .both_halves = TRUE};
    g_auto(Cutoff) found = cutoff_find(model, options, &budget);
    if (found.stop != STOP_NONE)
      continue;
    assert_accepted(found.cert, model);
    guint cutoff = explicit_cutoff(model, MOST);
    if (cutoff)
      assert_on(model, bounds_meet(found.bounds) && found.bounds.lost == cutoff);
    else
      assert_on(model, found.verdict == VERDICT_CONTROLLABLE || found.bounds.won == MOST);
    if (cutoff > 1)
      late_losses++;
  }
  g_assert_cmpuint(late_losses, >, cases(10));
}

static void test_regions_of_subsets(void) {
  g_autoptr(GRand) chance = seeded();
  guint found = 0;
  for (guint i = 0; i < cases(120); i++) {
    g_autoptr(Model) model = random_model(chance, 3 + below(chance, 4), 2 + below(chance, 2));
    Budget budget;
    start_with_random_subset(&budget, chance, i);
    g_autoptr(Cert) region = winning_region(model, G_MAXUINT64, &budget);
    if (!region)
      continue;
    assert_region(region);
    found++;
  }
  g_assert_cmpuint(found, >, cases(100));
}

static Tally tally_of(const Model *model, guint threads) {
  Tally tally = {0};
  Budget budget;
  budget_start(&budget, NULL);
  budget.tally = &tally;
  g_auto(Solution) solution =
      solve(model, (SolveOptions){.threads = threads, .certify = TRUE}, &budget);
  g_assert_cmpuint(tally.rows[solution.decided_by].successes, >, 0);
  return tally;
}

/* In each of these models several engines are at work when the race ends. */
static void test_statistics_ignore_threads(void) {
  static const char *const names[] = {"chain 6", "leaky 4 2", "random 60 5 3 90", "lake 12 1"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Model) model = family("%s", names[i]);
    Tally alone = tally_of(model, 1), together = tally_of(model, 4);
    g_assert_cmpuint(alone.rows[TECHNIQUE_RESTARTS].work, >, 0);
    g_assert_cmpuint(alone.total, ==, together.total);
    for (Technique technique = 0; technique < N_TECHNIQUES; technique++) {
      const TallyRow *one = &alone.rows[technique], *other = &together.rows[technique];
      g_assert_cmpuint(one->work, ==, other->work);
      g_assert_cmpuint(one->calls, ==, other->calls);
      g_assert_cmpuint(one->successes, ==, other->successes);
      g_assert_true(one->successes <= one->calls && one->work <= alone.total);
    }
  }
}

static gboolean is_in_table(const char *constant) {
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++)
    for (const Tuning *tuning = TECHNIQUES[technique].tunings; tuning->name; tuning++)
      if (g_str_equal(tuning->name, constant))
        return TRUE;
  return FALSE;
}

static void test_table_has_every_constant(void) {
  g_autofree char *header = source_text("src/search/techniques/tuning.h");
  g_autoptr(GRegex) definition = g_regex_new("^ *([A-Z_]+) = ", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_assert_true(g_regex_match(definition, header, 0, &match));
  for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *constant = g_match_info_fetch(match, 1);
    if (!is_in_table(constant))
      g_error("no technique lists %s", constant);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/techniques/verdicts-of-subsets", test_verdicts_of_subsets);
  g_test_add_func("/search/techniques/cutoffs-of-subsets", test_cutoffs_of_subsets);
  g_test_add_func("/search/techniques/regions-of-subsets", test_regions_of_subsets);
  g_test_add_func("/search/techniques/statistics-ignore-threads", test_statistics_ignore_threads);
  g_test_add_func("/search/techniques/table-has-every-constant", test_table_has_every_constant);
  return g_test_run();
}

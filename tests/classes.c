/* Classes in cutoff and audit, and the commits of a proof with classes over the model's own states. */
#include "src/model/classes.h"
#include "cert/data/own_commits.h"
#include "cert/rewrite/unmerge.h"
#include "src/families/variables.h"
#include "src/search/verdict/cutoff.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

enum { MOST = 4 };

/* FALSE if it is not of the kind that can be unmerged. */
static gboolean assert_unmerges(const Cert *refutation, const Model *model, guint cutoff) {
  g_assert_null(unmerge_refutation(refutation, 0));
  g_autoptr(Cert) unmerged = unmerge_refutation(refutation, 10000);
  if (!unmerged)
    return FALSE;
  assert_accepted(unmerged, model);
  assert_on(model, !unmerged->heads && cert_start_of(unmerged, cutoff) != NOTHING);
  return TRUE;
}

/* A clock changes no cut-off, so the explicit game is played on the model without it. */
static void test_cutoffs(void) {
  g_autoptr(GRand) chance = seeded();
  guint by_classes = 0, unmerged = 0;
  for (guint i = 0; i < cases(160); i++) {
    g_autoptr(Model) base = i < 4 ? family("pigeonhole 2") : interesting_model(chance, i);
    if (base->n_states > 9)
      continue;
    g_autoptr(Model) ticking = with_clock(base, 2 + below(chance, 2), NULL);
    g_autoptr(Model) model = disguised(chance, ticking, 0);
    Budget budget;
    budget_start(&budget, NULL);
    /* Without the first try on its own states, even an easy model is left to the classes. */
    budget.disabled = TECHNIQUE_BIT(TECHNIQUE_ENUMERATION);
    CutoffOptions options = {.search = {.certify = TRUE}, .most = MOST, .both_halves = i % 4 < 2};
    g_auto(Cutoff) found = cutoff_find(model, options, &budget);
    guint cutoff = explicit_cutoff(base, MOST);
    if (cutoff)
      assert_on(model, bounds_meet(found.bounds) && found.bounds.lost == cutoff && found.cert);
    else
      assert_on(model, found.verdict == VERDICT_CONTROLLABLE || found.bounds.won == MOST);
    if (found.cert)
      assert_accepted(found.cert, model);
    if (cutoff && options.both_halves)
      assert_on(model, found.cert->cutoff == cutoff || found.cert->claim == CLAIM_AT_LEAST);
    else if (cutoff)
      assert_on(model, cert_start_of(found.cert, cutoff) != NOTHING);
    if (cutoff && found.cert->heads)
      unmerged += assert_unmerges(found.cert, model, cutoff) && cutoff > 1 ? 1 : 0;
    by_classes += found.has_used_classes ? 1 : 0;
  }
  g_assert_cmpuint(by_classes, >, 1);
  g_assert_cmpuint(unmerged, >, 0);
}

/* A certificate with classes for BASE with a clock of TICKS. It has no commit yet. */
static Cert *with_classes(const Model *base, guint ticks) {
  g_autoptr(Model) model = with_clock(base, ticks, NULL);
  g_autoptr(Quotient) quotient = quotient_new(model);
  Cert *cert = cert_new(quotient->model, CLAIM_ARENA);
  cert_set_classes(cert, model, quotient->heads);
  return cert;
}

static void add_random_commit(GRand *chance, Cert *cert) {
  g_autoptr(GArray) counts = counts_new();
  for (guint s = 0; s < cert->model->n_states; s++)
    if (cert->heads[s] == s)
      counts_add(counts, s, below(chance, 4) ? below(chance, 4) : OMEGA);
  cert_add_commit(cert, (CertCommit){.action = below(chance, 2), .vector = vector_gather(counts)});
}

/* By the definition: in each class, the tokens add up to no more than the head has in some commit. */
static gboolean classes_permit(const Cert *cert, const guint32 *tokens, guint action) {
  g_autofree guint32 *sums = g_new0(guint32, cert->model->n_states);
  for (guint s = 0; s < cert->model->n_states; s++)
    sums[cert->heads[s]] += tokens[s];
  for (guint c = 0; c < cert->commits.len; c++) {
    gboolean fits = cert->commits.at[c].action == action;
    for (guint s = 0; s < cert->model->n_states; s++)
      fits = fits && sums[s] <= vector_get(cert->commits.at[c].vector, s);
    if (fits)
      return TRUE;
  }
  return FALSE;
}

static gboolean own_commits_permit(const DroverArena *arena, const guint32 *tokens, guint action) {
  guint states = drover_model_count_states(drover_arena_model(arena));
  for (guint c = 0; c < drover_arena_count_commits(arena); c++) {
    gboolean fits = drover_arena_action(arena, c) == action;
    for (guint s = 0; fits && s < states; s++)
      fits = tokens[s] <= drover_arena_tokens(arena, c, s);
    if (fits)
      return TRUE;
  }
  return FALSE;
}

static void test_own_commits(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(Model) base = family("line 3");
  guint permitted = 0, tried = 0;
  for (guint i = 0; i < cases(100); i++) {
    g_autoptr(Cert) cert = with_classes(base, 2 + below(chance, 3));
    for (guint c = 0; c < 3; c++)
      add_random_commit(chance, cert);
    const DroverArena *arena = drover_certificate_arena(cert);
    for (guint round = 0; round < 20; round++, tried++) {
      g_autofree guint32 *tokens = g_new0(guint32, cert->model->n_states);
      for (guint token = below(chance, 7); token > 0; token--)
        tokens[below(chance, cert->model->n_states)]++;
      guint action = below(chance, 2);
      gboolean permits = classes_permit(cert, tokens, action);
      g_assert_cmpint(own_commits_permit(arena, tokens, action), ==, permits);
      g_assert_cmpint(drover_arena_permits(arena, tokens, action), ==, permits);
      permitted += permits ? 1 : 0;
    }
  }
  g_assert_true(permitted > tried / 5 && permitted < tried * 4 / 5);
}

static void test_very_many_own_commits(void) {
  enum { TICKS = 1000 };
  g_autoptr(Model) base = family("line 2");
  g_autoptr(Cert) three = with_classes(base, TICKS);
  cert_add_commit(three, (CertCommit){.vector = {&(Count){0, 3}, 1}});
  const OwnCommits *commits = cert_own_commits(three);
  guint count = own_commits_count(commits);
  g_assert_cmpuint(count, ==, 1002U * 1001 * 1000 / 6);
  g_assert_cmpuint(own_commits_tokens(commits, 0, 0), ==, 3);
  g_assert_cmpuint(own_commits_tokens(commits, count - 1, TICKS - 1), ==, 3);

  /* The first has more ways than there are numbers, and the second must keep one all the same. */
  g_autoptr(Cert) nine = with_classes(base, TICKS);
  cert_add_commit(nine, (CertCommit){.vector = {&(Count){0, 9}, 1}});
  cert_add_commit(nine, (CertCommit){.vector = {&(Count){TICKS, 2}, 1}});
  commits = cert_own_commits(nine);
  g_assert_cmpuint(own_commits_count(commits), ==, G_MAXUINT - 1);
  g_assert_cmpuint(own_commits_tokens(commits, G_MAXUINT - 2, TICKS), ==, 2);
  guint total = 0;
  for (guint s = 0; s < TICKS; s++)
    total += own_commits_tokens(commits, G_MAXUINT - 3, s);
  g_assert_cmpuint(total, ==, 9);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/classes/cutoffs", test_cutoffs);
  g_test_add_func("/classes/own-commits", test_own_commits);
  g_test_add_func("/classes/very-many-own-commits", test_very_many_own_commits);
  return g_test_run();
}

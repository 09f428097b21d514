/* The commits of a proof with classes, over the model's own states. */
#include "cert/data/own_commits.h"
#include "src/families/variables.h"
#include "src/model/classes.h"
#include "src/search/audit/audit.h"
#include "tests/support/support.h"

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

/* The one individual of Example 1 may be on either tick. */
static void test_spelling_out(void) {
  g_autoptr(Model) base = family("force-one");
  g_autoptr(Model) model = with_clock(base, 2, NULL);
  g_auto(Solution) solution = solved_by_classes(model);
  g_autoptr(Cert) spelt = own_commits_list(cert_own_commits(solution.cert), G_MAXUINT);
  Budget budget;
  budget_start(&budget, NULL);
  g_auto(Audit) found = audit(&(Table){spelt, VERDICT_UNKNOWN}, (AuditOptions){0}, &budget);
  g_assert_true(found.wins && found.holds_start);
  g_assert_cmpuint(spelt->commits.len, >, solution.cert->commits.len);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/cert/own_commits/own-commits", test_own_commits);
  g_test_add_func("/cert/own_commits/very-many-own-commits", test_very_many_own_commits);
  g_test_add_func("/cert/own_commits/spelling-out", test_spelling_out);
  return g_test_run();
}

/* The checker covers boxes where it cannot list their vectors. Here the oracles do list them. */
#include "cert/data/successors.h"
#include "src/search/verdict/cutoff.h"
#include "tests/support/claims.h"
#include "tests/support/mutants.h"

/* The rule arena-closed, by a plain list of all successors. */
static gboolean is_closed(const Cert *cert) {
  g_auto(Successors) successors = {0};
  for (guint c = 0; c < cert->commits.len; c++) {
    const CertCommit *commit = &cert->commits.at[c];
    if (stuck_state(cert->model, commit->vector, commit->action) != NOTHING)
      continue;
    successors_start(&successors, cert->model, commit->vector, commit->action);
    do {
      if (!is_covered(cert, successors.vector))
        return FALSE;
    } while (successors_next(&successors));
  }
  return TRUE;
}

/* Changes or drops one count of one region, since the regions are what covers a box. */
static void change_a_region(GRand *chance, Cert *cert) {
  Vector *vector = &cert->regions.at[below(chance, cert->regions.len)].vector;
  guint changed = below(chance, vector->len);
  g_autoptr(GArray) counts = counts_new();
  for (guint i = 0; i < vector->len; i++)
    counts_add(counts, vector->at[i].state, i == changed ? below(chance, 3) : vector->at[i].count);
  *vector = vector_copy(&cert->pool, vector_gather(counts));
}

/* A commit of the pigeonhole has thousands of successors, so the checker covers them as a box. The explicit game is too slow
 * for so many tokens, and the oracle is the list that the box stands in for. */
static void test_mutants_of_boxes(void) {
  g_autoptr(GRand) chance = seeded();
  g_autoptr(Model) model = family("pigeonhole 7");
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled =
      TECHNIQUE_BIT(TECHNIQUE_ENUMERATION); /* It would give each successor a region of its own. */
  CutoffOptions options = {.search = {.certify = TRUE}, .most = 9, .both_halves = TRUE};
  g_auto(Cutoff) cutoff = cutoff_find(model, options, &budget);
  const Cert *proof = cutoff.cert;
  g_autoptr(GString) text = cert_write(proof);
  guint accepted = 0, leaks = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(Cert) changed = cert_parse(&(Source){.title = "<test>"}, text->str, NULL);
    change_a_region(chance, changed);
    g_autofree char *mutant =
        i % 2 ? g_string_free(cert_write(changed), FALSE) : mutant_of(chance, proof);
    g_autoptr(Cert) read = NULL;
    g_autofree char *rule = NULL;
    if (judge_mutant(mutant, &read) == 0) {
      assert_on(read->model, is_closed(read));
      accepted++;
    } else if (checker_rule(mutant, &rule) == 1 && g_str_equal(rule, "arena-closed")) {
      assert_on(read->model, !is_closed(read));
      leaks++;
    }
  }
  g_assert_cmpuint(accepted, >, cases(10));
  g_assert_cmpuint(leaks, >, cases(20));
}

/* The rest of this file makes its own certificates. TOKENS are shared out over the holes, in 3060 ways, and each
 * region says how many a hole may have. From any hole the action go leads to the target, so every such region is valid. */
enum { HOLES = 5, TOKENS = 14, MOST_REGIONS = HOLES + 3 };

typedef struct {
  guint32 room[MOST_REGIONS][HOLES]; /* OMEGA for any number */
  guint count;
} Regions;

/* Region i limits hole i, and together these only just cover all the ways, or only just fail to. A few more regions
 * may close the gap. */
static Regions random_regions(GRand *chance) {
  Regions regions = {.count = HOLES + below(chance, 4)};
  guint32 limits[HOLES] = {0};
  for (guint spread = TOKENS - HOLES - 1 + below(chance, 4); spread > 0; spread--)
    limits[below(chance, HOLES)]++;
  for (guint r = 0; r < regions.count; r++)
    for (guint hole = 0; hole < HOLES; hole++) {
      guint32 *room = &regions.room[r][hole];
      if (r < HOLES)
        *room = r == hole ? limits[hole] : OMEGA;
      else
        *room = below(chance, 3) == 0 ? OMEGA : limits[hole] + below(chance, 3);
    }
  return regions;
}

static gboolean has_room(const Regions *regions, const guint32 *tokens) {
  for (guint r = 0; r < regions->count; r++) {
    guint hole = 0;
    while (hole < HOLES && tokens[hole] <= regions->room[r][hole])
      hole++;
    if (hole == HOLES)
      return TRUE;
  }
  return FALSE;
}

/* Tries each way to put LEFT more tokens on the holes from this one on. With a cohort, hole 0 has any number. Returns the
 * fewest tokens on the last hole among the ways that no region covers, or NOTHING if all are covered. */
static guint gap_in(const Regions *regions, gboolean has_cohort, guint32 *tokens, guint hole,
                    guint left) {
  if (hole == HOLES - 1) {
    tokens[hole] = left;
    return has_room(regions, tokens) ? NOTHING : left;
  }
  guint fewest = NOTHING;
  for (guint here = 0; here <= left; here++) {
    tokens[hole] = hole == 0 && has_cohort ? OMEGA : here;
    guint gap = gap_in(regions, has_cohort, tokens, hole + 1, left - here);
    fewest = MIN(fewest, gap);
  }
  return fewest;
}

static void append_regions(GString *text, const Regions *regions) {
  g_string_append(text, "commit go go : h0=w h1=w h2=w h3=w h4=w\n");
  for (guint r = 0; r < regions->count; r++) {
    g_autoptr(GString) vector = g_string_new(NULL);
    g_string_append_printf(text, "step F%u go :", r);
    for (guint hole = 0; hole < HOLES; hole++) {
      guint32 room = regions->room[r][hole];
      if (room == OMEGA) {
        g_string_append_printf(vector, " h%u=w", hole);
      } else if (room > 0) {
        g_string_append_printf(vector, " h%u=%u", hole, room);
        for (guint token = 0; token < room; token++)
          g_string_append_printf(text, " h%u>t", hole);
      }
    }
    g_string_append_printf(text, "\nregion R%u by F%u :%s\n", r, r, vector->str);
  }
}

static char *certificate_with(const Regions *regions, guint cutoff, const char *commit) {
  GString *text = g_string_new("drover-certificate 3\n"
                               "states : s c h0 h1 h2 h3 h4 t\n"
                               "actions : scatter go\n"
                               "initial : h0 h1 h2 h3 h4\n"
                               "target : t\n"
                               "edge s scatter : h0 h1 h2 h3 h4\n"
                               "edge c scatter : h0\n");
  for (guint hole = 0; hole < HOLES; hole++)
    g_string_append_printf(text, "edge h%u go : t\n", hole);
  g_string_append_printf(text, "claim cutoff at least %u\n%s\n", cutoff, commit);
  append_regions(text, regions);
  g_string_append(text, "end\n");
  return g_string_free(text, FALSE);
}

static void assert_judged(const char *certificate, gboolean is_valid, const char *broken_rule) {
  g_autofree char *rule = NULL;
  int status = checker_rule(certificate, &rule);
  if (is_valid ? status != 0 : g_strcmp0(rule, broken_rule) != 0)
    g_error("the checker's status is %d, and a plain list disagrees, on:\n%s", status, certificate);
}

/* The checker lists 1000 successors first, and those have at most one token on the last hole. So a gap with more there is
 * one that only the box can fail to see. */
static void test_boxes_of_successors(void) {
  g_autoptr(GRand) chance = seeded();
  guint closed = 0, late_gaps = 0;
  for (guint i = 0; i < cases(600); i++) {
    Regions regions = random_regions(chance);
    gboolean has_cohort = i % 3 == 0;
    guint32 tokens[HOLES];
    guint gap = gap_in(&regions, has_cohort, tokens, 0, TOKENS);
    g_autofree char *commit =
        g_strdup_printf("commit scatter scatter : s=%d%s", TOKENS, has_cohort ? " c=w" : "");
    g_autofree char *certificate = certificate_with(&regions, 1, commit);
    assert_judged(certificate, gap == NOTHING, "arena-closed");
    closed += gap == NOTHING;
    late_gaps += gap != NOTHING && gap > 1;
  }
  g_assert_cmpuint(closed, >, cases(100));
  g_assert_cmpuint(late_gaps, >, cases(100));
}

static void test_boxes_of_starts(void) {
  g_autoptr(GRand) chance = seeded();
  guint covered = 0;
  for (guint i = 0; i < cases(300); i++) {
    Regions regions = random_regions(chance);
    guint32 tokens[HOLES];
    gboolean is_valid = gap_in(&regions, FALSE, tokens, 0, TOKENS) == NOTHING;
    g_autofree char *certificate = certificate_with(&regions, TOKENS + 1, "");
    assert_judged(certificate, is_valid, "cutoff-wins");
    covered += (guint)is_valid;
  }
  g_assert_cmpuint(covered, >, cases(60));
  g_assert_cmpuint(covered, <, cases(240));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/checker/boxes/mutants", test_mutants_of_boxes);
  g_test_add_func("/checker/boxes/successors", test_boxes_of_successors);
  g_test_add_func("/checker/boxes/starts", test_boxes_of_starts);
  return g_test_run();
}

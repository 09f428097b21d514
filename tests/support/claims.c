#include "tests/support/claims.h"

#include "tests/support/explicit.h"

enum { TOKENS = 4, ORACLE_CUTOFF = 5 };

static Vector vector_of(const State *tokens, guint count, GArray *counts) {
  for (guint i = 0; i < count; i++)
    counts_add(counts, tokens[i], 1);
  return vector_gather(counts);
}

gboolean is_covered(const Cert *cert, Vector vector) {
  gboolean covered = vector_below(vector, cert->target);
  for (guint i = 0; i < cert->regions.len; i++)
    covered |= vector_below(vector, cert->regions.at[i].vector);
  return covered;
}

/* Whether all ways to play ACTION are covered, in which the first MOVED of TOKENS have gone where they are now. */
static gboolean all_ways_are_covered(const Cert *cert, State *tokens, guint count, guint moved,
                                     guint action) {
  if (moved == count) {
    g_autoptr(GArray) counts = counts_new();
    return is_covered(cert, vector_of(tokens, count, counts));
  }
  State from = tokens[moved];
  Edges edges = model_edges(cert->model, from, action);
  gboolean are_covered = edges.len > 0;
  for (guint e = 0; e < edges.len && are_covered; e++) {
    tokens[moved] = edges.at[e].to;
    are_covered = all_ways_are_covered(cert, tokens, count, moved + 1, action);
  }
  tokens[moved] = from;
  return are_covered;
}

/* The greatest arena permits an action exactly if all that it leads to wins. That the covered configurations are those
 * that win is checked beside this. */
static void assert_greatest_arena(const Cert *cert, const State *tokens, guint count) {
  g_autoptr(GArray) counts = counts_new();
  Vector vector = vector_of(tokens, count, counts);
  g_autofree State *moving = g_memdup2(tokens, count * sizeof(State));
  for (guint action = 0; action < cert->model->n_actions; action++) {
    gboolean keeps_winning = all_ways_are_covered(cert, moving, count, 0, action);
    assert_on(cert->model, cert_has_commit_above(cert, vector, action) == keeps_winning);
  }
}

static void assert_covered_if_winning(const State *tokens, guint count, gboolean wins,
                                      gconstpointer data) {
  const Cert *cert = data;
  g_autoptr(GArray) counts = counts_new();
  Vector vector = vector_of(tokens, count, counts);
  assert_on(cert->model, is_covered(cert, vector) == wins);
  gboolean is_above_a_line = FALSE;
  for (guint i = 0; i < cert->losses.len; i++) {
    is_above_a_line |= vector_below(cert->losses.at[i].vector, vector);
    /* No line is above another configuration that loses. */
    assert_on(cert->model, wins || !vector_below(vector, cert->losses.at[i].vector) ||
                               vector_equal(vector, cert->losses.at[i].vector));
  }
  assert_on(cert->model, cert->claim == CLAIM_REGION || is_above_a_line != wins);
  assert_greatest_arena(cert, tokens, count);
}

void assert_region(const Cert *cert) {
  for (guint tokens = 1; tokens <= TOKENS; tokens++)
    explicit_each(cert->model, tokens, assert_covered_if_winning, cert);
}

void assert_cutoff(const Cert *cert) {
  guint cutoff = explicit_cutoff(cert->model, MIN(cert->cutoff, ORACLE_CUTOFF));
  assert_on(cert->model, cutoff == 0 || cutoff == cert->cutoff);
  assert_on(cert->model, cutoff || cert->claim == CLAIM_AT_LEAST || cert->cutoff > ORACLE_CUTOFF);
}

/* Damaged maximal arenas, against an oracle that plays each small population out. */
#include "src/search/audit/audit.h"
#include "src/search/region/maximal.h"
#include "tests/support/support.h"
#include "viz/text/commit_table.h"

enum { TOKENS = 4, STATES = 7, TUPLES = STATES * STATES * STATES * STATES };

/* A configuration is a tuple of states, written as a number. */
typedef struct {
  const Cert *arena;
  guint tokens, tuples;
} Oracle;

static guint state_of(guint tuple, guint token) {
  while (token--)
    tuple /= STATES;
  return tuple % STATES;
}

static gboolean is_below(const Oracle *oracle, guint tuple, Vector vector) {
  guint counts[STATES] = {0};
  for (guint t = 0; t < oracle->tokens; t++)
    if (++counts[state_of(tuple, t)] > vector_get(vector, state_of(tuple, t)))
      return FALSE;
  return TRUE;
}

/* How many successors under ACTION have the mark WANTED. */
static guint successors_marked(const Oracle *oracle, guint tuple, guint action, guint token,
                               guint next, const gboolean *marks, gboolean wanted) {
  if (token == oracle->tokens)
    return marks[next] == wanted;
  Edges edges = model_edges(oracle->arena->model, state_of(tuple, token), action);
  guint count = 0;
  for (guint e = 0; e < edges.len; e++)
    count += successors_marked(oracle, tuple, action, token + 1, next * STATES + edges.at[e].to,
                               marks, wanted);
  return count;
}

static gboolean has_step_into(const Oracle *oracle, guint tuple, const gboolean *marks) {
  for (guint r = 0; r < oracle->arena->commits.len; r++) {
    const CertCommit *row = &oracle->arena->commits.at[r];
    if (is_below(oracle, tuple, row->vector) &&
        successors_marked(oracle, tuple, row->action, 0, 0, marks, TRUE))
      return TRUE;
  }
  return FALSE;
}

/* Sets LEAST, by row and kind, where this population is the first to show a flaw. */
static void play_out(const Oracle *oracle, guint (*least)[FLAW_NO_PATH + 1]) {
  const Cert *arena = oracle->arena;
  gboolean inside[TUPLES], has_path[TUPLES];
  for (guint tuple = 0; tuple < oracle->tuples; tuple++) {
    inside[tuple] = has_path[tuple] = is_below(oracle, tuple, arena->target);
    for (guint r = 0; r < arena->commits.len; r++)
      inside[tuple] |= is_below(oracle, tuple, arena->commits.at[r].vector);
  }
  for (gboolean grows = TRUE; grows;) {
    grows = FALSE;
    for (guint tuple = 0; tuple < oracle->tuples; tuple++)
      if (inside[tuple] && !has_path[tuple] && has_step_into(oracle, tuple, has_path))
        grows = has_path[tuple] = TRUE;
  }
  for (guint r = 0; r < arena->commits.len; r++)
    for (guint tuple = 0; tuple < oracle->tuples; tuple++) {
      if (!inside[tuple] || !is_below(oracle, tuple, arena->commits.at[r].vector))
        continue;
      guint action = arena->commits.at[r].action,
            leaks = successors_marked(oracle, tuple, action, 0, 0, inside, FALSE);
      gboolean shows[] = {FALSE,
                          !leaks && !successors_marked(oracle, tuple, action, 0, 0, inside, TRUE),
                          leaks > 0, !has_path[tuple]};
      for (guint kind = FLAW_UNDEFINED; kind <= FLAW_NO_PATH; kind++)
        least[r][kind] = least[r][kind] || !shows[kind] ? least[r][kind] : oracle->tokens;
    }
}

/* All that comes before the flaw is sound, and the flaw shows with exactly the population that is named. */
static void assert_agrees(const Cert *arena, Flaw flaw) {
  g_autofree guint(*least)[FLAW_NO_PATH + 1] = g_malloc0_n(arena->commits.len + 1, sizeof *least);
  for (guint tokens = 1, tuples = STATES; tokens <= TOKENS; tokens++, tuples *= STATES)
    play_out(&(Oracle){arena, tokens, tuples}, least);
  gboolean is_local = flaw.kind == FLAW_UNDEFINED || flaw.kind == FLAW_NOT_CLOSED;
  for (guint r = 0; r < (is_local ? flaw.row : arena->commits.len); r++) {
    assert_on(arena->model, !least[r][FLAW_UNDEFINED] && !least[r][FLAW_NOT_CLOSED]);
    assert_on(arena->model, is_local || (flaw.kind && r >= flaw.row) || !least[r][FLAW_NO_PATH]);
  }
  guint64 tokens = vector_individuals(flaw.smallest);
  assert_on(arena->model, !flaw.kind || (tokens && least[flaw.row][flaw.kind] ==
                                                       (tokens <= TOKENS ? tokens : 0)));
}

/* It may raise a count, drop a row, or swap an action. */
static Cert *damaged(const Cert *arena, GRand *chance) {
  const Model *model = arena->model;
  Cert *copy = cert_new(model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  guint victim = below(chance, arena->commits.len + 1), how = below(chance, 4);
  for (guint c = 0; c < arena->commits.len; c++) {
    CertCommit commit = arena->commits.at[c];
    g_array_append_vals(g_array_set_size(counts, 0), commit.vector.at, commit.vector.len);
    if (c == victim && how < 2)
      counts_add(counts, below(chance, model->n_states), how ? 1 : OMEGA);
    commit.action = c == victim && how == 2 ? below(chance, model->n_actions) : commit.action;
    commit.vector = vector_gather(counts);
    if (c != victim || how < 3)
      cert_add_commit(copy, commit);
  }
  return copy;
}

static void assert_same_commits(const Cert *ours, const Cert *theirs) {
  assert_on(ours->model, ours->commits.len == theirs->commits.len);
  for (guint c = 0; c < ours->commits.len; c++)
    assert_on(ours->model,
              ours->commits.at[c].action == theirs->commits.at[c].action &&
                  vector_equal(ours->commits.at[c].vector, theirs->commits.at[c].vector));
}

static FlawKind audit_in_writing(const Cert *arena, guint layout) {
  g_autoptr(GString) text = g_string_new(NULL);
  if (layout == 2 && arena->commits.len)
    commits_append(text, arena, "commit ");
  else
    table_append(text, arena, layout ? TABLE_CSV : TABLE_TEXT);
  g_auto(Table) table = {0};
  assert_on(arena->model,
            table_parse(&(Source){.title = "table"}, text->str, arena->model, &table, NULL));
  assert_same_commits(arena, table.arena);
  Budget budget;
  budget_start(&budget, NULL);
  g_auto(Audit) found = audit(&table, (AuditOptions){.search.certify = TRUE}, &budget);
  assert_agrees(table.arena, found.flaw);
  assert_on(arena->model, found.status == (found.flaw.kind ? AUDIT_FAILED : AUDIT_PASSED));
  if (!found.flaw.kind) {
    assert_same_commits(arena, found.cert);
    assert_accepted(found.cert, arena->model);
    assert_on(arena->model, (found.cert->claim == CLAIM_ARENA) != found.holds_start);
  }
  return found.flaw.kind;
}

static void test_damaged_arenas(void) {
  g_autoptr(GRand) chance = seeded();
  guint seen[FLAW_NO_PATH + 1] = {0};
  for (guint i = 0; i < MAX(300, cases(300)); i++) {
    g_autoptr(Model) original = family(i % 2 ? "force-one" : "pigeonhole 2");
    g_autoptr(Model) model =
        i % 3 ? mutated(chance, original) : random_model(chance, 3 + below(chance, 3), 3);
    g_assert_cmpuint(model->n_states, <=, STATES);
    Budget budget;
    budget_start(&budget, NULL);
    g_autoptr(Cert) maximal = maximal_arena(model, model->n_states, &budget);
    g_autoptr(Cert) arena = damaged(maximal, chance);
    seen[audit_in_writing(arena, below(chance, 3))]++;
  }
  for (guint kind = 0; kind <= FLAW_NO_PATH; kind++)
    g_assert_cmpuint(seen[kind], >, 3);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/audit/damaged-arenas", test_damaged_arenas);
  return g_test_run();
}

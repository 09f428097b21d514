#include "src/search/audit/audit.h"

#include "cert/rewrite/trim.h"
#include "src/search/audit/flaw.h"
#include "src/search/refutation/refute.h"
#include "src/search/region/maximal.h"

enum {
  MANY_SUCCESSORS = 10000, /* To list more costs more than to look for a row above. */
  REGION_WORK = 100000000  /* That is ten seconds or so. */
};

static gboolean has_many_successors(const Model *model, const CertCommit *row) {
  guint64 ways = 1;
  for (const Count *pile = row->vector.at; pile < row->vector.at + row->vector.len; pile++) {
    if (pile->count == OMEGA)
      continue;
    /* The ways to share a pile among its edges are a binomial coefficient, built one edge at a time. */
    guint edges = model_edges(model, pile->state, row->action).len;
    for (guint e = 1; e < edges && ways <= MANY_SUCCESSORS; e++)
      ways = ways * (pile->count + e) / e;
  }
  return ways > MANY_SUCCESSORS;
}

/* A row below another adds nothing to the arena. It is emptied if it would be costly to judge or check. */
static void set_aside_redundant_rows(Cert *arena) {
  for (guint r = 0; r < arena->commits.len; r++) {
    CertCommit *row = &arena->commits.at[r];
    if (!has_many_successors(arena->model, row))
      continue;
    Vector vector = row->vector;
    row->vector = (Vector){0};
    if (!cert_has_commit_above(arena, vector, row->action))
      row->vector = vector;
  }
}

static void judge_arena(Cert *arena, gboolean certify, Audit *audit, Budget *budget) {
  Meter meter = meter_new(budget);
  g_autoptr(Cert) raw = NULL;
  budget->activity = "auditing";
  set_aside_redundant_rows(arena);
  audit->flaw = flaw_in_closure(arena, &meter);
  if (!audit->flaw.kind && !budget_stopped(budget))
    audit->flaw = flaw_in_paths(arena, &meter, certify ? &raw : NULL);
  audit->wins = !audit->flaw.kind && !budget_stopped(budget);
  if (!audit->wins || !raw)
    return;
  audit->cert = cert_trim_around(raw, arena->commits.len, &meter);
  if (audit->cert && !audit->holds_start)
    cert_claim_arena(audit->cert);
}

static void predict_checker_effort(Audit *audit, Budget *budget) {
  audit->effort = audit->cert ? predict_effort(audit->cert, budget) : 0;
}

static void judge_answer(const Table *table, AuditOptions options, Audit *audit, Budget *budget) {
  budget->activity = "checking the answer";
  g_auto(Solution) solution = solve(table->arena->model, options.search, budget);
  audit->verdict = solution.verdict;
  if (options.search.certify && answer_is_wrong(table, audit)) {
    cert_free(audit->cert);
    audit->cert = g_steal_pointer(&solution.cert);
    audit->effort = solution.effort;
  }
}

static Cert *missing_commits(const Cert *arena, const Cert *maximal) {
  if (!maximal)
    return NULL;
  Cert *missing = cert_new(arena->model, CLAIM_ARENA);
  for (guint c = 0; c < maximal->commits.len; c++)
    if (!cert_has_commit_above(arena, maximal->commits.at[c].vector, maximal->commits.at[c].action))
      cert_add_commit(missing, maximal->commits.at[c]);
  return missing;
}

/* The proof of a table that has all of REGION's commits becomes that of the winning region. */
static void claim_region(Audit *audit, Cert *region, Budget *budget) {
  cert_claim_bound(audit->cert, CLAIM_REGION, 0, g_steal_pointer(&region->refutation));
  predict_checker_effort(audit, budget);
}

/* The greatest arena of all may be out of reach where that for the usual constant is not, so it gets
 * only so much work. */
static void judge_maximality(const Table *table, Audit *audit, Budget *budget) {
  const Cert *arena = table->arena;
  budget->activity = "finding the maximal arena";
  g_autoptr(Cert) usual = maximal_arena(arena->model, arena->model->n_states, budget);
  audit->missing = missing_commits(arena, usual);
  if (!usual || !audit->wins)
    return;
  guint32 constant = cert_largest_constant(arena);
  g_autoptr(Cert) region = winning_region(arena->model, REGION_WORK, budget);
  g_autoptr(Cert) beyond = missing_commits(arena, region);
  if (beyond && !beyond->commits.len) {
    audit->maximality = MAXIMAL;
    if (audit->cert && !answer_is_wrong(table, audit))
      claim_region(audit, region, budget);
    return;
  }
  g_autoptr(Cert) own =
      constant > MOST_BOUND ? NULL : maximal_arena(arena->model, constant, budget);
  g_autoptr(Cert) lacking = missing_commits(arena, own);
  audit->constant = constant;
  if (!lacking)
    audit->maximality = MAXIMALITY_UNKNOWN;
  else if (lacking->commits.len > 0)
    audit->maximality = NOT_MAXIMAL;
  else
    audit->maximality = region ? MAXIMAL_FOR_ITS_CONSTANT : MAXIMAL_AT_LEAST_FOR_ITS_CONSTANT;
}

Audit audit_winning_region(Cert *region, Budget *budget) {
  Audit audit = {.holds_start = TRUE};
  judge_arena(region, TRUE, &audit, budget);
  g_assert(!audit.flaw.kind);
  if (audit.cert)
    claim_region(&audit, region, budget);
  audit.stop = budget_stopped(budget);
  return audit;
}

Audit audit(const Table *table, AuditOptions options, Budget *budget) {
  Cert *arena = table->arena;
  Audit audit = {.verdict = VERDICT_UNKNOWN,
                 .holds_start = vector_below(arena->initial, arena->target) ||
                                cert_has_commit_above(arena, arena->initial, NOTHING)};
  judge_arena(arena, options.search.certify, &audit, budget);
  predict_checker_effort(&audit, budget);
  if (audit.wins && audit.holds_start)
    audit.verdict = VERDICT_CONTROLLABLE;
  else if (table->answer != VERDICT_UNKNOWN)
    judge_answer(table, options, &audit, budget);
  if (options.maximal)
    judge_maximality(table, &audit, budget);
  gboolean has_judged_answer = table->answer == VERDICT_UNKNOWN || audit.verdict != VERDICT_UNKNOWN;
  gboolean has_judged_maximality = !options.maximal || audit.missing;
  if (audit.flaw.kind || answer_is_wrong(table, &audit))
    audit.status = AUDIT_FAILED;
  else if (audit.wins && has_judged_answer && has_judged_maximality)
    audit.status = AUDIT_PASSED;
  else
    audit.status = AUDIT_UNKNOWN;
  audit.stop = budget_stopped(budget);
  return audit;
}

void audit_clear(Audit *audit) {
  g_clear_pointer(&audit->cert, cert_free);
  g_clear_pointer(&audit->missing, cert_free);
}

#include "src/jobs/solve_report.h"

#include "cert/data/own_commits.h"
#include "cert/text/lucky_word.h"
#include "src/formats/native/lexer.h"
#include "src/jobs/summary.h"
#include "viz/text/commit_table.h"

enum { TEXT_COMMITS = 12, TEXT_WORD_BYTES = 240, JSON_COMMITS = 1000 };
/* A table with more columns is of no use on a screen, so each row then becomes a line. */
enum { TEXT_COLUMNS = 50 };

/* Where the commit is too long to show, the states that its action moves come first. */
static void append_commit(GString *out, const Model *model, const CertCommit *commit) {
  Vector vector = commit->vector;
  name_append(g_string_append(out, "  "), action_name(model, commit->action));
  g_autoptr(GArray) moved = counts_new();
  for (guint i = 0; i < vector.len; i++) {
    Edges edges = model_edges(model, vector.at[i].state, commit->action);
    gboolean stays = edges.len == 1 && edges.at[0].to == vector.at[i].state;
    if (!stays || vector.at[i].count != OMEGA)
      g_array_append_val(moved, vector.at[i]);
  }
  g_string_append(out, " :");
  if (vector.len <= BRIEF_STATES || moved->len > BRIEF_STATES || !moved->len) {
    brief_vector_append(out, model, vector);
  } else if (!vector_append_by_exceptions(out, &model->states, vector, BRIEF_STATES)) {
    vector_append(out, &model->states, vector_gather(moved));
    g_string_append_printf(out, " and %u more states, whose tokens this action does not move",
                           vector.len - moved->len);
  }
  g_string_append_c(out, '\n');
}

static void append_strategy(GString *out, const Cert *cert) {
  if (!cert->commits.len) {
    g_string_append(out, "strategy: none is needed, since every initial state is a target\n");
    return;
  }
  g_string_append(
      out, "strategy: play at random any action whose bounds the tokens meet (w: any number)\n");
  guint shown = MIN(cert->commits.len, TEXT_COMMITS);
  for (guint action = 0; action < cert->model->n_actions; action++)
    for (guint c = 0; c < shown; c++)
      if (cert->commits.at[c].action == action)
        append_commit(out, cert->model, &cert->commits.at[c]);
  if (shown < cert->commits.len)
    g_string_append_printf(out, "  and %u more, which the certificate lists\n",
                           cert->commits.len - shown);
  lucky_word_append(g_string_append(out, "lucky word: "), cert, TEXT_WORD_BYTES);
  g_string_append_c(out, '\n');
}

/* The program that uses the library may have a locale with a decimal comma. */
static void append_seconds(GString *out, const char *format, double seconds) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(out, g_ascii_formatd(text, sizeof text, format, seconds));
}

static void append_maximal_arena(GString *out, const SolveFindings *found) {
  g_string_append_printf(out, "maximal %u-definable arena%s:\n", found->bound,
                         found->maximal->holds_start ? "" : ", which misses the start");
  if (found->maximal->model->n_states <= TEXT_COLUMNS)
    table_append(out, found->maximal, TABLE_TEXT);
  else
    commits_append(out, found->maximal, "  ");
}

static void append_winning_region(GString *out, const Cert *region) {
  g_string_append(out, "winning region: a configuration wins if it is at most a row marked win, "
                       "and loses if it is at least a row marked lose (w: any number)\n");
  region_append(out, region, region->model->n_states <= TEXT_COLUMNS ? TABLE_TEXT : TABLE_NONE);
}

static void append_summary(GString *out, const Result *result) {
  const SolveFindings *found = result->findings;
  /* A table takes the place of all that would be said of the verdict's own proof. */
  const Cert *proof = found->maximal || found->region ? NULL : found->proof;
  g_string_append_printf(out, "%s\n", verdict_name(result->verdict));
  if (result->model)
    summary_append_model(out, result);
  if (proof && proof->heads)
    g_string_append(out, "classes: states that act alike were merged, so each state below stands "
                         "for its whole class\n");
  const char *reason =
      result->verdict == VERDICT_UNKNOWN ? stop_sentence(result->stop) : found->reason;
  if (reason)
    g_string_append_printf(out, "reason: %s\n", reason);
  if (found->maximal)
    append_maximal_arena(out, found);
  if (found->region)
    append_winning_region(out, found->region);
  if (proof && cert_has_arena(proof))
    append_strategy(out, proof);
  if (proof)
    g_string_append_printf(out, "largest constant: %u\n", cert_largest_constant(proof));
  summary_append_certificate(out, result);
  if (result->settings.certify && !result->cert && result->verdict != VERDICT_UNKNOWN)
    summary_append_uncertified(out, result, "verdict");
  if (result->model) {
    append_seconds(g_string_append(out, "time: "), "%.3f", found->seconds);
    g_string_append(out, " s\n");
  }
}

void solve_append_text(GString *out, const Result *result) {
  const SolveFindings *found = result->findings;
  TableFormat format = result->settings.table_format;
  if (format == TABLE_NONE)
    append_summary(out, result);
  else if (found->maximal)
    table_append(out, found->maximal, format);
  else if (found->region)
    region_append(out, found->region, format);
}

void solve_add_fields(Record *record, const Result *result) {
  const SolveFindings *found = result->findings;
  const Model *model = result->model;
  const Cert *proof = found->proof;
  const Cert *arena = result->verdict == VERDICT_CONTROLLABLE ? proof : NULL;
  gboolean eventually = result->settings.objective == OBJECTIVE_EVENTUALLY;
  record_add_text(record, "model", result_operand(result, 0));
  record_add_text(record, "verdict", result->error ? NULL : verdict_name(result->verdict));
  record_add_text(record, "error", result->error);
  record_add_text(record, "limit", stop_name(result->stop));
  record_add_text(record, "objective", eventually ? "eventually" : "together");
  record_add_number(record, "states", model != NULL, model ? model->n_states : 0);
  record_add_number(record, "actions", model != NULL, model ? model->n_actions : 0);
  record_add_number(record, "edges", model != NULL, model ? model->n_edges : 0);
  record_add_number(record, "constant", proof != NULL, proof ? cert_largest_constant(proof) : 0);
  record_add_text(record, "certificate", result->written);
  record_add_truth(record, "theorem6_only", TRUE, found->by_theorem_six);
  append_seconds(record_add_json(record, "seconds"), "%.6f", found->seconds);
  record_add_text(record, "reason", found->reason);
  record_add_number(record, "losing_population", result->bounds.lost > 0, result->bounds.lost);
  record_add_number(record, "commits", arena != NULL, arena ? arena->commits.len : 0);
  g_autoptr(Cert) on_own_states =
      arena && arena->heads ? own_commits_list(cert_own_commits(arena), JSON_COMMITS) : NULL;
  commits_add_field(record, "strategy", on_own_states ? on_own_states : arena, JSON_COMMITS);
  record_add_number(record, "bound", found->maximal != NULL, found->bound);
  commits_add_field(record, "maximal", found->maximal, G_MAXUINT);
  record_add_number(record, "format", result->written != NULL,
                    result->written ? cert_format(result->cert) : 0);
  summary_add_effort(record, result);
  region_add_fields(record, found->region);
  if (result->settings.statistics)
    record_add_text(record, "decided_by", found->decided_by);
}

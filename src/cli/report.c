#include "cert/data/members.h"
#include "cert/text/lucky_word.h"
#include "src/base/files.h"
#include "src/base/text.h"
#include "src/cli/cli.h"
#include "src/formats/native/lexer.h"
#include "viz/text/commit_table.h"

enum {
  TEXT_COMMITS = 12,
  TEXT_COLUMNS = 50,
  JSON_COMMITS = 1000,
  TEXT_WORD_BYTES = 240,
  TEXT_ACTION_BYTES = 100
};

/* Where the commit is too long to show, the states that its action moves come first. */
static void append_commit(GString *out, const Model *model, const CertCommit *commit) {
  Vector vector = commit->vector;
  name_append(g_string_append(out, "  "), action_name(model, commit->action));
  g_autoptr(GArray) moved = counts_new();
  for (guint i = 0; i < vector.len; i++) {
    Edges edges = model_edges(model, vector.at[i].state, commit->action);
    g_array_append_vals(moved, &vector.at[i],
                        edges.len > 1 || edges.at[0].to != vector.at[i].state ||
                            vector.at[i].count != OMEGA);
  }
  g_string_append(out, " :");
  if (vector.len <= BRIEF_STATES || moved->len > BRIEF_STATES || !moved->len) {
    brief_vector_append(out, model, vector);
  } else if (!vector_append_by_exceptions(out, &model->states, vector, BRIEF_STATES)) {
    vector_append(out, &model->states, vector_gather(moved));
    g_string_append_printf(out, " and %u more that it does not move", vector.len - moved->len);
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

void report_certificate(GString *out, const char *path, guint effort) {
  g_string_append_printf(out, "certificate: %s\n", path);
  if (effort > MOST_EFFORT)
    g_string_append_printf(out, "effort: even drover-check --effort %d may not be enough\n",
                           MOST_EFFORT);
  else if (effort > 1)
    g_string_append_printf(out, "effort: check it with drover-check --effort %u\n", effort);
  else if (!effort)
    g_string_append(
        out, "effort: not known, since a limit came first; drover-check may need --effort\n");
}

/* A misreading shows here, though its certificate would be valid. */
void report_model(GString *out, const char *path, const Model *model, gboolean eventually) {
  g_string_append_printf(out, "model: %s, %u state%s, %u action%s, %u edge%s%s\n", file_title(path),
                         model->n_states, PLURAL(model->n_states), model->n_actions,
                         PLURAL(model->n_actions), model->n_edges, PLURAL(model->n_edges),
                         eventually ? ", as reduced for the objective eventually" : "");
  g_string_append(out, "read: ");
  if (model->legend)
    g_string_append_printf(out, "%s; ", model->legend);
  g_string_append(out, model->n_actions ? "the actions" : "no action");
  guint listed = 0;
  for (gsize start = out->len; listed < model->n_actions && out->len - start < TEXT_ACTION_BYTES;
       listed++)
    name_append(g_string_append_c(out, ' '), action_name(model, listed));
  if (listed < model->n_actions)
    g_string_append_printf(out, " and %u more", model->n_actions - listed);
  guint initial = model_count_initial(model), targets = model_count_targets(model);
  g_string_append_printf(out, "; %u initial state%s, %u target%s; chance has %s part\n", initial,
                         PLURAL(initial), targets, PLURAL(targets),
                         model_is_sure(model) ? "no" : "a");
  if (model->picture)
    g_string_append_printf(out, "map: %s", model->picture);
}

void report_text(GString *out, const Report *report) {
  const Solution *solution = &report->solution;
  const Model *model = report->model;
  if (!report->verdict_is_out)
    g_string_append_printf(out, "%s\n", verdict_name(solution->verdict));
  if (model)
    report_model(out, report->path, model, report->eventually);
  if (solution->cert && solution->cert->heads && !report->maximal && !report->region)
    g_string_append(out,
                    "classes: many states act alike, and below one stands for all of its class\n");
  const char *reason =
      solution->verdict == VERDICT_UNKNOWN ? stop_sentence(solution->stop) : report->reason;
  if (reason)
    g_string_append_printf(out, "reason: %s\n", reason);
  if (report->maximal) {
    g_string_append_printf(out, "maximal %u-definable arena%s:\n", report->bound,
                           report->maximal->controllable ? "" : ", which misses the start");
    /* A table with hundreds of columns is of no use on a screen. */
    if (report->maximal->model->n_states <= TEXT_COLUMNS)
      table_append(out, report->maximal, "text");
    else
      commits_append(out, report->maximal, "  ");
  } else if (report->region) {
    g_string_append(
        out,
        "winning region: at most a row that says win; the rest is at least one that says lose\n");
    region_append(out, report->region,
                  report->region->model->n_states <= TEXT_COLUMNS ? "text" : NULL);
  } else if (solution->cert && solution->cert->controllable) {
    append_strategy(out, solution->cert);
  }
  if (solution->cert && !report->maximal && !report->region)
    g_string_append_printf(out, "largest constant: %u\n", cert_largest_constant(solution->cert));
  if (report->written)
    report_certificate(out, report->written, solution->effort);
  else if (report->wanted && solution->verdict != VERDICT_UNKNOWN &&
           (!solution->cert || (report->region && solution->stop)))
    g_string_append_printf(out, UNCERTIFIED "%s\n", stop_sentence(solution->stop));
  if (model)
    g_string_append_printf(out, "time: %.3f s\n", solution->seconds);
}

/* Every line has every field, so that a sweep loads as one table. */
void report_json(GString *out, const Report *report) {
  const Solution *solution = &report->solution;
  const Model *model = report->model;
  const Cert *arena = solution->verdict == VERDICT_CONTROLLABLE ? solution->cert : NULL;
  json_append(g_string_append(out, "{\"model\":"), report->path);
  json_append_text(out, "verdict", report->error ? NULL : verdict_name(solution->verdict));
  json_append_text(out, "error", report->error);
  json_append_text(out, "limit", stop_name(solution->stop));
  json_append_text(out, "objective", report->eventually ? "eventually" : "together");
  json_append_number(out, "states", model != NULL, model ? model->n_states : 0);
  json_append_number(out, "actions", model != NULL, model ? model->n_actions : 0);
  json_append_number(out, "edges", model != NULL, model ? model->n_edges : 0);
  json_append_number(out, "constant", solution->cert != NULL,
                     solution->cert ? cert_largest_constant(solution->cert) : 0);
  json_append_text(out, "certificate", report->written);
  g_string_append_printf(out, ",\"theorem6_only\":%s,\"seconds\":%.6f",
                         solution->by_theorem_six ? "true" : "false", solution->seconds);
  json_append_text(out, "reason", report->reason);
  json_append_number(out, "losing_population", solution->losing_population > 0,
                     solution->losing_population);
  json_append_number(out, "commits", arena != NULL, arena ? arena->commits.len : 0);
  g_autoptr(Cert) spelt = arena && arena->heads ? cert_spell_out(arena, JSON_COMMITS) : NULL;
  commits_append_json(out, "strategy", spelt ? spelt : arena, JSON_COMMITS);
  json_append_number(out, "bound", report->maximal != NULL, report->bound);
  commits_append_json(out, "maximal", report->maximal, G_MAXUINT);
  json_append_number(out, "format", report->written != NULL, report->format);
  json_append_number(out, "effort", report->written && solution->effort,
                     MIN(solution->effort, MOST_EFFORT));
  region_append_json(out, report->region);
  g_string_append(out, "}\n");
}

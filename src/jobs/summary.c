#include "src/jobs/summary.h"

#include "cert/validate/effort.h"
#include "src/base/files.h"
#include "src/base/text.h"
#include "src/formats/native/lexer.h"

enum { TEXT_ACTION_BYTES = 100 };

/* A misreading shows here, though its certificate would be valid. */
void summary_append_model(GString *out, const Result *result) {
  const Model *model = result->model;
  gboolean eventually = result->settings.objective == OBJECTIVE_EVENTUALLY;
  g_string_append_printf(out, "model: %s, %u state%s, %u action%s, %u edge%s%s\n",
                         file_title(result_operand(result, 0)), model->n_states,
                         PLURAL(model->n_states), model->n_actions, PLURAL(model->n_actions),
                         model->n_edges, PLURAL(model->n_edges),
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

void summary_append_certificate(GString *out, const Result *result) {
  if (!result->written)
    return;
  guint effort = result->effort;
  g_string_append_printf(out, "certificate: %s\n", result->written);
  if (effort > MOST_EFFORT)
    g_string_append_printf(
        out, "effort: too much to estimate; even drover-check --effort %d may not be enough\n",
        MOST_EFFORT);
  else if (effort > 1)
    g_string_append_printf(out, "effort: check it with drover-check --effort %u\n", effort);
  else if (!effort)
    g_string_append(
        out, "effort: not known, since a limit came first; drover-check may need --effort\n");
}

void summary_append_uncertified(GString *out, const Result *result, const char *answer) {
  g_string_append_printf(out, "certificate: none, so the %s is uncertified: %s\n", answer,
                         stop_sentence(result->stop));
}

void summary_add_claim(Record *record, const Result *result) {
  record_add_text(record, "claim", result->written ? CLAIMS[result->cert->claim].name : NULL);
}

void summary_add_effort(Record *record, const Result *result) {
  record_add_number(record, "effort", result->written && result->effort,
                    MIN(result->effort, MOST_EFFORT));
}

#include "src/jobs/result.h"

#include "cert/text/text.h"
#include "cert/validate/effort.h"
#include "src/base/files.h"

Result *result_new(const Command *command, const Settings *settings, char **operands) {
  Result *result = g_new(Result, 1);
  *result = (Result){.command = command,
                     .settings = *settings,
                     .operands = operands,
                     .status = DROVER_STATUS_UNKNOWN,
                     .verdict = VERDICT_UNKNOWN,
                     .findings = g_malloc0(command->findings_size),
                     .warnings = g_ptr_array_new_with_free_func(g_free)};
  return result;
}

void result_free(Result *result) {
  if (!result)
    return;
  if (result->command->clear_findings)
    result->command->clear_findings(result->findings);
  g_free(result->findings);
  g_strfreev(result->operands);
  g_clear_pointer(&result->model, model_unref);
  cert_free(result->cert);
  g_bytes_unref(result->output);
  g_ptr_array_unref(result->warnings);
  g_free(result->written);
  g_free(result->error);
  g_free(result);
}

void result_set_verdict(Result *result, Verdict verdict) {
  static const DroverStatus statuses[] = {[VERDICT_CONTROLLABLE] = DROVER_STATUS_YES,
                                          [VERDICT_UNCONTROLLABLE] = DROVER_STATUS_NO,
                                          [VERDICT_UNKNOWN] = DROVER_STATUS_UNKNOWN};
  result->verdict = verdict;
  result->status = statuses[verdict];
}

void result_set_error(Result *result, const char *message) {
  result->status = DROVER_STATUS_ERROR;
  if (!result->error)
    result->error = g_strdup(message);
}

const char *result_operand(const Result *result, guint index) {
  return index < g_strv_length(result->operands) ? result->operands[index] : "";
}

char *result_text(const Result *result) {
  GString *out = g_string_new(NULL);
  if (result->command->append_text)
    result->command->append_text(out, result);
  return g_string_free(out, FALSE);
}

Record *result_fields(const Result *result) {
  Record *record = record_new();
  if (result->command->add_fields)
    result->command->add_fields(record, result);
  if (result->command->add_fields && result->settings.statistics)
    g_string_append_printf(record_add_json(record, "work"), "%" G_GUINT64_FORMAT, result->work);
  return record;
}

static gboolean write_and_note(Result *result, const char *path, const void *data, gsize length,
                               GError **error) {
  GError *cause = NULL;
  if (file_write(path, data, length, &cause))
    return TRUE;
  result_set_error(result, cause->message);
  g_propagate_error(error, cause);
  return FALSE;
}

gboolean result_write_certificate(Result *result, const char *path, GError **error) {
  if (!result->cert)
    return BAD_INPUT(error, "%s: the result has no certificate to write", path);
  g_autoptr(GString) text = cert_write(result->cert);
  if (result->effort > 1)
    g_string_append_printf(text, "# To check this, allow more work: --effort %u\n",
                           MIN(result->effort, MOST_EFFORT));
  if (!write_and_note(result, path, text->str, text->len, error))
    return FALSE;
  g_free(result->written);
  result->written = g_strdup(path);
  return TRUE;
}

gboolean result_write_output(Result *result, const char *path, GError **error) {
  if (!result->output)
    return BAD_INPUT(error, "%s: the result has no output to write", path);
  return write_and_note(result, path, g_bytes_get_data(result->output, NULL),
                        g_bytes_get_size(result->output), error);
}

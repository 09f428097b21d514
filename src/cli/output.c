#include "cert/text.h"
#include "src/base/files.h"
#include "src/cli/cli.h"

#include <signal.h>
#include <string.h>

char *output_format(const Invocation *call, const char *fallback) {
  if (call->to)
    return g_strdup(call->to);
  g_autofree char *name = g_path_get_basename(call->output ? call->output : "-");
  const char *dot = strrchr(name, '.');
  return g_ascii_strdown(dot ? dot + 1 : fallback, -1);
}

gboolean output_check(Invocation *call, const char *path) {
  for (char **operand = call->arguments; path && *operand; operand++)
    if (file_is_same(path, *operand))
      return BAD_INPUT(&call->error, "%s: this is also the input; write to another file", path);
  return !path || file_check_writable(path, &call->error);
}

gboolean output_check_certificate(Invocation *call, const char *path, gboolean taken) {
  if (taken && g_strcmp0(path, "-") == 0)
    return BAD_INPUT(&call->error, "-c - needs standard output for itself; name a file");
  return output_check(call, path);
}

gboolean output_file(Invocation *call, const char *path, const void *data, gsize length) {
  sigset_t held, before;
  sigemptyset(&held);
  gboolean is_stream = g_str_equal(path, "-") || (g_file_test(path, G_FILE_TEST_EXISTS) &&
                                                  !g_file_test(path, G_FILE_TEST_IS_REGULAR));
  if (!is_stream) {
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
  }
  watch_done();
  sigprocmask(SIG_BLOCK, &held, &before);
  gboolean written = file_write(path, data, length, &call->error);
  sigprocmask(SIG_SETMASK, &before, NULL);
  return written;
}

int output_write(Invocation *call, const void *data, gsize length) {
  return output_file(call, call->output ? call->output : "-", data, length) ? STATUS_YES
                                                                            : STATUS_ERROR;
}

int output_print(Invocation *call, const GString *text, int status) {
  watch_done();
  return file_write("-", text->str, text->len, call->error ? NULL : &call->error) ? status
                                                                                  : STATUS_ERROR;
}

const char *output_certificate(Invocation *call, const char *path, const Cert *cert, guint effort) {
  g_autoptr(GString) text = cert_write(cert);
  if (effort > 1)
    g_string_append_printf(text, "# To check this, allow more work: --effort %u\n",
                           MIN(effort, MOST_EFFORT));
  return output_file(call, path, text->str, text->len) ? path : NULL;
}

int output_summary(Invocation *call, const char *certificate, const GString *text, int status) {
  if (g_strcmp0(certificate, "-") != 0)
    return output_print(call, text, status);
  g_printerr("%s", text->str);
  return status;
}

int output_model(Invocation *call, const Model *model) {
  const char *by_name = call->output && !call->to ? format_of_path(call->output) : NULL;
  g_autofree char *format = by_name ? g_strdup(by_name) : output_format(call, "nfa");
  g_autoptr(GString) text = model_write(model, format, &call->error);
  return text ? output_write(call, text->str, text->len) : STATUS_ERROR;
}

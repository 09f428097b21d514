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

int output_model(Invocation *call, const Model *model) {
  const char *by_name = call->output && !call->to ? format_of_path(call->output) : NULL;
  g_autofree char *format = by_name ? g_strdup(by_name) : output_format(call, "nfa");
  g_autoptr(GString) text = model_write(model, format, &call->error);
  return text ? output_write(call, text->str, text->len) : STATUS_ERROR;
}

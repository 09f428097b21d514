#include "src/cli/printing.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

enum { UPDATES_PER_SECOND = 4 };

static double shown_at; /* when the line of progress was written, or 0 if there is none */

/* Names are UTF-8 in every output, whatever the locale, and g_printerr() would convert them. */
static void put_on_stderr(const char *text) {
  (void)fputs(text, stderr);
}

gboolean output_is_abandoned(void) {
  struct pollfd out = {.fd = STDOUT_FILENO, .events = POLLOUT};
  return poll(&out, 1, 0) > 0 && (out.revents & (POLLERR | POLLHUP));
}

gboolean print_output(const char *text) {
  clear_progress();
  if (fputs(text, stdout) != EOF && fflush(stdout) != EOF)
    return TRUE;
  const char *cause = g_strerror(errno);
  if (!output_is_abandoned())
    print_message("<stdout>: cannot write: %s", cause);
  return FALSE;
}

void print_to_stderr(const char *text) {
  clear_progress();
  put_on_stderr(text);
}

void print_message(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *line = g_strconcat("drover: ", message, "\n", NULL);
  print_to_stderr(line);
}

void show_progress(const char *activity, double seconds, guint megabytes,
                   gpointer unused G_GNUC_UNUSED) {
  if (seconds < 1 || seconds < shown_at + 1.0 / UPDATES_PER_SECOND)
    return;
  shown_at = seconds;
  (void)fprintf(stderr, "\r\033[K%s: %.0f s, %u MB (Ctrl-C stops)", activity, seconds, megabytes);
}

void clear_progress(void) {
  if (shown_at > 0)
    put_on_stderr("\r\033[K");
  shown_at = 0;
}

#include "src/cli/cli.h"

#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { UPDATES_PER_SECOND = 4 };

static gint cancelled;
static volatile sig_atomic_t reading;
static const char *farewells[2]; /* for a timeout, and for an interruption */
static double shown_at;          /* when the progress line was written, or 0 if there is none */

static void on_signal(int number) {
  if (!reading) {
    g_atomic_int_set(&cancelled, TRUE);
    return;
  }
  static const char complaint[] = "drover: stopped while reading the input\n";
  const char *farewell = farewells[number != SIGALRM];
  ssize_t written = farewell ? write(STDOUT_FILENO, farewell, strlen(farewell))
                             : write(STDERR_FILENO, complaint, sizeof complaint - 1);
  _exit(written < 0 ? STATUS_ERROR : STATUS_UNKNOWN);
}

static void handle(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(number, &action, NULL);
}

static void set_alarm(double seconds) {
  gint64 microseconds = seconds > 0 ? (gint64)(seconds * G_USEC_PER_SEC) + 1 : 0;
  struct itimerval alarm = {
      .it_value = {microseconds / G_USEC_PER_SEC, microseconds % G_USEC_PER_SEC}};
  setitimer(ITIMER_REAL, &alarm, NULL);
}

/* A closed pipe or a file too large is then an error of write(), which is reported. */
void watch_install(void) {
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
}

static void show_progress(const char *activity, double seconds, guint megabytes) {
  if (seconds < 1 || seconds < shown_at + 1.0 / UPDATES_PER_SECOND)
    return;
  shown_at = seconds;
  g_printerr("\r\033[K%s: %.0f s, %u MB (Ctrl-C stops)", activity, seconds, megabytes);
}

void watch_reading(Invocation *call, const char *timed_out, const char *interrupted) {
  call->limits.cancelled = &cancelled;
  call->limits.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
  budget_start(&call->budget, &call->limits);
  farewells[0] = timed_out;
  farewells[1] = interrupted;
  reading = TRUE;
  handle(SIGINT, on_signal);
  handle(SIGTERM, on_signal);
  handle(SIGALRM, on_signal);
  set_alarm(call->limits.seconds);
}

void watch_searching(void) {
  set_alarm(0);
  reading = FALSE;
}

void watch_clear_line(void) {
  if (shown_at > 0)
    g_printerr("\r\033[K");
  shown_at = 0;
}

void watch_done(void) {
  watch_searching();
  handle(SIGINT, SIG_DFL);
  handle(SIGTERM, SIG_DFL);
  watch_clear_line();
}

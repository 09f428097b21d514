#include "src/cli/watch.h"

#include "src/base/machine.h"
#include "src/cli/cli.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
  UPDATES_PER_SECOND = 4,
  NAP_MICROSECONDS = 10000,
  GRACE_MICROSECONDS = 700000,
  WATCHER_STACK = 1 << 18
};

typedef enum { IDLE, CLOSE, GRACIOUS, PATIENT } Mode;

/* The lock guards all that the watcher reads. A failed allocation may come while it is held. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Mode mode;
static Farewells parting;
static Budget watched; /* a copy, for its limits and its start */
static gint64 overdue_since;

static gint cancelled;
static double shown_at; /* when the progress line was written, or 0 if there is none */

static void put(int fd, const char *text) {
  if (write(fd, text, strlen(text)) < 0)
    _exit(STATUS_ERROR);
}

static _Noreturn void bid_farewell(Stop stop) {
  if (isatty(STDERR_FILENO))
    put(STDERR_FILENO, "\r\033[K");
  if (parting.texts[stop]) {
    put(STDOUT_FILENO, parting.texts[stop]);
  } else {
    put(STDERR_FILENO, "drover: stopped: ");
    put(STDERR_FILENO, stop_sentence(stop));
    put(STDERR_FILENO, "\n");
  }
  _exit(parting.status);
}

static void look(void) {
  guint megabytes = resident_megabytes(), most = watched.limits.megabytes;
  gboolean is_late =
      watched.limits.seconds > 0 && budget_seconds(&watched) >= watched.limits.seconds;
  Stop stop = g_atomic_int_get(&cancelled) ? STOP_INTERRUPTED
              : is_late                    ? STOP_TIMEOUT
              : megabytes >= most          ? STOP_MEMORY
                                           : STOP_NONE;
  gint64 now = g_get_monotonic_time();
  overdue_since = !stop ? 0 : overdue_since ? overdue_since : now;
  if (stop && (mode == CLOSE || now - overdue_since > GRACE_MICROSECONDS))
    bid_farewell(stop);
}

static _Noreturn void *keep_watch(void *unused G_GNUC_UNUSED) {
  for (;;) {
    g_usleep(NAP_MICROSECONDS);
    pthread_mutex_lock(&lock);
    if (mode == CLOSE || mode == GRACIOUS)
      look();
    pthread_mutex_unlock(&lock);
  }
}

static void set_mode(Mode next) {
  pthread_mutex_lock(&lock);
  mode = next;
  pthread_mutex_unlock(&lock);
}

static void on_signal(int number G_GNUC_UNUSED) {
  g_atomic_int_set(&cancelled, TRUE);
}

/* A signal that the caller ignores, as a shell does for a job in the background, stays ignored. */
static void handle(int number, void (*handler)(int)) {
  struct sigaction earlier, action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  if (sigaction(number, NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN)
    sigaction(number, &action, NULL);
}

/* GLib aborts when an allocation fails, and Graphviz exits with the status of a "no". */
static void on_fatal_message(const char *domain, GLogLevelFlags level, const char *message,
                             gpointer data) {
  if (strstr(message, "failed to allocate"))
    bid_farewell(STOP_MEMORY);
  g_log_default_handler(domain, level, message, data);
}

static void on_exit_by_library(void) {
  if (mode != IDLE)
    bid_farewell(STOP_MEMORY);
}

/* A closed pipe or a file too large is then an error of write(), which is reported. */
void watch_install(void) {
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  parting.status = STATUS_UNKNOWN;
  g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_fatal_message, NULL);
  (void)atexit(on_exit_by_library);
#ifdef M_ARENA_MAX
  if (address_cap() != G_MAXUINT64) /* the arena of each further thread reserves 64 MB or more */
    mallopt(M_ARENA_MAX, 1);
#endif
}

static void show_progress(const char *activity, double seconds, guint megabytes,
                          gpointer unused G_GNUC_UNUSED) {
  if (seconds < 1 || seconds < shown_at + 1.0 / UPDATES_PER_SECOND)
    return;
  shown_at = seconds;
  g_printerr("\r\033[K%s: %.0f s, %u MB (Ctrl-C stops)", activity, seconds, megabytes);
}

static gboolean start_watcher(void) {
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, WATCHER_STACK);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  gboolean has_started = pthread_create(&thread, &attributes, keep_watch, NULL) == 0;
  pthread_attr_destroy(&attributes);
  return has_started;
}

void watch_start(Budget *budget, Limits limits, Farewells farewells) {
  static gboolean has_watcher;
  limits.cancelled = &cancelled;
  limits.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
  budget_start(budget, &limits);
  watch_replace_farewells(farewells);
  pthread_mutex_lock(&lock);
  watched = *budget;
  overdue_since = 0;
  mode = CLOSE;
  pthread_mutex_unlock(&lock);
  has_watcher = has_watcher || start_watcher();
  handle(SIGINT, has_watcher ? on_signal : SIG_DFL);
  handle(SIGTERM, has_watcher ? on_signal : SIG_DFL);
}

void watch_replace_farewells(Farewells farewells) {
  pthread_mutex_lock(&lock);
  for (gsize stop = 0; stop < G_N_ELEMENTS(parting.texts); stop++)
    g_free(parting.texts[stop]);
  parting = farewells;
  pthread_mutex_unlock(&lock);
}

void watch_searching(gboolean patience) {
  set_mode(patience ? PATIENT : GRACIOUS);
}

void watch_closely(void) {
  watch_clear_line();
  set_mode(CLOSE);
}

void watch_hold(void) {
  pthread_mutex_lock(&lock);
}

void watch_release(void) {
  overdue_since = 0; /* what the file belongs to may still be said */
  pthread_mutex_unlock(&lock);
}

void watch_clear_line(void) {
  if (shown_at > 0)
    g_printerr("\r\033[K");
  shown_at = 0;
}

void watch_done(void) {
  set_mode(IDLE);
  handle(SIGINT, SIG_DFL);
  handle(SIGTERM, SIG_DFL);
  watch_clear_line();
}

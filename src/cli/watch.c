#include "src/cli/watch.h"

#include "src/cli/request.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
  MICROSECONDS_BETWEEN_LOOKS = 10000,
  /* A search has this long after a limit to stop by itself, which leaves the rest of the second for printing. */
  GRACE_MICROSECONDS = 700000,
  WATCHDOG_STACK_BYTES = 1 << 18
};

static GPtrArray *limits; /* of DroverEntry */
static gint is_interrupted;

/* The lock guards the rest. The handler of a failed allocation does without it, since it may be held. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static DroverJob *watched; /* or NULL */
static gboolean is_in_batch;
static gint64 overdue_since; /* or 0 */
static GHashTable *fallback_reports;
static DroverStatus fallback_status = DROVER_STATUS_UNKNOWN;

static void put(int fd, const char *text) {
  if (write(fd, text, strlen(text)) < 0)
    _exit(DROVER_STATUS_ERROR);
}

/* It allocates nothing. */
static _Noreturn void end_program(const char *limit) {
  if (isatty(STDERR_FILENO))
    put(STDERR_FILENO, "\r\033[K");
  const char *report = fallback_reports ? g_hash_table_lookup(fallback_reports, limit) : NULL;
  if (report) {
    put(STDOUT_FILENO, report);
  } else {
    put(STDERR_FILENO, "drover: stopped: ");
    put(STDERR_FILENO, entry_named(limits, limit)->description);
    put(STDERR_FILENO, "\n");
  }
  _exit((int)fallback_status);
}

static void look_at_job(void) {
  gboolean is_cancelled = g_atomic_int_get(&is_interrupted);
  if (is_cancelled)
    drover_job_cancel(watched);
  if (is_in_batch && !is_cancelled)
    return;
  gboolean will_report = FALSE;
  const char *limit = drover_job_overdue(watched, &will_report);
  if (!limit) {
    overdue_since = 0;
    return;
  }
  gint64 now = g_get_monotonic_time();
  if (!overdue_since)
    overdue_since = now;
  if (!will_report || now - overdue_since > GRACE_MICROSECONDS)
    end_program(limit);
}

static _Noreturn void *keep_watch(void *unused G_GNUC_UNUSED) {
  for (;;) {
    g_usleep(MICROSECONDS_BETWEEN_LOOKS);
    pthread_mutex_lock(&lock);
    if (watched)
      look_at_job();
    pthread_mutex_unlock(&lock);
  }
}

static gboolean start_watchdog(void) {
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, WATCHDOG_STACK_BYTES);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  gboolean has_started = pthread_create(&thread, &attributes, keep_watch, NULL) == 0;
  pthread_attr_destroy(&attributes);
  return has_started;
}

static void on_signal(int number G_GNUC_UNUSED) {
  g_atomic_int_set(&is_interrupted, TRUE);
}

/* A signal that the caller ignores, as a shell does for a job in the background, stays ignored. */
static void handle(int number, void (*handler)(int)) {
  struct sigaction earlier, action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  if (sigaction(number, NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN)
    sigaction(number, &action, NULL);
}

/* GLib aborts when an allocation fails. */
static void on_fatal_message(const char *domain, GLogLevelFlags level, const char *message,
                             gpointer data) {
  if (strstr(message, "failed to allocate"))
    end_program("memory");
  g_log_default_handler(domain, level, message, data);
}

/* Graphviz exits when an allocation fails, and with the status of a "no". */
static void on_exit_by_library(void) {
  if (watched)
    end_program("memory");
}

/* With glibc, the arena of each further thread reserves 64 MB or more, which counts against a cap. */
static void save_address_space(void) {
#ifdef M_ARENA_MAX
  struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY}, data = space;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  if (space.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY)
    mallopt(M_ARENA_MAX, 1);
#endif
}

/* A closed pipe or a file too large is then an error of write(), which is reported. */
void watch_install(void) {
  limits = drover_list("limits", NULL);
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_fatal_message, NULL);
  (void)atexit(on_exit_by_library);
  save_address_space();
}

void watch_begin(DroverJob *job, gboolean is_part_of_batch) {
  static gboolean has_watchdog;
  if (g_atomic_int_get(&is_interrupted))
    drover_job_cancel(job);
  pthread_mutex_lock(&lock);
  watched = job;
  is_in_batch = is_part_of_batch;
  overdue_since = 0;
  pthread_mutex_unlock(&lock);
  has_watchdog = has_watchdog || start_watchdog();
  handle(SIGINT, has_watchdog ? on_signal : SIG_DFL);
  handle(SIGTERM, has_watchdog ? on_signal : SIG_DFL);
}

void watch_end(void) {
  pthread_mutex_lock(&lock);
  watched = NULL;
  pthread_mutex_unlock(&lock);
  handle(SIGINT, SIG_DFL);
  handle(SIGTERM, SIG_DFL);
}

void watch_set_fallback(GHashTable *reports, DroverStatus status) {
  pthread_mutex_lock(&lock);
  g_clear_pointer(&fallback_reports, g_hash_table_unref);
  fallback_reports = reports;
  fallback_status = status;
  pthread_mutex_unlock(&lock);
}

void watch_hold(void) {
  pthread_mutex_lock(&lock);
}

void watch_release(void) {
  overdue_since = 0; /* The time for the report starts again, since writing may have used it up. */
  pthread_mutex_unlock(&lock);
}

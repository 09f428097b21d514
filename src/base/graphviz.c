#include "src/base/graphviz.h"

#include "src/base/text.h"

#include <cgraph.h>
#include <pthread.h>

enum { MOST_MESSAGE_BYTES = 400 };

/* A *turn* is the time from graphviz_enter() to graphviz_leave(). It may end in another thread than it has
 * begun in, and a mutex must be unlocked by the thread that has locked it. So IS_FREE says whether anyone
 * has the turn, and LOCK guards only that flag and the flags of each Task. It is POSIX's mutex and not
 * GLib's, which ThreadSanitizer cannot see. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static gboolean is_free = TRUE;

/* These three belong to whoever has the turn. */
static GString *messages;
static agusererrf earlier_handler;
static agerrlevel_t earlier_level;

/* With the lock held, waits until *CONDITION is true or a limit comes. Returns *CONDITION. */
static gboolean wait_for(const gboolean *condition, Meter *meter) {
  while (!*condition && !(meter && meter->halted))
    meter_wait(meter, &changed, &lock);
  return *condition;
}

static int collect(char *message) {
  if (messages->len < MOST_MESSAGE_BYTES)
    g_string_append(messages, message);
  return 0;
}

gboolean graphviz_enter(Meter *meter, GError **error) {
  pthread_mutex_lock(&lock);
  gboolean has_turn = wait_for(&is_free, meter);
  if (has_turn)
    is_free = FALSE;
  pthread_mutex_unlock(&lock);
  if (!has_turn)
    return meter_check(meter, error);
  messages = g_string_new(NULL);
  earlier_handler = agseterrf(collect);
  earlier_level = agseterr(AGWARN);
  agreseterrors();
  return TRUE;
}

/* The thread frees it if it is abandoned, and otherwise the caller does. */
typedef struct {
  void (*work)(gpointer data);
  GDestroyNotify discard;
  gpointer data;
  gboolean is_done, is_abandoned;
} Task;

static gpointer do_task(gpointer data) {
  Task *task = data;
  task->work(task->data);
  pthread_mutex_lock(&lock);
  gboolean is_abandoned = task->is_abandoned;
  task->is_done = TRUE;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
  if (is_abandoned) {
    task->discard(task->data);
    g_free(task);
  }
  return NULL;
}

gboolean graphviz_run(void (*work)(gpointer data), GDestroyNotify discard, gpointer data,
                      Meter *meter, GError **error) {
  Task *task = g_new(Task, 1);
  *task = (Task){.work = work, .discard = discard, .data = data};
  GThread *thread = meter ? g_thread_try_new("graphviz", do_task, task, NULL) : NULL;
  if (thread)
    g_thread_unref(thread);
  else
    do_task(task);
  pthread_mutex_lock(&lock);
  gboolean is_done = wait_for(&task->is_done, meter);
  task->is_abandoned = !is_done;
  pthread_mutex_unlock(&lock);
  if (!is_done)
    return meter_check(meter, error);
  g_free(task);
  return TRUE;
}

char *graphviz_messages(void) {
  g_autofree char *valid =
      g_utf8_make_valid(messages->str, MIN((gssize)messages->len, MOST_MESSAGE_BYTES));
  return text_squeeze(valid);
}

void graphviz_leave(void) {
  agseterr(earlier_level);
  agseterrf(earlier_handler);
  g_string_free(g_steal_pointer(&messages), TRUE);
  pthread_mutex_lock(&lock);
  is_free = TRUE;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

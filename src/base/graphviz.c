#include "src/base/graphviz.h"

#include "src/base/text.h"

#include <cgraph.h>

static GMutex lock;
static GString *messages; /* these three are live only while the lock is held */
static agusererrf earlier_handler;
static agerrlevel_t earlier_level;

static int collect(char *message) {
  if (messages->len < 400)
    g_string_append(messages, message);
  return 0;
}

void graphviz_enter(void) {
  g_mutex_lock(&lock);
  messages = g_string_new(NULL);
  earlier_handler = agseterrf(collect);
  earlier_level = agseterr(AGWARN);
  agreseterrors();
}

char *graphviz_messages(void) {
  g_autofree char *valid = g_utf8_make_valid(messages->str, MIN((gssize)messages->len, 400));
  return text_squeeze(valid);
}

void graphviz_leave(void) {
  agseterr(earlier_level);
  agseterrf(earlier_handler);
  g_string_free(g_steal_pointer(&messages), TRUE);
  g_mutex_unlock(&lock);
}

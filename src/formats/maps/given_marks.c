#include "src/formats/maps/given_marks.h"

#include "src/base/error.h"
#include "src/base/text.h"

#include <math.h>

static const char *const WORDS[] = {[MEANING_WALL] = "wall",
                                    [MEANING_FLOOR] = "floor",
                                    [MEANING_START] = "start",
                                    [MEANING_GOAL] = "goal",
                                    [MEANING_PIT] = "pit"};

const char *mark_in_words(const char *mark) {
  if (!*mark)
    return "blank";
  return g_str_equal(mark, " ") ? "space" : mark;
}

void mark_normalise(char *mark) {
  char number[64];
  gsize length = strlen(mark);
  if (length < 2 || length >= sizeof number || strspn(mark, "0123456789.,eE+-") < length ||
      !strpbrk(mark, ".,eE"))
    return;
  g_strlcpy(number, mark, sizeof number);
  char *end = NULL;
  double value = g_ascii_strtod(g_strdelimit(number, ",", '.'), &end);
  if (*end || value != floor(value) || fabs(value) > G_MAXINT)
    return;
  if ((gsize)g_snprintf(number, sizeof number, "%d", (int)value) <= length)
    g_strlcpy(mark, number, length + 1);
}

/* The meaning whose word is all of TEXT up to a comma, or MEANING_NONE. */
static Meaning meaning_at(const char *text) {
  for (Meaning meaning = MEANING_WALL; meaning <= MEANING_PIT; meaning++)
    if (text_starts(text, WORDS[meaning]) && strcspn(text, ",") == strlen(WORDS[meaning]))
      return meaning;
  return MEANING_NONE;
}

static gboolean give(GivenMarks *given, const char *text, gsize length, Meaning meaning,
                     GError **error) {
  g_autofree char *written = g_strndup(text, length);
  mark_normalise(written);
  const char *mark = mark_in_words(written);
  Meaning earlier = GPOINTER_TO_UINT(g_hash_table_lookup(given->meanings, mark));
  if (earlier && earlier != meaning)
    return BAD_INPUT(error, "--mark gives \"%s\" two meanings, %s and %s", mark, WORDS[earlier],
                     WORDS[meaning]);
  g_hash_table_insert(given->meanings, g_strdup(mark), GUINT_TO_POINTER(meaning));
  return TRUE;
}

/* LIST is MARK=MEANING, or several with commas between. A mark may itself be = or a comma. */
static gboolean parse_list(GivenMarks *given, const char *list, GError **error) {
  const char *mark = list;
  do {
    const char *sign = strchr(mark, '=');
    if (sign == mark && sign[1] == '=')
      sign++;
    Meaning meaning = sign ? meaning_at(sign + 1) : MEANING_NONE;
    if (!meaning)
      return BAD_INPUT(error,
                       "--mark takes a mark and its meaning, as in 2=start, not \"%s\"; the "
                       "meanings are " MEANING_WORDS,
                       list);
    if (!give(given, mark, (gsize)(sign - mark), meaning, error))
      return FALSE;
    mark = sign + 1 + strlen(WORDS[meaning]);
  } while (*mark++ == ',');
  return TRUE;
}

gboolean given_marks_parse(GivenMarks *given, const ReadOptions *options, GError **error) {
  given->meanings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  given->wall = options->wall;
  for (char **list = options->marks; list && *list; list++)
    if (!parse_list(given, *list, error))
      return FALSE;
  return TRUE;
}

Meaning given_meaning(const GivenMarks *given, const char *mark) {
  Meaning meaning = GPOINTER_TO_UINT(g_hash_table_lookup(given->meanings, mark_in_words(mark)));
  if (meaning || !given->wall || !*mark)
    return meaning;
  gboolean is_listed =
      !given->wall_is_one_mark && !*g_utf8_next_char(mark) && strstr(given->wall, mark);
  return is_listed || g_str_equal(given->wall, mark) ? MEANING_WALL : MEANING_NONE;
}

void given_marks_clear(GivenMarks *given) {
  g_clear_pointer(&given->meanings, g_hash_table_unref);
}

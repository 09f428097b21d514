/* Telling a map from the other formats by its text. */
#include "src/base/text.h"
#include "src/formats/maps/lists.h"
#include "src/formats/maps/map.h"

#define SEPARATORS " \t,;\""

/* A map is told from other text by its first lines: it has few different letters, in regular rows. */
enum { SAMPLED_LINES = 12, MOST_DIFFERENT_LETTERS = 12, MOST_HEADER_LINES = 2 };

/* Of a Markov chain, whose header has two numbers. */
enum { TRA_COLUMNS = 3 };

static gboolean consists_of(const char *text, const char *letters) {
  return !text[strspn(text, letters)];
}

static const char *next_filled_line(const char *line) {
  line += strcspn(line, "\n");
  return line + strspn(line, "\n");
}

static guint count_fields(const char *line) {
  guint count = 0;
  for (line += strspn(line, SEPARATORS); *line && *line != '\n'; line += strspn(line, SEPARATORS)) {
    line += strcspn(line, SEPARATORS "\n");
    count++;
  }
  return count;
}

static guint count_letters(const char *line) {
  return (guint)g_utf8_strlen(line, (gssize)strcspn(line, "\n"));
}

/* A .tra file is all numbers too. Its header is shorter than its rows, and counts them by its last number. */
static gboolean is_grid_of_numbers(const char *text) {
  const char *second = next_filled_line(text);
  guint width = count_fields(second), height = 0;
  if (count_fields(text) == width)
    return count_letters(text) > 1;
  for (const char *line = second; *line; line = next_filled_line(line))
    height++;
  char *rest = NULL;
  guint64 first = g_ascii_strtoull(text, &rest, 10), last = g_ascii_strtoull(rest, NULL, 10);
  gboolean is_size = (first == height && last == width) || (first == width && last == height);
  return count_fields(text) == 2 && is_size && !(width == TRA_COLUMNS && last == height);
}

gboolean map_is_evident(const char *text) {
  text += strspn(text, "\n");
  if (text_is_movingai(text))
    return strstr(text, "\nheight") != NULL;
  gboolean is_lake = consists_of(text, "SFHG\n'[]" SEPARATORS) && strpbrk(text, "FH");
  if (is_lake || text_is_list_of_rows(text))
    return TRUE;
  if (!strchr(text, '\n'))
    return FALSE;
  const char *below_comments = text;
  while (*below_comments == '#')
    below_comments = next_filled_line(below_comments);
  if (consists_of(below_comments, G_CSET_DIGITS ".eE+-\n[]" SEPARATORS) &&
      strpbrk(below_comments, G_CSET_DIGITS))
    return is_grid_of_numbers(below_comments);
  if (!consists_of(text, "#.~XSTG\n" SEPARATORS))
    return FALSE;
  /* Lines with only # and spaces may be comments, unless spaces stand on both sides of the walls. */
  gboolean has_corridors = *next_filled_line(text) && strstr(text, "# ") && strstr(text, " #");
  return strpbrk(text, ".~STG") || has_corridors;
}

/* All digits count as one letter, and separators as none. */
static void collect_letters(GHashTable *letters, const char *line) {
  for (; *line && *line != '\n'; line = g_utf8_next_char(line))
    if (!strchr(SEPARATORS, *line))
      g_hash_table_add(letters,
                       GUINT_TO_POINTER(g_ascii_isdigit(*line) ? '0' : g_utf8_get_char(line)));
}

gboolean map_is_plausible(const char *text) {
  if (text_is_list(text))
    return TRUE;
  const char *lines[SAMPLED_LINES];
  guint count = 0;
  for (text += strspn(text, "\n"); *text && count < SAMPLED_LINES; text = next_filled_line(text))
    if (!text_starts(text, CODE_FENCE))
      lines[count++] = text;
  if (count < 2)
    return FALSE;
  /* The first lines may be a header or a comment, so they count only where there is little else. */
  guint first = MIN(count - 2, MOST_HEADER_LINES);
  g_autoptr(GHashTable) letters = g_hash_table_new(NULL, NULL);
  guint alike = 0;
  for (guint i = first; i < count; i++) {
    collect_letters(letters, lines[i]);
    if (i > first && count_letters(lines[i]) > 2 &&
        (count_letters(lines[i]) == count_letters(lines[i - 1]) ||
         (count_fields(lines[i]) > 1 && count_fields(lines[i]) == count_fields(lines[i - 1]))))
      alike++;
  }
  gboolean has_only_digits =
      g_hash_table_size(letters) == 1 && g_hash_table_contains(letters, GUINT_TO_POINTER('0'));
  return has_only_digits ||
         (g_hash_table_size(letters) <= MOST_DIFFERENT_LETTERS && 2 * alike >= count - first - 1);
}

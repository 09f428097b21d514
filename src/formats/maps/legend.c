#include "src/formats/maps/legend.h"

#include "src/base/text.h"

enum { MOST_LISTED_MARKS = 6 };

/* A file with more marks than this that have no meaning is most likely no map at all. */
enum { MOST_MARKS_OF_A_MAP = 12 };

static const struct {
  const char *marks[MEANING_STICKY_FLOOR + 1]; /* by meaning, the letters that have it */
  const char *description;
} DIALECTS[] = {
    [DIALECT_DRAWN] =
        {{[MEANING_WALL] = "#",
          [MEANING_FLOOR] = ". ",
          [MEANING_START] = "S",
          [MEANING_GOAL] = "TG",
          [MEANING_PIT] = "X",
          [MEANING_STICKY_FLOOR] = "~"},
         "in a drawn map # is a wall, . or a space floor, X a pit, S a start and G a goal"},
    [DIALECT_NUMBERS] = {{[MEANING_WALL] = "0",
                          [MEANING_FLOOR] = "1",
                          [MEANING_START] = "S",
                          [MEANING_GOAL] = "TG"},
                         "in a map of numbers 0 is a wall, 1 floor, S a start and G a goal"},
    [DIALECT_MOVINGAI] = {{[MEANING_WALL] = "@OTW", [MEANING_FLOOR] = ".GS"},
                          "in MovingAI's maps @, O, T and W are walls, and ., G and S floor"},
    [DIALECT_LAKE] = {
        {[MEANING_FLOOR] = "F", [MEANING_START] = "S", [MEANING_GOAL] = "G", [MEANING_PIT] = "H"},
        "on a FrozenLake F is ice, H a hole, S a start and G a goal"}};

static guint count_marks(const MapGrid *grid) {
  return grid->marks.list->len;
}

static gboolean occurs(const Legend *legend, const MapGrid *grid, const char *mark) {
  guint number = names_find(&grid->marks, mark);
  return number != NOTHING && legend->first_lines[number];
}

static gboolean occurs_unexplained(const Legend *legend, const MapGrid *grid, const char *mark) {
  return occurs(legend, grid, mark) && !given_meaning(grid->given, mark);
}

/* F may also stand for the finish, which it does if the floor is something else. */
static gboolean is_lake(const Legend *legend, const MapGrid *grid) {
  if (occurs_unexplained(legend, grid, " "))
    return FALSE;
  gboolean has_other_floor = FALSE;
  for (guint m = 0; m < count_marks(grid); m++) {
    const char *mark = names_at(&grid->marks, m);
    has_other_floor |= !g_str_equal(mark, "F") && given_meaning(grid->given, mark) == MEANING_FLOOR;
  }
  gboolean has_ice = occurs_unexplained(legend, grid, "F");
  gboolean has_holes = occurs_unexplained(legend, grid, "H");
  if (has_other_floor)
    return has_ice && (has_holes || given_meaning(grid->given, "H") == MEANING_FLOOR);
  return has_ice || has_holes;
}

static MapDialect dialect_of(const Legend *legend, const MapGrid *grid) {
  if (grid->is_movingai)
    return DIALECT_MOVINGAI;
  if (occurs_unexplained(legend, grid, "#") || occurs_unexplained(legend, grid, "."))
    return DIALECT_DRAWN;
  if (occurs(legend, grid, "0") || occurs(legend, grid, "1"))
    return DIALECT_NUMBERS;
  return is_lake(legend, grid) ? DIALECT_LAKE : DIALECT_DRAWN;
}

static Meaning usual_meaning(MapDialect dialect, const char *mark) {
  for (Meaning meaning = MEANING_WALL; meaning <= MEANING_STICKY_FLOOR; meaning++) {
    const char *letters = DIALECTS[dialect].marks[meaning];
    if (letters && *mark && !mark[1] && strchr(letters, *mark))
      return meaning;
  }
  return MEANING_NONE;
}

/* People use 0 and 1 either way round, so what is said of one of them settles the other only if it
 * is wall or floor. */
static Meaning meaning_beside(Meaning of_other_digit, Meaning usual) {
  if (of_other_digit == MEANING_NONE)
    return usual;
  if (of_other_digit == MEANING_WALL)
    return MEANING_FLOOR;
  return of_other_digit == MEANING_FLOOR ? MEANING_WALL : MEANING_NONE;
}

static Meaning meaning_of(MapDialect dialect, const GivenMarks *given, const char *mark) {
  Meaning meaning = given_meaning(given, mark), usual = usual_meaning(dialect, mark);
  if (meaning)
    return meaning;
  if (dialect == DIALECT_NUMBERS && (usual == MEANING_WALL || usual == MEANING_FLOOR))
    return meaning_beside(given_meaning(given, *mark == '0' ? "1" : "0"), usual);
  gboolean floor_is_wall =
      given_meaning(given, ".") == MEANING_WALL || given_meaning(given, " ") == MEANING_WALL;
  if (dialect == DIALECT_DRAWN && usual == MEANING_WALL && floor_is_wall)
    return MEANING_FLOOR;
  return usual;
}

static void append_option(GString *out, const char *mark) {
  const char *word = mark_in_words(mark);
  g_autofree char *option = g_strdup_printf("%.20s=MEANING", word);
  g_autofree char *quoted = g_shell_quote(option);
  gboolean is_plain = g_regex_match_simple("^[\\w.+-]+$", word, 0, 0);
  g_string_append_printf(out, " --mark %s", is_plain ? option : quoted);
}

/* What else the file may be, given that it has the mark FIRST without a meaning. */
static const char *other_reading(const MapGrid *grid, const char *first) {
  if (!grid->is_separated || !*first)
    return "";
  if (grid->rows.len > 1 && (grid->width == 3 || grid->width == 4))
    return ". If the rows are transitions, pass --from csv";
  if (strlen(first) > 1 && !strpbrk(first, "0123456789"))
    return ". If each letter is a cell, pass --cells characters; if the first row is a header, "
           "--header yes";
  return "";
}

/* UNKNOWN has the numbers of the marks without a meaning, in the order of their first cells. */
static gboolean decline_marks(const Legend *legend, const MapGrid *grid, const GArray *unknown) {
  g_autoptr(GString) marks = g_string_new(NULL);
  g_autoptr(GString) options = g_string_new(NULL);
  for (guint i = 0; i < MIN(unknown->len, MOST_LISTED_MARKS); i++) {
    const char *mark = names_at(&grid->marks, g_array_index(unknown, guint, i));
    list_separator_append(marks, i, unknown->len, " and ");
    if (!*mark || g_str_equal(mark, " "))
      g_string_append(marks, *mark ? "a blank cell with a space" : "a blank cell");
    else
      g_string_append_printf(marks, "\"%.20s\"", mark);
    append_option(options, mark);
  }
  if (unknown->len > MOST_LISTED_MARKS)
    g_string_append_printf(marks, " and %u more marks", unknown->len - MOST_LISTED_MARKS);
  guint first = g_array_index(unknown, guint, 0);
  if (unknown->len > MOST_MARKS_OF_A_MAP)
    return DECLINE(grid->intake, legend->first_lines[first],
                   "this is read as a map, but %s have no meaning. A map has one of a few marks in "
                   "each cell (see --mark), and a transition table has the header "
                   "state,action,next,probability (see --from csv)",
                   marks->str);
  return DECLINE(grid->intake, legend->first_lines[first],
                 "%s %s no meaning; %s. Pass%s, where MEANING is " MEANING_WORDS "%s", marks->str,
                 unknown->len == 1 ? "has" : "have", DIALECTS[legend->dialect].description,
                 options->str, other_reading(grid, names_at(&grid->marks, first)));
}

/* A mark that is given but absent is most likely mistyped. */
static void warn_of_absent_marks(const Legend *legend, const MapGrid *grid) {
  g_autoptr(GList) marks =
      g_list_sort(g_hash_table_get_keys(grid->given->meanings), (GCompareFunc)strcmp);
  for (const GList *mark = marks; mark; mark = mark->next) {
    gboolean is_blank = g_str_equal(mark->data, "blank") && occurs(legend, grid, "");
    gboolean is_space = g_str_equal(mark->data, "space") && occurs(legend, grid, " ");
    if (!is_blank && !is_space && !occurs(legend, grid, mark->data))
      source_warn(grid->intake->source, "--mark: no cell has the mark \"%.40s\"",
                  (const char *)mark->data);
  }
}

gboolean legend_find(Legend *legend, const MapGrid *grid) {
  legend->first_lines = g_new0(guint, count_marks(grid));
  legend->meanings = g_new0(Meaning, count_marks(grid));
  g_autoptr(GArray) in_order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (const GridRow *row = grid->rows.at; row < grid->rows.at + grid->rows.len; row++)
    for (guint column = 0; column < grid->width; column++) {
      guint mark = grid->cells.at[row->first + column];
      if (legend->first_lines[mark])
        continue;
      legend->first_lines[mark] = row->line;
      g_array_append_val(in_order, mark);
    }

  legend->dialect = dialect_of(legend, grid);
  g_autoptr(GArray) unknown = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < in_order->len; i++) {
    guint mark = g_array_index(in_order, guint, i);
    legend->meanings[mark] = meaning_of(legend->dialect, grid->given, names_at(&grid->marks, mark));
    if (!legend->meanings[mark])
      g_array_append_val(unknown, mark);
  }
  warn_of_absent_marks(legend, grid);
  return !unknown->len || decline_marks(legend, grid, unknown);
}

void legend_clear(Legend *legend) {
  g_free(legend->first_lines);
  g_free(legend->meanings);
}

char *legend_walls(const Legend *legend, const MapGrid *grid) {
  GString *walls = g_string_new(NULL);
  guint listed = 0;
  for (guint m = 0; m < count_marks(grid) && listed <= MOST_LISTED_MARKS; m++) {
    if (legend->meanings[m] != MEANING_WALL)
      continue;
    g_string_append(walls, listed ? " or " : "");
    if (++listed > MOST_LISTED_MARKS)
      g_string_append(walls, "others");
    else
      g_string_append_printf(walls, "\"%s\"", names_at(&grid->marks, m));
  }
  return g_string_free(walls, FALSE);
}

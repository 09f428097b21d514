#include "src/formats/maps/text_rows.h"

#include "src/base/bits.h"
#include "src/base/text.h"
#include "src/formats/common/csv.h"
#include "src/formats/maps/separators.h"

static gboolean is_blank(const char *text) {
  return !text[strspn(text, " \t")];
}

/* Text that is pasted from a web page has no-break spaces. */
static void replace_no_break_spaces(char *text) {
  char *to = strstr(text, NO_BREAK_SPACE);
  for (const char *from = to; to && *from;)
    if (text_starts(from, NO_BREAK_SPACE)) {
      *to++ = ' ';
      from += strlen(NO_BREAK_SPACE);
    } else {
      *to++ = *from++;
    }
  if (to)
    *to = '\0';
}

void text_rows_add_lines(TextRows *rows, const char *text, guint line) {
  gboolean follows_gap = FALSE;
  for (const char *at = text; *at; line++) {
    gsize length = strcspn(at, "\n");
    char *copy = memcpy(pool_alloc(&rows->pool, length + 1), at, length);
    replace_no_break_spaces(copy);
    /* Below the first row, a line of spaces may be a row of floor. */
    if (!rows->list.len && !rows->are_exact && is_blank(copy))
      rows->spaces_above = (guint)strspn(copy, " ");
    else if (length)
      STACK_PUSH(rows->list, ((TextRow){line, copy, follows_gap && rows->list.len}));
    follows_gap = !length;
    at += at[length] ? length + 1 : length;
  }
}

/* A row of a drawn map begins with # too, but it has no words. Three different small letters are
 * taken for a word. */
static gboolean has_words(const char *text) {
  Word letters = 0;
  for (; *text; text++)
    if (*text >= 'a' && *text <= 'z')
      letters |= 1U << (*text - 'a');
  return bits_in(letters) >= 3;
}

static guint count_words(const char *text) {
  guint count = 0;
  for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
    text += strcspn(text, " ");
    count++;
  }
  return count;
}

/* NUMBERS is a row of the map if that is of numbers and has no # among them, and otherwise NULL. */
static gboolean is_comment(const char *text, const char *numbers) {
  if (text_starts(text, CODE_FENCE) && !strchr(text + strlen(CODE_FENCE), '`'))
    return TRUE;
  if (text_starts(text, "// ") || text_starts(text, "% "))
    return has_words(text);
  if (*text != '#')
    return text_starts(text, "sep=") && strlen(text) == strlen("sep=;"); /* Excel's hint */
  if (strchr(text + strspn(text, "#"), '#') || !strchr(text, ' '))
    return FALSE;
  /* NumPy's header may be as short as "# 3 4", which is a comment unless it could be a row. */
  return has_words(text) || (numbers && text[1] == ' ' && g_ascii_isalnum(text[2]) &&
                             count_words(text) != count_words(numbers));
}

void text_rows_drop_comments(TextRows *rows) {
  const char *numbers = NULL;
  gboolean has_walls = FALSE;
  for (guint r = 0; r < rows->list.len; r++) {
    const char *text = rows->list.at[r].text;
    if (*text != '#' && strpbrk(text, G_CSET_DIGITS))
      numbers = text;
    has_walls |= *text != '#' && strchr(text, '#');
  }
  guint kept = 0;
  for (guint r = 0; r < rows->list.len; r++)
    if (!is_comment(rows->list.at[r].text, has_walls ? NULL : numbers))
      rows->list.at[kept++] = rows->list.at[r];
  rows->list.len = kept;
}

void text_rows_drop_first(TextRows *rows, guint count) {
  rows->list.len -= count;
  memmove(rows->list.at, rows->list.at + count, rows->list.len * sizeof(TextRow));
}

void text_rows_clear(TextRows *rows) {
  g_free(rows->list.at);
  pool_clear(&rows->pool);
}

/* Editors and code put white space around rows. Where a space can be no cell, that is all it is. */
static void strip_rows(TextRows *rows, const MapGrid *grid) {
  gboolean is_numbers_or_lake = FALSE;
  for (guint r = 0; r < rows->list.len; r++) {
    const char *text = rows->list.at[r].text;
    text += strspn(text, " \t");
    if (!is_blank(text + strspn(text, G_CSET_DIGITS "SFHGT")))
      return;
    is_numbers_or_lake |= strpbrk(text, G_CSET_DIGITS "FH") != NULL;
  }
  for (guint r = 0; is_numbers_or_lake && !grid_is_given(grid, ' ') && r < rows->list.len; r++)
    g_strstrip(rows->list.at[r].text);
}

/* The letters of a row. The white space at its end does not count, unless the rows are exact. */
static guint filled_length(const TextRows *rows, guint index) {
  const char *text = rows->list.at[index].text;
  gsize length = strlen(text);
  while (!rows->are_exact && length && g_ascii_isspace(text[length - 1]))
    length--;
  return (guint)g_utf8_strlen(text, (gssize)length);
}

static gboolean is_open_beside(const MapGrid *grid, const GridRow *row, guint first_column) {
  for (guint column = first_column; column < row->len; column++)
    if (!g_str_equal(grid_mark(grid, row, column), "#"))
      return TRUE;
  return FALSE;
}

/* A row or column of spaces at the edge is left out, since editors add those. In a map whose floor is
 * spaces, and which has no wall on that side, it may as well be a corridor. HEIGHT rows have been cut. */
static void warn_of_blank_edge(const TextRows *rows, const MapGrid *grid, guint width,
                               guint height) {
  if (rows->are_exact || !grid->rows.len || names_find(&grid->marks, " ") == NOTHING)
    return;
  gboolean has_blank_column = TRUE, is_open_right = FALSE;
  for (guint r = 0; r < height; r++)
    has_blank_column &= g_utf8_strlen(rows->list.at[r].text, -1) > width;
  for (guint r = 0; r < grid->rows.len; r++)
    is_open_right |= is_open_beside(grid, &grid->rows.at[r], width - 1);
  gboolean has_blank_below =
      height < rows->list.len && strspn(rows->list.at[height].text, " ") >= width;
  const char *edge = NULL;
  if (rows->spaces_above >= width && is_open_beside(grid, grid->rows.at, 0))
    edge = "row above";
  else if (has_blank_below && is_open_beside(grid, &grid->rows.at[grid->rows.len - 1], 0))
    edge = "row below";
  else if (has_blank_column && is_open_right)
    edge = "column on the right of";
  if (edge)
    source_warn(grid->intake->source,
                "the %s the map has only spaces, and is left out; if it is floor, write a . in it",
                edge);
}

/* The cells are the letters in the columns FIRST, FIRST + STEP and so on. Spaces at the end of a row
 * are cells only as far as the other rows reach, and a row of nothing else only if it reaches as far. */
static gboolean cut_into_letters(const TextRows *rows, MapGrid *grid, guint first, guint step) {
  guint width = 0, height = 0;
  for (guint r = 0; r < rows->list.len; r++) {
    guint length = filled_length(rows, r);
    width = MAX(width, length);
    height = length ? r + 1 : height;
  }
  for (guint r = 0; r < height; r++) {
    const char *at = rows->list.at[r].text;
    if (!rows->are_exact && is_blank(at) && (!grid->rows.len || strspn(at, " ") < width))
      continue;
    grid_add_row(grid, rows->list.at[r].line);
    for (guint column = 0; *at && column < width; column++, at = g_utf8_next_char(at)) {
      char letter[8] = {0};
      if (column < first || (column - first) % step)
        continue;
      memcpy(letter, at, (gsize)(g_utf8_next_char(at) - at));
      if (!grid_add_cell(grid, letter))
        return FALSE;
    }
  }
  warn_of_blank_edge(rows, grid, width, height);
  return TRUE;
}

/* Python prints its strings in single quotes. */
static char *without_single_quotes(char *mark) {
  gsize length = strlen(mark);
  if (length < 3 || mark[0] != '\'' || mark[length - 1] != '\'')
    return mark;
  mark[length - 1] = '\0';
  return mark + 1;
}

static gboolean cut_at_separator(const TextRows *rows, MapGrid *grid, char separator) {
  g_auto(CsvRecord) record = {0};
  grid->is_separated = TRUE;
  for (guint r = 0; r < rows->list.len; r++) {
    if (separator != '\t' && is_blank(rows->list.at[r].text))
      continue;
    csv_read_record(&record, rows->list.at[r].text, separator);
    if (record.is_unclosed)
      return DECLINE(grid->intake, rows->list.at[r].line, "a quote is not closed");
    grid_add_row(grid, rows->list.at[r].line);
    for (guint i = 0; i < record.fields.len; i++) {
      char *mark = without_single_quotes(csv_field(&record, i));
      mark_normalise(mark);
      if (!grid_add_cell(grid, !*mark && record.fields.at[i].is_padded ? " " : mark))
        return FALSE;
    }
  }
  return TRUE;
}

/* Some programs put an empty line after every row, and that means nothing. A single gap between two
 * blocks of rows may part two maps, or be a row of floor whose spaces an editor has taken off. */
static void warn_of_gap(const TextRows *rows, const MapGrid *grid) {
  const TextRow *list = rows->list.at;
  for (guint r = 2; r + 1 < rows->list.len; r++)
    if (list[r].follows_gap && !list[r - 1].follows_gap && !list[r + 1].follows_gap &&
        !is_blank(list[r].text)) {
      source_warn(grid->intake->source,
                  "line %u is empty, and the rows above and below it are read as one map",
                  list[r].line - 1);
      return;
    }
}

gboolean text_rows_cut(TextRows *rows, MapGrid *grid) {
  if (!rows->list.len)
    return TRUE;
  Cutting cutting = {0};
  if (!cutting_choose(rows, grid, &cutting))
    return FALSE;
  warn_of_gap(rows, grid);
  if (cutting.separator)
    return cut_at_separator(rows, grid, cutting.separator);
  strip_rows(rows, grid);
  return cut_into_letters(rows, grid, cutting.first_column, cutting.step);
}

#include "src/formats/maps/grid.h"

#include "src/base/text.h"
#include "src/formats/common/lines.h"
#include "src/formats/maps/lists.h"
#include "src/formats/maps/margins.h"
#include "src/formats/maps/text_rows.h"

/* What a file says of its map's size. */
typedef struct {
  guint width, height;
  guint line;        /* 0 if it says nothing */
  gboolean is_named; /* otherwise the two numbers may be in either order */
} StatedSize;

void grid_init(MapGrid *grid, Intake *intake, const GivenMarks *given) {
  *grid = (MapGrid){.intake = intake, .given = given};
  names_init(&grid->marks);
}

void grid_clear(MapGrid *grid) {
  names_clear(&grid->marks);
  g_free(grid->cells.at);
  g_free(grid->rows.at);
}

gboolean grid_is_given(const MapGrid *grid, char letter) {
  return given_meaning(grid->given, (char[]){letter, '\0'}) != MEANING_NONE;
}

gboolean grid_decline_size(const MapGrid *grid, guint line) {
  return DECLINE(grid->intake, line, "the map has more than the limit of %d cells", MOST_CELLS);
}

void grid_add_row(MapGrid *grid, guint line) {
  STACK_PUSH(grid->rows, ((GridRow){line, grid->cells.len, 0}));
}

static guint number_of_mark(MapGrid *grid, const char *mark) {
  guchar letter = (guchar)*mark;
  gboolean is_ascii = letter && letter < G_N_ELEMENTS(grid->ascii_marks) && !mark[1];
  if (is_ascii && grid->ascii_marks[letter])
    return grid->ascii_marks[letter] - 1;
  guint number = names_find(&grid->marks, mark);
  if (number == NOTHING)
    number = names_add(&grid->marks, mark);
  if (is_ascii)
    grid->ascii_marks[letter] = number + 1;
  return number;
}

gboolean grid_add_cell(MapGrid *grid, const char *mark) {
  GridRow *row = &grid->rows.at[grid->rows.len - 1];
  if (grid->cells.len == MOST_CELLS)
    return grid_decline_size(grid, row->line);
  guint number = number_of_mark(grid, mark);
  STACK_PUSH(grid->cells, number);
  row->len++;
  return TRUE;
}

gboolean text_is_movingai(const char *text) {
  text += strspn(text, " \t\n");
  return text_starts(text, "type ") || text_starts(text, "type\t");
}

/* The header is the lines type octile, height H, width W and map. */
static gboolean read_movingai(MapGrid *grid, const char *text, TextRows *rows, StatedSize *size) {
  g_auto(Lines) lines;
  lines_init(&lines, text, NULL);
  while (lines_next(&lines) && !g_str_equal(lines.line->str, "map"))
    if (g_str_equal(lines_word(&lines, 0), "height"))
      parse_index(lines_word(&lines, 1), MOST_CELLS, &size->height);
    else if (g_str_equal(lines_word(&lines, 0), "width"))
      parse_index(lines_word(&lines, 1), MOST_CELLS, &size->width);
    else if (!g_str_equal(lines_word(&lines, 0), "type"))
      break;
  if (!size->height || !size->width || !g_str_equal(lines.line->str, "map"))
    return DECLINE(grid->intake, lines.number,
                   "expected the lines type, height, width and map, as MovingAI has them");
  size->line = lines.number;
  size->is_named = TRUE;
  grid->is_movingai = TRUE;
  text_rows_add_lines(rows, lines.rest, lines.number + 1);
  return TRUE;
}

/* Appends the numbers in TEXT, such as "8 12" or "8x12". FALSE unless they are all of it, and at most two. */
static gboolean parse_sides(const char *text, guint sides[2], guint *count) {
  static const char between[] = " \t,;x";
  for (text += strspn(text, " \t"); *text; text += strspn(text, between)) {
    char *end = NULL;
    guint64 side = g_ascii_isdigit(*text) ? g_ascii_strtoull(text, &end, 10) : 0;
    if (*count == 2 || *text == '0' || side < 2 || side > MOST_CELLS)
      return FALSE;
    sides[(*count)++] = (guint)side;
    text = end;
  }
  return TRUE;
}

static gboolean look_alike(const char *row, const char *other) {
  return strlen(row) == strlen(other) && strpbrk(other, "0123456789");
}

/* Many files begin with the map's size, on one line or two. Those are taken for it only if they could
 * not pass for rows, and if one of their numbers is that of the rows below. */
static void take_size_lines(TextRows *rows, StatedSize *size) {
  guint sides[2] = {0}, count = 0;
  for (guint taken = 1; taken <= 2 && taken < rows->list.len; taken++) {
    const char *text = rows->list.at[taken - 1].text;
    if (!parse_sides(text, sides, &count) || !count)
      return;
    guint below = rows->list.len - taken;
    if ((sides[0] == below || sides[1] == below) && !look_alike(text, rows->list.at[taken].text)) {
      *size = (StatedSize){sides[0], sides[count - 1], rows->list.at[0].line, FALSE};
      text_rows_drop_first(rows, taken);
      return;
    }
  }
}

/* The cells of a row lie side by side, so it moves to the end to grow. */
static void fill_with_blanks(MapGrid *grid, GridRow *row, guint width) {
  guint first = grid->cells.len, blank = number_of_mark(grid, "");
  for (guint column = 0; column < width; column++) {
    guint mark = column < row->len ? grid->cells.at[row->first + column] : blank;
    STACK_PUSH(grid->cells, mark);
  }
  *row = (GridRow){row->line, first, width};
}

static gboolean make_rectangle(MapGrid *grid) {
  if (!grid->rows.len)
    return DECLINE(grid->intake, 0, "the map has no row");
  GridRow *end = grid->rows.at + grid->rows.len, widest = grid->rows.at[0];
  for (const GridRow *row = grid->rows.at; row < end; row++)
    if (row->len > widest.len)
      widest = *row;
  grid->width = widest.len;
  if (!grid->width)
    return DECLINE(grid->intake, widest.line, "the map has no cell beside its row numbers");
  if ((guint64)grid->width * grid->rows.len > MOST_CELLS)
    return grid_decline_size(grid, 0);
  for (GridRow *row = grid->rows.at; row < end; row++) {
    if (row->len == grid->width)
      continue;
    if (!given_meaning(grid->given, ""))
      return DECLINE(grid->intake, row->line,
                     "this row has %u cell%s, and that of line %u has %u; remove a line that is no "
                     "row, or fill short rows up with --mark blank=wall or --mark blank=floor",
                     row->len, PLURAL(row->len), widest.line, widest.len);
    fill_with_blanks(grid, row, grid->width);
  }
  return TRUE;
}

static gboolean check_size(const MapGrid *grid, StatedSize size) {
  guint width = grid->width, height = grid->rows.len;
  if (!size.line || (size.width == width && size.height == height) ||
      (!size.is_named && size.width == height && size.height == width))
    return TRUE;
  return DECLINE(grid->intake, size.line,
                 "the header says %u by %u, but the map is %u by %u; it may be cut short",
                 size.width, size.height, width, height);
}

gboolean grid_find(MapGrid *grid, const char *text) {
  g_auto(TextRows) rows = {0};
  StatedSize size = {0};
  if (text_is_movingai(text)) {
    if (!read_movingai(grid, text, &rows, &size))
      return FALSE;
  } else if (text_is_list(text) && !grid_is_given(grid, '[')) {
    if (!list_read(grid, text, &rows))
      return FALSE;
  } else {
    text_rows_add_lines(&rows, text, 1);
    text_rows_drop_comments(&rows);
    take_size_lines(&rows, &size);
  }
  return text_rows_cut(&rows, grid) && (!grid->is_separated || margins_remove(grid)) &&
         make_rectangle(grid) && check_size(grid, size);
}

#include "src/formats/maps/margins.h"

/* A row that counts upwards has a different mark in each cell. Marks have only five meanings, so a row
 * as long as 0 1 2 3 4 5 is taken for a header. One as short as 0 1 is nearly always cells. */
enum { LONGEST_COUNT_OF_CELLS = 5, SHORTEST_DOUBTFUL_COUNT = 3 };

/* The first row or the first column, which may be a header or row numbers. Its first SKIPPED cells
 * are left out. */
typedef struct {
  const MapGrid *grid;
  gboolean is_column;
  guint skipped;
} Margin;

static guint margin_length(Margin margin) {
  guint whole = margin.is_column ? margin.grid->rows.len : margin.grid->rows.at[0].len;
  return whole - margin.skipped;
}

static const char *margin_mark(Margin margin, guint index) {
  const GridRow *rows = margin.grid->rows.at;
  index += margin.skipped;
  return margin.is_column ? grid_mark(margin.grid, &rows[index], 0)
                          : grid_mark(margin.grid, &rows[0], index);
}

/* Whether the marks count up from 0 or 1, all after the same prefix, as in 0 1 2 or V1 V2 V3. */
static gboolean counts_up(Margin margin) {
  if (!margin_length(margin))
    return FALSE;
  const char *first = margin_mark(margin, 0);
  int prefix = (int)strcspn(first, "0123456789");
  guint start = first[prefix] == '1' ? 1 : 0;
  for (guint i = 0; i < margin_length(margin); i++) {
    g_autofree char *expected = g_strdup_printf("%.*s%u", prefix, first, start + i);
    if (!g_str_equal(margin_mark(margin, i), expected))
      return FALSE;
  }
  return TRUE;
}

static void drop_first_row(MapGrid *grid) {
  grid->rows.len--;
  memmove(grid->rows.at, grid->rows.at + 1, grid->rows.len * sizeof(GridRow));
}

static void drop_columns(MapGrid *grid, guint count) {
  for (guint r = 0; r < grid->rows.len; r++) {
    grid->rows.at[r].first += count;
    grid->rows.at[r].len -= count;
  }
}

static gboolean is_padding(const MapGrid *grid, const char *mark) {
  return !*mark && !given_meaning(grid->given, mark);
}

/* Drops the rows that are all blank, and the columns at either side that are. A row that is blank at
 * its end keeps those cells as far as the others reach, so that they are reported as blank. */
static void drop_blank_borders(MapGrid *grid) {
  guint kept = 0, left = G_MAXUINT, right = 0;
  for (guint r = 0; r < grid->rows.len; r++) {
    const GridRow *row = &grid->rows.at[r];
    guint first = 0, end = row->len;
    /* A space after the last separator of a line is no cell either, unless a row needs it as one. */
    gboolean ends_with_space = end && g_str_equal(grid_mark(grid, row, end - 1), " ");
    if (ends_with_space && !grid->is_list && !grid_is_given(grid, ' '))
      end--;
    while (end && is_padding(grid, grid_mark(grid, row, end - 1)))
      end--;
    while (first < end && is_padding(grid, grid_mark(grid, row, first)))
      first++;
    if (!end)
      continue;
    left = MIN(left, first);
    right = MAX(right, end);
    grid->rows.at[kept++] = *row;
  }
  grid->rows.len = kept;
  for (guint r = 0; r < grid->rows.len; r++)
    grid->rows.at[r].len = MIN(grid->rows.at[r].len, right);
  drop_columns(grid, left);
}

/* A data frame with both a header and row numbers has a blank in the corner, or in print nothing at all. */
static gboolean has_both_margins(const MapGrid *grid) {
  const GridRow *rows = grid->rows.at;
  if (grid->rows.len < 2 || !counts_up((Margin){grid, TRUE, 1}))
    return FALSE;
  if (rows[0].len + 1 == rows[1].len)
    return rows[0].len > 1 && counts_up((Margin){grid, FALSE, 0});
  const char *corner = grid_mark(grid, rows, 0);
  return is_padding(grid, corner) &&
         (counts_up((Margin){grid, FALSE, 1}) || grid->intake->options->header == HEADER_YES);
}

typedef enum { MARGIN_IS_CELLS, MARGIN_IS_HEADER, MARGIN_IS_IN_DOUBT } MarginKind;

static MarginKind margin_kind(Margin margin) {
  guint length = margin_length(margin);
  if (length < 2 || !counts_up(margin))
    return MARGIN_IS_CELLS;
  gboolean is_named = !g_ascii_isdigit(*margin_mark(margin, 0));
  if (is_named || length > LONGEST_COUNT_OF_CELLS)
    return MARGIN_IS_HEADER;
  if (length < SHORTEST_DOUBTFUL_COUNT)
    return MARGIN_IS_CELLS;
  return margin.grid->intake->options->header == HEADER_YES ? MARGIN_IS_HEADER : MARGIN_IS_IN_DOUBT;
}

static gboolean decline_doubt(const MapGrid *grid, const char *place, const char *other_reading) {
  return DECLINE(grid->intake, grid->rows.at[0].line,
                 "the first %s counts upwards, so it may be %s or cells of the map; pass --header "
                 "yes to leave it out, or --header no to read it as cells",
                 place, other_reading);
}

gboolean margins_remove(MapGrid *grid) {
  Header header = grid->intake->options->header;
  drop_blank_borders(grid);
  if (header == HEADER_NO || !grid->rows.len)
    return TRUE;
  if (has_both_margins(grid)) {
    drop_first_row(grid);
    drop_columns(grid, 1);
    return TRUE;
  }

  MarginKind top = margin_kind((Margin){grid, FALSE, 0});
  if (top == MARGIN_IS_IN_DOUBT)
    return decline_doubt(grid, "row", "a header");
  /* With --header yes something must go, and that is the first row unless the rows are numbered. */
  if (top == MARGIN_IS_HEADER ||
      (header == HEADER_YES && margin_kind((Margin){grid, TRUE, 0}) == MARGIN_IS_CELLS))
    drop_first_row(grid);
  if (!grid->rows.len || grid->rows.at[0].len < 2)
    return TRUE;
  MarginKind left = margin_kind((Margin){grid, TRUE, 0});
  if (left == MARGIN_IS_IN_DOUBT)
    return decline_doubt(grid, "column", "the numbers of the rows");
  if (left == MARGIN_IS_HEADER)
    drop_columns(grid, 1);
  return TRUE;
}

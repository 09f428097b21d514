/* The first step in reading a map: its rows and cells, whatever their marks may mean.
 *
 * grid_find() picks the source of the rows: the lines of the file, or a list in a programming language
 * (lists.c). Rows of text are cut into cells (text_rows.c). Then the headers and blank borders that a
 * spreadsheet has added are taken off (margins.c). */
#pragma once

#include "src/formats/common/intake.h"
#include "src/formats/maps/given_marks.h"

typedef struct {
  guint line;       /* in the file */
  guint first, len; /* of its cells */
} GridRow;

typedef struct {
  Intake *intake;
  const GivenMarks *given; /* what the user has named as a mark is no separator and no padding */
  Names marks;
  guint ascii_marks[128]; /* by letter: 1 + its number among the marks, or 0 */
  STACK(guint) cells;     /* the numbers of their marks */
  STACK(GridRow) rows;
  guint width;           /* of every row, once the grid is found */
  gboolean is_movingai;  /* it has that format's header */
  gboolean is_separated; /* so a mark may have several letters */
  gboolean is_list;      /* the cells are items of lists, so a space in quotes is meant as one */
} MapGrid;

void grid_init(MapGrid *grid, Intake *intake, const GivenMarks *given);
void grid_clear(MapGrid *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MapGrid, grid_clear)

/* Fills an empty grid, so that it is a rectangle with at least one cell. */
gboolean grid_find(MapGrid *grid, const char *text);

static inline const char *grid_mark(const MapGrid *grid, const GridRow *row, guint column) {
  return names_at(&grid->marks, grid->cells.at[row->first + column]);
}

/* Whether the user has given a meaning to the mark that is this one LETTER. */
gboolean grid_is_given(const MapGrid *grid, char letter);

/* Refuses the map, at LINE, for having more than MOST_CELLS. It is always FALSE. */
gboolean grid_decline_size(const MapGrid *grid, guint line);

void grid_add_row(MapGrid *grid, guint line);
/* To the last row. FALSE past the limit on cells. */
gboolean grid_add_cell(MapGrid *grid, const char *mark);

gboolean text_is_movingai(const char *text);

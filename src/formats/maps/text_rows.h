/* Rows that are still text, and how they are cut into cells. */
#pragma once

#include "src/formats/maps/grid.h"

typedef struct {
  guint line;
  char *text;
  gboolean follows_gap; /* an empty line is between it and the row before */
} TextRow;

/* Zeroed, there are none. */
typedef struct {
  STACK(TextRow) list;
  /* Each row was a string of its own, so no editor has added or dropped its spaces. */
  gboolean are_exact;
  guint spaces_above; /* in the line before the first row, if that has nothing else */
  Pool pool;
} TextRows;

/* Adds a row for each line of TEXT that is not empty. The first has the number LINE. */
void text_rows_add_lines(TextRows *rows, const char *text, guint line);
void text_rows_drop_comments(TextRows *rows);
void text_rows_drop_first(TextRows *rows, guint count);
void text_rows_clear(TextRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TextRows, text_rows_clear)

/* Adds them to GRID. It refuses rows that may be cut in two ways, unless --cells picks one. */
gboolean text_rows_cut(TextRows *rows, MapGrid *grid);

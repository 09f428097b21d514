/* A map as a list in Python, NumPy, JSON, MATLAB or C: of strings, or of lists of cells. */
#pragma once

#include "src/formats/maps/text_rows.h"

/* Whether TEXT begins as such a list, perhaps after comments, imports and a name that it is given. */
gboolean text_is_list(const char *text);
/* Whether it is also a list of rows, which no other format begins with. */
gboolean text_is_list_of_rows(const char *text);

/* Rows that are lists go to GRID, and rows that are strings to ROWS. */
gboolean list_read(MapGrid *grid, const char *text, TextRows *rows);

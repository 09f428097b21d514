/* Telling from rows of text whether their cells are single letters, or have separators between them.
 *
 * Only the space is hard, since it may be floor as well as a separator. */
#pragma once

#include "src/formats/maps/text_rows.h"

typedef struct {
  char separator;           /* a space stands for any run of them; 0 if the cells are letters */
  guint first_column, step; /* of those letters */
} Cutting;

/* It also takes off the ends of ROWS what is neither a cell nor their separator. */
gboolean cutting_choose(TextRows *rows, const MapGrid *grid, Cutting *cutting);

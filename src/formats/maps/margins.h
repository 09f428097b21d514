/* What spreadsheets and data frames put around a map: blank borders, a header, and row numbers. */
#pragma once

#include "src/formats/maps/grid.h"

/* Takes them off a grid of separated cells. Where a row or column that counts upwards may as well be
 * part of the map, it refuses, unless --header says which. */
gboolean margins_remove(MapGrid *grid);

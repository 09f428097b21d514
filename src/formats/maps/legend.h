/* The second step in reading a map: what each of its marks means.
 *
 * A mark means what the user has said. Otherwise it means what it does in the map's *dialect*, which
 * is the convention that its marks belong to. A mark that has no meaning in either way is refused. */
#pragma once

#include "src/formats/maps/grid.h"

typedef enum { DIALECT_DRAWN, DIALECT_NUMBERS, DIALECT_MOVINGAI, DIALECT_LAKE } MapDialect;

typedef struct {
  MapDialect dialect;
  guint *first_lines; /* by mark, where it first occurs in a cell; 0 if only in a margin */
  Meaning *meanings;  /* by mark */
} Legend;

gboolean legend_find(Legend *legend, const MapGrid *grid);
void legend_clear(Legend *legend);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Legend, legend_clear)

/* The marks of the map that are walls, for a message. It is "" if there are none. */
char *legend_walls(const Legend *legend, const MapGrid *grid);

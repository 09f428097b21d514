/* A swarm on a grid: every token obeys the same command, north, south, east or west. */
#pragma once

#include "src/families/draft.h"

/* A move from a slippery cell may stall. One into a wall changes nothing, and one into a pit loses
 * the token. */
typedef enum { CELL_WALL, CELL_PIT, CELL_FLOOR, CELL_SLIPPERY } Cell;

typedef struct {
  guint width, height;
  guint8 *cells; /* of Cell, row by row from the north; outside there are walls */
  guint target;  /* the index of an open cell */
} Swarm;

/* Takes a Swarm. The state of a cell is named as in x3y0, and every state is initial. */
DraftFunc draft_swarm;
/* Takes SIZE, SEED, and the percentages of slippery cells and of walls that are pits. */
DraftFunc draft_maze;

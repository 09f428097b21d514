/* A swarm on a grid as a model: every token obeys the same command, such as north. */
#pragma once

#include "src/model/builder.h"

enum { MOST_CELLS = 1 << 24 };

/* The name of the state in a column and a row. */
#define CELL_NAME "x%uy%u"

/* A move into a wall changes nothing, and one into a pit loses the token. The rest are *open*, and
 * are states. */
typedef enum {
  CELL_WALL,
  CELL_PIT,
  CELL_FLOOR,
  CELL_STICKY, /* a move from here may stall */
  CELL_ICE,    /* a move from here may go to either side */
  CELL_HOLE,   /* no move is possible */
  CELL_HAVEN   /* every move leaves the token here */
} Ground;

typedef struct {
  guint8 ground, is_start, is_goal;
} Cell;

typedef struct {
  guint width, height;
  Cell *cells;     /* row by row from the north; outside there are walls */
  guint moves;     /* 4, or 8 with the diagonals */
  double mishap;   /* the chance that a move stalls or slips, where it may; from 0 to below 1 */
  gboolean slides; /* a move goes on until a wall, a pit, a hole or a haven ends it */
  gboolean corners_block; /* a diagonal move is stopped by a wall on either side of it */
} Swarm;

static inline gboolean cell_is_open(Cell cell) {
  return cell.ground >= CELL_FLOOR;
}

/* The step that the action NAME, such as "northeast", stands for. FALSE if it is no direction. */
gboolean swarm_direction(const char *name, int *east, int *south);

/* By cell: 0 if it is not open, or else its room, from 1. Moves lead to no other room. */
guint *swarm_rooms(const Swarm *swarm, guint *count);

/* Fills an empty builder with states such as x3y0, by columns. Without a start every state is initial,
 * and without a goal the last is the target. */
gboolean swarm_build(const Swarm *swarm, Builder *builder, GError **error);

#include "src/families/maze.h"

#include "src/model/swarm.h"

enum { PERCENT_WALLS = 28 };

static Model *model_of_swarm(const Swarm *swarm, GError **error) {
  g_autoptr(Builder) builder = builder_new();
  return swarm_build(swarm, builder, error) ? builder_build(builder, error) : NULL;
}

/* Its last cell, by rows, is the goal. */
static void keep_largest_room(Swarm *swarm) {
  guint count = 0, largest = 1, goal = 0, cells = swarm->width * swarm->height;
  g_autofree guint *rooms = swarm_rooms(swarm, &count);
  g_autofree guint *areas = g_new0(guint, count + 2);
  for (guint cell = 0; cell < cells; cell++)
    areas[rooms[cell]]++;
  for (guint room = 1; room <= count; room++)
    largest = areas[room] > areas[largest] ? room : largest;
  for (guint cell = 0; cell < cells; cell++)
    if (rooms[cell] == largest)
      goal = cell;
    else if (rooms[cell])
      swarm->cells[cell].ground = CELL_WALL;
  swarm->cells[goal].is_goal = TRUE;
}

Model *random_maze(guint side, guint32 seed, guint stall, guint pits, GError **error) {
  g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
  g_autofree Cell *cells = g_new0(Cell, (gsize)side * side);
  for (guint cell = 0; cell < side * side; cell++) {
    gboolean closed = g_rand_int_range(chance, 0, 100) < PERCENT_WALLS && cell > 0;
    gboolean special = (guint)g_rand_int_range(chance, 0, 100) < (closed ? pits : stall);
    cells[cell].ground = closed    ? (special ? CELL_PIT : CELL_WALL)
                         : special ? CELL_STICKY
                                   : CELL_FLOOR;
  }
  Swarm swarm = {.width = side, .height = side, .cells = cells, .moves = 4, .mishap = 0.5};
  keep_largest_room(&swarm);
  return model_of_swarm(&swarm, error);
}

Model *random_lake(guint side, guint32 seed, guint holes, GError **error) {
  g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
  g_autofree Cell *cells = g_new0(Cell, (gsize)side * side);
  for (guint cell = 0; cell < side * side; cell++)
    cells[cell].ground = (guint)g_rand_int_range(chance, 0, 100) < holes ? CELL_HOLE : CELL_ICE;
  cells[0] = (Cell){CELL_ICE, TRUE, FALSE};
  cells[side * side - 1] = (Cell){CELL_HAVEN, FALSE, TRUE};
  Swarm swarm = {.width = side, .height = side, .cells = cells, .moves = 4, .mishap = 2.0 / 3};
  return model_of_swarm(&swarm, error);
}

#include "src/families/swarm.h"

enum { DIRECTIONS = 4, PERCENT_WALLS = 28 };

/* NOTHING outside the grid. */
static guint neighbour(const Swarm *swarm, guint cell, guint direction) {
  g_assert(swarm->width);
  guint x = cell % swarm->width + (direction == 2) - (direction == 3);
  guint y = cell / swarm->width + (direction == 1) - (direction == 0);
  return x < swarm->width && y < swarm->height ? y * swarm->width + x : NOTHING;
}

static gboolean is_open(const Swarm *swarm, guint cell) {
  return cell != NOTHING && swarm->cells[cell] >= CELL_FLOOR;
}

void draft_swarm(Draft *draft, gconstpointer arguments) {
  static const char *const directions[] = {"north", "south", "east", "west"};
  const Swarm *swarm = arguments;
  guint cells = swarm->width * swarm->height;
  g_autofree guint *state = g_new0(guint, cells);
  for (guint x = 0; x < swarm->width; x++)
    for (guint y = 0, cell = x; y < swarm->height; y++, cell += swarm->width)
      if (is_open(swarm, cell))
        state[cell] = draft_state(draft, "x%uy%u", x, y);
  for (guint direction = 0; direction < DIRECTIONS; direction++) {
    draft_action(draft, "%s", directions[direction]);
    for (guint cell = 0; cell < cells; cell++) {
      guint next = neighbour(swarm, cell, direction);
      if (!is_open(swarm, cell))
        continue;
      draft_marks(draft, state[cell], state[swarm->target]);
      if (next != NOTHING && swarm->cells[next] == CELL_PIT)
        continue;
      if (is_open(swarm, next))
        draft_edge(draft, state[cell], direction, state[next]);
      if (!is_open(swarm, next) || swarm->cells[cell] == CELL_SLIPPERY)
        draft_edge(draft, state[cell], direction, state[cell]);
    }
  }
}

/* Gives ROOM to the open cells that are joined to FIRST, and returns how many they are. */
static guint flood(const Swarm *swarm, guint first, guint *rooms, guint room) {
  g_autofree guint *queue = g_new(guint, (gsize)swarm->width * swarm->height);
  guint queued = 0;
  rooms[queue[queued++] = first] = room;
  for (guint i = 0; i < queued; i++)
    for (guint direction = 0; direction < DIRECTIONS; direction++) {
      guint next = neighbour(swarm, queue[i], direction);
      if (is_open(swarm, next) && !rooms[next])
        rooms[queue[queued++] = next] = room;
    }
  return queued;
}

/* Only the largest room stays open, and its last cell is the target. */
void draft_maze(Draft *draft, gconstpointer arguments) {
  guint size = draft_argument(arguments, 0), cells = size * size;
  g_autoptr(GRand) chance = g_rand_new_with_seed(draft_argument(arguments, 1));
  g_autofree guint8 *grid = g_new0(guint8, cells);
  g_autofree guint *rooms = g_new0(guint, cells);
  Swarm swarm = {size, size, grid, 0};
  for (guint cell = 0; cell < cells; cell++) {
    gboolean closed = g_rand_int_range(chance, 0, 100) < PERCENT_WALLS && cell > 0;
    gboolean special =
        (guint)g_rand_int_range(chance, 0, 100) < draft_argument(arguments, closed ? 3 : 2);
    grid[cell] = closed ? (special ? CELL_PIT : CELL_WALL) : special ? CELL_SLIPPERY : CELL_FLOOR;
  }
  guint largest = 0, most = 0;
  for (guint cell = 0; cell < cells; cell++) {
    guint area = is_open(&swarm, cell) && !rooms[cell] ? flood(&swarm, cell, rooms, cell + 1) : 0;
    largest = area > most ? cell + 1 : largest;
    most = MAX(most, area);
  }
  for (guint cell = 0; cell < cells; cell++)
    if (rooms[cell] == largest)
      swarm.target = cell;
    else if (rooms[cell])
      grid[cell] = CELL_WALL;
  draft_swarm(draft, &swarm);
}

#include "src/model/swarm.h"

static const struct {
  const char *name;
  int east, south;
  guint sides[2]; /* the directions at right angles */
} DIRECTIONS[] = {{"north", 0, -1, {2, 3}},     {"south", 0, 1, {2, 3}},
                  {"east", 1, 0, {0, 1}},       {"west", -1, 0, {0, 1}},
                  {"northeast", 1, -1, {5, 6}}, {"northwest", -1, -1, {4, 7}},
                  {"southeast", 1, 1, {4, 7}},  {"southwest", -1, 1, {5, 6}}};

gboolean swarm_direction(const char *name, int *east, int *south) {
  for (gsize d = 0; d < G_N_ELEMENTS(DIRECTIONS); d++)
    if (g_str_equal(name, DIRECTIONS[d].name)) {
      *east = DIRECTIONS[d].east;
      *south = DIRECTIONS[d].south;
      return TRUE;
    }
  return FALSE;
}

/* Outside the map there are walls. A column or row of -1 wraps round to one that is far outside. */
static gboolean is_wall(const Swarm *swarm, guint x, guint y) {
  return x >= swarm->width || y >= swarm->height ||
         swarm->cells[y * swarm->width + x].ground == CELL_WALL;
}

/* Where a move of one cell ends: on CELL itself if a wall is in the way, and nowhere, NOTHING, in a pit. */
static guint landing(const Swarm *swarm, guint cell, guint direction) {
  g_assert(swarm->width);
  guint from_x = cell % swarm->width, x = from_x + (guint)DIRECTIONS[direction].east;
  guint from_y = cell / swarm->width, y = from_y + (guint)DIRECTIONS[direction].south;
  if (is_wall(swarm, x, y) ||
      (swarm->corners_block && (is_wall(swarm, from_x, y) || is_wall(swarm, x, from_y))))
    return cell;
  guint next = y * swarm->width + x;
  return swarm->cells[next].ground == CELL_PIT ? NOTHING : next;
}

guint *swarm_rooms(const Swarm *swarm, guint *count) {
  guint cells = swarm->width * swarm->height, *rooms = g_new0(guint, cells + 1);
  g_autofree guint *queue = g_new(guint, cells + 1);
  *count = 0;
  for (guint first = 0; first < cells; first++) {
    guint queued = 0;
    if (cell_is_open(swarm->cells[first]) && !rooms[first])
      rooms[queue[queued++] = first] = ++*count;
    for (guint i = 0; i < queued; i++)
      for (guint direction = 0; direction < swarm->moves; direction++) {
        guint next = landing(swarm, queue[i], direction);
        if (next != NOTHING && !rooms[next])
          rooms[queue[queued++] = next] = *count;
      }
  }
  return rooms;
}

/* Fills ENDS, by cell, with where a slide in DIRECTION ends. The cells are taken against the direction, so the end
 * of the next cell is known when it is needed. */
static void find_ends_of_slides(const Swarm *swarm, guint direction, guint *ends) {
  guint cells = swarm->width * swarm->height;
  int south = DIRECTIONS[direction].south;
  gboolean leads_to_later_cells = south > 0 || (south == 0 && DIRECTIONS[direction].east > 0);
  for (guint i = 0; i < cells; i++) {
    guint cell = leads_to_later_cells ? cells - 1 - i : i;
    Ground ground = swarm->cells[cell].ground;
    guint next =
        ground == CELL_HOLE || ground == CELL_HAVEN ? cell : landing(swarm, cell, direction);
    ends[cell] = next == cell || next == NOTHING ? next : ends[next];
  }
}

/* By direction and cell, where a slide ends. */
static guint *ends_of_slides(const Swarm *swarm) {
  gsize cells = (gsize)swarm->width * swarm->height;
  guint *ends = g_new0(guint, swarm->moves * cells);
  for (guint direction = 0; direction < swarm->moves; direction++)
    find_ends_of_slides(swarm, direction, ends + direction * cells);
  return ends;
}

/* SLIDE_ENDS is NULL unless the moves slide. */
static guint end_of_move(const Swarm *swarm, const guint *slide_ends, guint cell, guint direction) {
  if (!slide_ends)
    return landing(swarm, cell, direction);
  return slide_ends[(gsize)direction * swarm->width * swarm->height + cell];
}

/* Fills ENDS with the cells that a move may end on, the meant one first, and returns how many. */
static guint outcomes(const Swarm *swarm, const guint *slide_ends, guint cell, guint direction,
                      guint ends[3]) {
  Ground ground = swarm->cells[cell].ground;
  guint count = 0;
  ends[count++] = ground == CELL_HAVEN ? cell : end_of_move(swarm, slide_ends, cell, direction);
  if (ground == CELL_STICKY && swarm->mishap > 0)
    ends[count++] = cell;
  for (guint side = 0; ground == CELL_ICE && swarm->mishap > 0 && side < 2; side++)
    ends[count++] = end_of_move(swarm, slide_ends, cell, DIRECTIONS[direction].sides[side]);
  for (guint i = 0; i < count; i++)
    if (ends[i] == NOTHING)
      return 0;
  return ground == CELL_HOLE ? 0 : count;
}

/* Returns, by cell, its state. */
static State *add_states(const Swarm *swarm, Builder *builder, gboolean has_start) {
  State *state = g_new0(State, (gsize)swarm->width * swarm->height);
  for (guint x = 0; x < swarm->width; x++)
    for (guint y = 0, c = x; y < swarm->height; y++, c += swarm->width) {
      Cell cell = swarm->cells[c];
      if (!cell_is_open(cell))
        continue;
      char name[32];
      g_snprintf(name, sizeof name, CELL_NAME, x, y);
      state[c] = builder_add_state(builder, name);
      builder->initial[state[c]] = has_start ? cell.is_start : cell.ground != CELL_HOLE;
      builder->target[state[c]] = cell.is_goal;
    }
  return state;
}

gboolean swarm_build(const Swarm *swarm, Builder *builder, GError **error) {
  guint cells = swarm->width * swarm->height, open = 0, starts = 0, goals = 0;
  for (const Cell *cell = swarm->cells; cell < swarm->cells + cells; cell++) {
    open += (guint)cell_is_open(*cell);
    starts += cell->is_start;
    goals += cell->is_goal;
  }
  if (!open)
    return BAD_INPUT(error, "the map has no open cell");
  if (open > MAX_STATES)
    return BAD_INPUT(error, "the map has %u open cells, and the limit is %d", open, MAX_STATES);
  g_autofree State *state = add_states(swarm, builder, starts > 0);
  builder->target[open - 1] |= !goals;
  g_autofree guint *slide_ends = swarm->slides ? ends_of_slides(swarm) : NULL;
  for (guint direction = 0; direction < swarm->moves; direction++)
    names_add(&builder->actions, DIRECTIONS[direction].name);
  for (guint cell = 0; cell < cells; cell++)
    for (guint direction = 0; cell_is_open(swarm->cells[cell]) && direction < swarm->moves;
         direction++) {
      guint ends[3], count = outcomes(swarm, slide_ends, cell, direction, ends);
      double aside = swarm->mishap / (count > 2 ? 2 : 1);
      for (guint i = 0; i < count; i++)
        ends[i] = state[ends[i]];
      if (!builder_choice(builder, state[cell], direction, ends,
                          (double[]){1 - swarm->mishap, aside, aside}, count, error))
        return FALSE;
    }
  return TRUE;
}

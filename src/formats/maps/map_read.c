/* From a grid and its legend to a swarm, with warnings where the marks were probably meant otherwise. */
#include "src/formats/common/probability.h"
#include "src/formats/maps/legend.h"
#include "src/formats/maps/map.h"

/* The border of a smaller map does not show which mark is the wall. */
enum { LEAST_SIDE_FOR_BORDER = 4 };

static gboolean take_options(const ReadOptions *options, MapDialect dialect, Swarm *swarm,
                             GError **error) {
  swarm->moves = options->moves ? options->moves : 4;
  swarm->slides = options->slides;
  if (!swarm->slides)
    swarm->mishap = dialect == DIALECT_LAKE ? 2.0 / 3 : 0.5;
  swarm->corners_block = dialect == DIALECT_MOVINGAI;
  if (swarm->moves != 4 && swarm->moves != 8)
    return BAD_INPUT(error, "--moves is 4 or 8, not %u", swarm->moves);
  if (options->stall &&
      (!probability_parse(options->stall, strlen(options->stall), &swarm->mishap) ||
       swarm->mishap >= 1))
    return BAD_INPUT(error,
                     "--stall takes a chance from 0 to below 1, such as 0.2 or 1/3, not \"%s\"",
                     options->stall);
  return TRUE;
}

static gboolean has_meaning(const Legend *legend, const MapGrid *grid, Meaning meaning) {
  for (guint m = 0; m < grid->marks.list->len; m++)
    if (legend->meanings[m] == meaning)
      return TRUE;
  return FALSE;
}

/* FLOOR is the ground of the open cells that are not marked as sticky. */
static Cell cell_of(Meaning meaning, Ground floor) {
  gboolean is_lake = floor == CELL_ICE;
  switch (meaning) {
  case MEANING_WALL:
    return (Cell){.ground = CELL_WALL};
  case MEANING_PIT:
    return (Cell){.ground = is_lake ? CELL_HOLE : CELL_PIT};
  case MEANING_STICKY_FLOOR:
    return (Cell){.ground = CELL_STICKY};
  case MEANING_START:
    return (Cell){.ground = (guint8)floor, .is_start = TRUE};
  case MEANING_GOAL:
    return (Cell){.ground = (guint8)(is_lake ? CELL_HAVEN : floor), .is_goal = TRUE};
  default:
    return (Cell){.ground = (guint8)floor};
  }
}

static void fill_cells(Swarm *swarm, const MapGrid *grid, const Legend *legend) {
  Ground floor = CELL_STICKY;
  if (legend->dialect == DIALECT_LAKE)
    floor = CELL_ICE;
  else if (has_meaning(legend, grid, MEANING_STICKY_FLOOR))
    floor = CELL_FLOOR;
  swarm->width = grid->width;
  swarm->height = grid->rows.len;
  Cell *cell = swarm->cells = g_new0(Cell, (gsize)swarm->width * swarm->height);
  for (guint y = 0; y < swarm->height; y++)
    for (guint x = 0; x < swarm->width; x++)
      *cell++ = cell_of(legend->meanings[grid->cells.at[grid->rows.at[y].first + x]], floor);
}

/* A maze that is read with walls and floor exchanged has floor nearly all round, and much wall inside. */
static gboolean looks_inverted(const Swarm *swarm) {
  guint border = 0, open_border = 0, inner_walls = 0;
  for (guint y = 0; y < swarm->height; y++)
    for (guint x = 0; x < swarm->width; x++) {
      gboolean is_open = cell_is_open(swarm->cells[y * swarm->width + x]);
      if (x && y && x + 1 < swarm->width && y + 1 < swarm->height) {
        inner_walls += is_open ? 0 : 1;
      } else {
        border++;
        open_border += is_open ? 1 : 0;
      }
    }
  guint inner = swarm->width * swarm->height - border;
  return MIN(swarm->width, swarm->height) >= LEAST_SIDE_FOR_BORDER &&
         4 * open_border >= 3 * border && 3 * inner_walls >= inner;
}

static void warn_of_marks(const Swarm *swarm, const MapGrid *grid, const Legend *legend) {
  const Source *source = grid->intake->source;
  guint rooms = 0;
  g_free(swarm_rooms(swarm, &rooms));
  gboolean digits_are_assumed =
      legend->dialect == DIALECT_NUMBERS && !grid_is_given(grid, '0') && !grid_is_given(grid, '1');
  if (digits_are_assumed && rooms > 1)
    source_warn(source,
                "the floor falls into %u rooms, and 1 was taken as floor; if it is the wall, pass "
                "--wall 1",
                rooms);
  else if (digits_are_assumed && looks_inverted(swarm))
    source_warn(source, "1 was taken as floor, though it surrounds the map as a wall would; pass "
                        "--wall 1 if it is the wall, or else --wall 0");
  else if (rooms > 1)
    source_warn(
        source,
        "the floor falls into %u rooms, which no move joins; see --mark if a wall is misread",
        rooms);

  guint x = names_find(&grid->marks, "X");
  if (x != NOTHING && legend->meanings[x] == MEANING_PIT && !grid_is_given(grid, 'X') &&
      !has_meaning(legend, grid, MEANING_WALL))
    source_warn(source, "there are pits and no wall: X loses a token that runs into it; if it is "
                        "the wall, pass --wall X");
}

static char *describe(const MapGrid *grid, const Legend *legend) {
  g_autofree char *walls = legend_walls(legend, grid);
  gboolean is_lake = legend->dialect == DIALECT_LAKE;
  const char *with = is_lake ? "" : " with no wall";
  return g_strdup_printf("a %s of %u by %u%s%s", is_lake ? "lake" : "map", grid->width,
                         grid->rows.len, *walls ? " with the wall " : with, walls);
}

gboolean map_read(Intake *intake, const char *text) {
  g_auto(GivenMarks) given = {0};
  g_auto(MapGrid) grid;
  g_auto(Legend) legend = {0};
  grid_init(&grid, intake, &given);
  if (!given_marks_parse(&given, intake->options, intake->error) || !grid_find(&grid, text))
    return FALSE;
  given.wall_is_one_mark = given.wall && names_find(&grid.marks, given.wall) != NOTHING;
  if (!legend_find(&legend, &grid))
    return FALSE;

  Swarm *swarm = intake->map = g_new0(Swarm, 1);
  if (!take_options(intake->options, legend.dialect, swarm, intake->error))
    return FALSE;
  fill_cells(swarm, &grid, &legend);
  warn_of_marks(swarm, &grid, &legend);
  intake->builder->legend = describe(&grid, &legend);
  if (!intake_locate(intake, 0, swarm_build(swarm, intake->builder, intake->error)))
    return FALSE;
  if (!intake->options->stall)
    intake->builder->assumed_chances =
        legend.dialect == DIALECT_LAKE
            ? "none are given, so to go ahead and to slip to either side are taken as equally "
              "likely; see --stall"
            : "none are given, so to move and to stall are taken as equally likely; see --stall";
  return TRUE;
}

#include "src/families/swarm_map.h"

#include "src/families/swarm.h"

#include <string.h>

enum { MOST_CELLS = 1 << 24 };

typedef struct {
  const Source *source;
  gboolean
      has_digits; /* then spaces part the cells; otherwise those before the last cell are floor */
  gboolean stalls;
  Cell floor;
  GByteArray *cells;
  guint target, line;
  GError **error;
} Map;

static gboolean add_cell(Map *map, const char *at) {
  if (map->has_digits && strchr(" \t,;\"", *at))
    return TRUE;
  if (!strchr(map->has_digits ? "01T" : "#. ~XT", *at))
    return REFUSE(map->source, map->line, map->error,
                  "\"%.*s\" is no cell; a map has 0 (wall) and 1 (floor), or else # (wall), . "
                  "(floor), ~ (slippery) and X (pit), and at most one T (target)",
                  (int)(g_utf8_next_char(at) - at), at);
  if (*at == 'T' && map->target != NOTHING)
    return REFUSE(map->source, map->line, map->error,
                  "this is a second T; for several targets, solve with --target");
  if (map->cells->len == MOST_CELLS)
    return REFUSE(map->source, map->line, map->error, "the map has more than the limit of %d cells",
                  MOST_CELLS);
  map->target = *at == 'T' ? map->cells->len : map->target;
  guint8 cell = (guint8)(strchr("0#", *at)           ? CELL_WALL
                         : *at == 'X'                ? CELL_PIT
                         : *at == '~' && map->stalls ? CELL_SLIPPERY
                                                     : map->floor);
  g_byte_array_append(map->cells, &cell, 1);
  return TRUE;
}

static gboolean add_rows(Map *map, const char *text, Swarm *swarm) {
  for (const char *c = text; *c; c += *c == '\n', map->line++) {
    guint before = map->cells->len;
    const char *end = c + strcspn(c, "\n"), *last = end;
    while (last > c && g_ascii_isspace(last[-1]))
      last--;
    for (; c < last; c++)
      if (!add_cell(map, c))
        return FALSE;
    c = end;
    guint width = map->cells->len - before;
    if (width && swarm->height && width != swarm->width)
      return REFUSE(map->source, map->line, map->error,
                    "this row has %u cells, and the first has %u", width, swarm->width);
    swarm->width = MAX(swarm->width, width);
    swarm->height += width > 0;
  }
  return TRUE;
}

Model *swarm_of_map(const Source *source, const char *text, gboolean stalls, GError **error) {
  g_autoptr(GByteArray) cells = g_byte_array_new();
  Map map = {source, strpbrk(text, "01") != NULL,
             stalls, stalls && !strchr(text, '~') ? CELL_SLIPPERY : CELL_FLOOR,
             cells,  NOTHING,
             1,      error};
  Swarm swarm = {0};
  if (!add_rows(&map, text, &swarm))
    return NULL;
  swarm.cells = cells->data;
  for (guint i = cells->len; swarm.height && i-- && map.target == NOTHING;) {
    guint cell = i % swarm.height * swarm.width + i / swarm.height;
    map.target = cells->data[cell] >= CELL_FLOOR ? cell : NOTHING;
  }
  swarm.target = map.target;
  if (map.target == NOTHING) {
    source_error(source, 0, error, "the map has no open cell");
    return NULL;
  }
  Model *model = draft_model(draft_swarm, &swarm, error);
  if (!model)
    source_locate(source, 0, error);
  return model;
}

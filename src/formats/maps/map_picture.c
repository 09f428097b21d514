/* A small map as it was read, for the summary. A misreading shows here at a glance. */
#include "src/formats/maps/map.h"

/* So that it fits on a screen. */
enum { WIDEST_PICTURE = 76, TALLEST_PICTURE = 32 };

static const struct {
  char letter;
  const char *meaning;
} KEY[] = {{'#', "wall"}, {'.', "floor"}, {'~', "may stall"},      {'S', "start"},
           {'G', "goal"}, {'X', "pit"},   {'H', "hole or avoided"}};

typedef struct {
  const Swarm *map;
  const Model *model;
  gboolean starts_anywhere;
  /* Only then is it worth telling apart the cells from which a move may stall. */
  gboolean has_sure_floor;
} Picture;

static gboolean is_dead_end(const Model *model, guint state) {
  return !state_has_edges(model, state) && !model->target[state];
}

static char letter_of(const Picture *picture, guint x, guint y) {
  Cell cell = picture->map->cells[y * picture->map->width + x];
  if (!cell_is_open(cell))
    return cell.ground == CELL_PIT ? 'X' : '#';
  g_autofree char *name = g_strdup_printf(CELL_NAME, x, y);
  guint state = names_find(&picture->model->states, name);
  if (picture->model->target[state])
    return 'G';
  if (picture->model->initial[state] && !picture->starts_anywhere)
    return 'S';
  if (cell.ground == CELL_HOLE || is_dead_end(picture->model, state))
    return 'H';
  return cell.ground == CELL_STICKY && picture->has_sure_floor ? '~' : '.';
}

char *map_picture(const Swarm *map, const Model *model) {
  if (map->width > WIDEST_PICTURE || map->height > TALLEST_PICTURE)
    return NULL;
  Picture picture = {map, model, TRUE, FALSE};
  for (guint s = 0; s < model->n_states; s++)
    picture.starts_anywhere &= model->initial[s] || is_dead_end(model, s);
  for (guint cell = 0; cell < map->width * map->height; cell++)
    picture.has_sure_floor |= map->cells[cell].ground == CELL_FLOOR;

  g_autoptr(GString) rows = g_string_new(NULL);
  for (guint y = 0; y < map->height; y++) {
    g_string_append(rows, "  ");
    for (guint x = 0; x < map->width; x++)
      g_string_append_c(rows, letter_of(&picture, x, y));
    g_string_append_c(rows, '\n');
  }
  GString *text = g_string_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(KEY); i++)
    if (strchr(rows->str, KEY[i].letter))
      g_string_append_printf(text, "%s%c %s", text->len ? ", " : "", KEY[i].letter, KEY[i].meaning);
  if (picture.starts_anywhere)
    g_string_append(text, "; tokens start anywhere");
  g_string_append_printf(text, "\n%s", rows->str);
  return g_string_free(text, FALSE);
}

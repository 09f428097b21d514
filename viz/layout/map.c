#include "viz/layout/map.h"

/* In points. */
enum { WIDEST_CELL = 22, LEAST_DISC = 5, NUMBERED_DISC = 12, MOST_LINES = 2000 };

static gint in_rows(gconstpointer left, gconstpointer right, gpointer spots) {
  Spot a = ((const Spot *)spots)[*(const guint *)left],
       b = ((const Spot *)spots)[*(const guint *)right];
  return a.y != b.y ? (a.y < b.y) - (a.y > b.y) : (a.x > b.x) - (a.x < b.x);
}

static gboolean is_tiled(const Layout *layout) {
  return layout->is_a_grid || layout->is_by_distance;
}

Map *map_new(Drawing *drawing, const Layout *layout, double width) {
  const Model *model = drawing->model;
  Map *map = g_new(Map, 1);
  Spot extent = layout_extent(layout, model->n_states);
  double unit = is_tiled(layout) ? 1 : MAX(extent.x, extent.y) / (2 * sqrt(model->n_states));
  double scale = MIN(WIDEST_CELL / unit, width / (MAX(extent.x, extent.y) + unit));
  *map = (Map){drawing, layout,       g_new0(guint, model->n_states),
               scale,   scale * unit, {scale * (extent.x + unit), scale * (extent.y + unit)},
               0};
  for (guint s = 0; s < model->n_states; s++) {
    map->order[s] = s;
    map->targets += model->target[s] != FALSE;
  }
  g_qsort_with_data(map->order, (gint)model->n_states, sizeof(guint), in_rows, layout->spots);
  figure_note(drawing->figure,
              label_text(label_new(), "%s, and the target is framed.",
                         layout->is_by_distance
                             ? "Each cell is a state, those nearer to the target are further right"
                             : "Each cell is a state"));
  hazards_add_keys(&layout->hazards, drawing->figure, INK);
  return map;
}

void map_free(Map *map) {
  g_free(map->order);
  g_free(map);
}

/* From the layout's units to points. */
static Spot scaled(const Map *map, Spot spot) {
  return (Spot){map->scale * spot.x + map->cell / 2, map->scale * spot.y - map->cell / 2};
}

Spot map_spot(const Map *map, guint state) {
  return scaled(map, map->layout->spots[state]);
}

static void draw_tile(const Map *map, Spot middle, Spot size, const char *fill,
                      const char *outline) {
  Agnode_t *node = figure_place(map->drawing->figure, "box", middle, NULL);
  figure_set(node, "style", "filled", "fillcolor", fill, "color", outline, "fixedsize", "true",
             "penwidth", g_str_equal(fill, outline) ? "0.5" : "1", NULL);
  figure_set_size(node, size.x, size.y);
}

/* Small targets are laid over larger tiles of ink, so that those that touch have one frame. */
typedef enum { LAYER_OTHERS, LAYER_FRAMES, LAYER_TARGETS } Layer;

/* Small, equal neighbours in a row make one tile, or TeX would run out of memory. */
static void draw_tiles(const Map *map, const char *const *fills, Spot origin, Layer layer) {
  gboolean targets = layer != LAYER_OTHERS;
  const Model *model = map->drawing->model;
  const Spot *spots = map->layout->spots;
  for (guint first = 0, end = 1; first < model->n_states; first = end++) {
    if (meter_step(map->drawing->options.meter, 1))
      return;
    guint state = map->order[first];
    for (; end < model->n_states && is_tiled(map->layout) && map->cell < NUMBERED_DISC; end++) {
      guint next = map->order[end];
      if (spots[next].y != spots[state].y || spots[next].x != spots[state].x + end - first ||
          model->target[next] != model->target[state] || fills[next] != fills[state])
        break;
    }
    if (model->target[state] != targets)
      continue;
    Spot middle = spot_plus(origin, map_spot(map, state)),
         size = {map->cell * (end - first), map->cell};
    middle.x += (size.x - map->cell) / 2;
    if (targets && map->cell * sqrt(map->targets) < LEAST_DISC)
      size = (Spot){size.x + LEAST_DISC - map->cell, LEAST_DISC};
    const char *fill = fills[state] ? fills[state] : targets ? PAPER : SILVER;
    if (layer == LAYER_FRAMES)
      draw_tile(map, middle, (Spot){size.x + 2, size.y + 2}, INK, INK);
    else
      draw_tile(map, middle, size, fill, map->cell < NUMBERED_DISC ? fill : targets ? INK : PAPER);
  }
}

static void draw_edges(const Map *map, Spot origin) {
  const Model *model = map->drawing->model;
  for (const Edge *edge = model->edges;
       model->n_edges <= MOST_LINES && edge < model->edges + model->n_edges; edge++)
    if (edge->from != edge->to)
      figure_line(map->drawing->figure,
                  (Spot[]){spot_plus(origin, map_spot(map, edge->from)),
                           spot_plus(origin, map_spot(map, edge->to))},
                  2, FALSE, (Pen){SILVER, "solid", 0.4});
}

static void draw_hazards(const Map *map, Spot origin) {
  const Hazards *hazards = &map->layout->hazards;
  Figure *figure = map->drawing->figure;
  /* A hole leaves a rim of its tile free, unless that would make it too small to see. */
  double hole_size = map->cell < LEAST_DISC ? map->cell : 0.7 * map->cell;
  for (guint s = 0; s < map->drawing->model->n_states; s++) {
    if (!layout_is_hole(map->layout, s))
      continue;
    Agnode_t *hole = figure_place(figure, "circle", spot_plus(origin, map_spot(map, s)), NULL);
    figure_set(hole, "style", "filled", "fillcolor", INK, "color", INK, "fixedsize", "true",
               "penwidth", "0.2", NULL);
    figure_set_size(hole, hole_size, hole_size);
  }
  for (guint i = 0; i < hazards->n_pits; i++)
    hazards_draw_pit(figure, spot_plus(origin, scaled(map, hazards->pits[i])), map->cell);
}

void map_paint(const Map *map, const char *const *fills, Spot origin) {
  if (!is_tiled(map->layout))
    draw_edges(map, origin);
  draw_tiles(map, fills, origin, LAYER_OTHERS);
  draw_hazards(map, origin);
  if (map->cell < NUMBERED_DISC)
    draw_tiles(map, fills, origin, LAYER_FRAMES);
  draw_tiles(map, fills, origin, LAYER_TARGETS);
}

void map_draw(const Map *map, Vector tokens, Spot origin) {
  g_autofree const char **fills = g_new0(const char *, map->drawing->model->n_states);
  for (guint i = 0; i < tokens.len; i++)
    fills[tokens.at[i].state] = tokens.at[i].count == OMEGA ? BLUE : NULL;
  map_paint(map, fills, origin);
  for (guint i = 0; i < tokens.len; i++) {
    Count count = tokens.at[i];
    if (count.count == OMEGA)
      continue;
    Agnode_t *disc =
        figure_place(map->drawing->figure, "circle", spot_plus(origin, map_spot(map, count.state)),
                     count.count > 1 ? label_count(label_new(), count.count) : NULL);
    double size = count.count > 1 ? NUMBERED_DISC + (count.count > 9 ? 5 : 0)
                                  : MAX(LEAST_DISC, 0.6 * map->cell);
    figure_set(disc, "style", "filled", "fillcolor", count.count > 1 ? PAPER : VERMILION, "color",
               VERMILION, "fixedsize", "true", NULL);
    figure_set_size(disc, size, size);
  }
}

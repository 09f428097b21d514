#include "viz/grid.h"

enum { LEAST_STEP_WIDTH = 50, VERTEX_SIZE = 16, DOT_SIZE = 2 };

Grid *grid_new(Drawing *drawing) {
  Grid *grid = g_new(Grid, 1);
  *grid = (Grid){drawing, g_new0(guint, drawing->model->n_states), 0,
                 g_array_set_size(g_array_new(FALSE, TRUE, sizeof(double)), 1)};
  return grid;
}

void grid_free(Grid *grid) {
  g_array_unref(grid->xs);
  g_free(grid->row);
  g_free(grid);
}

void grid_want(Grid *grid, guint state) {
  if (!grid->row[state])
    grid->row[state] = ++grid->wanted;
}

static double y_of(const Grid *grid, guint state) {
  return -(double)ROW_HEIGHT * (grid->row[state] - 1);
}

void grid_fix_rows(Grid *grid) {
  const Model *model = grid->drawing->model;
  guint rows = 0, most = MIN(2 * grid->drawing->options.most, MOST_ROWS);
  for (guint s = 0; s < model->n_states; s++) {
    grid->row[s] = grid->row[s] && grid->row[s] <= most ? ++rows : 0;
    if (grid->row[s])
      figure_write(grid->drawing->figure, (Spot){-VERTEX_SIZE, y_of(grid, s)}, -1,
                   label_name(label_new(), state_name(model, s)));
  }
  if (rows < grid->wanted)
    note_excerpt(grid->drawing,
                 label_text(label_new(), "%u more states hold tokens", grid->wanted - rows),
                 "--max");
}

void grid_add_step(Grid *grid, Label *heading, double width) {
  Figure *figure = grid->drawing->figure;
  double left = grid_x(grid, grid->xs->len - 1);
  double needed = figure_measure(figure, heading) + 12;
  double right = left + MAX(MAX(width, needed), LEAST_STEP_WIDTH);
  figure_write(figure, (Spot){(left + right) / 2, HEADING_Y}, 0, heading);
  g_array_append_val(grid->xs, right);
}

static Agnode_t *add_number(Grid *grid, Spot spot, guint32 number, const char *outline) {
  Label *text =
      number == OMEGA ? label_text(label_new(), "ω") : label_text(label_new(), "%u", number);
  gboolean narrow = number < 10 || number == OMEGA;
  Agnode_t *node = figure_place(grid->drawing->figure, narrow ? "circle" : "box", spot, text);
  figure_set(node, "style", narrow ? "filled" : "rounded,filled", "fillcolor", PAPER, "color",
             outline, "fixedsize", narrow ? "true" : "false", "margin", "0.03,0", NULL);
  figure_set_size(node, VERTEX_SIZE, VERTEX_SIZE);
  return node;
}

void grid_add_vertices(Grid *grid, guint column, Vector vector) {
  for (guint s = 0; s < grid->drawing->model->n_states; s++) {
    if (!grid->row[s])
      continue;
    Spot spot = {grid_x(grid, column), y_of(grid, s)};
    if (vector_get(vector, s)) {
      add_number(grid, spot, vector_get(vector, s), INK);
      continue;
    }
    Agnode_t *dot = figure_place(grid->drawing->figure, "circle", spot, NULL);
    figure_set(dot, "style", "filled", "fillcolor", GREY, "color", GREY, "fixedsize", "true", NULL);
    figure_set_size(dot, DOT_SIZE, DOT_SIZE);
  }
}

void grid_add_line(Grid *grid, guint step, guint from, guint to, Pen pen, double offset,
                   guint count) {
  if (!grid->row[from] || !grid->row[to])
    return;
  Spot ends[] = {{grid_x(grid, step), y_of(grid, from) + offset},
                 {grid_x(grid, step + 1), y_of(grid, to) + offset}};
  figure_line(grid->drawing->figure, ends, 2, TRUE, pen);
  if (!count)
    return;
  /* Lines that cross do so in the middle, so the count of a slanted one sits off it. */
  double t = from == to ? 0.5 : 0.6, along = 1.5 * t * (1 - t) + t * t * t,
         down = t * t * (3 - 2 * t);
  Spot spot = {ends[0].x + along * (ends[1].x - ends[0].x),
               ends[0].y + down * (ends[1].y - ends[0].y)};
  figure_set_size(add_number(grid, spot, count, PAPER), VERTEX_SIZE - 4, VERTEX_SIZE - 4);
}

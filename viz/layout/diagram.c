#include "viz/layout/diagram.h"

/* In points. */
enum { TIP = 7, LOOP_REACH = 24, ENTRY = 16, CLEARANCE = 6, PIT_SIZE = 20 };
enum { DIRECTIONS = 8, SAMPLES = 24 };

static const Pen PLAIN = {INK, "solid", 0.8}, PLAYED = {BLUE, "solid", 1.8},
                 IDLE = {SILVER, "solid", 0.6};

static double reach_of(const Diagram *diagram, guint state, double angle) {
  double ring = diagram->drawing->model->target[state] ? RING_GAP : 0;
  double across = diagram->widths[state] / 2 + ring, up = diagram->size / 2 + ring;
  return across <= up ? up
                      : MIN(across / (fabs(cos(angle)) + 1e-9), up / (fabs(sin(angle)) + 1e-9));
}

static Spot border_of(const Diagram *diagram, guint state, double angle, double beyond) {
  return spot_towards(diagram->spots[state], angle, reach_of(diagram, state, angle) + beyond);
}

static double angle_between(Spot from, Spot to) {
  return atan2(to.y - from.y, to.x - from.x);
}

static Route route_between(const Diagram *diagram, guint from, double out, guint to, double in,
                           double pull) {
  return (Route){{border_of(diagram, from, out, 0), border_of(diagram, from, out, pull),
                  border_of(diagram, to, in, MAX(pull, TIP + 1)), border_of(diagram, to, in, TIP)},
                 border_of(diagram, to, in, 0)};
}

static guint states_in_the_way(const Diagram *diagram, const Arrow *arrow, const Route *route) {
  guint count = 0;
  for (guint k = 0; k <= SAMPLES; k++) {
    Spot spot = spot_on_curve(route->controls, (double)k / SAMPLES);
    for (guint s = 0; s < diagram->drawing->model->n_states; s++)
      count += s != arrow->from && s != arrow->to &&
               spot_distance(spot, diagram->spots[s]) <
                   reach_of(diagram, s, angle_between(diagram->spots[s], spot)) + CLEARANCE;
  }
  return count;
}

static gboolean has_way_back(const Model *model, const Arrow *arrow) {
  for (guint e = model->first_edge[arrow->to]; e < model->first_edge[arrow->to + 1]; e++)
    if (model->edges[e].to == arrow->from)
      return TRUE;
  return FALSE;
}

/* The least bend that clears the states. Two opposite arrows both bend to their left. */
static Route route_arrow(const Diagram *diagram, const Arrow *arrow) {
  Spot from = diagram->spots[arrow->from], to = diagram->spots[arrow->to];
  double angle = angle_between(from, to), pull = (spot_distance(from, to) - diagram->size) / 3;
  gboolean is_paired = has_way_back(diagram->drawing->model, arrow);
  Route best = {0};
  for (guint trial = (guint)is_paired, fewest = G_MAXUINT; fewest && trial < 10;
       trial += 1U + (guint)is_paired) {
    guint steps = (trial + 1) / 2;
    double bend = (trial % 2 ? 0.28 : -0.28) * steps;
    Route route =
        route_between(diagram, arrow->from, angle + bend, arrow->to, angle + G_PI - bend, pull);
    guint hits = states_in_the_way(diagram, arrow, &route);
    best = hits < fewest ? route : best;
    fewest = MIN(fewest, hits);
  }
  return best;
}

static double angle_apart(double a, double b) {
  return fabs(remainder(a - b, 2 * G_PI));
}

/* The direction at STATE that is clearest of the arrows so far, and of near states. */
static double free_direction(const Diagram *diagram, guint state, double preferred) {
  Spot middle = diagram->spots[state];
  double best = preferred, widest = -1;
  for (guint d = 0; d < DIRECTIONS; d++) {
    double angle = preferred + (d < 4 ? G_PI * (d % 2) + G_PI_2 * (d > 1) : G_PI_4 + G_PI_2 * d),
           room = 1.2;
    for (guint i = 0; i < diagram->arrows->len; i++) {
      const Arrow *arrow = &g_array_index(diagram->arrows, Arrow, i);
      const Route *route = &diagram->routes[i];
      if (arrow->from == state && spot_distance(route->tip, route->controls[0]) > 0)
        room = MIN(room, angle_apart(angle, angle_between(middle, route->controls[0])));
      if (arrow->to == state && spot_distance(route->tip, route->controls[0]) > 0)
        room = MIN(room, angle_apart(angle, angle_between(middle, route->tip)));
    }
    Spot end = border_of(diagram, state, angle, LOOP_REACH);
    for (guint s = 0; s < diagram->drawing->model->n_states; s++)
      room /= s != state && spot_distance(end, diagram->spots[s]) < diagram->size ? 2 : 1;
    best = room > widest + 1e-6 ? angle : best;
    widest = MAX(widest, room);
  }
  return best;
}

static void include(Diagram *diagram, Spot spot) {
  diagram->low = (Spot){MIN(diagram->low.x, spot.x), MIN(diagram->low.y, spot.y)};
  diagram->high = (Spot){MAX(diagram->high.x, spot.x), MAX(diagram->high.y, spot.y)};
}

static Spot pit_spot(const Diagram *diagram, guint index) {
  Spot pit = diagram->layout->hazards.pits[index];
  return (Spot){diagram->scale * pit.x, diagram->scale * pit.y};
}

static void include_pits(Diagram *diagram) {
  for (guint i = 0; i < diagram->layout->hazards.n_pits; i++) {
    include(diagram, spot_plus(pit_spot(diagram, i), (Spot){-PIT_SIZE / 2.0, -PIT_SIZE / 2.0}));
    include(diagram, spot_plus(pit_spot(diagram, i), (Spot){PIT_SIZE / 2.0, PIT_SIZE / 2.0}));
  }
}

static void route_all(Diagram *diagram) {
  for (guint loops = 0; loops < 2; loops++)
    for (guint i = 0; i < diagram->arrows->len; i++) {
      const Arrow *arrow = &g_array_index(diagram->arrows, Arrow, i);
      if ((arrow->from == arrow->to) != loops)
        continue;
      double angle = loops ? free_direction(diagram, arrow->from, G_PI_2) : 0;
      diagram->routes[i] = loops ? route_between(diagram, arrow->from, angle + 0.4, arrow->to,
                                                 angle - 0.4, LOOP_REACH)
                                 : route_arrow(diagram, arrow);
      include(diagram, spot_on_curve(diagram->routes[i].controls, 0.5));
    }
  for (guint s = 0; s < diagram->drawing->model->n_states; s++) {
    diagram->entries[s] = free_direction(diagram, s, G_PI);
    for (guint side = 0; side < 4; side++)
      include(diagram, border_of(diagram, s, side * G_PI_2, 0));
  }
}

static void spread_out(Diagram *diagram, const Layout *layout, double gap) {
  guint count = diagram->drawing->model->n_states;
  double scale = layout->hazards.n_pits ? diagram->size + gap : 0;
  for (guint s = 0; s < count; s++)
    for (guint t = 0; t < s; t++) {
      double angle = angle_between(layout->spots[s], layout->spots[t]);
      scale = MAX(scale, (reach_of(diagram, s, angle) + reach_of(diagram, t, angle) + gap) /
                             MAX(0.5, spot_distance(layout->spots[s], layout->spots[t])));
    }
  for (guint s = 0; s < count; s++)
    diagram->spots[s] = (Spot){scale * layout->spots[s].x, scale * layout->spots[s].y};
  diagram->scale = scale;
}

Diagram *diagram_new(Drawing *drawing, const Layout *layout, gboolean compact) {
  const Model *model = drawing->model;
  Diagram *diagram = g_new(Diagram, 1);
  GArray *arrows = sketch_arrows(model);
  *diagram = (Diagram){.drawing = drawing,
                       .layout = layout,
                       .spots = g_new0(Spot, model->n_states),
                       .widths = g_new0(double, model->n_states),
                       .size = LEAST_CIRCLE + (compact ? 2 : 0),
                       .arrows = arrows,
                       .routes = g_new0(Route, arrows->len + 1),
                       .entries = g_new0(double, model->n_states)};
  double gap = compact ? 20 : 40;
  for (guint i = arrows->len; i-- > 0;) {
    const Arrow *arrow = &g_array_index(arrows, Arrow, i);
    g_autoptr(Label) label =
        compact || arrow->from == arrow->to ? NULL : arrow_label(drawing, arrow->actions);
    gap = label ? MAX(gap, 16 + figure_measure(drawing->figure, label)) : gap;
    if (drawing->options.hide_loops && arrow->from == arrow->to)
      g_array_remove_index(arrows, i);
  }
  for (guint s = 0; s < model->n_states; s++) {
    g_autoptr(Label) name = label_name(label_new(), state_name(model, s));
    diagram->widths[s] = figure_measure(drawing->figure, name) + (compact ? 10 : 6);
    diagram->size = diagram->widths[s] <= WIDEST_CIRCLE ? MAX(diagram->size, diagram->widths[s])
                                                        : diagram->size;
  }
  spread_out(diagram, layout, gap);
  route_all(diagram);
  include_pits(diagram);
  hazards_add_keys(&layout->hazards, drawing->figure, SILVER);
  return diagram;
}

void diagram_free(Diagram *diagram) {
  g_array_unref(diagram->arrows);
  g_free(diagram->spots);
  g_free(diagram->widths);
  g_free(diagram->routes);
  g_free(diagram->entries);
  g_free(diagram);
}

static Agnode_t *draw_state(const Diagram *diagram, guint state, Spot origin, const char *fill,
                            Label *label) {
  gboolean is_round = diagram->widths[state] <= diagram->size;
  Agnode_t *node = figure_place(diagram->drawing->figure, is_round ? "circle" : "box",
                                spot_plus(origin, diagram->spots[state]), label);
  figure_set(node, "style", is_round ? "filled" : "rounded,filled", "fillcolor",
             layout_is_hole(diagram->layout, state) ? SILVER : fill, "fixedsize", "true", NULL);
  figure_set_size(node, MAX(diagram->size, diagram->widths[state]), diagram->size);
  if (diagram->drawing->model->target[state])
    figure_set(node, "peripheries", "2", NULL);
  return node;
}

static Agedge_t *draw_route(Figure *figure, Agnode_t *from, Agnode_t *to, Route route, Spot origin,
                            Pen pen, Label *label) {
  for (guint k = 0; k < 4; k++)
    route.controls[k] = spot_plus(route.controls[k], origin);
  Agedge_t *edge = figure_edge(figure, from, to, pen, label);
  figure_set_curve(edge, route.controls, spot_plus(route.tip, origin));
  return edge;
}

static void draw_pits(const Diagram *diagram, Spot origin) {
  for (guint i = 0; i < diagram->layout->hazards.n_pits; i++)
    hazards_draw_pit(diagram->drawing->figure, spot_plus(origin, pit_spot(diagram, i)), PIT_SIZE);
}

void diagram_draw(const Diagram *diagram) {
  const Model *model = diagram->drawing->model;
  Figure *figure = diagram->drawing->figure;
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, model->n_states);
  draw_pits(diagram, (Spot){0, 0});
  for (guint s = 0; s < model->n_states; s++) {
    nodes[s] =
        draw_state(diagram, s, (Spot){0, 0}, PAPER, label_name(label_new(), state_name(model, s)));
    Spot far = border_of(diagram, s, diagram->entries[s], ENTRY),
         near = border_of(diagram, s, diagram->entries[s], TIP);
    Route entry = {{far, far, near, near}, border_of(diagram, s, diagram->entries[s], 0)};
    if (model->initial[s])
      draw_route(figure, figure_place(figure, "none", far, NULL), nodes[s], entry, (Spot){0, 0},
                 PLAIN, NULL);
  }
  for (guint i = 0; i < diagram->arrows->len; i++) {
    const Arrow *arrow = &g_array_index(diagram->arrows, Arrow, i);
    Agedge_t *edge = draw_route(figure, nodes[arrow->from], nodes[arrow->to], diagram->routes[i],
                                (Spot){0, 0}, PLAIN, arrow_label(diagram->drawing, arrow->actions));
    /* On its own line, from where declutter() moves it to a free side. */
    figure_set_spot(edge, "lp", spot_on_curve(diagram->routes[i].controls, 0.5));
  }
}

static gboolean has_action(const Arrow *arrow, guint action) {
  for (guint i = 0; i < arrow->actions->len; i++)
    if (g_array_index(arrow->actions, guint, i) == action)
      return TRUE;
  return FALSE;
}

void diagram_draw_commit(const Diagram *diagram, const CertCommit *commit, Spot origin) {
  const Model *model = diagram->drawing->model;
  Figure *figure = diagram->drawing->figure;
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, model->n_states);
  draw_pits(diagram, origin);
  for (guint s = 0; s < model->n_states; s++) {
    guint32 count = vector_get(commit->vector, s);
    Label *label = label_name(label_new(), state_name(model, s));
    if (count)
      label_count(label_break(label), count);
    nodes[s] = draw_state(diagram, s, origin, count == OMEGA ? SKY : count ? MIST : PAPER, label);
    figure_set(nodes[s], "color", count ? INK : GREY, NULL);
  }
  for (guint i = 0; i < diagram->arrows->len; i++) {
    const Arrow *arrow = &g_array_index(diagram->arrows, Arrow, i);
    gboolean is_played =
        has_action(arrow, commit->action) && vector_get(commit->vector, arrow->from);
    if (is_played || arrow->from != arrow->to)
      draw_route(figure, nodes[arrow->from], nodes[arrow->to], diagram->routes[i], origin,
                 is_played ? PLAYED : IDLE, NULL);
  }
  figure_key(figure, PLAYED, "an edge that the action may take");
}

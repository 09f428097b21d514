/* The miss against the length: of the ends of a word, and of its beginnings. */
#include "cert/play/density.h"
#include "cert/text/text.h"
#include "cert/validate/miss.h"
#include "viz/figures/kinds.h"
#include "viz/layout/panels.h"

/* Lengths are in points. */
enum { POINTS = 200, HEIGHT = 180, MARGIN = 70, MOST_TICKS = 6, USUAL_DECADES = 6, TICK = 4 };

static const Pen AXIS = {INK, "solid", 0.6}, RULE = {MIST, "solid", 0.5},
                 CURVE = {BLUE, "solid", 1.6}, EARLY = {VERMILION, "dashed", 1};

typedef struct {
  Figure *figure;
  double width, length;
  guint decades;
} Chart;

static Spot spot_of(const Chart *chart, double played, double chance) {
  double depth = -log10(CLAMP(chance, pow(0.1, chart->decades), 1));
  return (Spot){chart->width * played / chart->length, HEIGHT * (1 - depth / chart->decades)};
}

static void draw_segment(const Chart *chart, Spot from, Spot to, Pen pen) {
  figure_line(chart->figure, (Spot[]){from, to}, 2, FALSE, pen);
}

static void draw_axes(const Chart *chart) {
  for (guint decade = 0; decade <= chart->decades;
       decade += (chart->decades - 1) / MOST_TICKS + 1) {
    Spot left = spot_of(chart, 0, pow(0.1, decade));
    draw_segment(chart, left, (Spot){chart->width, left.y}, RULE);
    figure_write(chart->figure, (Spot){-TICK, left.y}, -1,
                 decade ? label_text(label_new(), "1e-%u", decade) : label_text(label_new(), "1"));
  }
  guint64 stride = 1;
  for (guint i = 0; (double)stride * MOST_TICKS < chart->length; i++)
    stride = i % 3 == 1 ? stride / 2 * 5 : stride * 2;
  for (guint64 played = 0; (double)played <= chart->length; played += stride) {
    Spot foot = {spot_of(chart, (double)played, 1).x, 0};
    draw_segment(chart, foot, (Spot){foot.x, -TICK}, AXIS);
    figure_write(chart->figure, (Spot){foot.x, -3 * TICK}, 0,
                 label_text(label_new(), "%" G_GUINT64_FORMAT, played));
  }
  figure_line(chart->figure, (Spot[]){{0, HEIGHT}, {0, 0}, {chart->width, 0}}, 3, FALSE, AXIS);
  figure_write(chart->figure, (Spot){chart->width / 2, -7 * TICK}, 0,
               label_text(label_new(), "actions"));
}

gboolean draw_miss(Drawing *drawing) {
  const Cert *plan = drawing->proof->cert;
  guint64 total = cert_plan_length(plan);
  double miss = (double)plan->miss / CERTAINTY;
  Chart chart = {drawing->figure, MAX(figure_width(drawing) - MARGIN, MARGIN),
                 (double)MAX(total, 1), plan->miss ? (guint)(1.5 - log10(miss)) : USUAL_DECADES};
  draw_axes(&chart);
  g_auto(Density) density = density_new(plan);
  Spot beginnings[POINTS + 1], ends[POINTS + 1];
  guint64 misses[POINTS + 1];
  guint points = (guint)CLAMP(total, 1, POINTS);
  plan_misses(plan, points, misses, drawing->options.meter);
  for (guint i = 0; i <= points; i++) {
    density_advance(&density, total * i / points, drawing->options.meter);
    double length = total ? (double)density.played : i;
    beginnings[i] = spot_of(&chart, length, density_missed(&density));
    ends[i] = spot_of(&chart, length, (double)misses[i] / CERTAINTY);
  }
  figure_line(drawing->figure, beginnings, points + 1, FALSE, EARLY);
  figure_line(drawing->figure, ends, points + 1, FALSE, CURVE);
  figure_key(drawing->figure, CURVE, "chance of a miss, with only the last so many actions");
  figure_key(drawing->figure, EARLY, "share of the swarm off the target, after the first so many");
  g_autoptr(GString) bound = g_string_new(NULL);
  chance_append(bound, plan->miss);
  figure_note(
      drawing->figure,
      label_text(label_new(),
                 "From any start, the whole word misses a token with a chance of at most %s.",
                 bound->str));
  return TRUE;
}

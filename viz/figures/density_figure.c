/* A swarm under a plan, on its map at a few steps. */
#include "cert/play/density.h"
#include "viz/figures/kinds.h"
#include "viz/layout/map.h"
#include "viz/layout/panels.h"

/* Each is for ten times the density of the one before. */
static const char *const SHADES[] = {SHADE_1, SHADE_2, SHADE_3, SHADE_4};

gboolean draw_density(Drawing *drawing) {
  const Model *model = drawing->model;
  guint64 total = cert_plan_length(drawing->proof->cert), first = MIN(drawing->options.skip, total);
  guint panels = (guint)MIN(drawing->options.most, total - first + 1);
  g_auto(Density) density = density_new(drawing->proof->cert);
  g_auto(Layout) layout = layout_any(drawing);
  g_autoptr(Map) map = map_new(drawing, &layout, panel_width(drawing));
  g_autofree const char **fills = g_new0(const char *, model->n_states);
  for (guint i = 0; i < panels; i++) {
    /* A swarm changes most at first. */
    double part = panels > 1 ? i / (panels - 1.0) : 1;
    density_advance(&density, first + MAX(i, (guint64)((double)(total - first) * part * part)),
                    drawing->options.meter);
    for (guint s = 0; s < model->n_states; s++) {
      double shade = log10(MAX(density.share[s] * model->n_states, 1e-9)) + 1.5;
      fills[s] = shade < 0 ? NULL : SHADES[MIN((gsize)shade, G_N_ELEMENTS(SHADES) - 1)];
    }
    Label *heading =
        label_text(label_new(), "step %" G_GUINT64_FORMAT ": %u%% arrived", density.played,
                   (guint)(100 * (1 - density_missed(&density)) + 1e-9));
    map_paint(map, fills, panel_open(drawing, i, map->size, heading));
  }
  figure_note(drawing->figure,
              label_text(label_new(),
                         "The tokens start evenly on the initial states. Darker cells hold more: "
                         "the four shades begin at 0.03, 0.3, 3 and 30 times the average."));
  return TRUE;
}

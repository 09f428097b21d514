#include "viz/render/render.h"

#include "src/base/error.h"
#include "src/base/graphviz.h"
#include "viz/render/declutter.h"
#include "viz/render/legend.h"
#include "viz/render/tikz.h"

/* Leaves the positions in the attributes, for the next layout to keep. */
static gboolean lay_out(Figure *figure, const char *engine, GError **error) {
  figure_set(figure->graph, "bb", "", NULL);
  if (gvLayout(figure->context, figure->graph, engine) != 0) {
    g_autofree char *complaint = graphviz_messages();
    return FAIL(error, FAULT_IO, "Graphviz cannot lay the figure out: %s", complaint);
  }
  attach_attrs(figure->graph);
  return TRUE;
}

static GBytes *render_laid_out(Figure *figure, const char *format, GError **error) {
  if (g_str_equal(format, "tex"))
    return g_string_free_to_bytes(tikz_of_graph(figure->graph, figure->width));
  if (g_str_equal(format, "png")) { /* sharp for print, but never huge */
    boxf bounds = GD_bb(figure->graph);
    double area = (bounds.UR.x - bounds.LL.x + 1) * (bounds.UR.y - bounds.LL.y + 1);
    GD_drawing(figure->graph)->dpi = MIN(192, POINTS_PER_INCH * sqrt(1.6e7 / area));
  }
  /* Graphviz's own tools are to keep these positions too. */
  figure_set(figure->graph, "layout", "nop2", NULL);
  char *data = NULL;
  size_t length = 0;
  FILE *stream = open_memstream(&data, &length);
  gboolean drawn = stream && gvRender(figure->context, figure->graph, format, stream) == 0;
  drawn = stream && fclose(stream) == 0 && drawn && length;
  GBytes *bytes = g_bytes_new_with_free_func(data, length, free, data);
  if (drawn)
    return bytes;
  g_bytes_unref(bytes);
  g_autofree char *complaint = graphviz_messages();
  error_set(error, FAULT_IO, "Graphviz cannot write %s: %s", format, complaint);
  return NULL;
}

/* A layout writes the size of a node with its outer ring, to which the next would add the ring again. */
static void undo_rings(Agraph_t *graph) {
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    if (g_strcmp0(agget(node, (char *)"peripheries"), "2") == 0)
      figure_set_size(node, ND_width(node) * POINTS_PER_INCH - 2 * RING_GAP,
                      ND_height(node) * POINTS_PER_INCH - 2 * RING_GAP);
}

static GBytes *lay_out_and_render(Figure *figure, const char *format, GError **error) {
  if (!lay_out(figure, figure->placed ? "nop2" : "dot", error))
    return NULL;
  figure->crowded = declutter(figure->graph);
  boxf bounds = GD_bb(figure->graph);
  undo_rings(figure->graph);
  gvFreeLayout(figure->context, figure->graph);
  /* They have done their work, and Graphviz would write them in the order of their addresses. */
  while (agfstsubg(figure->graph))
    agclose(agfstsubg(figure->graph));
  if (!figure->bare)
    legend_draw(figure, bounds);
  if (figure->width > 0)
    figure_set_spot(figure->graph, "size", (Spot){figure->width / POINTS_PER_INCH, 1000});
  if (!lay_out(figure, "nop2", error))
    return NULL;
  bounds = GD_bb(figure->graph);
  figure->height =
      (bounds.UR.y - bounds.LL.y) * MIN(1, figure->width / (bounds.UR.x - bounds.LL.x + 1));
  GBytes *bytes = render_laid_out(figure, format, error);
  gvFreeLayout(figure->context, figure->graph);
  return bytes;
}

typedef struct {
  Figure *figure;
  char *format;
  GBytes *bytes;
  GError *error;
} Rendering;

static void render(gpointer data) {
  Rendering *rendering = data;
  rendering->bytes = lay_out_and_render(rendering->figure, rendering->format, &rendering->error);
}

static void rendering_free(gpointer data) {
  Rendering *rendering = data;
  g_clear_pointer(&rendering->figure, figure_free);
  g_free(rendering->format);
  g_bytes_unref(rendering->bytes);
  g_clear_error(&rendering->error);
  g_free(rendering);
}

GBytes *figure_render(Figure **figure, const char *format, Meter *meter, GError **error) {
  Rendering *rendering = g_new(Rendering, 1);
  *rendering = (Rendering){.figure = g_steal_pointer(figure), .format = g_strdup(format)};
  if (!graphviz_run(render, rendering_free, rendering, meter, error))
    return NULL;
  *figure = g_steal_pointer(&rendering->figure);
  GBytes *bytes = g_steal_pointer(&rendering->bytes);
  if (!bytes)
    g_propagate_error(error, g_steal_pointer(&rendering->error));
  rendering_free(rendering);
  return bytes;
}

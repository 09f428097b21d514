#include "src/formats/drawing/sketch.h"

static void node_clear(gpointer data) {
  SketchNode *node = data;
  g_free(node->id);
  g_free(node->label);
  g_free(node->lines);
  g_free(node->caption);
}

static void edge_clear(gpointer data) {
  g_free(((SketchEdge *)data)->label);
}

void sketch_init(Sketch *sketch) {
  *sketch = (Sketch){.nodes = g_array_new(FALSE, FALSE, sizeof(SketchNode)),
                     .edges = g_array_new(FALSE, FALSE, sizeof(SketchEdge))};
  g_array_set_clear_func(sketch->nodes, node_clear);
  g_array_set_clear_func(sketch->edges, edge_clear);
}

void sketch_clear(Sketch *sketch) {
  g_array_unref(sketch->nodes);
  g_array_unref(sketch->edges);
  g_free(sketch->actions);
}

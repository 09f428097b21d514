/* Where the states go, in a figure that places them itself. */
#pragma once

#include "viz/layout/drawing.h"
#include "viz/layout/hazards.h"

/* A model with more states is shown as a map, where a figure needs all of them. */
enum { MOST_DIAGRAM_STATES = 40 };

typedef struct {
  Spot *spots; /* by state; the least x and the greatest y are 0, if the pits are counted too */
  gboolean
      is_a_grid; /* they are whole numbers, and each edge joins neighbours, or cells in one line */
  gboolean
      is_by_distance; /* they are whole numbers, and only say how near to the target a state is */
  Hazards hazards;    /* none unless it is a grid */
} Layout;

/* The model's own positions, or those in names such as x3y0; SPOTS is NULL if there are none. */
Layout layout_given(const Drawing *drawing);
/* The same, or else dot's for a small model, or else in columns by the distance from the target. */
Layout layout_any(const Drawing *drawing);

static inline void layout_clear(Layout *layout) {
  g_free(layout->spots);
  hazards_clear(&layout->hazards);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Layout, layout_clear)

static inline gboolean layout_is_hole(const Layout *layout, guint state) {
  return layout->hazards.n_holes && layout->hazards.is_hole[state];
}

/* How far the states and pits reach to the right, and downwards. */
Spot layout_extent(const Layout *layout, guint n_states);
/* Whether a figure of the whole model needs a map. */
gboolean layout_needs_map(const Layout *layout, const Model *model);

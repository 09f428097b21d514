/* The cells of a grid on which a token is lost.
 *
 * They are found from the edges alone, since a certificate has only the model and not the map that it
 * was read from. */
#pragma once

#include "src/model/model.h"
#include "viz/canvas/figure.h"

typedef struct {
  /* By state, whether it is a hole or is avoided: it is no target, and no edge leads out of it. */
  gboolean *is_hole;
  /* Cells that are no state, and towards which a neighbour has no edge. Towards a wall it has a loop. */
  Spot *pits;
  guint n_holes, n_pits;
} Hazards;

/* SPOTS has, by state, its column and its row, where south is negative. */
Hazards hazards_find(const Model *model, const Spot *spots);
void hazards_clear(Hazards *hazards);

/* Adds those kinds that there are to the legend, where a hole is a disc of HOLE_COLOUR. */
void hazards_add_keys(const Hazards *hazards, Figure *figure, const char *hole_colour);
void hazards_draw_pit(Figure *figure, Spot middle, double size);

/* The automaton on given spots, with its arrows routed round the states. It can be drawn many times. */
#pragma once

#include "src/formats/drawing/arrows.h"
#include "viz/layout/layout.h"

/* Of a state, in points. */
enum { LEAST_CIRCLE = 28, WIDEST_CIRCLE = 44 };

typedef struct {
  Spot controls[4], tip;
} Route;

typedef struct {
  Drawing *drawing;
  const Layout *layout;
  double scale; /* points for a unit of the layout */
  Spot *spots;
  double *widths, size; /* of the states' shapes; all are SIZE high */
  GArray *arrows;       /* of Arrow */
  Route *routes;        /* by arrow */
  double *entries;      /* by initial state, the direction that its mark comes from */
  Spot low, high;       /* the corners of all that is drawn */
} Diagram;

/* A COMPACT one has no room for labels, but has room for a count under each name. */
Diagram *diagram_new(Drawing *drawing, const Layout *layout, gboolean compact);
void diagram_free(Diagram *diagram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Diagram, diagram_free)

/* With the labels of its arrows, at the origin. */
void diagram_draw(const Diagram *diagram);
/* With the counts of COMMIT on the states, and the arrows that it plays set off. */
void diagram_draw_commit(const Diagram *diagram, const CertCommit *commit, Spot origin);

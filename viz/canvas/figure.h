/* A Graphviz graph with its legend and notes, on the way to a file. Graphviz is locked for as long
 * as a figure exists, so there is one at a time. */
#pragma once

#include "src/base/budget.h"
#include "viz/canvas/spot.h"
#include "viz/text/label.h"

#include <gvc.h>

/* From Okabe and Ito's palette for colour-blind readers. No meaning rests on hue alone: lines that
 * differ in colour also differ in width or dashes. */
#define INK "#000000"
#define PAPER "#ffffff"
#define GREY "#707070"
#define SILVER "#c8c8c8"
#define MIST "#e8e8e8"
#define SKY "#a8d8f4"
#define BLUE "#0072b2"
#define GREEN "#007a59"
#define VERMILION "#d55e00"
#define YELLOW "#f0e442"
/* Each is darker than the one before, so that they survive in grey. */
#define SHADE_1 "#8fc3e4"
#define SHADE_2 "#3f95cc"
#define SHADE_3 "#005a94"
#define SHADE_4 "#00223f"

/* Between the two rings of a target, in points; Graphviz fixes it. */
enum { RING_GAP = 4 };

typedef struct {
  const char *colour, *style;
  double width;
} Pen;

/* An entry of the legend: a line, or a shape that is filled with the pen's colour. */
typedef struct {
  Pen pen;
  const char *shape; /* NULL for a line */
  const char *text;  /* a constant, since a figure may outlive its maker */
} Key;

typedef struct {
  GVC_t *context;
  Agraph_t *graph;
  gboolean placed; /* its maker gives all positions; otherwise dot does */
  gboolean bare;   /* the legend is left out */
  double width;    /* the most, or 0 */
  guint crowded;   /* after rendering, how many labels still lie on something */
  double height;   /* after rendering, and shrinking to the width */
  guint nodes;
  GArray *keys;     /* the legend */
  GPtrArray *notes; /* of Label, one line each */
} Figure;

/* NULL if a limit of METER, which may be NULL, comes while another figure exists. */
Figure *figure_new(gboolean placed, Meter *meter, GError **error);
void figure_free(Figure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Figure, figure_free)

/* Pairs of attribute and value, ended by NULL. */
void figure_set(void *object, ...) G_GNUC_NULL_TERMINATED;
void figure_set_spot(void *object, const char *name, Spot spot);
/* Its four CONTROLS, and the point of its arrow. */
void figure_set_curve(Agedge_t *edge, const Spot *controls, Spot tip);
void figure_set_size(Agnode_t *node, double width, double height);

/* All of these take their LABEL, which may be NULL, and free it. Lengths are in points. */
Agnode_t *figure_node(Figure *figure, const char *shape, Label *label);
Agedge_t *figure_edge(Figure *figure, Agnode_t *from, Agnode_t *to, Pen pen, Label *label);
/* A box for an ideal. */
Agnode_t *figure_box(Figure *figure, const char *fill, Label *label);
void figure_mark_initial(Figure *figure, Agnode_t *node);
Agnode_t *figure_place(Figure *figure, const char *shape, Spot spot, Label *label);
/* Text whose left end (SIDE 1), middle (0) or right end (-1) is at SPOT. */
Agnode_t *figure_write(Figure *figure, Spot spot, int side, Label *label);
void figure_key(Figure *figure, Pen pen, const char *text);
/* SHAPE is "box" or "circle". */
void figure_key_shape(Figure *figure, const char *shape, const char *colour, const char *text);
void figure_note(Figure *figure, Label *label);

/* A line through SPOTS. With SMOOTH it leaves and meets each of them level. */
void figure_line(Figure *figure, const Spot *spots, guint count, gboolean smooth, Pen pen);
double figure_measure(Figure *figure, const Label *label);

/* A *choice point* is a node between a state and its successors: an action leads to it, and chance
 * leads on. */
#pragma once

#include "src/formats/drawing/sketch.h"

/* Marks them, and turns each undirected edge at one the way that its label says. */
void sketch_find_choices(Sketch *sketch);

/* Takes the numbers of choices, the braces and the lists of labels that PRISM and Storm add out of
 * the text of a sketch with choice points. */
void sketch_undo_exporters(Sketch *sketch);

/* NULL, or the labels that Storm lists on a state. */
char **sketch_storm_labels(const SketchNode *node);

/* Where TikZ puts a node, as far as numbers and the positioning keys say. */
#pragma once

#include "src/model/positions.h"

typedef struct {
  double shift_x, shift_y;
  double distance_x, distance_y; /* 0 for the default */
  gboolean on_grid;
  /* The rest belongs to one node. It lies at an offset from the node OF, unless that is NULL. */
  const char *of;
  double offset_x, offset_y;
  const char *at; /* NULL, or the inside of a coordinate */
} Placing;

/* STRINGS keeps what PLACING borrows. */
void placing_apply(Placing *placing, const char *key, const char *value, GStringChunk *strings);

static inline Placing placing_inherited(Placing outer) {
  outer.of = outer.at = NULL;
  return outer;
}

/* TEXT is "X,Y" or "ANGLE:RADIUS", in numbers. */
Position coordinate_parse(const char *text);

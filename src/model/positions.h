/* Where an author has drawn the states. It means nothing to the game. */
#pragma once

#include <glib.h>

/* In points, with y upwards. */
typedef struct {
  double x, y;
  gboolean is_known;
} Position;

/* Within what TeX can measure. */
enum { FARTHEST_POSITION = 8000 };

/* A copy in whole points, at a size that a figure might have. NULL unless all are known and differ. */
Position *positions_tidy(const Position *given, guint count);
/* The least distance between two of them. */
double positions_closest(const Position *positions, guint count);
/* From "X,Y", which more may follow. */
Position position_parse(const char *text);

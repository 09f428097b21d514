/* The successors of a vector under an action, one at a time. */
#pragma once

#include "src/model/vector.h"

typedef struct {
  Vector vector;  /* the present successor */
  GArray *shares; /* of Move: for each edge out of the vector, how many tokens take it */
  GArray *counts;
} Successors;

/* A state of VECTOR that has no edge for ACTION, or NOTHING. */
guint stuck_state(const Model *model, Vector vector, guint action);

/* A state of VECTOR that has no edge for ACTION while another of its states has one; or NOTHING. An
 * action that all of them lack does not show why these tokens are in each other's way. */
guint lacked_by_some(const Model *model, Vector vector, guint action);

/* Whether each cohort of VECTOR has at most one edge for ACTION. */
gboolean keeps_cohorts(const Model *model, Vector vector, guint action);

/* Whether ACTION, which must be defined on VECTOR, moves none of its tokens. */
gboolean is_idle(const Model *model, Vector vector, guint action);

/* Starts on the first successor. ACTION must be defined on VECTOR, and SUCCESSORS zeroed or used
 * before. */
void successors_start(Successors *successors, const Model *model, Vector vector, guint action);
/* Goes to the successor in which the individuals spread most evenly. None comes after it. */
void successors_spread(Successors *successors, const Model *model, Vector vector, guint action);
gboolean successors_next(Successors *successors);
void successors_clear(Successors *successors);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Successors, successors_clear)

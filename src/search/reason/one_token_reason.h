/* The reason where one token already loses: its best chance, and one way in which that fails. */
#pragma once

#include "cert/data/reason.h"
#include "src/search/reductions/one_token.h"

/* Fills in REASON if some initial state has no path to a target, and is FALSE otherwise. HEIGHTS are
 * from model_heights(). */
gboolean reason_for_start_without_path(Reason *reason, const guint *heights);

/* Fills in REASON where every initial state has a path to a target. GAME is from
 * one_token_solve_all(), and has a doomed start. */
void reason_for_one_token(Reason *reason, const OneToken *game, const guint *heights,
                          Budget *budget);

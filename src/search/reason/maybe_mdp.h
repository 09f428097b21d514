/* What is left to compute of one token's best chance.
 *
 * The chance is 1 where the token is not doomed, and 0 where no path leads to a target. The other
 * reachable states are the *maybe* states, as PRISM calls them. Within an end component the controller
 * can move the token at will, so all of its states have the chance of its best way out. Each maximal end
 * component is therefore taken as one *group*, and any other maybe state is a group by itself. Every
 * strategy then leaves the groups in the end, which interval iteration and policy iteration rely on. */
#pragma once

#include "src/search/reductions/one_token.h"

typedef struct {
  guint group;
  double chance;
} GroupLink;

/* An action that may leave its group. An edge back into the group only lets the token try again, so the
 * chances here are those of the other edges, and add up to 1. */
typedef struct {
  double win, lose; /* to a state whose chance is 1, and to one whose chance is 0 */
  guint first_link, n_links;
} Exit;

/* The groups are numbered so that those which others depend on come first, as far as cycles allow. */
typedef struct {
  guint n_groups;
  guint *group_of;   /* by state; NOTHING unless it is a maybe state */
  guint *first_exit; /* by group, with one more for the end */
  STACK(Exit) exits;
  STACK(GroupLink) links;
  gboolean has_end_components; /* it has taken too long to find them, so each state is a group */
} MaybeMdp;

/* GAME is from one_token_solve_all(), and HEIGHTS are from model_heights(). */
MaybeMdp maybe_mdp_new(const OneToken *game, const guint *heights);
void maybe_mdp_clear(MaybeMdp *mdp);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MaybeMdp, maybe_mdp_clear)

/* The chance by this EXIT, if the groups have these CHANCES. */
static inline double exit_chance(const MaybeMdp *mdp, const Exit *exit, const double *chances) {
  double sum = exit->win;
  for (guint i = exit->first_link; i < exit->first_link + exit->n_links; i++)
    sum += mdp->links.at[i].chance * chances[mdp->links.at[i].group];
  return sum;
}

/* The index of the exit of GROUP that is best by these CHANCES. Each group has an exit. */
guint best_exit(const MaybeMdp *mdp, guint group, const double *chances);

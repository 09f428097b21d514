#include "src/search/reason/policy_iteration.h"

/* A strategy that gains less than this in every group differs from the last only by rounding. */
static const double LEAST_GAIN = 1e-13;

/* Of all equations together, which is 64 MB. */
enum { MOST_LINKS = 1 << 22 };

/* A group's exit once the groups before it are eliminated, so that its links lead only to later ones. */
typedef Exit Equation;

typedef struct {
  const MaybeMdp *mdp;
  Meter *meter;
  guint *strategy;        /* by group, its exit */
  Equation *equations;    /* by group */
  STACK(GroupLink) links; /* of the equations */
  double *row;            /* by group, the links of the equation at hand; all 0 between two */
} Elimination;

/* The groups from FIRST up to END are all that may have a link in the row. */
typedef struct {
  guint first, end;
} Span;

static void add_links(Elimination *elimination, const GroupLink *links, guint count, double factor,
                      Span *span) {
  for (const GroupLink *link = links; link < links + count; link++) {
    elimination->row[link->group] += factor * link->chance;
    span->first = MIN(span->first, link->group);
    span->end = MAX(span->end, link->group + 1);
  }
}

/* The chance not to come back is summed from its parts, and not taken from 1, as in the method of
 * Grassmann, Taksar and Heyman. Nothing is ever subtracted, so a tiny chance keeps all of its digits. */
static gboolean eliminate(Elimination *elimination, guint group) {
  const Exit *exit = &elimination->mdp->exits.at[elimination->strategy[group]];
  double *row = elimination->row;
  Equation own = {exit->win, exit->lose, elimination->links.len, 0};
  Span span = {group, group};
  guint64 work = 0;
  if (exit->n_links)
    add_links(elimination, &elimination->mdp->links.at[exit->first_link], exit->n_links, 1, &span);
  for (guint earlier = span.first; earlier < group; earlier++) {
    double factor = row[earlier];
    if (factor == 0)
      continue;
    const Equation *known = &elimination->equations[earlier];
    row[earlier] = 0;
    own.win += factor * known->win;
    own.lose += factor * known->lose;
    if (known->n_links)
      add_links(elimination, &elimination->links.at[known->first_link], known->n_links, factor,
                &span);
    work += known->n_links;
  }
  row[group] = 0;
  double onward = own.win + own.lose;
  for (guint later = group + 1; later < span.end; later++)
    onward += row[later];
  if (onward == 0) /* It is too small for a double. */
    return FALSE;
  for (guint later = group + 1; later < span.end; later++) {
    if (row[later] > 0)
      STACK_PUSH(elimination->links, ((GroupLink){later, row[later] / onward}));
    row[later] = 0;
  }
  elimination->equations[group] = (Equation){own.win / onward, own.lose / onward, own.first_link,
                                             elimination->links.len - own.first_link};
  return !meter_spend(elimination->meter, 1 + work + span.end - span.first);
}

/* Fills CHANCES, by group, with those of the strategy. FALSE if it gives up. */
static gboolean evaluate(Elimination *elimination, double *chances) {
  guint n_groups = elimination->mdp->n_groups;
  elimination->links.len = 0;
  for (guint group = 0; group < n_groups; group++)
    if (!eliminate(elimination, group) || elimination->links.len > MOST_LINKS)
      return FALSE;
  for (guint group = n_groups; group-- > 0;) {
    const Equation *equation = &elimination->equations[group];
    chances[group] = equation->win;
    for (guint i = equation->first_link; i < equation->first_link + equation->n_links; i++)
      chances[group] += elimination->links.at[i].chance * chances[elimination->links.at[i].group];
  }
  return TRUE;
}

/* Each group takes its best exit. It sees the gains of the groups before it, which saves many rounds. */
static void improve(Elimination *elimination, double *chances) {
  const MaybeMdp *mdp = elimination->mdp;
  for (guint group = 0; group < mdp->n_groups; group++) {
    guint best = best_exit(mdp, group, chances);
    elimination->strategy[group] = best;
    chances[group] = MAX(chances[group], exit_chance(mdp, &mdp->exits.at[best], chances));
  }
  meter_spend(elimination->meter, mdp->links.len);
}

gboolean policy_iteration(const MaybeMdp *mdp, double *chances, Meter *meter) {
  g_autofree guint *strategy = g_new0(guint, mdp->n_groups);
  g_autofree Equation *equations = g_new0(Equation, mdp->n_groups);
  g_autofree double *row = g_new0(double, mdp->n_groups);
  g_autofree double *evaluated = g_new0(double, mdp->n_groups);
  g_autofree double *before = g_new0(double, mdp->n_groups);
  Elimination elimination = {
      .mdp = mdp, .meter = meter, .strategy = strategy, .equations = equations, .row = row};
  gboolean has_gained = TRUE;
  while (has_gained) {
    improve(&elimination, chances);
    if (!evaluate(&elimination, evaluated))
      break;
    has_gained = FALSE;
    for (guint group = 0; group < mdp->n_groups; group++) {
      has_gained |= evaluated[group] > before[group] * (1 + LEAST_GAIN);
      before[group] = MAX(before[group], evaluated[group]);
      chances[group] = MAX(chances[group], evaluated[group]);
    }
  }
  g_free(elimination.links.at);
  return !has_gained;
}

/* Interval iteration, as Haddad and Monmege have it, is value iteration from below and from above at
 * once, so its error is known whenever it stops. It settles most models in a few rounds. Those that it
 * does not settle go on to policy iteration. */
#include "src/search/reason/best_chance.h"

#include "src/search/reason/policy_iteration.h"

#include <string.h>

/* In links that are looked at. A hundred million take about a fifth of a second. */
enum { INTERVAL_WORK = 1000000, POLICY_WORK = 100000000 };
/* Any model gets this many rounds of interval iteration. */
enum { LEAST_ROUNDS = 16 };

/* This is well within the four digits that are shown. */
static const double RELATIVE_ERROR = 1e-6;

/* By group. */
typedef struct {
  double *low, *high;
} Intervals;

static void narrow(const MaybeMdp *mdp, Intervals intervals) {
  for (guint group = 0; group < mdp->n_groups; group++) {
    double low = 0, high = 0;
    for (guint e = mdp->first_exit[group]; e < mdp->first_exit[group + 1]; e++) {
      double from_below = exit_chance(mdp, &mdp->exits.at[e], intervals.low);
      double from_above = exit_chance(mdp, &mdp->exits.at[e], intervals.high);
      low = MAX(low, from_below);
      high = MAX(high, from_above);
    }
    intervals.low[group] = low;
    intervals.high[group] = high;
  }
}

/* Whether the least chance of the groups in STARTS is known closely enough. */
static gboolean is_settled(const GArray *starts, Intervals intervals, Accuracy accuracy) {
  double low = 1, high = 1;
  for (guint i = 0; i < starts->len; i++) {
    low = MIN(low, intervals.low[g_array_index(starts, guint, i)]);
    high = MIN(high, intervals.high[g_array_index(starts, guint, i)]);
  }
  if (accuracy == ACCURATE_MISS)
    return high - low <= RELATIVE_ERROR * (1 - high);
  return high - low <= RELATIVE_ERROR * high || high < LEAST_SHOWN_CHANCE ||
         low > GREATEST_SHOWN_CHANCE;
}

static void iterate(const MaybeMdp *mdp, const GArray *starts, Intervals intervals,
                    Accuracy accuracy, Budget *budget) {
  guint64 round = 2 * ((guint64)mdp->links.len + mdp->exits.len);
  Meter meter = meter_new(budget);
  meter.quota = MAX(INTERVAL_WORK, LEAST_ROUNDS * round);
  do {
    narrow(mdp, intervals);
    if (is_settled(starts, intervals, accuracy))
      return;
  } while (!meter_spend(&meter, round));
  meter.quota = meter.work + POLICY_WORK;
  if (!mdp->has_end_components && policy_iteration(mdp, intervals.low, &meter))
    memcpy(intervals.high, intervals.low, mdp->n_groups * sizeof(double));
}

ChanceBounds *best_chances(const OneToken *game, const guint *heights, Accuracy accuracy,
                           Budget *budget) {
  const Model *model = game->model;
  g_auto(MaybeMdp) mdp = maybe_mdp_new(game, heights);
  g_autofree double *low = g_new0(double, mdp.n_groups), *high = g_new0(double, mdp.n_groups);
  for (guint group = 0; group < mdp.n_groups; group++)
    high[group] = 1;
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s] && mdp.group_of[s] != NOTHING)
      g_array_append_val(starts, mdp.group_of[s]);
  iterate(&mdp, starts, (Intervals){low, high}, accuracy, budget);

  ChanceBounds *chances = g_new0(ChanceBounds, model->n_states);
  for (guint s = 0; s < model->n_states; s++) {
    guint group = mdp.group_of[s];
    if (group != NOTHING)
      chances[s] = (ChanceBounds){low[group], high[group]};
    else
      chances[s] = (ChanceBounds){game->rank[s] ? 0 : 1, heights[s] == NOTHING ? 0 : 1};
  }
  return chances;
}

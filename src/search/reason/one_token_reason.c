#include "src/search/reason/one_token_reason.h"

#include "src/search/reason/best_chance.h"

static Vector token_on(Reason *reason, guint state) {
  return vector_copy(&reason->pool, (Vector){&(Count){state, 1}, 1});
}

/* Whether these EDGES are of an action that may be the best one, as far as the bounds tell. */
static gboolean may_be_best(Edges edges, const ChanceBounds *chances) {
  static const double rounding = 1e-9;
  double sum = 0, weight = 0;
  for (const Edge *edge = edges.at; edge < edges.at + edges.len; edge++) {
    sum += edge->weight * chances[edge->to].high;
    weight += edge->weight;
  }
  return sum / weight >= chances[edges.at->from].low * (1 - rounding);
}

/* The doomed initial state with the lowest upper bound. */
static guint worst_start(const OneToken *game, const ChanceBounds *chances) {
  guint worst = game->doomed_start;
  for (guint s = 0; s < game->model->n_states; s++)
    if (game->model->initial[s] && game->rank[s] && chances[s].high < chances[worst].high)
      worst = s;
  return worst;
}

/* Breadth first to a state that has no path to a target. A path by bad actions would show only that a
 * token can be thrown away, so it keeps to the best ones. Those fail too, since the start is doomed.
 * Fills CAME_BY, by state, with the edge that has reached it. */
static guint find_dead_end(const Model *model, guint start, const guint *heights,
                           const ChanceBounds *chances, const Edge **came_by) {
  g_autofree State *queue = g_new(State, model->n_states);
  guint queued = 0;
  queue[queued++] = start;
  for (guint i = 0; i < queued; i++) {
    guint state = queue[i];
    if (heights[state] == NOTHING)
      return state;
    for (guint e = model->first_edge[state];
         e < model->first_edge[state + 1] && !model->target[state];) {
      Edges edges = model_edges(model, state, model->edges[e].action);
      e += edges.len;
      if (!may_be_best(edges, chances))
        continue;
      for (const Edge *edge = edges.at; edge < edges.at + edges.len; edge++)
        if (edge->to != start && !came_by[edge->to]) {
          came_by[edge->to] = edge;
          queue[queued++] = edge->to;
        }
    }
  }
  return NOTHING;
}

static void begin_at(Reason *reason, guint start, ChanceBounds chance) {
  reason->kind = REASON_ONE_TOKEN;
  reason->population = 1;
  reason->start = token_on(reason, start);
  reason->chance = chance;
}

gboolean reason_for_start_without_path(Reason *reason, const guint *heights) {
  for (guint s = 0; s < reason->model->n_states; s++)
    if (reason->model->initial[s] && heights[s] == NOTHING) {
      begin_at(reason, s, (ChanceBounds){0, 0});
      reason->has_path = TRUE;
      reason->trouble = reason->start;
      return TRUE;
    }
  return FALSE;
}

void reason_for_one_token(Reason *reason, const OneToken *game, const guint *heights,
                          Budget *budget) {
  const Model *model = game->model;
  g_autofree ChanceBounds *chances = best_chances(game, heights, ACCURATE_CHANCE, budget);
  guint start = worst_start(game, chances);
  begin_at(reason, start, chances[start]);

  g_autofree const Edge **came_by = g_new0(const Edge *, model->n_states);
  guint end = find_dead_end(model, start, heights, chances, came_by);
  reason->has_path = end != NOTHING;
  if (!reason->has_path)
    return;
  reason->trouble = token_on(reason, end);
  for (guint state = end; state != start; state = came_by[state]->from)
    STACK_PUSH(reason->steps, ((ReasonStep){came_by[state]->action, token_on(reason, state)}));
  reason_reverse_steps(reason);
}

#include "src/search/reason/find_reason.h"

#include "src/model/builder.h"
#include "src/search/arena/populations.h"
#include "src/search/reason/one_token_reason.h"
#include "src/search/reason/trap_reason.h"
#include "src/search/refutation/refute.h"

/* The reason must not make a verdict slow, so each search here gets the work of a few hundredths of a
 * second. A win also needs a few passes over the model, where a small population would need far more. */
enum { SEARCH_WORK = 50000, WORK_PER_EDGE = 2 };
/* A larger model gets no such search, since setting it up would take as long as the verdict has. */
enum { MOST_EDGES_FOR_POPULATIONS = 1 << 16, MOST_EDGES_WITH_LOOPS = 1 << 20 };

/* A refutation for the smallest population that loses, if that is found quickly. The verdict's own often
 * says only "enough tokens", and differs with the options. */
static Cert *refute_smallest_population(const OneToken *game, Budget *budget) {
  if (game->model->n_edges > MOST_EDGES_FOR_POPULATIONS)
    return NULL;
  g_autoptr(Model) survivors = one_token_survivors(game);
  g_autoptr(Graph) graph = graph_new(survivors);
  Meter meter = meter_new(budget);
  g_autoptr(Closure) closure = closure_new(graph, &meter, EXACT_POLICY);
  meter_restrict(&closure->store->meter, SEARCH_WORK);
  if (!populations_find_loss(closure))
    return NULL;
  RefuteOptions options = {.game = game, .exact = TRUE, .budget = budget};
  return refute_directly(closure->store, populations_least_lost(closure->store), &options).cert;
}

/* MODEL with a loop wherever an edge is missing. NULL if that would be too large, or if loops would go
 * only to states that have no edge and are no target, where a token loses with or without them. For the
 * same reason it does no harm that an avoided state gets loops here, unlike with --missing stay. */
static Model *with_missing_edges_as_loops(const Model *model) {
  if ((guint64)model->n_states * model->n_actions + model->n_edges > MOST_EDGES_WITH_LOOPS)
    return NULL;
  g_autoptr(Builder) builder = builder_copy_of(model);
  gboolean may_change_verdict = FALSE;
  for (guint s = 0; s < model->n_states; s++)
    for (guint action = 0; action < model->n_actions; action++) {
      if (model_edges(model, s, action).len)
        continue;
      builder_edge(builder, s, action, s, NULL);
      may_change_verdict |= model->target[s] || state_has_edges(model, s);
    }
  return may_change_verdict ? builder_build(builder, NULL) : NULL;
}

static gboolean wins_if_missing_stay(const Model *model, Budget *budget) {
  g_autoptr(Model) staying = with_missing_edges_as_loops(model);
  if (!staying)
    return FALSE;
  guint64 work = SEARCH_WORK + (guint64)WORK_PER_EDGE * model->n_edges;
  return solve_briefly(staying, work, budget) == VERDICT_CONTROLLABLE;
}

/* From the verdict's own refutation, which may be about a model with classes. */
static void take_from_verdict(Reason *reason, const Cert *refutation, const OneToken *game,
                              Budget *budget) {
  if (!refutation->heads) {
    reason_from_traps(reason, refutation, game);
    return;
  }
  g_autoptr(OneToken) merged = one_token_solve(refutation->model, budget);
  if (!merged)
    return;
  model_unref(reason->model);
  reason->model = model_ref(refutation->model);
  reason->has_classes = TRUE;
  reason_from_traps(reason, refutation, merged);
}

Reason *reason_find(const Model *model, const Solution *loss, Budget *budget) {
  Reason *reason = g_new0(Reason, 1);
  reason->kind = loss->by_theorem_six ? REASON_THEOREM_SIX : REASON_UNEXPLAINED;
  reason->model = model_ref(model);
  reason->population = loss->losing_population;
  budget->activity = "uncontrollable; looking for the reason";
  if (budget_stopped(budget))
    return reason;
  g_autofree guint *heights = model_heights(model);
  if (reason_for_start_without_path(reason, heights))
    return reason;
  g_autoptr(OneToken) game = one_token_solve_all(model, budget);
  if (!game)
    return reason;
  /* Loops do not help one token, so --missing stay needs no try. */
  if (game->doomed_start != NOTHING) {
    reason_for_one_token(reason, game, heights, budget);
    return reason;
  }
  g_autoptr(Cert) smallest = loss->by_theorem_six ? NULL : refute_smallest_population(game, budget);
  if (smallest) {
    reason_from_traps(reason, smallest, game);
    reason->population = (guint)vector_individuals(reason->start);
  } else if (loss->cert) {
    take_from_verdict(reason, loss->cert, game, budget);
  }
  reason->wins_if_missing_stay = wins_if_missing_stay(model, budget);
  return reason;
}

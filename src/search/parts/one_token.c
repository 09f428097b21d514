#include "src/search/parts/one_token.h"

#include "cert/rewrite/lift.h"
#include "src/model/part.h"
#include "src/search/tokens/graph.h"

typedef struct {
  OneToken *game;
  const Graph *graph;
  Word *safe; /* by state, the actions that lead to no doomed state */
  State *queue;
  guint rank;
} Dooming;

static Word *safe_at(const Dooming *dooming, guint state) {
  return dooming->safe + (gsize)state * dooming->graph->action_words;
}

/* Takes the actions that may lead to the QUEUED states, which are doomed, out of the safe ones. A
 * state that this leaves with none is doomed at the next rank. */
static void spread_doom(Dooming *dooming, guint queued) {
  const Graph *graph = dooming->graph;
  OneToken *game = dooming->game;
  for (guint i = 0; i < queued; i++) {
    guint state = dooming->queue[i];
    dooming->rank = game->rank[state];
    if (game->doomed_start == NOTHING && bits_has(graph->initial, state))
      game->doomed_start = state;
    for (guint e = graph->first_incoming[state]; e < graph->first_incoming[state + 1]; e++) {
      Edge edge = graph->incoming[e];
      bits_remove(safe_at(dooming, edge.from), edge.action);
      if (!game->rank[edge.from] && !bits_has(graph->target, edge.from) &&
          bits_next(safe_at(dooming, edge.from), graph->action_words, 0) == BITS_END) {
        game->rank[edge.from] = dooming->rank + 1;
        dooming->queue[queued++] = edge.from;
      }
    }
  }
}

/* Dooms the states with no path to the target by safe actions. FALSE if there were none. */
static gboolean doom_more(Dooming *dooming) {
  const Graph *graph = dooming->graph;
  State *queue = dooming->queue;
  g_autofree Word *hopeful = bits_dup(graph->target, graph->words);
  guint queued = 0;
  FOR_BITS (state, hopeful, graph->words)
    queue[queued++] = state;
  for (guint i = 0; i < queued; i++)
    for (guint e = graph->first_incoming[queue[i]]; e < graph->first_incoming[queue[i] + 1]; e++) {
      Edge edge = graph->incoming[e];
      if (!bits_has(hopeful, edge.from) && bits_has(safe_at(dooming, edge.from), edge.action)) {
        bits_add(hopeful, edge.from);
        queue[queued++] = edge.from;
      }
    }
  queued = 0;
  for (guint s = 0; s < graph->n_states; s++)
    if (!bits_has(hopeful, s) && !dooming->game->rank[s])
      dooming->game->rank[queue[queued++] = s] = dooming->rank + 1;
  spread_doom(dooming, queued);
  return queued > 0;
}

static OneToken *solve_game(const Model *model, gboolean stops_at_start, Budget *budget) {
  g_autoptr(Graph) graph = graph_new(model);
  g_autoptr(OneToken) game = g_new(OneToken, 1);
  *game = (OneToken){model, g_new0(guint, model->n_states), NOTHING};
  g_autofree Word *safe =
      g_memdup2(graph->defined, sizeof(Word) * graph->n_states * graph->action_words);
  Meter meter = meter_new(budget);
  g_autofree State *queue = g_new(State, model->n_states);
  Dooming dooming = {game, graph, safe, queue, 0};
  while (!(stops_at_start && game->doomed_start != NOTHING) && doom_more(&dooming))
    if (meter_spend(&meter, model->n_edges / 16))
      return NULL;
  return g_steal_pointer(&game);
}

OneToken *one_token_solve(const Model *model, Budget *budget) {
  return solve_game(model, TRUE, budget);
}

OneToken *one_token_solve_all(const Model *model, Budget *budget) {
  return solve_game(model, FALSE, budget);
}

void one_token_free(OneToken *game) {
  g_free(game->rank);
  g_free(game);
}

Model *one_token_survivors(const OneToken *game) {
  g_auto(Selection) selection = selection_of(game->model);
  for (guint s = 0; s < game->model->n_states; s++)
    if (game->rank[s])
      bits_remove(selection.states, s);
  return model_part(game->model, &selection);
}

typedef struct {
  const OneToken *game;
  Word *states;
  STACK(guint) open;
} Needs;

static void need(Needs *needs, guint state) {
  if (!bits_has(needs->states, state))
    STACK_PUSH(needs->open, state);
  bits_add(needs->states, state);
}

/* For each action: one end of a lower rank if there is one, or else all ends of a doomed state. */
static void need_ends(Needs *needs, guint state) {
  const Model *model = needs->game->model;
  const guint *rank = needs->game->rank;
  for (guint e = model->first_edge[state]; e < model->first_edge[state + 1];) {
    Edges edges = model_edges(model, state, model->edges[e].action);
    guint lowest = state;
    for (guint i = 0; i < edges.len; i++)
      if (rank[edges.at[i].to] && (!rank[lowest] || rank[edges.at[i].to] < rank[lowest]))
        lowest = edges.at[i].to;
    for (guint i = 0; i < edges.len; i++)
      if (lowest != state || rank[state])
        need(needs, lowest == state ? edges.at[i].to : lowest);
    e += edges.len;
  }
}

static gint by_rank(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  return (gint)((const CertLoss *)left)->rank - (gint)((const CertLoss *)right)->rank;
}

Cert *one_token_refutation(const OneToken *game, const Cert *rest) {
  const Model *model = game->model;
  g_autofree Word *states = bits_new(bits_words(model->n_states));
  Needs needs = {.game = game, .states = states};
  if (!rest)
    need(&needs, game->doomed_start);
  g_autofree guint *numbers = rest ? names_within(&rest->model->states, &model->states) : NULL;
  for (guint i = 0; rest && i < rest->losses.len; i++)
    for (guint j = 0; j < rest->losses.at[i].vector.len; j++)
      need(&needs, numbers[rest->losses.at[i].vector.at[j].state]);
  while (needs.open.len)
    need_ends(&needs, needs.open.at[--needs.open.len]);
  g_free(needs.open.at);
  Cert *cert = cert_new(model, CLAIM_UNCONTROLLABLE);
  FOR_BITS (state, states, bits_words(model->n_states))
    if (game->rank[state])
      cert_add_loss(cert, (CertLoss){.rank = game->rank[state], .vector = {&(Count){state, 1}, 1}});
  g_qsort_with_data(cert->losses.at, (gint)cert->losses.len, sizeof(CertLoss), by_rank, NULL);
  for (guint i = 0, last = 0, written = 0; i < cert->losses.len; i++) {
    written += cert->losses.at[i].rank != last;
    last = cert->losses.at[i].rank;
    cert->losses.at[i].rank = written;
  }
  if (rest)
    lift_losses(cert, rest);
  return cert;
}

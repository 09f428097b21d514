/** # The game for one token

With one token, the model is an ordinary Markov decision process, and a textbook algorithm finds the
states from which the target can be reached almost surely. We call the other states *doomed*. A
controller who cannot save one token there cannot save it among others either, so the rest of the
search never enters a doomed state.

An action is *safe* on a state if it is defined there and none of its edges leads to a doomed state.
The algorithm alternates two rules until nothing changes. A state is doomed if it has no path of
safe actions to the target, and an action stops being safe as soon as one of its ends is doomed.

Each doomed state gets a *rank*, which says when it was doomed. A *refutation*, which is the
certificate of a loss, needs that order. */

#include "src/search/reductions/one_token.h"

#include "cert/rewrite/lift.h"
#include "src/model/part.h"
#include "src/search/tokens/frontier.h"
#include "src/search/tokens/graph.h"

typedef struct {
  OneToken *game;
  const Graph *graph;
  Word *safe; /* by state, the actions that lead to no doomed state */
  State *queue;
  guint rank; /* the greatest so far */
} Dooming;

static Word *safe_at(const Dooming *dooming, guint state) {
  return dooming->safe + (gsize)state * dooming->graph->action_words;
}

static gboolean has_safe_action(const Dooming *dooming, guint state) {
  return !bits_is_empty(safe_at(dooming, state), dooming->graph->action_words);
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
          !has_safe_action(dooming, edge.from)) {
        game->rank[edge.from] = dooming->rank + 1;
        dooming->queue[queued++] = edge.from;
      }
    }
  }
}

/* The states that have a path to the target by safe actions, for g_free(). */
static Word *states_with_safe_path(const Dooming *dooming) {
  const Graph *graph = dooming->graph;
  Word *states = bits_dup(graph->target, graph->words);
  g_auto(Frontier) frontier = frontier_new(graph->n_states, states);
  while (frontier_has_next(&frontier)) {
    guint state = frontier_next(&frontier);
    for (guint e = graph->first_incoming[state]; e < graph->first_incoming[state + 1]; e++) {
      Edge edge = graph->incoming[e];
      if (!bits_has(states, edge.from) && bits_has(safe_at(dooming, edge.from), edge.action))
        frontier_add(&frontier, edge.from);
    }
  }
  return states;
}

/** One round applies both rules, and returns whether it has doomed a state. The states without a
path get one rank together, since a token may go round among them for ever. */

static gboolean doom_more(Dooming *dooming) {
  g_autofree Word *with_path = states_with_safe_path(dooming);
  guint *rank = dooming->game->rank, queued = 0;
  for (guint s = 0; s < dooming->graph->n_states; s++)
    if (!bits_has(with_path, s) && !rank[s]) {
      rank[s] = dooming->rank + 1;
      dooming->queue[queued++] = s;
    }
  spread_doom(dooming, queued);
  return queued > 0;
}

static OneToken *solve_game(const Model *model, gboolean stops_at_start, Budget *budget) {
  g_autoptr(Graph) graph = graph_new(model);
  g_autoptr(OneToken) game = g_new(OneToken, 1);
  *game =
      (OneToken){.model = model, .rank = g_new0(guint, model->n_states), .doomed_start = NOTHING};
  g_autofree Word *safe =
      g_memdup2(graph->defined, sizeof(Word) * graph->n_states * graph->action_words);
  g_autofree State *queue = g_new(State, model->n_states);
  Dooming dooming = {.game = game, .graph = graph, .safe = safe, .queue = queue};
  Meter meter = meter_new(budget);
  technique_begin(&meter, TECHNIQUE_ONE_TOKEN);
  for (gboolean goes_on = TRUE; goes_on && !meter_spend(&meter, 1 + model->n_edges / 16);) {
    gboolean has_doomed = doom_more(&dooming);
    goes_on = has_doomed && !(stops_at_start && game->doomed_start != NOTHING);
  }
  technique_end(&meter, TECHNIQUE_ONE_TOKEN, dooming.rank > 0);
  return meter_spent(&meter) ? NULL : g_steal_pointer(&game);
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

/** ## Optional: the doomed states in a refutation

A certificate of a loss must prove what this game has found, with one line for each doomed state
that it relies on. */

/* A refutation needs a line for some doomed states. For each action on STATE, that is one end of a lower rank if there is
 * one, or else all its ends. STATE may also be a survivor, which needs one doomed end of each action that has any. */
static void add_needed_ends(const OneToken *game, guint state, Frontier *needed) {
  const Model *model = game->model;
  const guint *rank = game->rank;
  for (guint e = model->first_edge[state]; e < model->first_edge[state + 1];) {
    Edges edges = model_edges(model, state, model->edges[e].action);
    e += edges.len;
    guint lowest = state;
    for (guint i = 0; i < edges.len; i++) {
      guint end = edges.at[i].to;
      if (rank[end] && (!rank[lowest] || rank[end] < rank[lowest]))
        lowest = end;
    }
    if (lowest != state)
      frontier_add(needed, lowest);
    else if (rank[state])
      for (guint i = 0; i < edges.len; i++)
        frontier_add(needed, edges.at[i].to);
  }
}

static void add_states_of_lines(const Cert *rest, const Model *model, Frontier *needed) {
  g_autofree guint *own_state = names_within(&rest->model->states, &model->states);
  for (guint i = 0; i < rest->losses.len; i++) {
    Vector line = rest->losses.at[i].vector;
    for (guint j = 0; j < line.len; j++)
      frontier_add(needed, own_state[line.at[j].state]);
  }
}

static gint by_rank(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  return (gint)((const CertLoss *)left)->rank - (gint)((const CertLoss *)right)->rank;
}

/* Sorts the lines by rank, and numbers the ranks from 1 without gaps. */
static void renumber_ranks(Cert *cert) {
  g_qsort_with_data(cert->losses.at, (gint)cert->losses.len, sizeof(CertLoss), by_rank, NULL);
  guint old_rank = 0, new_rank = 0;
  for (guint i = 0; i < cert->losses.len; i++) {
    CertLoss *loss = &cert->losses.at[i];
    if (loss->rank != old_rank)
      new_rank++;
    old_rank = loss->rank;
    loss->rank = new_rank;
  }
}

Cert *one_token_refutation(const OneToken *game, const Cert *rest) {
  const Model *model = game->model;
  g_autofree Word *states = bits_new(bits_words(model->n_states));
  g_auto(Frontier) needed = frontier_new(model->n_states, states);
  if (rest)
    add_states_of_lines(rest, model, &needed);
  else
    frontier_add(&needed, game->doomed_start);
  while (frontier_has_next(&needed))
    add_needed_ends(game, frontier_next(&needed), &needed);

  Cert *cert = cert_new(model, CLAIM_UNCONTROLLABLE);
  FOR_BITS (state, states, bits_words(model->n_states))
    if (game->rank[state])
      cert_add_loss(cert, (CertLoss){.rank = game->rank[state], .vector = {&(Count){state, 1}, 1}});
  renumber_ranks(cert);
  if (rest)
    lift_losses(cert, rest);
  return cert;
}

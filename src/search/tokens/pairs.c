#include "src/search/tokens/pairs.h"

/* The matrices of all actions together take at most 256 MB. */
enum { MOST_MATRIX_WORDS = 1 << 25 };

typedef struct {
  Pairs *pairs;
  guint *first_source; /* by state and action, and one more */
  State *sources;
  STACK(Pair) queue;
  guint32 rank; /* the greatest so far */
  Meter *meter;
} Game;

guint64 pairs_work(const Graph *graph) {
  if (graph->n_states > LARGE_MODEL ||
      (guint64)graph->n_actions * graph->n_states * graph->words > MOST_MATRIX_WORDS)
    return G_MAXUINT64;
  /* The game looks at each pair of states for each action, and at each pair of edges of one action. */
  g_autofree guint64 *edges = g_new0(guint64, graph->n_actions + 1);
  for (guint e = 0; e < graph->model->n_edges; e++)
    edges[graph->model->edges[e].action]++;
  guint64 looks = (guint64)graph->n_states * graph->n_states * graph->n_actions;
  for (guint action = 0; action < graph->n_actions; action++)
    looks += edges[action] * edges[action];
  return looks / 48;
}

static void index_sources(Game *game) {
  const Model *model = game->pairs->graph->model;
  gsize cells = (gsize)model->n_states * model->n_actions;
  guint *first = g_new0(guint, cells + 1);
  game->first_source = first;
  game->sources = g_new(State, model->n_edges + 1);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    first[edge->to * model->n_actions + edge->action]++;
  for (gsize i = 0; i < cells; i++)
    first[i + 1] += first[i];
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    game->sources[--first[edge->to * model->n_actions + edge->action]] = edge->from;
}

static Ends sources_of(const Game *game, guint state, guint action) {
  const guint *first = game->first_source + (gsize)state * game->pairs->graph->n_actions + action;
  return (Ends){game->sources + first[0], first[1] - first[0]};
}

static Word *row_of(const Graph *graph, Word *matrix, guint state) {
  return matrix + (gsize)state * graph->words;
}

static void doom(Game *game, Pair pair, guint32 rank) {
  Pairs *pairs = game->pairs;
  gsize states = pairs->graph->n_states;
  pairs->rank[pair.one * states + pair.other] = rank;
  pairs->rank[pair.other * states + pair.one] = rank;
  pairs_mark(pairs->graph, pairs->lost, pair);
  pairs->losses++;
  game->rank = rank;
  STACK_PUSH(game->queue, pair);
}

/* No safe action moves it, and it is not won yet. */
static gboolean is_stuck(const Pairs *pairs, Pair pair) {
  const Graph *graph = pairs->graph;
  for (guint action = 0; action < graph->n_actions; action++) {
    if (bits_has(pairs_risky(pairs, action, pair.one), pair.other))
      continue;
    if (!graph_is_idle(graph, pair.one, action) || !graph_is_idle(graph, pair.other, action))
      return FALSE;
  }
  return !bits_has(graph->target, pair.one) || !bits_has(graph->target, pair.other);
}

static void mark_risky(Game *game, Pair pair, guint action, guint32 rank) {
  Pairs *pairs = game->pairs;
  if (bits_has(pairs_risky(pairs, action, pair.one), pair.other))
    return;
  pairs_mark(pairs->graph, pairs_risky(pairs, action, 0), pair);
  if (!bits_has(row_of(pairs->graph, pairs->lost, pair.one), pair.other) && is_stuck(pairs, pair))
    doom(game, pair, rank + 1);
}

static void spread_doom(Game *game) {
  for (guint next = 0; next < game->queue.len && !meter_spend(game->meter, 2); next++) {
    Pair pair = game->queue.at[next];
    guint32 rank = pairs_rank(game->pairs, pair.one, pair.other);
    for (guint action = 0; action < game->pairs->graph->n_actions; action++) {
      Ends ones = sources_of(game, pair.one, action), others = sources_of(game, pair.other, action);
      for (guint i = 0; i < ones.len; i++)
        for (guint j = 0; j < others.len; j++)
          mark_risky(game, (Pair){ones.to[i], others.to[j]}, action, rank);
    }
  }
  game->queue.len = 0;
}

static void mark_reaching(Game *game, Word *reaching, Pair pair) {
  pairs_mark(game->pairs->graph, reaching, pair);
  STACK_PUSH(game->queue, pair);
}

/* Marks the pairs that have a path to the target by safe actions. */
static void find_reaching(Game *game, Word *reaching) {
  const Graph *graph = game->pairs->graph;
  FOR_BITS (one, graph->target, graph->words)
    FOR_BITS (other, graph->target, graph->words)
      if (one <= other)
        mark_reaching(game, reaching, (Pair){one, other});
  while (game->queue.len && !meter_spend(game->meter, 2)) {
    Pair pair = STACK_POP(game->queue);
    for (guint action = 0; action < graph->n_actions; action++) {
      Ends ones = sources_of(game, pair.one, action), others = sources_of(game, pair.other, action);
      for (guint i = 0; i < ones.len; i++)
        for (guint j = 0; j < others.len; j++)
          if (!bits_has(row_of(graph, reaching, ones.to[i]), others.to[j]) &&
              !bits_has(pairs_risky(game->pairs, action, ones.to[i]), others.to[j]))
            mark_reaching(game, reaching, (Pair){ones.to[i], others.to[j]});
    }
  }
}

/* FALSE if all that are left have a path to the target. */
static gboolean doom_those_without_path(Game *game) {
  const Graph *graph = game->pairs->graph;
  g_autofree Word *judged =
      g_memdup2(game->pairs->lost, sizeof(Word) * graph->n_states * graph->words);
  find_reaching(game, judged);
  guint32 rank = game->rank + 1;
  for (guint one = 0; one < graph->n_states && !game->meter->halted; one++)
    for (guint other = one; other < graph->n_states; other++)
      if (!bits_has(row_of(graph, judged, one), other))
        doom(game, (Pair){one, other}, rank);
  return game->rank == rank;
}

static void doom_stuck_pairs(Game *game) {
  Pairs *pairs = game->pairs;
  const Graph *graph = pairs->graph;
  g_autofree Word *undefined = bits_new(graph->words), *all = bits_new(graph->words);
  for (guint s = 0; s < graph->n_states; s++)
    bits_add(all, s);
  for (guint action = 0; action < graph->n_actions; action++) {
    bits_clear(undefined, graph->words);
    for (guint s = 0; s < graph->n_states; s++)
      if (!graph_is_defined(graph, s, action))
        bits_add(undefined, s);
    for (guint s = 0; s < graph->n_states; s++)
      bits_copy(pairs_risky(pairs, action, s), bits_has(undefined, s) ? all : undefined,
                graph->words);
  }
  for (guint one = 0; one < graph->n_states; one++)
    for (guint other = one; other < graph->n_states; other++)
      if (is_stuck(pairs, (Pair){one, other}))
        doom(game, (Pair){one, other}, 1);
}

static void mark_involved(Pairs *pairs) {
  const Graph *graph = pairs->graph;
  g_autofree Word *defined = bits_new(graph->words);
  for (guint action = 0; action < graph->n_actions; action++) {
    bits_clear(defined, graph->words);
    for (guint s = 0; s < graph->n_states; s++)
      if (graph_is_defined(graph, s, action))
        bits_add(defined, s);
    FOR_BITS (state, defined, graph->words)
      if (bits_meet(pairs_risky(pairs, action, state), defined, graph->words))
        bits_add(row_of(graph, pairs->involved, action), state);
  }
  for (guint s = 0; s < graph->n_states; s++)
    if (bits_count(row_of(graph, pairs->lost, s), graph->words))
      bits_add(row_of(graph, pairs->involved, graph->n_actions), s);
}

Pairs *pairs_solve(const Graph *graph, Meter *meter) {
  gsize words = (gsize)graph->n_states * graph->words;
  g_autoptr(Pairs) pairs = g_new(Pairs, 1);
  *pairs = (Pairs){.graph = graph,
                   .rank = g_new0(guint32, (gsize)graph->n_states * graph->n_states),
                   .lost = g_new0(Word, words),
                   .risky = g_new0(Word, words * graph->n_actions + 1),
                   .involved = g_new0(Word, (gsize)graph->words * (graph->n_actions + 1))};
  Game game = {.pairs = pairs, .meter = meter};
  index_sources(&game);
  doom_stuck_pairs(&game);
  do
    spread_doom(&game);
  while (!game.meter->halted && doom_those_without_path(&game));
  g_free(game.first_source);
  g_free(game.sources);
  g_free(game.queue.at);
  mark_involved(pairs);
  return game.meter->halted || !pairs->losses ? NULL : g_steal_pointer(&pairs);
}

void pairs_free(Pairs *pairs) {
  if (!pairs)
    return;
  g_free(pairs->rank);
  g_free(pairs->lost);
  g_free(pairs->risky);
  g_free(pairs->involved);
  g_free(pairs);
}

/* Finds two tokens of PACKED, on states of SUPPORT, whose pair is in MATRIX. */
static gboolean find_in(const Graph *graph, const Word *matrix, const Packed *packed, Word *support,
                        Pair *found) {
  FOR_BITS (one, support, graph->words) {
    const Word *row = matrix + (gsize)one * graph->words;
    for (guint i = one / 64; i < graph->words; i++)
      for (Word both = row[i] & support[i]; both; both &= both - 1) {
        *found = (Pair){one, 64 * i + (guint)__builtin_ctzll(both)};
        if (found->other != one || packed_get(packed, one) > 1)
          return TRUE;
      }
  }
  return FALSE;
}

gboolean pairs_lost_successor(const Pairs *pairs, guint action, Pair *pair) {
  Ends ones = graph_ends(pairs->graph, pair->one, action),
       others = graph_ends(pairs->graph, pair->other, action);
  guint32 lowest = G_MAXUINT32;
  for (guint i = 0; i < ones.len; i++)
    for (guint j = 0; j < others.len; j++) {
      guint32 rank = pairs_rank(pairs, ones.to[i], others.to[j]);
      if (rank && rank < lowest) {
        *pair = (Pair){ones.to[i], others.to[j]};
        lowest = rank;
      }
    }
  return lowest < G_MAXUINT32;
}

gboolean pairs_find(const Pairs *pairs, const Packed *packed, guint action, Word *support,
                    Pair *found) {
  const Graph *graph = pairs->graph;
  packed_support(packed, support);
  if (action == NOTHING) {
    bits_intersect(support, row_of(graph, pairs->involved, graph->n_actions), graph->words);
    return find_in(graph, pairs->lost, packed, support, found);
  }
  bits_intersect(support, row_of(graph, pairs->involved, action), graph->words);
  return find_in(graph, pairs_risky(pairs, action, 0), packed, support, found) &&
         pairs_lost_successor(pairs, action, found);
}

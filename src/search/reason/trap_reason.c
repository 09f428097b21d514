/* An action is *unsafe* for some tokens if one of them has no edge for it, or has an edge to a doomed
 * state. Nobody would play such an action, so the example keeps to the others. It goes from line to line
 * of the refutation, and ends at one of these:
 *
 * - a *stuck* line, where each safe action leaves all tokens where they are;
 * - a line of the lowest rank that has no token on a doomed state. By the rules of a refutation each
 *   safe action leads from there to such lines again, and none of those lies on the target. */
#include "src/search/reason/trap_reason.h"

#include "cert/data/lookup.h"
#include "cert/data/successors.h"

/* The path is only an example, so it may miss successors, and is given up after a few milliseconds. */
enum { MOST_SUCCESSORS = 32, MOST_WORK = 1000000 };

typedef struct {
  guint from, action; /* FROM is NOTHING until the line is reached */
} Arrival;

typedef struct {
  const Cert *cert;
  const OneToken *game;
  Lookup lines;      /* the usable ones, keyed by rank */
  Arrival *arrivals; /* by line */
  STACK(guint) queue;
  Successors successors;
  guint64 work;
} Walk;

static gboolean is_unsafe(const OneToken *game, Vector tokens, guint action, UnsafeAction *found) {
  guint stuck = stuck_state(game->model, tokens, action);
  if (stuck != NOTHING) {
    *found = (UnsafeAction){action, stuck, NOTHING};
    return TRUE;
  }
  for (guint i = 0; i < tokens.len; i++) {
    Edges edges = model_edges(game->model, tokens.at[i].state, action);
    for (guint e = 0; e < edges.len; e++)
      if (game->rank[edges.at[e].to]) {
        *found = (UnsafeAction){action, edges.at[e].from, edges.at[e].to};
        return TRUE;
      }
  }
  return FALSE;
}

static gboolean is_safe_and_moves(const OneToken *game, Vector tokens, guint action) {
  return !is_unsafe(game, tokens, action, &(UnsafeAction){0}) &&
         !is_idle(game->model, tokens, action);
}

static gboolean is_stuck(const OneToken *game, Vector tokens) {
  for (guint action = 0; action < game->model->n_actions; action++)
    if (is_safe_and_moves(game, tokens, action))
      return FALSE;
  return TRUE;
}

/* Whether the example may pass through LINE. A line with a token on a doomed state loses for that
 * token alone, and no play of safe actions gets there. */
static gboolean is_usable(const OneToken *game, const CertLoss *line) {
  for (guint i = 0; i < line->vector.len; i++)
    if (game->rank[line->vector.at[i].state])
      return FALSE;
  return !line->is_sample;
}

static void reach_successor(Walk *walk, guint from, guint action) {
  guint rank = walk->cert->losses.at[from].rank;
  Vector successor = walk->successors.vector;
  guint line = lookup_find_keyed(&walk->lines, successor, 0, rank - 1);
  if (line == NOTHING)
    line = lookup_find_keyed(&walk->lines, successor, rank, rank);
  walk->work += 1 + successor.len;
  if (line == NOTHING || walk->arrivals[line].from != NOTHING)
    return;
  walk->arrivals[line] = (Arrival){from, action};
  STACK_PUSH(walk->queue, line);
}

static void expand(Walk *walk, guint line) {
  const Model *model = walk->cert->model;
  Vector tokens = walk->cert->losses.at[line].vector;
  for (guint action = 0; action < model->n_actions; action++) {
    walk->work += tokens.len;
    if (!is_safe_and_moves(walk->game, tokens, action))
      continue;
    successors_spread(&walk->successors, model, tokens, action);
    reach_successor(walk, line, action);
    successors_start(&walk->successors, model, tokens, action);
    guint tried = 0;
    do
      reach_successor(walk, line, action);
    while (++tried < MOST_SUCCESSORS && successors_next(&walk->successors));
  }
}

static gboolean has_missing_edge(const Model *model, Vector tokens) {
  for (guint action = 0; action < model->n_actions; action++)
    if (lacked_by_some(model, tokens, action) != NOTHING)
      return TRUE;
  return FALSE;
}

/* The nearest stuck line, which says most. Or else the nearest of LOWEST_RANK, if possible one where an
 * edge is missing, since that is what a user can change. Or else NOTHING. */
static guint find_trouble(Walk *walk, guint start, guint lowest_rank) {
  guint lowest = NOTHING, lowest_with_missing_edge = NOTHING;
  walk->arrivals[start].from = start;
  STACK_PUSH(walk->queue, start);
  for (guint i = 0; i < walk->queue.len && walk->work + walk->lines.index.lookups < MOST_WORK;
       i++) {
    guint line = walk->queue.at[i];
    const CertLoss *loss = &walk->cert->losses.at[line];
    if (is_stuck(walk->game, loss->vector))
      return line;
    if (loss->rank == lowest_rank && lowest == NOTHING)
      lowest = line;
    if (loss->rank == lowest_rank && lowest_with_missing_edge == NOTHING &&
        has_missing_edge(walk->cert->model, loss->vector))
      lowest_with_missing_edge = line;
    expand(walk, line);
  }
  return lowest_with_missing_edge != NOTHING ? lowest_with_missing_edge : lowest;
}

/* The line on initial states with the fewest tokens. */
static guint start_of(const Cert *cert) {
  guint start = NOTHING;
  guint64 fewest = G_MAXUINT64;
  for (guint i = 0; i < cert->losses.len; i++) {
    Vector vector = cert->losses.at[i].vector;
    guint64 tokens =
        vector_has_individuals(vector, vector) ? vector_individuals(vector) : G_MAXUINT64;
    if (cert_loses_start(cert, &cert->losses.at[i]) && (start == NOTHING || tokens < fewest)) {
      start = i;
      fewest = tokens;
    }
  }
  return start;
}

static gint by_state(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  const UnsafeAction *a = left, *b = right;
  return (a->state > b->state) - (a->state < b->state);
}

static void describe_trouble(Reason *reason, const OneToken *game, Vector tokens) {
  reason->trouble = vector_copy(&reason->pool, tokens);
  reason->safe_actions_are_idle = is_stuck(game, tokens);
  for (guint action = 0; action < game->model->n_actions; action++) {
    UnsafeAction unsafe;
    if (is_unsafe(game, tokens, action, &unsafe))
      STACK_PUSH(reason->unsafe, unsafe);
  }
  g_qsort_with_data(reason->unsafe.at, (gint)reason->unsafe.len, sizeof(UnsafeAction), by_state,
                    NULL);
}

void reason_from_traps(Reason *reason, const Cert *refutation, const OneToken *game) {
  const CertLoss *lines = refutation->losses.at;
  g_autofree Arrival *arrivals = g_new0(Arrival, refutation->losses.len);
  Walk walk = {.cert = refutation, .game = game, .arrivals = arrivals};
  guint start = start_of(refutation), lowest = start;
  for (guint i = 0; i < refutation->losses.len; i++) {
    arrivals[i].from = NOTHING;
    if (!is_usable(game, &lines[i]))
      continue;
    lookup_add(&walk.lines, lines[i].vector, i, lines[i].rank);
    if (lines[i].rank < lines[lowest].rank)
      lowest = i;
  }
  guint trouble = find_trouble(&walk, start, lines[lowest].rank);

  reason->kind = REASON_SEVERAL_TOKENS;
  reason->start = vector_copy(&reason->pool, lines[start].vector);
  reason->has_path = trouble != NOTHING;
  describe_trouble(reason, game, lines[reason->has_path ? trouble : lowest].vector);
  for (guint line = trouble; reason->has_path && line != start; line = arrivals[line].from)
    STACK_PUSH(reason->steps, ((ReasonStep){arrivals[line].action,
                                            vector_copy(&reason->pool, lines[line].vector)}));
  reason_reverse_steps(reason);

  lookup_clear(&walk.lines);
  successors_clear(&walk.successors);
  g_free(walk.queue.at);
}

/* Two actions belong to one block if some state ignores neither, or if one moves a token onto a state that does not
 * ignore the other. So the blocks are the sets of a union-find over the actions. */
#include "src/search/reductions/blocks.h"

#include "src/search/tokens/frontier.h"

void moving_actions(const Graph *graph, guint state, Word *moving) {
  bits_copy(moving, graph_defined(graph, state), graph->action_words);
  bits_subtract(moving, graph_idle(graph, state), graph->action_words);
}

guint64 reach_without(const Graph *graph, guint without, Word *states, Word *used) {
  g_auto(Frontier) frontier = frontier_new(graph->n_states, states);
  guint64 looks = 0;
  while (frontier_has_next(&frontier)) {
    guint state = frontier_next(&frontier);
    Word moving[MOST_ACTION_WORDS];
    moving_actions(graph, state, moving);
    if (without != NOTHING)
      bits_remove(moving, without);
    bits_unite(used, moving, graph->action_words);
    looks += graph->action_words;
    FOR_BITS (action, moving, graph->action_words) {
      Ends ends = graph_ends(graph, state, action);
      for (guint e = 0; e < ends.len; e++)
        frontier_add(&frontier, ends.to[e]);
      looks += ends.len;
    }
  }
  return looks;
}

typedef struct {
  const Graph *graph;
  guint without;
  const Word *states, *used; /* what tokens can reach, and the actions that move them */
  guint *parents;            /* by action, in the union-find */
  guint *noticed; /* by state: one of the used actions that it does not ignore, or NOTHING */
} Partition;

static guint root_of(const Partition *partition, guint action) {
  guint *parents = partition->parents;
  while (parents[action] != action) {
    parents[action] = parents[parents[action]];
    action = parents[action];
  }
  return action;
}

static void unite(const Partition *partition, guint one, guint other) {
  partition->parents[root_of(partition, one)] = root_of(partition, other);
}

static void unite_at_state(const Partition *partition, guint state) {
  guint words = partition->graph->action_words;
  Word noticed[MOST_ACTION_WORDS];
  bits_copy(noticed, partition->used, words);
  bits_subtract(noticed, graph_idle(partition->graph, state), words);
  guint first = bits_next(noticed, words, 0);
  FOR_BITS (other, noticed, words)
    unite(partition, other, first);
  partition->noticed[state] = first == BITS_END ? NOTHING : first;
}

static gboolean is_move(const Partition *partition, const Edge *edge) {
  return edge->from != edge->to && edge->action != partition->without &&
         bits_has(partition->states, edge->from);
}

/* Returns the number of its sets. */
static guint find_partition(const Partition *partition) {
  const Graph *graph = partition->graph;
  const Model *model = graph->model;
  for (guint action = 0; action < graph->n_actions; action++)
    partition->parents[action] = action;
  FOR_BITS (state, partition->states, graph->words)
    unite_at_state(partition, state);
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (is_move(partition, edge) && partition->noticed[edge->to] != NOTHING)
      unite(partition, partition->noticed[edge->to], edge->action);
  guint count = 0;
  FOR_BITS (action, partition->used, graph->action_words)
    if (root_of(partition, action) == action)
      count++;
  return count;
}

/* Gives each block its actions and its states. The blocks are in the order of their first actions. */
static void add_blocks(const Partition *partition, Split *split) {
  const Graph *graph = partition->graph;
  const Model *model = graph->model;
  g_autofree guint *block_of_root = g_new(guint, graph->n_actions + 1);
  for (guint action = 0; action <= graph->n_actions; action++)
    block_of_root[action] = NOTHING;
  FOR_BITS (action, partition->used, graph->action_words) {
    guint root = root_of(partition, action);
    if (block_of_root[root] == NOTHING) {
      block_of_root[root] = split->parts->len;
      split_add(split, selection_empty(model));
    }
    bits_add(split_part(split, block_of_root[root])->actions, action);
  }
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (is_move(partition, edge)) {
      Selection *block = split_part(split, block_of_root[root_of(partition, edge->action)]);
      bits_add(block->states, edge->from);
      bits_add(block->states, edge->to);
    }
  FOR_BITS (state, partition->states, graph->words)
    if (partition->noticed[state] != NOTHING)
      bits_add(
          split_part(split, block_of_root[root_of(partition, partition->noticed[state])])->states,
          state);
}

/* A target that several blocks share may be full of the others' tokens when a block's turn comes. */
static void mark_starts_and_targets(const Graph *graph, Split *split) {
  g_autofree Word *in_some = bits_new(graph->words);
  g_autofree Word *in_several = bits_new(graph->words);
  for (guint b = 0; b < split->parts->len; b++) {
    const Word *states = split_part(split, b)->states;
    for (guint i = 0; i < graph->words; i++) {
      in_several[i] |= in_some[i] & states[i];
      in_some[i] |= states[i];
    }
  }
  for (guint b = 0; b < split->parts->len; b++) {
    Selection *block = split_part(split, b);
    for (guint i = 0; i < graph->words; i++) {
      block->target[i] = block->states[i] & graph->target[i];
      block->initial[i] =
          (block->states[i] & graph->initial[i]) | (block->target[i] & in_several[i]);
    }
  }
}

Split *split_into_blocks(const Graph *graph, guint without) {
  Word used[MOST_ACTION_WORDS] = {0};
  g_autofree Word *states = bits_dup(graph->initial, graph->words);
  reach_without(graph, without, states, used);
  g_autofree guint *parents = g_new0(guint, graph->n_actions + 1);
  g_autofree guint *noticed = g_new0(guint, graph->n_states);
  Partition partition = {graph, without, states, used, parents, noticed};
  if (find_partition(&partition) < 2)
    return NULL;
  Split *split = split_new();
  add_blocks(&partition, split);
  mark_starts_and_targets(graph, split);
  return split;
}

/* A sequential flow of a given size, by breadth-first search. A configuration is a state of the
 * language's automaton and, for each pair, how many of its tokens are on each state. */
#include "src/flows/sequential.h"

#include <string.h>

typedef struct Node {
  const struct Node *parent;
  guint capacity; /* that has led here */
  guint size;     /* of KEY */
  guint32 key[];  /* the counts by pair and state, and then the automaton's state */
} Node;

typedef struct {
  const SequentialProblem *problem;
  Meter *meter;
  guint tokens, counts;
  gboolean *useful; /* by pair and state: some channels lead from there to the pair's end */
  guint32 *room;    /* by channel */
  const Node *from, *goal;
  Node *next;
  GHashTable *seen;
  GPtrArray *queue;
  Pool pool;
} Search;

static guint node_hash(gconstpointer data) {
  const Node *node = data;
  guint hash = 0;
  for (guint i = 0; i < node->size; i++)
    hash = (hash ^ node->key[i]) * 16777619U + (hash >> 15);
  return hash;
}

static gboolean node_equal(gconstpointer left, gconstpointer right) {
  const Node *a = left, *b = right;
  return memcmp(a->key, b->key, a->size * sizeof *a->key) == 0;
}

static void find_useful(Search *search) {
  const SequentialProblem *problem = search->problem;
  for (guint i = 0; i < problem->pairs->len; i++) {
    gboolean *useful = search->useful + (gsize)i * problem->n_states;
    useful[g_array_index(problem->pairs, StatePair, i).to] = TRUE;
    for (gboolean grown = TRUE; grown;) {
      grown = FALSE;
      for (guint c = 0; c < problem->channels->len; c++) {
        Channel channel = g_array_index(problem->channels, Channel, c);
        if (useful[channel.to] && !useful[channel.from])
          grown = useful[channel.from] = TRUE;
      }
    }
  }
}

static void reach(Search *search, guint automaton_state) {
  const SequentialProblem *problem = search->problem;
  search->next->key[search->counts] = automaton_state;
  if (g_hash_table_contains(search->seen, search->next))
    return;
  Node *node =
      pool_copy(&search->pool, search->next, sizeof(Node) + search->next->size * sizeof(guint32));
  g_hash_table_add(search->seen, node);
  g_ptr_array_add(search->queue, node);
  gboolean arrived = problem->language->target[automaton_state];
  for (guint i = 0; i < problem->pairs->len && arrived; i++)
    arrived = node->key[i * problem->n_states + g_array_index(problem->pairs, StatePair, i).to] ==
              search->tokens;
  if (arrived && !search->goal)
    search->goal = node;
}

/* The first channel from FIRST on that the tokens of PLACE may take, or the end of them all. */
static guint next_channel(const Search *search, guint place, guint first) {
  const SequentialProblem *problem = search->problem;
  guint state = place % problem->n_states;
  for (; first < problem->channels->len; first++) {
    const Channel *channel = &g_array_index(problem->channels, Channel, first);
    if (channel->capacity == search->next->capacity && channel->from == state &&
        search->useful[place - state + channel->to])
      break;
  }
  return first;
}

static void share(Search *search, guint place, guint left, guint first);

/* Moves on to the first place from PLACE on that holds tokens. */
static void share_from(Search *search, guint place) {
  while (place < search->counts && !search->from->key[place])
    place++;
  if (place < search->counts) {
    share(search, place, search->from->key[place], 0);
    return;
  }
  Edges edges = model_edges(search->problem->language, search->from->key[search->counts],
                            search->next->capacity);
  for (guint e = 0; e < edges.len; e++)
    reach(search, edges.at[e].to);
}

/* Shares the LEFT tokens of PLACE among the channels from FIRST on, in every way. The recursion is
 * at most as deep as pairs times channels, which the limit on states bounds. */
static void share(Search *search, guint place, guint left, guint first) {
  const GArray *channels = search->problem->channels;
  guint c = next_channel(search, place, first);
  if (c == channels->len)
    return;
  const Channel *channel = &g_array_index(channels, Channel, c);
  guint32 *arrivals = &search->next->key[place - channel->from + channel->to];
  guint64 elsewhere = 0;
  for (guint d = next_channel(search, place, c + 1); d < channels->len;
       d = next_channel(search, place, d + 1))
    elsewhere += search->room[d];
  for (guint taken = left - (guint)MIN(left, elsewhere);
       taken <= MIN(left, search->room[c]) && !search->goal && !meter_spend(search->meter, 2);
       taken++) {
    search->room[c] -= taken;
    *arrivals += taken;
    if (taken == left)
      share_from(search, place + 1);
    else
      share(search, place, left - taken, c + 1);
    search->room[c] += taken;
    *arrivals -= taken;
  }
}

static void explore(Search *search) {
  const SequentialProblem *problem = search->problem;
  const Model *language = problem->language;
  for (guint i = 0; i < problem->pairs->len; i++)
    search->next->key[i * problem->n_states + g_array_index(problem->pairs, StatePair, i).from] =
        search->tokens;
  for (guint q = 0; q < language->n_states; q++)
    if (language->initial[q])
      reach(search, q);
  memset(search->next->key, 0, search->counts * sizeof(guint32));
  for (guint i = 0; i < search->queue->len && !search->goal && !meter_spend(search->meter, 1);
       i++) {
    search->next->parent = search->from = g_ptr_array_index(search->queue, i);
    for (guint capacity = 0; capacity < language->n_actions; capacity++) {
      search->next->capacity = capacity;
      if (model_edges(language, search->from->key[search->counts], capacity).len)
        share_from(search, 0);
    }
  }
}

FlowAnswer sequential_carries(const SequentialProblem *problem, guint tokens, Meter *meter,
                              GArray **word) {
  g_autoptr(GHashTable) seen = g_hash_table_new(node_hash, node_equal);
  g_autoptr(GPtrArray) queue = g_ptr_array_new();
  Search search = {.problem = problem,
                   .meter = meter,
                   .tokens = tokens,
                   .counts = problem->pairs->len * problem->n_states,
                   .seen = seen,
                   .queue = queue};
  search.useful = POOL_NEW(&search.pool, gboolean, search.counts);
  search.room = POOL_NEW(&search.pool, guint32, problem->channels->len);
  search.next = pool_alloc(&search.pool, sizeof(Node) + (search.counts + 1) * sizeof(guint32));
  search.next->size = search.counts + 1;
  for (guint c = 0; c < problem->channels->len; c++)
    search.room[c] = g_array_index(problem->channels, Channel, c).limit;
  find_useful(&search);
  explore(&search);
  if (search.goal)
    *word = g_array_new(FALSE, FALSE, sizeof(guint));
  for (const Node *node = search.goal; node && node->parent; node = node->parent)
    g_array_prepend_val(*word, node->capacity);
  FlowAnswer answer = search.goal          ? FLOW_EXISTS
                      : meter_spent(meter) ? FLOW_UNKNOWN
                                           : FLOW_IMPOSSIBLE;
  pool_clear(&search.pool);
  return answer;
}

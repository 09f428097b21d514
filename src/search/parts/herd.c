#include "src/search/parts/herd.h"

#include "cert/rewrite/trim.h"
#include "src/base/heap.h"

typedef struct Flock {
  const struct Flock *before;
  guint action, times,
      moves;          /* how it comes from the one before, and after how many moves in all */
  const Word *passed; /* the states that the action is played on */
  const Word *states;
} Flock;

typedef struct {
  const Graph *graph;
  Meter *meter;
  GHashTable *seen; /* of GBytes: the states of each flock */
  Heap open;
  Word *scratch, *passed, *reached;
  const Flock *home;
  Pool pool;
} Herder;

static gboolean is_seen(const Herder *herder) {
  g_autoptr(GBytes) key = g_bytes_new_static(herder->scratch, herder->graph->words * sizeof(Word));
  return g_hash_table_contains(herder->seen, key);
}

/* Of the scratch states. Those that are near and have taken few moves come first. */
static void offer(Herder *herder, const Flock *before, guint action, guint times,
                  const Word *passed) {
  const Graph *graph = herder->graph;
  if (is_seen(herder))
    return;
  gsize size = graph->words * sizeof(Word);
  Flock *flock = POOL_NEW(&herder->pool, Flock, 1);
  *flock = (Flock){before, action,
                   times,  before ? before->moves + 1 : 0,
                   passed, pool_copy(&herder->pool, herder->scratch, size)};
  guint farthest = 0;
  FOR_BITS (state, flock->states, graph->words)
    farthest = MAX(farthest, graph->distance[state]);
  g_hash_table_add(herder->seen, g_bytes_new_static(flock->states, size));
  heap_push(&herder->open, farthest + flock->moves, (HeapEntry){.item = flock});
  herder->home = farthest ? herder->home : flock;
}

/* The rounds in which luck can take each state of PASSED into RESTS, where ACTION idles; or 0 if it cannot. */
static guint rounds_to_rest(Herder *herder, guint action, const Word *rests) {
  const Graph *graph = herder->graph;
  g_autofree State *queue = g_new(State, graph->n_states);
  guint queued = 0, rounds = 0;
  bits_copy(herder->reached, rests, graph->words);
  FOR_BITS (state, rests, graph->words)
    queue[queued++] = state;
  for (guint next = 0; next < queued; rounds++)
    for (guint end = queued; next < end; next++)
      for (guint e = graph->first_incoming[queue[next]]; e < graph->first_incoming[queue[next] + 1];
           e++) {
        Edge edge = graph->incoming[e];
        if (edge.action == action && bits_has(herder->passed, edge.from) &&
            !bits_has(herder->reached, edge.from))
          bits_add(herder->reached, queue[queued++] = edge.from);
      }
  return bits_subset(herder->passed, herder->reached, graph->words) ? rounds - 1 : 0;
}

static void play_to_rest(Herder *herder, const Flock *flock, guint action) {
  const Graph *graph = herder->graph;
  bits_copy(herder->passed, flock->states, graph->words);
  gboolean is_safe = graph_close_under(graph, action, herder->passed);
  meter_spend(herder->meter, 1 + bits_count(herder->passed, graph->words) / 4);
  if (!is_safe)
    return;
  bits_clear(herder->scratch, graph->words);
  FOR_BITS (state, herder->passed, graph->words)
    if (bits_has(graph_idle(graph, state), action))
      bits_add(herder->scratch, state);
  guint rounds = is_seen(herder) ? 0 : rounds_to_rest(herder, action, herder->scratch);
  if (rounds)
    offer(herder, flock, action, rounds,
          pool_copy(&herder->pool, herder->passed, graph->words * sizeof(Word)));
}

static gboolean play_once(Herder *herder, const Flock *flock, guint action) {
  const Graph *graph = herder->graph;
  meter_spend(herder->meter, 1 + (graph->words + bits_count(flock->states, graph->words)) / 8);
  bits_clear(herder->scratch, graph->words);
  FOR_BITS (state, flock->states, graph->words) {
    Ends ends = graph_ends(graph, state, action);
    if (!ends.len)
      return FALSE;
    for (guint i = 0; i < ends.len; i++)
      bits_add(herder->scratch, ends.to[i]);
  }
  offer(herder, flock, action, 1, flock->states);
  return TRUE;
}

static Cert *arena_of(const Graph *graph, const Flock *home, Meter *meter) {
  g_autoptr(Cert) raw = cert_new(graph->model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  guint next = THE_TARGET;
  for (const Flock *flock = home; flock->before; flock = flock->before) {
    g_array_set_size(counts, 0);
    FOR_BITS (state, flock->passed, graph->words)
      counts_add(counts, state, OMEGA);
    Vector vector = vector_gather(counts);
    guint step = cert_add_flow(
        raw, (CertFlow){.kind = FLOW_STEP,
                        .commit = cert_add_commit(
                            raw, (CertCommit){.action = flock->action, .vector = vector})});
    g_autofree guint *steps = g_new(guint, flock->times);
    for (guint i = 0; i < flock->times; i++)
      steps[i] = step;
    guint row =
        cert_add_flow(raw, (CertFlow){.kind = FLOW_SEQ, .parts = steps, .len = flock->times});
    next = cert_add_region(raw, (CertRegion){.flow = row, .next = next, .vector = vector});
  }
  meter->quota = G_MAXUINT64;
  return cert_trim(raw, meter);
}

Cert *herd(const Graph *graph, Meter *meter) {
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Herder herder = {.graph = graph, .meter = meter, .seen = seen};
  herder.scratch = POOL_NEW(&herder.pool, Word, graph->words);
  herder.passed = POOL_NEW(&herder.pool, Word, graph->words);
  herder.reached = POOL_NEW(&herder.pool, Word, graph->words);
  bits_copy(herder.scratch, graph->initial, graph->words);
  offer(&herder, NULL, NOTHING, 0, NULL);
  while (herder.open.entries.len && !herder.home && !meter_spent(meter)) {
    const Flock *flock = heap_pop(&herder.open).item;
    g_assert(flock);
    for (guint action = 0; action < graph->n_actions && !herder.home; action++)
      if (play_once(&herder, flock, action))
        play_to_rest(&herder, flock, action);
  }
  Cert *arena = herder.home ? arena_of(graph, herder.home, meter) : NULL;
  g_free(herder.open.entries.at);
  pool_clear(&herder.pool);
  return arena;
}

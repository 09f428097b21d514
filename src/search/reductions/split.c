#include "src/search/reductions/split.h"

#include "cert/rewrite/lift.h"

static void clear_part(gpointer part) {
  selection_clear(part);
}

Split *split_new(void) {
  Split *split = g_new(Split, 1);
  *split = (Split){.parts = g_array_new(FALSE, FALSE, sizeof(Selection)), .gate = NOTHING};
  g_array_set_clear_func(split->parts, clear_part);
  return split;
}

void split_free(Split *split) {
  g_array_unref(split->parts);
  cert_free(split->arena);
  g_free(split);
}

void split_add(Split *split, Selection part) {
  g_array_append_val(split->parts, part);
}

/* Where the tokens of the other blocks are while BLOCK is gathered. */
static Word *waiting_states(const Graph *graph, const Split *split, guint block) {
  Word *waiting = bits_dup(graph->initial, graph->words);
  for (guint other = 0; other <= block; other++)
    bits_subtract(waiting, split_part(split, other)->states, graph->words);
  for (guint earlier = 0; earlier < block; earlier++)
    bits_unite(waiting, split_part(split, earlier)->target, graph->words);
  for (guint later = block + 1; later < split->parts->len; later++)
    bits_unite(waiting, split_part(split, later)->initial, graph->words);
  return waiting;
}

Cert *join_blocks(const Graph *graph, Split *split, const Cert *const *arenas) {
  Cert *arena = cert_new(graph->model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  guint next = THE_TARGET;
  for (guint block = split->parts->len; block-- > 0;) {
    g_autofree Word *waiting = waiting_states(graph, split, block);
    next = lift_arena(arena, arenas[block], cohorts_on(waiting, graph->words, counts), next);
  }
  return arena;
}

Cert *join_sequence(const Graph *graph, Split *split, const Cert *const *arenas) {
  Cert *arena = cert_new(graph->model, CLAIM_CONTROLLABLE);
  guint next = lift_arena(arena, arenas[LATER_PART], (Vector){0}, THE_TARGET);
  if (split->gate != NOTHING) {
    g_autoptr(GArray) counts = counts_new();
    Vector at_gate = cohorts_on(split_part(split, EARLIER_PART)->target, graph->words, counts);
    guint commit = cert_add_commit(arena, (CertCommit){.action = split->gate, .vector = at_gate});
    guint step = cert_add_flow(arena, (CertFlow){.kind = FLOW_STEP, .commit = commit});
    next = cert_add_region(arena, (CertRegion){.flow = step, .next = next, .vector = at_gate});
  }
  lift_arena(arena, arenas[EARLIER_PART], (Vector){0}, next);
  return arena;
}

Cert *join_no_parts(const Graph *graph G_GNUC_UNUSED, Split *split,
                    const Cert *const *arenas G_GNUC_UNUSED) {
  return g_steal_pointer(&split->arena);
}

Vector cohorts_on(const Word *states, guint words, GArray *counts) {
  g_array_set_size(counts, 0);
  FOR_BITS (state, states, words)
    counts_add(counts, state, OMEGA);
  return vector_gather(counts);
}

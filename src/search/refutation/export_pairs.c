#include "src/search/refutation/export_pairs.h"

typedef struct {
  const Pairs *pairs;
  Word *needed;
  STACK(Pair) lines;
} Needs;

static gboolean is_needed(const Needs *needs, Pair pair) {
  return bits_has(needs->needed + (gsize)pair.one * needs->pairs->graph->words, pair.other);
}

static void need(Needs *needs, Pair pair) {
  if (!is_needed(needs, pair))
    STACK_PUSH(needs->lines, pair);
  pairs_mark(needs->pairs->graph, needs->needed, pair);
}

/* One successor of a lower rank if there is one, and one that is needed anyway if possible; or else all. */
static void need_successors(Needs *needs, Pair pair, guint action) {
  const Pairs *pairs = needs->pairs;
  Ends ones = graph_ends(pairs->graph, pair.one, action),
       others = graph_ends(pairs->graph, pair.other, action);
  guint32 own = pairs_rank(pairs, pair.one, pair.other);
  for (guint i = 0; i < ones.len; i++)
    for (guint j = 0; j < others.len; j++) {
      Pair next = {ones.to[i], others.to[j]};
      if (is_needed(needs, next) && pairs_rank(pairs, next.one, next.other) < own)
        return;
    }
  Pair lowest = pair;
  if (pairs_lost_successor(pairs, action, &lowest) &&
      pairs_rank(pairs, lowest.one, lowest.other) < own) {
    need(needs, lowest);
    return;
  }
  for (guint i = 0; i < ones.len; i++)
    for (guint j = 0; j < others.len; j++)
      need(needs, (Pair){ones.to[i], others.to[j]});
}

static gint by_rank(gconstpointer left, gconstpointer right, gpointer pairs) {
  const Pair *a = left, *b = right;
  return (gint)pairs_rank(pairs, a->one, a->other) - (gint)pairs_rank(pairs, b->one, b->other);
}

void export_pairs(const Pairs *pairs, const Pair *needed, guint count, Cert *cert) {
  const Graph *graph = pairs->graph;
  Needs needs = {pairs, g_new0(Word, (gsize)graph->n_states * graph->words), {0}};
  for (guint i = 0; i < count; i++)
    need(&needs, needed[i]);
  for (guint i = 0; i < needs.lines.len; i++)
    for (guint action = 0; action < graph->n_actions; action++)
      need_successors(&needs, needs.lines.at[i], action);
  g_qsort_with_data(needs.lines.at, (gint)needs.lines.len, sizeof(Pair), by_rank, (gpointer)pairs);
  g_autoptr(GArray) counts = counts_new();
  guint rank = 0;
  for (guint i = 0; i < needs.lines.len; i++) {
    const Pair *line = &needs.lines.at[i];
    if (i == 0 || by_rank(line - 1, line, (gpointer)pairs) != 0)
      rank++;
    g_array_set_size(counts, 0);
    counts_add(counts, line->one, 1);
    counts_add(counts, line->other, 1);
    cert_add_loss(cert, (CertLoss){.rank = rank, .vector = vector_gather(counts)});
  }
  g_free(needs.lines.at);
  g_free(needs.needed);
}

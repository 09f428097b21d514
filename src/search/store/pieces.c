#include "src/search/store/pieces.h"

#include "src/base/max_flow.h"

gboolean pieces_are_due(Store *store, const Packed *packed, guint action) {
  guint64 ways = 1, tokens = 0;
  FOR_PILES (pile, packed) {
    guint ends = graph_ends(store->graph, pile_state(*pile), action).len;
    /* This multiplies by the binomial coefficient that counts the ways to share the pile among its edges. */
    for (guint e = 1; e < ends && ways <= FEW_SUCCESSORS; e++)
      ways = ways * (pile_count(*pile) + e) / e;
    tokens += (guint64)ends * pile_count(*pile);
  }
  /* The envelope has a whole pile at the end of each of its edges, and must not overflow. */
  return ways > FEW_SUCCESSORS && tokens <= MOST_TOKENS &&
         technique_is_enabled(&store->meter, TECHNIQUE_PIECES);
}

/* Whether PIECE has room for all the individuals of PACKED at once. */
static gboolean holds_a_successor(Store *store, const Packed *piece, const Packed *packed,
                                  guint action) {
  g_auto(Network) network = {0};
  guint source = network_add_nodes(&network, 2), sink = source + 1;
  guint first_room = network_add_nodes(&network, piece->piles), tokens = packed_individuals(packed);
  for (guint i = 0; i < piece->piles; i++)
    network_add_arc(&network, first_room + i, sink, pile_count(packed_piles(piece)[i]));
  FOR_PILES (pile, packed) {
    guint node = network_add_nodes(&network, 1);
    Ends ends = graph_ends(store->graph, pile_state(*pile), action);
    network_add_arc(&network, source, node, pile_count(*pile));
    for (guint e = 0; e < ends.len; e++) {
      if (bits_has(piece->cohorts, ends.to[e]))
        network_add_arc(&network, node, sink, tokens);
      for (guint i = 0; i < piece->piles; i++)
        if (pile_state(packed_piles(piece)[i]) == ends.to[e])
          network_add_arc(&network, node, first_room + i, tokens);
    }
  }
  store_spend(store, 4 + network.arcs.len / 4);
  return network_send(&network, source, sink, tokens) == tokens;
}

gboolean pieces_list(Store *store, const Packed *packed, guint action, PointList *list) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  g_autoptr(Scratch) candidate = scratch_borrow(&store->scratches);
  graph_envelope(store->graph, packed, action, candidate);
  g_ptr_array_add(open, store_intern(store, candidate));
  while (open->len && !store_spend(store, 1)) {
    Point *piece = g_ptr_array_remove_index(open, open->len - 1);
    const Lemma *lemma = lost_find(&store->lost, point_packed(piece), ANY_RANK);
    if (!lemma) {
      STACK_PUSH(*list, piece);
      continue;
    }
    /* No successor is above the lemma, so each falls short of it on some state where it has no cohort. */
    FOR_PILES (pile, lemma->packed) {
      if (bits_has(point_packed(piece)->cohorts, pile_state(*pile)))
        continue;
      packed_copy(candidate, point_packed(piece));
      packed_set(candidate, pile_state(*pile), pile_count(*pile) - 1);
      Point *smaller = store_intern(store, candidate);
      if (g_hash_table_add(seen, smaller) && holds_a_successor(store, candidate, packed, action))
        g_ptr_array_add(open, smaller);
    }
  }
  return !meter_spent(&store->meter);
}

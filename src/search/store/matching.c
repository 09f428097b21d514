#include "src/search/store/matching.h"

void matching_init(Matching *matching, const Graph *graph, Pool *pool) {
  guint size = graph->n_states + 1;
  *matching = (Matching){.graph = graph,
                         .spare = POOL_NEW(pool, guint, size),
                         .demand_on = POOL_NEW(pool, guint, size),
                         .reached_by = POOL_NEW(pool, guint, size),
                         .relieved_by = POOL_NEW(pool, guint, size),
                         .queue = POOL_NEW(pool, guint, size)};
}

void matching_clear(Matching *matching) {
  g_free(matching->supplies.at);
}

static void list_supplies(Matching *matching, const Packed *packed, guint action,
                          const Packed *lemma, const Word *filled) {
  for (guint demand = 0; demand < lemma->piles; demand++) {
    guint state = pile_state(packed_piles(lemma)[demand]);
    if (!bits_has(filled, state))
      matching->demand_on[state] = demand + 1;
  }
  matching->supplies.len = 0;
  for (guint source = 0; source < packed->piles; source++) {
    Pile pile = packed_piles(packed)[source];
    matching->spare[source] = pile_count(pile);
    Ends ends = graph_ends(matching->graph, pile_state(pile), action);
    for (guint e = 0; e < ends.len; e++) {
      guint demand = matching->demand_on[ends.to[e]];
      if (demand)
        STACK_PUSH(matching->supplies, ((Supply){.source = source, .demand = demand - 1}));
    }
  }
  FOR_PILES (pile, lemma)
    matching->demand_on[pile_state(*pile)] = 0;
}

/* Searches backwards from DEMAND for a source with tokens to spare, through tokens that could be sent elsewhere.
 * It leaves that augmenting path in REACHED_BY and RELIEVED_BY. NOTHING if there is none. */
static guint find_spare(Matching *matching, guint demand, guint n_sources, guint n_demands) {
  memset(matching->reached_by, 0, n_sources * sizeof(guint));
  memset(matching->relieved_by, 0, n_demands * sizeof(guint));
  const Supply *supplies = matching->supplies.at;
  guint queued = 0;
  matching->queue[queued++] = demand;
  for (guint next = 0; next < queued; next++)
    for (guint added = 0; added < matching->supplies.len; added++) {
      guint source = supplies[added].source;
      if (supplies[added].demand != matching->queue[next] || matching->reached_by[source])
        continue;
      matching->reached_by[source] = added + 1;
      if (matching->spare[source])
        return source;
      for (guint taken = 0; taken < matching->supplies.len; taken++) {
        guint other = supplies[taken].demand;
        gboolean is_in_use = supplies[taken].source == source && supplies[taken].tokens > 0;
        if (is_in_use && other != demand && !matching->relieved_by[other]) {
          matching->relieved_by[other] = taken + 1;
          matching->queue[queued++] = other;
        }
      }
    }
  return NOTHING;
}

static Supply *supply_added_by(const Matching *matching, guint source) {
  return &matching->supplies.at[matching->reached_by[source] - 1];
}

/* The supply that the tokens of ADDED replace, or NULL at the end of the path. */
static Supply *supply_replaced_by(const Matching *matching, const Supply *added) {
  guint taken = matching->relieved_by[added->demand];
  return taken ? &matching->supplies.at[taken - 1] : NULL;
}

/* Sends up to WANTED tokens from SOURCE along the augmenting path, and returns how many. */
static guint augment(Matching *matching, guint source, guint wanted) {
  guint amount = MIN(wanted, matching->spare[source]);
  const Supply *taken = supply_replaced_by(matching, supply_added_by(matching, source));
  while (taken) {
    amount = MIN(amount, taken->tokens);
    taken = supply_replaced_by(matching, supply_added_by(matching, taken->source));
  }
  matching->spare[source] -= amount;
  for (;;) {
    Supply *added = supply_added_by(matching, source);
    added->tokens += amount;
    Supply *replaced = supply_replaced_by(matching, added);
    if (!replaced)
      return amount;
    replaced->tokens -= amount;
    source = replaced->source;
  }
}

gboolean matching_find(Matching *matching, const Packed *packed, guint action, const Packed *lemma,
                       const Word *filled) {
  list_supplies(matching, packed, action, lemma, filled);
  for (guint demand = 0; demand < lemma->piles; demand++) {
    Pile pile = packed_piles(lemma)[demand];
    guint wanted = bits_has(filled, pile_state(pile)) ? 0 : pile_count(pile);
    while (wanted) {
      guint source = find_spare(matching, demand, packed->piles, lemma->piles);
      if (source == NOTHING)
        return FALSE;
      wanted -= augment(matching, source, wanted);
    }
  }
  return TRUE;
}

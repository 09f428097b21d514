#include "src/search/region/antichain.h"

static void add(Antichain *antichain, const Packed *packed) {
  STACK_PUSH(antichain->open, pool_copy(&antichain->pool, packed, packed_size(packed)));
}

Antichain antichain_new(Store *store, guint action) {
  Antichain antichain = {.store = store};
  g_autoptr(Scratch) top = scratch_empty(&store->scratches);
  for (guint s = 0; s < store->graph->n_states; s++)
    if (action == NOTHING || graph_ends(store->graph, s, action).len)
      bits_add(top->cohorts, s);
  add(&antichain, top);
  return antichain;
}

void antichain_clear(Antichain *antichain) {
  g_free(antichain->open.at);
  g_free(antichain->kept.at);
  pool_clear(&antichain->pool);
}

/* The one pile of FORBIDDEN that PACKED falls short of, by its place. That is one past the last if
 * PACKED is above, and NOTHING if it falls short of several. */
static guint shortfall(const Packed *packed, const Packed *forbidden) {
  guint place = forbidden->piles;
  const Pile *own = packed_piles(packed), *end = own + packed->piles;
  for (guint i = 0; i < forbidden->piles; i++) {
    Pile pile = packed_piles(forbidden)[i];
    while (own < end && *own < pile)
      own++;
    if (bits_has(packed->cohorts, pile_state(pile)) ||
        (own < end && pile_state(*own) == pile_state(pile)))
      continue;
    if (place < forbidden->piles)
      return NOTHING;
    place = i;
  }
  return place;
}

/* Takes those above FORBIDDEN out of LIST, and sorts all into GROUPS by their shortfall. */
static void sort_out(PackedList *list, const Packed *forbidden, PackedList *groups) {
  guint kept = 0;
  for (guint i = 0; i < list->len; i++) {
    guint place = shortfall(list->at[i], forbidden);
    if (place != NOTHING)
      STACK_PUSH(groups[place], list->at[i]);
    if (place != forbidden->piles)
      list->at[kept++] = list->at[i];
  }
  list->len = kept;
}

static gboolean is_covered(Store *store, const PackedList *list, const Packed *packed,
                           const Packed *except) {
  store_spend(store, list->len / 16);
  for (guint i = list->len; i-- > 0;)
    if (list->at[i] != except && packed_below(packed, list->at[i]))
      return TRUE;
  return FALSE;
}

/* Each candidate above FORBIDDEN gives way to its greatest parts that are not. A part that falls short
 * on one state can only lie below a candidate that does so too, or below another such part. */
static void split_all(Antichain *antichain, const Packed *forbidden) {
  /* No vector is greatest among those that have less than a cohort on some state. */
  g_assert(!packed_has_cohorts(forbidden));
  Store *store = antichain->store;
  g_autofree PackedList *groups = g_new0(PackedList, forbidden->piles + 1);
  store_spend(store, (antichain->open.len + antichain->kept.len) / 16);
  sort_out(&antichain->open, forbidden, groups);
  sort_out(&antichain->kept, forbidden, groups);
  const PackedList *above = &groups[forbidden->piles];
  for (guint i = 0; i < forbidden->piles; i++) {
    Pile pile = packed_piles(forbidden)[i];
    if (pile_count(pile) > MOST_TOKENS)
      meter_halt(&store->meter, STOP_DEPTH);
    for (guint j = 0; j < above->len && !meter_spent(&store->meter); j++) {
      g_autoptr(Scratch) part = scratch_copy(&store->scratches, above->at[j]);
      packed_set(part, pile_state(pile), MIN(pile_count(pile) - 1, store->policy.bound));
      if (!is_covered(store, &groups[i], part, NULL) &&
          !is_covered(store, above, part, above->at[j]))
        add(antichain, part);
    }
    g_free(groups[i].at);
  }
  g_free(above->at);
}

void antichain_refine(Antichain *antichain, ObjectionFunc *objection, gpointer context) {
  while (antichain->kept.len)
    STACK_PUSH(antichain->open, STACK_POP(antichain->kept));
  while (antichain->open.len && !store_spend(antichain->store, 1)) {
    const Packed *candidate = STACK_TOP(antichain->open);
    const Packed *forbidden = objection(candidate, context);
    if (forbidden)
      split_all(antichain, forbidden);
    else
      STACK_PUSH(antichain->kept, STACK_POP(antichain->open));
  }
}

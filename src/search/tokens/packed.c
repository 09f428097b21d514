#include "src/search/tokens/packed.h"

Packed *packed_new(Pool *pool, guint n_states) {
  Packed *packed = pool_alloc(pool, packed_largest_size(n_states));
  packed->words = bits_words(n_states);
  packed_clear(packed);
  return packed;
}

Pile packed_pile_on(const Packed *packed, guint state) {
  FOR_PILES (pile, packed)
    if (pile_state(*pile) >= state)
      return pile_state(*pile) == state ? *pile : 0;
  return 0;
}

guint32 packed_get(const Packed *packed, guint state) {
  return bits_has(packed->cohorts, state) ? OMEGA : pile_count(packed_pile_on(packed, state));
}

void packed_set(Packed *packed, guint state, guint32 count) {
  guint kept = 0;
  FOR_PILES (pile, packed)
    if (pile_state(*pile) != state)
      packed_piles(packed)[kept++] = *pile;
  packed->piles = kept;
  bits_remove(packed->cohorts, state);
  if (count == OMEGA)
    bits_add(packed->cohorts, state);
  else if (count)
    packed_stack(packed, state, count);
}

void packed_round_up(Packed *packed, guint bound) {
  guint kept = 0;
  FOR_PILES (pile, packed) {
    if (pile_count(*pile) > bound)
      bits_add(packed->cohorts, pile_state(*pile));
    else
      packed_piles(packed)[kept++] = *pile;
  }
  packed->piles = kept;
}

void packed_cut_down(Packed *to, const Packed *from, guint bound) {
  packed_clear(to);
  FOR_COHORTS (state, from)
    packed_stack(to, state, bound);
  FOR_PILES (pile, from)
    packed_stack(to, pile_state(*pile), MIN(pile_count(*pile), bound));
}

void packed_first_sharing(Packed *packed, const Word *states, guint tokens) {
  packed_clear(packed);
  packed_set(packed, bits_next(states, packed->words, 0), tokens);
}

/* One token of the lowest pile moves up to the next state, and the rest of that pile go back to the first. */
gboolean packed_next_sharing(Packed *packed, const Word *states) {
  Pile lowest = packed_piles(packed)[0];
  guint next = bits_next(states, packed->words, pile_state(lowest) + 1);
  if (next == BITS_END)
    return FALSE;
  packed_set(packed, pile_state(lowest), 0);
  packed_stack(packed, next, 1);
  packed_set(packed, bits_next(states, packed->words, 0), pile_count(lowest) - 1);
  return TRUE;
}

void packed_support(const Packed *packed, Word *states) {
  bits_copy(states, packed->cohorts, packed->words);
  FOR_PILES (pile, packed)
    bits_add(states, pile_state(*pile));
}

guint packed_largest_count(const Packed *packed) {
  guint largest = 0;
  FOR_PILES (pile, packed)
    largest = MAX(largest, pile_count(*pile));
  return largest;
}

guint packed_individuals(const Packed *packed) {
  guint sum = 0;
  FOR_PILES (pile, packed)
    sum += pile_count(*pile);
  return sum;
}

gboolean packed_below(const Packed *small, const Packed *large) {
  if (!bits_subset(small->cohorts, large->cohorts, small->words))
    return FALSE;
  const Pile *other = packed_piles(large), *end = other + large->piles;
  FOR_PILES (pile, small) {
    if (bits_has(large->cohorts, pile_state(*pile)))
      continue;
    /* Piles compare by state and then by count, so this also passes a pile that is too small. */
    while (other < end && *other < *pile)
      other++;
    if (other == end || pile_state(*other) != pile_state(*pile))
      return FALSE;
  }
  return TRUE;
}

gboolean packed_within(const Packed *packed, const Word *states) {
  if (!bits_subset(packed->cohorts, states, packed->words))
    return FALSE;
  FOR_PILES (pile, packed)
    if (!bits_has(states, pile_state(*pile)))
      return FALSE;
  return TRUE;
}

guint32 packed_hash(const Packed *packed) {
  const guint64 odd = 0x9E3779B97F4A7C15U;
  guint64 hash = (guint64)packed->sink << 32 | packed->walker;
  for (guint i = 0; i < packed->words; i++) {
    hash = (hash * odd) ^ packed->cohorts[i];
    hash ^= hash >> 29;
  }
  FOR_PILES (pile, packed)
    hash = (hash + *pile) * odd + (hash >> 41);
  hash *= odd;
  return (guint32)(((hash ^ (hash >> 32)) * odd) >> 32);
}

Signature packed_signature(const Packed *packed) {
  Word folded = 0;
  for (guint i = 0; i < packed->words; i++)
    folded |= packed->cohorts[i];
  Signature signature = {folded, folded};
  FOR_PILES (pile, packed) {
    Word bit = (Word)1 << (pile_state(*pile) % 64);
    signature.low |= bit;
    if (pile_count(*pile) > 1)
      signature.high |= bit;
  }
  return signature;
}

void packed_from_vector(Packed *packed, Vector vector) {
  packed_clear(packed);
  for (guint i = 0; i < vector.len; i++) {
    Count entry = vector.at[i];
    if (entry.count == OMEGA)
      bits_add(packed->cohorts, entry.state);
    else
      packed_stack(packed, entry.state, entry.count);
  }
}

Vector packed_to_vector(const Packed *packed, GArray *counts) {
  g_array_set_size(counts, packed_count_cohorts(packed) + packed->piles);
  Count *at = (Count *)(gpointer)counts->data;
  const Pile *pile = packed_piles(packed), *end = pile + packed->piles;
  guint cohort = bits_next(packed->cohorts, packed->words, 0);
  for (guint i = 0; i < counts->len; i++) {
    if (pile < end && pile_state(*pile) < cohort) {
      at[i] = (Count){pile_state(*pile), pile_count(*pile)};
      pile++;
    } else {
      at[i] = (Count){cohort, OMEGA};
      cohort = bits_next(packed->cohorts, packed->words, cohort + 1);
    }
  }
  return (Vector){at, counts->len};
}

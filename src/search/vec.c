#include "src/search/vec.h"

Vec *vec_new(Pool *pool, guint n_states) {
  guint words = bits_words(n_states);
  Vec *vec = pool_alloc(pool, sizeof(Vec) + words * sizeof(Word) + n_states * sizeof(Pile));
  vec->words = (guint16)words;
  vec_clear(vec);
  return vec;
}

Pile vec_pile_on(const Vec *vec, guint state) {
  FOR_PILES (pile, vec)
    if (pile_state(*pile) >= state)
      return pile_state(*pile) == state ? *pile : 0;
  return 0;
}

guint32 vec_get(const Vec *vec, guint state) {
  return bits_has(vec->cohorts, state) ? OMEGA : pile_count(vec_pile_on(vec, state));
}

void vec_set(Vec *vec, guint state, guint32 count) {
  guint16 kept = 0;
  FOR_PILES (pile, vec)
    if (pile_state(*pile) != state)
      vec_piles(vec)[kept++] = *pile;
  vec->piles = kept;
  bits_remove(vec->cohorts, state);
  if (count == OMEGA)
    bits_add(vec->cohorts, state);
  else if (count)
    vec_stack(vec, state, count);
}

void vec_round_up(Vec *vec, guint bound) {
  guint16 kept = 0;
  FOR_PILES (pile, vec) {
    if (pile_count(*pile) > bound)
      bits_add(vec->cohorts, pile_state(*pile));
    else
      vec_piles(vec)[kept++] = *pile;
  }
  vec->piles = kept;
}

void vec_cut_down(Vec *to, const Vec *from, guint bound) {
  vec_clear(to);
  FOR_COHORTS (state, from)
    vec_stack(to, state, bound);
  FOR_PILES (pile, from)
    vec_stack(to, pile_state(*pile), MIN(pile_count(*pile), bound));
}

guint vec_largest_count(const Vec *vec) {
  guint largest = 0;
  FOR_PILES (pile, vec)
    largest = MAX(largest, pile_count(*pile));
  return largest;
}

guint vec_individuals(const Vec *vec) {
  guint sum = 0;
  FOR_PILES (pile, vec)
    sum += pile_count(*pile);
  return sum;
}

gboolean vec_below(const Vec *small, const Vec *large) {
  if (!bits_subset(small->cohorts, large->cohorts, small->words))
    return FALSE;
  const Pile *other = vec_piles(large), *end = other + large->piles;
  FOR_PILES (pile, small) {
    if (bits_has(large->cohorts, pile_state(*pile)))
      continue;
    while (other < end && *other < *pile)
      other++;
    if (other == end || pile_state(*other) != pile_state(*pile))
      return FALSE;
  }
  return TRUE;
}

gboolean vec_within(const Vec *vec, const Word *states) {
  if (!bits_subset(vec->cohorts, states, vec->words))
    return FALSE;
  FOR_PILES (pile, vec)
    if (!bits_has(states, pile_state(*pile)))
      return FALSE;
  return TRUE;
}

guint32 vec_hash(const Vec *vec) {
  const guint64 odd = 0x9E3779B97F4A7C15U;
  guint64 hash = (guint64)vec->sink << 16 | vec->walker;
  for (guint i = 0; i < vec->words; i++) {
    hash = (hash * odd) ^ vec->cohorts[i];
    hash ^= hash >> 29;
  }
  FOR_PILES (pile, vec)
    hash = (hash + *pile) * odd + (hash >> 41);
  hash *= odd;
  return (guint32)(((hash ^ (hash >> 32)) * odd) >> 32);
}

Signature vec_signature(const Vec *vec) {
  Word folded = 0;
  for (guint i = 0; i < vec->words; i++)
    folded |= vec->cohorts[i];
  Signature signature = {folded, folded};
  FOR_PILES (pile, vec) {
    Word bit = (Word)1 << (pile_state(*pile) % 64);
    signature.low |= bit;
    signature.high |= pile_count(*pile) > 1 ? bit : 0;
  }
  return signature;
}

Vector vec_to_vector(const Vec *vec, GArray *counts) {
  g_array_set_size(counts, bits_count(vec->cohorts, vec->words) + vec->piles);
  Count *at = (Count *)(gpointer)counts->data;
  const Pile *pile = vec_piles(vec), *end = pile + vec->piles;
  guint cohort = bits_next(vec->cohorts, vec->words, 0);
  for (guint i = 0; i < counts->len; i++) {
    if (pile < end && pile_state(*pile) < cohort) {
      at[i] = (Count){pile_state(*pile), pile_count(*pile)};
      pile++;
    } else {
      at[i] = (Count){cohort, OMEGA};
      cohort = bits_next(vec->cohorts, vec->words, cohort + 1);
    }
  }
  return (Vector){at, counts->len};
}

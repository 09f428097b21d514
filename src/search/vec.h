/* The search's vectors: a bit set of cohorts, followed in memory by a sorted list of piles of
 * individuals. No pile lies on a cohort, since an individual that lands on one joins it. */
#pragma once

#include "src/base/subset_index.h"
#include "src/model/vector.h"

/* A state in the top 12 bits, then a flag for a probe of an enclosing loop, then a count. */
typedef guint32 Pile;

enum { PILE_PROBE = 1 << 19, MAX_PILE = PILE_PROBE - 1, NO_STATE = 0xFFFF };

typedef struct {
  guint16 words, piles;
  /* Inside the search for a loop: where the cohort that fills up is, and where the probe that walks
   * towards it is. Both are NO_STATE elsewhere, and VEC_ARRIVED once the two have met. */
  guint16 sink, walker;
  Word cohorts[];
} Vec;

enum { VEC_ARRIVED = 0xFFFE };

/* The search starts from no more individuals than this, so that no pile can overflow. */
enum { MOST_TOKENS = 100000 };

static inline Pile *vec_piles(const Vec *vec) {
  return (Pile *)(vec->cohorts + vec->words);
}

static inline guint pile_state(Pile pile) {
  return pile >> 20;
}

static inline guint pile_count(Pile pile) {
  return pile & MAX_PILE;
}

static inline Pile pile_make(guint state, guint count) {
  return state << 20 | count;
}

#define FOR_PILES(pile, vec)                                                                       \
  for (Pile * (pile) = vec_piles(vec), *pile##_end = (pile) + (vec)->piles; (pile) < pile##_end;   \
       (pile)++)
#define FOR_COHORTS(state, vec) FOR_BITS (state, (vec)->cohorts, (vec)->words)

static inline gsize vec_size(const Vec *vec) {
  return sizeof(Vec) + vec->words * sizeof(Word) + vec->piles * sizeof(Pile);
}

static inline void vec_copy(Vec *to, const Vec *from) {
  memcpy(to, from, vec_size(from));
}

static inline void vec_clear(Vec *vec) {
  vec->piles = 0;
  vec->sink = vec->walker = NO_STATE;
  bits_clear(vec->cohorts, vec->words);
}

static inline gboolean vec_same(const Vec *a, const Vec *b) {
  return a->piles == b->piles && memcmp(a, b, vec_size(a)) == 0;
}

static inline gboolean vec_has_cohorts(const Vec *vec) {
  return bits_next(vec->cohorts, vec->words, 0) != BITS_END;
}

/* Adds AMOUNT, a count or PILE_PROBE, to the pile on STATE, which must hold no cohort. */
static inline void vec_stack(Vec *vec, guint state, guint amount) {
  Pile *piles = vec_piles(vec);
  guint at = vec->piles;
  while (at && pile_state(piles[at - 1]) > state)
    at--;
  if (at && pile_state(piles[at - 1]) == state) {
    piles[at - 1] += amount;
    return;
  }
  for (guint i = vec->piles++; i > at; i--)
    piles[i] = piles[i - 1];
  piles[at] = pile_make(state, amount);
}

/* An empty vector with room for a pile on every state. */
Vec *vec_new(Pool *pool, guint n_states);

/* 0 if there is none. */
Pile vec_pile_on(const Vec *vec, guint state);
/* Counts here are numbers or OMEGA. Setting one drops a probe on that state. */
guint32 vec_get(const Vec *vec, guint state);
void vec_set(Vec *vec, guint state, guint32 count);
/* Turns each count above BOUND into a cohort. */
void vec_round_up(Vec *vec, guint bound);
/* Lowers each cohort and each count above BOUND to BOUND. */
void vec_cut_down(Vec *to, const Vec *from, guint bound);

guint vec_largest_count(const Vec *vec);
guint vec_individuals(const Vec *vec);
gboolean vec_below(const Vec *small, const Vec *large);
gboolean vec_within(const Vec *vec, const Word *states);
guint32 vec_hash(const Vec *vec);

/* Grows with the vector: the occupied states and those with several tokens, folded to 64 bits. */
Signature vec_signature(const Vec *vec);

/* The result borrows from COUNTS. */
Vector vec_to_vector(const Vec *vec, GArray *counts);

/* A vector packed for the search: a bit set of cohorts, followed in memory by a sorted list of piles.
 * No pile lies on a cohort, since an individual that lands on one joins it. */
#pragma once

#include "src/base/subset_index.h"
#include "src/model/vector.h"

/* A *pile* is the individuals on one state. It has the state in its upper half,
 * then a flag for a probe of an enclosing loop, then a count. */
typedef guint64 Pile;

enum { PILE_PROBE = 1 << 30, MAX_PILE = PILE_PROBE - 1, NO_STATE = MAX_STATES + 1 };

typedef struct {
  guint32 words, piles;
  /* Inside the search for a loop: where the cohort that fills up is, and where the probe that walks
   * towards it is. Both are NO_STATE elsewhere, and ARRIVED once the two have met. */
  State sink, walker;
  Word cohorts[];
} Packed;

enum { ARRIVED = MAX_STATES };

/* The search starts from no more individuals than this, so that no pile can overflow. */
enum { MOST_TOKENS = 100000 };

static inline Pile *packed_piles(const Packed *packed) {
  return (Pile *)(packed->cohorts + packed->words);
}

static inline guint pile_state(Pile pile) {
  return (guint)(pile >> 32);
}

static inline guint pile_count(Pile pile) {
  return pile & MAX_PILE;
}

static inline gboolean pile_has_probe(Pile pile) {
  return (pile & PILE_PROBE) != 0;
}

static inline Pile pile_make(guint state, guint count) {
  return (Pile)state << 32 | count;
}

#define FOR_PILES(pile, packed)                                                                    \
  for (Pile * (pile) = packed_piles(packed), *pile##_end = (pile) + (packed)->piles;               \
       (pile) < pile##_end; (pile)++)
#define FOR_COHORTS(state, packed) FOR_BITS (state, (packed)->cohorts, (packed)->words)

static inline gsize packed_size(const Packed *packed) {
  return sizeof(Packed) + packed->words * sizeof(Word) + packed->piles * sizeof(Pile);
}

/* With a pile on every state. */
static inline gsize packed_largest_size(guint n_states) {
  return sizeof(Packed) + bits_words(n_states) * sizeof(Word) + n_states * sizeof(Pile);
}

static inline void packed_copy(Packed *to, const Packed *from) {
  memcpy(to, from, packed_size(from));
}

static inline void packed_clear(Packed *packed) {
  packed->piles = 0;
  packed->sink = NO_STATE;
  packed->walker = NO_STATE;
  bits_clear(packed->cohorts, packed->words);
}

static inline gboolean packed_same(const Packed *a, const Packed *b) {
  return a->piles == b->piles && memcmp(a, b, packed_size(a)) == 0;
}

static inline gboolean packed_has_cohorts(const Packed *packed) {
  return !bits_is_empty(packed->cohorts, packed->words);
}

static inline guint packed_count_cohorts(const Packed *packed) {
  return bits_count(packed->cohorts, packed->words);
}

/* Whether it is inside the search for a loop, with a walker that is still on its way. */
static inline gboolean packed_has_walker(const Packed *packed) {
  return packed->walker != NO_STATE && packed->walker != ARRIVED;
}

/* To be called when the walker or the sink has moved. */
static inline void packed_note_arrival(Packed *packed) {
  if (packed_has_walker(packed) && packed->walker == packed->sink) {
    packed->walker = ARRIVED;
    packed->sink = ARRIVED;
  }
}

/* The work for one pass over it, beyond that for a small vector. Its piles are put in order by insertion, which
 * counts once there are thousands of them. */
static inline guint packed_work(const Packed *packed) {
  guint pass = (packed_count_cohorts(packed) + packed->piles + packed->words / 4) / 16;
  return pass + (packed->piles / 32) * (packed->piles / 32);
}

/* Adds AMOUNT, a count or PILE_PROBE, to the pile on STATE, which must hold no cohort. */
static inline void packed_stack(Packed *packed, guint state, guint amount) {
  Pile *piles = packed_piles(packed);
  guint at = packed->piles;
  while (at && pile_state(piles[at - 1]) > state)
    at--;
  if (at && pile_state(piles[at - 1]) == state) {
    piles[at - 1] += amount;
    return;
  }
  for (guint i = packed->piles; i > at; i--)
    piles[i] = piles[i - 1];
  piles[at] = pile_make(state, amount);
  packed->piles++;
}

/* An empty vector with room for a pile on every state. */
Packed *packed_new(Pool *pool, guint n_states);

/* 0 if there is none. */
Pile packed_pile_on(const Packed *packed, guint state);
/* Counts here are numbers or OMEGA. Setting one drops a probe on that state. */
guint32 packed_get(const Packed *packed, guint state);
void packed_set(Packed *packed, guint state, guint32 count);
/* Turns each count above BOUND into a cohort. */
void packed_round_up(Packed *packed, guint bound);
/* Makes TO the *crowded* form of FROM, which has a cohort for each count of CROWD or more. */
static inline void packed_crowd(Packed *to, const Packed *from, guint crowd) {
  packed_copy(to, from);
  packed_round_up(to, crowd - 1);
}
/* Lowers each cohort and each count above BOUND to BOUND. */
void packed_cut_down(Packed *to, const Packed *from, guint bound);

/* Lists the ways to share TOKENS individuals among STATES, of which there must be some. The second
 * gives FALSE after the last way. */
void packed_first_sharing(Packed *packed, const Word *states, guint tokens);
gboolean packed_next_sharing(Packed *packed, const Word *states);

/* Fills STATES with those that hold a token. */
void packed_support(const Packed *packed, Word *states);
guint packed_largest_count(const Packed *packed);
guint packed_individuals(const Packed *packed);
gboolean packed_below(const Packed *small, const Packed *large);
gboolean packed_within(const Packed *packed, const Word *states);
guint32 packed_hash(const Packed *packed);

/* Grows with the vector: the occupied states and those with several tokens, folded to 64 bits. */
Signature packed_signature(const Packed *packed);

/* Sets PACKED to VECTOR, whose counts must be at most MAX_PILE or OMEGA. */
void packed_from_vector(Packed *packed, Vector vector);
/* The result borrows from COUNTS. */
Vector packed_to_vector(const Packed *packed, GArray *counts);

/* Sets of states or actions as bit vectors: one machine word for up to 64 members. */
#pragma once

#include <glib.h>
#include <string.h>

typedef guint64 Word;

#define BITS_END G_MAXUINT

static inline guint bits_words(guint members) {
  return MAX(1U, (members + 63) / 64);
}

/* An empty set, for g_free(). */
static inline Word *bits_new(guint words) {
  return g_new0(Word, MAX(1U, words));
}

static inline Word *bits_dup(const Word *set, guint words) {
  return memcpy(g_new0(Word, MAX(1U, words)), set, words * sizeof(Word));
}

static inline gboolean bits_has(const Word *set, guint member) {
  return (gboolean)(set[member / 64] >> (member % 64) & 1);
}

static inline void bits_add(Word *set, guint member) {
  set[member / 64] |= (Word)1 << (member % 64);
}

static inline void bits_remove(Word *set, guint member) {
  set[member / 64] &= ~((Word)1 << (member % 64));
}

static inline void bits_copy(Word *to, const Word *from, guint words) {
  to[0] = from[0];
  if (words > 1)
    memcpy(to, from, words * sizeof(Word));
}

static inline void bits_clear(Word *set, guint words) {
  set[0] = 0;
  if (words > 1)
    memset(set, 0, words * sizeof(Word));
}

static inline void bits_intersect(Word *set, const Word *other, guint words) {
  for (guint i = 0; i < words; i++)
    set[i] &= other[i];
}

static inline void bits_unite(Word *set, const Word *other, guint words) {
  for (guint i = 0; i < words; i++)
    set[i] |= other[i];
}

static inline void bits_subtract(Word *set, const Word *other, guint words) {
  for (guint i = 0; i < words; i++)
    set[i] &= ~other[i];
}

static inline gboolean bits_meet(const Word *set, const Word *other, guint words) {
  for (guint i = 0; i < words; i++)
    if (set[i] & other[i])
      return TRUE;
  return FALSE;
}

static inline gboolean bits_subset(const Word *small, const Word *large, guint words) {
  for (guint i = 0; i < words; i++)
    if (small[i] & ~large[i])
      return FALSE;
  return TRUE;
}

/* Without an instruction for it, the compiler's own is a call. */
static inline guint bits_in(Word word) {
  word -= word >> 1 & 0x5555555555555555U;
  word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
  return (guint)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56);
}

static inline guint bits_count(const Word *set, guint words) {
  guint count = 0;
  for (guint i = 0; i < words; i++)
    count += bits_in(set[i]);
  return count;
}

/* SplitMix64's finaliser: each bit of the result depends on all of BITS. */
static inline Word bits_mixed(Word bits) {
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31;
}

static inline guint bits_hash(const Word *set, guint words) {
  Word hash = 0;
  for (guint i = 0; i < words; i++)
    hash = (hash ^ (hash >> 29) ^ set[i] ^ (set[i] >> 32)) * 0x9E3779B97F4A7C15U;
  return (guint)(hash >> 32);
}

/* The least member that is at least FROM, or BITS_END. */
static inline guint bits_next(const Word *set, guint words, guint from) {
  guint i = from / 64;
  if (i >= words)
    return BITS_END;
  Word rest = set[i] & (~(Word)0 << (from % 64));
  while (!rest) {
    if (++i == words)
      return BITS_END;
    rest = set[i];
  }
  return i * 64 + (guint)__builtin_ctzll(rest);
}

static inline gboolean bits_is_empty(const Word *set, guint words) {
  return bits_next(set, words, 0) == BITS_END;
}

#define FOR_BITS(member, set, words)                                                               \
  for (guint member = bits_next(set, words, 0); (member) != BITS_END;                              \
       (member) = bits_next(set, words, (member) + 1))

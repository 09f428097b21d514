/* Vectors for a moment's use. The function that borrows one owns it until the end of its block:
 *
 *     g_autoptr(Scratch) wider = scratch_copy(&store->scratches, packed);
 *
 * So nothing that it calls can overwrite it. A vector that comes back is used again, and borrowing allocates nothing. */
#pragma once

#include "src/search/tokens/packed.h"

/* It has room for a pile on every state. */
typedef Packed Scratch;

/* This lies in memory just before each vector. */
typedef struct ScratchHeader {
  struct Scratches *lender;
  struct ScratchHeader *next_free;
} ScratchHeader;

/* It must outlive the vectors that it lends. */
typedef struct Scratches {
  Pool *pool;
  guint n_states;
  ScratchHeader *first_free;
} Scratches;

/* Only its number of words is set, so the caller must fill it before reading it. */
static inline Scratch *scratch_borrow(Scratches *scratches) {
  ScratchHeader *header = scratches->first_free;
  if (header) {
    scratches->first_free = header->next_free;
    return (Scratch *)(header + 1);
  }
  header =
      pool_alloc(scratches->pool, sizeof(ScratchHeader) + packed_largest_size(scratches->n_states));
  header->lender = scratches;
  Scratch *scratch = (Scratch *)(header + 1);
  scratch->words = bits_words(scratches->n_states);
  return scratch;
}

static inline Scratch *scratch_empty(Scratches *scratches) {
  Scratch *scratch = scratch_borrow(scratches);
  packed_clear(scratch);
  return scratch;
}

static inline Scratch *scratch_copy(Scratches *scratches, const Packed *packed) {
  Scratch *scratch = scratch_borrow(scratches);
  packed_copy(scratch, packed);
  return scratch;
}

static inline void scratch_return(Scratch *scratch) {
  ScratchHeader *header = (ScratchHeader *)scratch - 1;
  header->next_free = header->lender->first_free;
  header->lender->first_free = header;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scratch, scratch_return)

/* Writing a long word shortly, as in (b a^9)^9. */
#pragma once

#include "src/base/pool.h"

/* A block of symbols, TIMES in a row. */
typedef struct {
  const guint *block;
  guint len, times;
} Repeat;

/* The symbols below LETTERS stand for themselves, and the others for repeats. */
typedef struct {
  guint letters;
  STACK(Repeat) repeats; /* each uses only earlier ones, and no two are equal */
  GHashTable *numbers;
} Folding;

Folding *folding_new(guint letters);
void folding_free(Folding *folding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Folding, folding_free)

/* Replaces the repeats in WORD, an array of guint, by symbols for them. */
void folding_fold(Folding *folding, GArray *word);

/* NULL if SYMBOL is a letter. */
static inline const Repeat *folding_repeat(const Folding *folding, guint symbol) {
  return symbol < folding->letters ? NULL : &folding->repeats.at[symbol - folding->letters];
}

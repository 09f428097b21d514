/* This is bit slicing. Once the sets are transposed, one machine word says for a state which of 64 sets hold it. So one
 * load for an edge serves all 64, and the results are transposed back. */
#include "src/search/plan/preimages.h"

struct Preimages {
  const Model *model;
  guint words;  /* of each set */
  Word *slices; /* by state: bit i says whether set i holds it */
};

Preimages *preimages_new(const Model *model) {
  Preimages *preimages = g_new(Preimages, 1);
  guint words = bits_words(model->n_states);
  *preimages = (Preimages){model, words, g_new0(Word, (gsize)64 * words)};
  return preimages;
}

void preimages_free(Preimages *preimages) {
  g_free(preimages->slices);
  g_free(preimages);
}

/* In each square of 2 * SIDE rows and columns, this exchanges the two quarters that lie off the diagonal. LOW_COLUMNS has
 * the first SIDE columns of each square. */
static inline void exchange_quarters(Word rows[64], guint side, Word low_columns) {
  for (guint square = 0; square < 64; square += 2 * side)
    for (guint row = square; row < square + side; row++) {
      Word difference = ((rows[row] >> side) ^ rows[row + side]) & low_columns;
      rows[row] ^= difference << side;
      rows[row + side] ^= difference;
    }
}

/* Bit j of row i becomes bit i of row j. */
static void transpose(Word rows[64]) {
  exchange_quarters(rows, 32, 0x00000000FFFFFFFFU);
  exchange_quarters(rows, 16, 0x0000FFFF0000FFFFU);
  exchange_quarters(rows, 8, 0x00FF00FF00FF00FFU);
  exchange_quarters(rows, 4, 0x0F0F0F0F0F0F0F0FU);
  exchange_quarters(rows, 2, 0x3333333333333333U);
  exchange_quarters(rows, 1, 0x5555555555555555U);
}

static void slice(Preimages *preimages, const Word *sets, guint count) {
  for (gsize w = 0; w < preimages->words; w++) {
    Word *rows = preimages->slices + 64 * w;
    for (gsize i = 0; i < 64; i++)
      rows[i] = i < count ? sets[i * preimages->words + w] : 0;
    transpose(rows);
  }
}

/* Bit i says whether the preimage of set i holds STATE. */
static Word slice_of_preimages(const Preimages *preimages, guint state, guint action) {
  if (state >= preimages->model->n_states)
    return 0;
  Edges edges = model_edges(preimages->model, state, action);
  Word holds = edges.len > 0 ? ~(Word)0 : 0;
  for (guint e = 0; e < edges.len; e++)
    holds &= preimages->slices[edges.at[e].to];
  return holds;
}

void preimages_of(Preimages *preimages, const Word *sets, guint count, Word *out) {
  guint n_actions = preimages->model->n_actions;
  slice(preimages, sets, count);
  for (guint w = 0; w < preimages->words; w++)
    for (guint action = 0; action < n_actions; action++) {
      Word rows[64];
      for (guint i = 0; i < 64; i++)
        rows[i] = slice_of_preimages(preimages, 64 * w + i, action);
      transpose(rows);
      for (gsize i = 0; i < count; i++)
        out[(i * n_actions + action) * preimages->words + w] = rows[i];
    }
}

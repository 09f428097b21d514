#include "src/base/fold.h"

#include <string.h>

/* Each round may nest the repeats once more for each length of block. */
enum { LONGEST_BLOCK = 16, SHORTEST_RUN = 3, MOST_ROUNDS = 4 };

Folding *folding_new(guint letters) {
  Folding *folding = g_new0(Folding, 1);
  folding->letters = letters;
  folding->numbers =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  return folding;
}

void folding_free(Folding *folding) {
  g_hash_table_unref(folding->numbers);
  g_free(folding->repeats.at);
  g_free(folding);
}

static guint symbol_for(Folding *folding, const guint *block, guint len, guint times) {
  guint content[1 + LONGEST_BLOCK] = {times};
  memcpy(content + 1, block, len * sizeof *block);
  g_autoptr(GBytes) key = g_bytes_new(content, (1 + len) * sizeof *block);
  guint number = GPOINTER_TO_UINT(g_hash_table_lookup(folding->numbers, key));
  if (!number) {
    STACK_PUSH(folding->repeats,
               ((Repeat){(const guint *)g_bytes_get_data(key, NULL) + 1, len, times}));
    number = folding->repeats.len;
    g_hash_table_insert(folding->numbers, g_bytes_ref(key), GUINT_TO_POINTER(number));
  }
  return folding->letters + number - 1;
}

static void fold_blocks(Folding *folding, GArray *word, guint len) {
  guint *symbols = (guint *)(gpointer)word->data;
  guint kept = 0;
  for (guint at = 0; at < word->len;) {
    guint end = at + len;
    while (end < word->len && symbols[end] == symbols[end - len])
      end++;
    guint times = (end - at) / len;
    gboolean folds = times > 1 && times * len >= SHORTEST_RUN;
    symbols[kept++] = folds ? symbol_for(folding, symbols + at, len, times) : symbols[at];
    at += folds ? times * len : 1;
  }
  g_array_set_size(word, kept);
}

void folding_fold(Folding *folding, GArray *word) {
  for (guint round = 0, before = 0; round < MOST_ROUNDS && word->len != before; round++) {
    before = word->len;
    for (guint len = 1; len <= LONGEST_BLOCK; len++)
      fold_blocks(folding, word, len);
  }
}

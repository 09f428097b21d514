/* Folding a word into repeats loses nothing. */
#include "src/base/fold.h"
#include "tests/support/support.h"

static void unfold(const Folding *folding, const guint *symbols, guint count, GArray *letters) {
  for (guint i = 0; i < count; i++) {
    const Repeat *repeat = folding_repeat(folding, symbols[i]);
    g_array_append_vals(letters, &symbols[i], !repeat);
    for (guint time = 0; repeat && time < repeat->times; time++)
      unfold(folding, repeat->block, repeat->len, letters);
  }
}

static void test_folding_keeps_the_word(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(GArray) word = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint length = 1 + below(chance, 200), period = 1 + below(chance, 9);
         word->len < length;) {
      guint letter = word->len >= period && below(chance, 12)
                         ? g_array_index(word, guint, word->len - period)
                         : below(chance, 2);
      g_array_append_val(word, letter);
    }
    g_autoptr(GArray) folded = g_array_copy(word);
    g_autoptr(GArray) again = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(Folding) folding = folding_new(2);
    folding_fold(folding, folded);
    unfold(folding, (const guint *)(gpointer)folded->data, folded->len, again);
    g_assert_true(again->len == word->len &&
                  memcmp(again->data, word->data, word->len * sizeof(guint)) == 0);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/base/fold/folding-keeps-the-word", test_folding_keeps_the_word);
  return g_test_run();
}

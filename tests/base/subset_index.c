/* The subsumption index and its vector instructions, against a plain scan. */
#include "src/base/subset_index.h"
#include "tests/support/support.h"

/* About one bit in 2^THINNESS is set, among the lowest WIDTH of each half. */
static Signature random_signature(GRand *chance, guint thinness, guint width) {
  Signature signature = {~(Word)0 >> (64 - width), ~(Word)0 >> (64 - width)};
  for (guint i = 0; i < thinness; i++) {
    signature.low &= (Word)g_rand_int(chance) << 32 | g_rand_int(chance);
    signature.high &= (Word)g_rand_int(chance) << 32 | g_rand_int(chance);
  }
  return signature;
}

static void test_scans_agree(void) {
  if (scan_fastest() == scan_portable) {
    g_test_skip("no vector instructions here");
    return;
  }
  g_autoptr(GRand) chance = seeded();
  guint hits = 0;
  for (guint round = 0; round < cases(5000); round++) {
    Word low[BUCKET_SIZE], high[BUCKET_SIZE];
    for (guint i = 0; i < BUCKET_SIZE; i++) {
      Signature signature = random_signature(chance, 5, 64);
      low[i] = signature.low;
      high[i] = signature.high;
    }
    Signature query = signature_complement(random_signature(chance, 2, 64));
    guint len = round % (BUCKET_SIZE + 1);
    Word expected = scan_portable(low, high, len, query);
    g_assert_cmphex(scan_fastest()(low, high, len, query), ==, expected);
    hits += bits_count(&expected, 1);
  }
  g_assert_cmpuint(hits, >, cases(5000));
}

static gboolean count_visit(gconstpointer item, gpointer visits) {
  ((guint *)visits)[GPOINTER_TO_UINT(item) - 1]++;
  return FALSE;
}

/* Narrow signatures repeat, which makes buckets that no bit can split. */
static void test_finds_exactly_the_subsets(void) {
  enum { ITEMS = 3000 };
  g_autoptr(GRand) chance = seeded();
  g_autofree Signature *stored = g_new(Signature, ITEMS);
  for (guint width = 1; width <= 64; width *= 4) {
    SubsetIndex index = {0};
    for (guint i = 0; i < ITEMS; i++)
      index_add(&index, stored[i] = random_signature(chance, i < ITEMS / 2 ? 8 : 3, width),
                GUINT_TO_POINTER(i + 1));
    for (guint round = 0; round < 100; round++) {
      Signature query = signature_complement(random_signature(chance, 1 + round % 3, 64));
      g_autofree guint *visits = g_new0(guint, ITEMS);
      g_assert_null(index_find(&index, query, count_visit, visits));
      for (guint i = 0; i < ITEMS; i++)
        g_assert_cmpuint(visits[i], ==,
                         !(stored[i].low & ~query.low) && !(stored[i].high & ~query.high));
    }
    index_clear(&index);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/base/subset_index/scans-agree", test_scans_agree);
  g_test_add_func("/base/subset_index/finds-exactly-the-subsets", test_finds_exactly_the_subsets);
  return g_test_run();
}

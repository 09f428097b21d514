/* The subsumption index, its vector instructions and the kept preimages, against a plain scan. */
#include "cert/validate/preimage.h"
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

/* Each set differs from the last in a few states or in many, so that both ways to answer are taken. */
static void test_preimages(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(100); i++) {
    guint n_states = 1 + below(chance, 200);
    g_autoptr(GArray) entries = entries_new();
    for (guint pair = 0; pair < n_states * n_states; pair++) {
      Move entry = {pair / n_states, pair % n_states, below(chance, 4) ? OMEGA : 1};
      if (below(chance, n_states) < 3)
        g_array_append_val(entries, entry);
    }
    Matrix matrix = {(const Move *)(gpointer)entries->data, entries->len};
    Pool pool = {0};
    Preimage *preimage = preimage_new(&pool, matrix, n_states);
    g_autofree gboolean *expected = g_new(gboolean, n_states);
    g_autofree Word *states = bits_new(bits_words(n_states));
    for (guint round = 0; round < 40; round++) {
      for (guint changes = below(chance, round % 5 ? 6 : n_states); changes > 0; changes--)
        (below(chance, 2) ? bits_add : bits_remove)(states, below(chance, n_states));
      memset(expected, 0, n_states * sizeof *expected);
      for (guint e = 0; e < matrix.len; e++)
        expected[matrix.at[e].from] |=
            matrix.at[e].count == OMEGA && bits_has(states, matrix.at[e].to);
      const Word *before = preimage_of(preimage, states);
      for (guint s = 0; s < n_states; s++)
        g_assert_cmpint(bits_has(before, s), ==, expected[s]);
    }
    pool_clear(&pool);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/index/scans-agree", test_scans_agree);
  g_test_add_func("/index/finds-exactly-the-subsets", test_finds_exactly_the_subsets);
  g_test_add_func("/index/preimages", test_preimages);
  return g_test_run();
}

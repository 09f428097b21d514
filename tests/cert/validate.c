/* The parts of the validator that large proofs need. */
#include "cert/validate/preimage.h"
#include "tests/support/support.h"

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

/* Rows that double forty times cannot be walked, and a line of rows must not exhaust the stack. */
static void test_rows_nested_deeply(void) {
  g_autoptr(Model) model = family("line 3");
  for (guint parts = 1; parts <= 2; parts++) {
    g_autoptr(Cert) cert = cert_new(model, CLAIM_CONTROLLABLE);
    Vector all = {(const Count[]){{0, OMEGA}, {1, OMEGA}, {2, OMEGA}}, 3};
    guint flow = cert_add_flow(
        cert, (CertFlow){.commit = cert_add_commit(cert, (CertCommit){.vector = all})});
    flow = cert_add_flow(
        cert, (CertFlow){.kind = FLOW_SEQ, .len = 2, .parts = (const guint[]){flow, flow}});
    for (guint level = 0; level < (parts == 1 ? 100000 : 40); level++)
      flow = cert_add_flow(
          cert, (CertFlow){.kind = FLOW_SEQ, .len = parts, .parts = (const guint[]){flow, flow}});
    cert_add_region(cert, (CertRegion){.flow = flow, .next = THE_TARGET, .vector = all});
    assert_sound(model, &(Solution){.verdict = VERDICT_CONTROLLABLE, .cert = cert});
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/cert/validate/preimages", test_preimages);
  g_test_add_func("/cert/validate/rows-nested-deeply", test_rows_nested_deeply);
  return g_test_run();
}

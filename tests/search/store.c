/* A new lemma withdraws exactly the facts that rest on a commit which it forbids. */
#include "src/search/store/commits.h"
#include "src/search/store/learn.h"
#include "tests/support/support.h"

enum { START, PIT, GOAL };
enum { RISKY, SAFE };

static Point *cohort_on(Store *store, guint state) {
  g_autoptr(Scratch) vector = scratch_empty(&store->scratches);
  packed_set(vector, state, OMEGA);
  return store_intern(store, vector);
}

static void test_lemma_withdraws_facts(void) {
  g_autoptr(Model) model = model_of("states : start pit goal\nactions : risky safe\n"
                                    "initial : start\ntarget : goal\n"
                                    "edge start risky : pit goal\nedge start safe : goal\n");
  g_autoptr(Graph) graph = graph_new(model);
  Budget budget;
  budget_start(&budget, NULL);
  Meter meter = meter_new(&budget);
  g_autoptr(Store) store = store_new(graph, &meter, EXACT_POLICY);
  Point *start = cohort_on(store, START);
  Fact *risky = step_new(store, commit_of(store, start, RISKY), NULL, 0);
  Fact *safe = step_new(store, commit_of(store, start, SAFE), NULL, 0);
  Fact *by_safe = region_new(store, start, safe, NULL),
       *by_risky = region_new(store, start, risky, NULL);
  g_assert_nonnull(sequence_new(store, (Fact *[]){safe, risky}, 2));

  g_assert_true(learn_if_stuck(store, point_packed(cohort_on(store, PIT))));
  g_assert_null(commit_of(store, start, RISKY));
  g_assert_true(risky->is_dead && by_risky->is_dead);
  g_assert_true(fact_is_allowed(store, safe) && !by_safe->is_dead);
  Fact *cover = NULL;
  g_assert_true(region_covering(store, start, &cover) && cover == by_safe);
  g_assert_true(region_covering(store, cohort_on(store, GOAL), &cover) && !cover);

  /* A dead step has told its users already, so a new sequence would never learn of it. */
  g_assert_null(sequence_new(store, (Fact *[]){safe, risky}, 2));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/search/store/lemma-withdraws-facts", test_lemma_withdraws_facts);
  return g_test_run();
}

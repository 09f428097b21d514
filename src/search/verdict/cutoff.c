#include "src/search/verdict/cutoff.h"

#include "src/search/arena/populations.h"

G_STATIC_ASSERT((int)MOST_CUTOFF <= (int)MOST_TOKENS);

/* Small populations get this much work before the verdict is sought, so that there is a bound to
 * report even if the verdict is out of reach. */
enum { FIRST_WORK = 100000 };

Cutoff cutoff_find(const Model *model, guint most, guint threads, Budget *budget) {
  g_autoptr(Graph) graph = graph_new(model);
  Meter meter = meter_new(budget);
  g_autoptr(Closure) closure =
      closure_new(graph, &meter, (Policy){.bound = NO_BOUND, .glance = POPULATION_GLANCE});
  Store *store = closure->store;
  Populations populations = {closure, 0};
  Cutoff cutoff = {.verdict = VERDICT_UNCONTROLLABLE};

  guint64 quota = meter_restrict(&store->meter, FIRST_WORK);
  Outcome outcome = populations_climb(&populations, most);
  store->meter.quota = quota;
  if (outcome != FAILED) {
    g_auto(Solution) solution = solve(model, (SolveOptions){.threads = threads}, budget);
    cutoff.verdict = solution.verdict;
    cutoff.lost = solution.losing_population;
    budget->activity = "counting";
    if (solution.verdict == VERDICT_UNCONTROLLABLE)
      outcome = populations_climb(&populations, cutoff.lost ? MIN(most, cutoff.lost - 1) : most);
  }
  cutoff.won = populations.won;
  if (outcome == FAILED)
    cutoff.lost = cutoff.won + 1;
  cutoff.stop = budget_stopped(budget);
  return cutoff;
}

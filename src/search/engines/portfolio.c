#include "src/search/engines/portfolio.h"

#include "cert/rewrite/trim.h"
#include "src/base/race.h"
#include "src/search/arena/export.h"
#include "src/search/engines/engines.h"

typedef struct {
  Technique technique;
  EngineFunc *run;
  /* The weights are those of a Runner. The more often an engine decides such models, the lower its weight, and so the
   * more turns it gets. */
  guint weight_with_few_starts, weight_with_many_starts;
  guint64 delay; /* unless it leads */
} Engine;

static const Engine ENGINES[] = {
    {TECHNIQUE_EXACT, run_exact, .weight_with_few_starts = 1, .weight_with_many_starts = 8,
     .delay = SHORT_WORK},
    {TECHNIQUE_RESTARTS, run_restarts, .weight_with_few_starts = 2, .weight_with_many_starts = 16,
     .delay = SHORT_WORK},
    {TECHNIQUE_FEW_TOKENS, run_few_tokens, .weight_with_few_starts = 2,
     .weight_with_many_starts = 8, .delay = SHORT_WORK},
    {TECHNIQUE_POPULATIONS, run_populations, .weight_with_few_starts = 2,
     .weight_with_many_starts = 4, .delay = SHORT_WORK},
    {TECHNIQUE_SYNCHRONISING, run_synchronising, .weight_with_few_starts = 1,
     .weight_with_many_starts = 1, .delay = SHORT_WORK},
    /* It starts late, since its loss comes with no lemma that a proof could use. */
    {TECHNIQUE_BOUNDED, run_bounded, .weight_with_few_starts = 8, .weight_with_many_starts = 32,
     .delay = LONG_WORK}};

enum { N_ENGINES = G_N_ELEMENTS(ENGINES) };

/* NULL at a limit. It frees CLOSURE as soon as it can, since that may hold most of the memory. */
static Cert *prove_win(Closure *closure) {
  Meter meter = closure->store->meter;
  technique_begin(&meter, TECHNIQUE_CERTIFICATE);
  g_autoptr(Cert) untrimmed = export_arena(closure);
  closure_free(closure);
  Cert *arena = untrimmed ? cert_trim(untrimmed, &meter) : NULL;
  technique_end(&meter, TECHNIQUE_CERTIFICATE, arena != NULL);
  return arena;
}

/* It takes GRAPH, and empties RUN. */
static Decision decision_of(Technique engine, EngineRun *run, Graph *graph, Budget *budget) {
  /* The meter of a runner must not outlive its race. */
  run->closure->store->meter = meter_new(budget);
  if (run->outcome == FAILED)
    return (Decision){.verdict = VERDICT_UNCONTROLLABLE,
                      .decided_by = engine,
                      .loser = g_steal_pointer(&run->closure),
                      .part = model_ref(graph->model),
                      .graph = graph,
                      .pairs = g_steal_pointer(&run->pairs)};
  g_assert(run->outcome == FOUND);
  Cert *arena = prove_win(g_steal_pointer(&run->closure));
  engine_run_clear(run);
  graph_free(graph);
  return (Decision){.verdict = VERDICT_CONTROLLABLE, .decided_by = engine, .arena = arena};
}

/* Which engine starts a race, and when the others join it. */
typedef struct {
  Technique leader;
  guint64 more_delay; /* for all others */
  guint64 synchronising_work;
} Schedule;

/* With few initial states, the synchronising engine helps only if one long word gathers the tokens. So it then gets just
 * the work to find a word with about as many actions as the model has states. On a large model it leads, and the others
 * wait until that work is spent. On a small one the exact engine leads. */
static Schedule schedule_for(const Graph *graph) {
  guint64 delay_for_size = (guint64)DELAY_PER_EDGE * graph->model->n_edges;
  if (graph_has_many_starts(graph))
    return (Schedule){.leader = TECHNIQUE_SYNCHRONISING,
                      .more_delay = delay_for_size,
                      .synchronising_work = G_MAXUINT64};
  guint64 word_work = (guint64)graph->n_states * MIN(graph->n_states, LARGE_MODEL) / 2;
  if (word_work < BRIEF_WORK)
    return (Schedule){
        .leader = TECHNIQUE_EXACT, .more_delay = delay_for_size, .synchronising_work = word_work};
  return (Schedule){.leader = TECHNIQUE_SYNCHRONISING,
                    .more_delay = delay_for_size + word_work,
                    .synchronising_work = word_work};
}

static Decision race_engines(const Engine *engines, guint count, Schedule schedule, Graph *graph,
                             const Store *known, Resources resources) {
  Meter meter = meter_new(resources.budget);
  graph_find_transients(graph, &meter);
  gboolean has_many_starts = graph_has_many_starts(graph);
  EngineRun runs[N_ENGINES];
  Runner runners[N_ENGINES];
  for (guint i = 0; i < count; i++) {
    const Engine *engine = &engines[i];
    runs[i] = (EngineRun){
        .graph = graph, .known = known, .synchronising_work = schedule.synchronising_work};
    runners[i] = (Runner){.kind = engine->technique,
                          .run = engine->run,
                          .data = &runs[i],
                          .weight = has_many_starts ? engine->weight_with_many_starts
                                                    : engine->weight_with_few_starts};
    if (engine->technique != schedule.leader)
      runners[i].delay = engine->delay + schedule.more_delay;
  }
  const Runner *winner =
      race_run(runners, count, resources.threads, resources.most_work, resources.budget);
  for (guint i = 0; i < count; i++)
    if (&runners[i] != winner)
      engine_run_clear(&runs[i]);
  if (winner)
    return decision_of(winner->kind, winner->data, graph, resources.budget);
  graph_free(graph);
  return UNDECIDED;
}

Decision portfolio_decide(Graph *graph, const Store *known, Resources resources) {
  return race_engines(ENGINES, N_ENGINES, schedule_for(graph), graph, known, resources);
}

Decision portfolio_decide_by(Technique engine, Graph *graph, Resources resources) {
  guint row = 0;
  while (row + 1 < N_ENGINES && ENGINES[row].technique != engine)
    row++;
  g_assert(ENGINES[row].technique == engine);
  Schedule alone = {.leader = engine, .synchronising_work = G_MAXUINT64};
  return race_engines(&ENGINES[row], 1, alone, graph, NULL, resources);
}

#include "src/search/verdict/decide.h"

#include "cert/rewrite/lift.h"
#include "src/search/parts/errand.h"
#include "src/search/parts/herd.h"
#include "src/search/parts/one_token.h"

/* The parts take turns with growing work, so that a hard one cannot hide an easy loss. */
enum { FIRST_WORK = 1000000, GROWTH = 8 };

enum { LEAST_FOR_SHORTCUTS = 8, SHORTCUT_WORK = 4000, ERRAND_WORK = 8000000 };

static Decision decide_within(const Model *model, guint64 most_work, const Means *means);

static void clear_decision(gpointer decision) {
  decision_clear(decision);
}

static Decision take(Decision *decision) {
  Decision taken = *decision;
  *decision = (Decision){.verdict = taken.verdict};
  return taken;
}

static Decision decide_part(const Model *model, const Selection *selection, guint64 most_work,
                            const Means *means) {
  g_autoptr(Model) part = model_part(model, selection);
  return decide_within(part, most_work, means);
}

/* Returns the loss of one of PARTS, or else a bare verdict. If that is a win, *WINS has each of theirs. */
static Decision decide_each(const Model *model, const GArray *parts, guint64 most_work,
                            const Means *means, GArray **wins) {
  GArray *decisions = *wins =
      g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Decision)), parts->len);
  g_array_set_clear_func(decisions, clear_decision);
  g_autofree gboolean *won = g_new0(gboolean, parts->len);
  guint open = parts->len;
  for (guint64 work = FIRST_WORK, last = 0;
       open && last < most_work && !budget_stopped(means->budget); work *= GROWTH) {
    last = open == 1 || work > most_work / GROWTH ? most_work : work;
    for (guint i = 0; i < parts->len && !budget_stopped(means->budget); i++) {
      if (won[i])
        continue;
      Decision *decision = &g_array_index(decisions, Decision, i);
      *decision = decide_part(model, &g_array_index(parts, Selection, i), last, means);
      if (decision->verdict == VERDICT_UNCONTROLLABLE)
        return take(decision);
      won[i] = decision->verdict == VERDICT_CONTROLLABLE;
      open -= (guint)won[i];
    }
  }
  return (Decision){.verdict = open ? VERDICT_UNKNOWN : VERDICT_CONTROLLABLE};
}

static Vector cohorts_on(const Word *states, guint words, GArray *counts) {
  g_array_set_size(counts, 0);
  FOR_BITS (state, states, words)
    counts_add(counts, state, OMEGA);
  return vector_gather(counts);
}

/* The blocks are gathered in turn, while the earlier ones wait on their targets and the later ones on
 * their starts. */
static Cert *join_blocks(const Graph *graph, const GArray *blocks, const GArray *wins) {
  g_autoptr(Cert) arena = cert_new(graph->model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  const Selection *block = (const Selection *)(gpointer)blocks->data;
  guint next = THE_TARGET;
  for (guint b = blocks->len; b-- > 0;) {
    g_autofree Word *waiting = bits_dup(graph->initial, graph->words);
    for (guint other = 0; other <= b; other++)
      bits_subtract(waiting, block[other].states, graph->words);
    for (guint other = 0; other < blocks->len; other++)
      if (other != b)
        bits_unite(waiting, other < b ? block[other].target : block[other].initial, graph->words);
    const Cert *own = g_array_index(wins, Decision, b).arena;
    if (!own)
      return NULL;
    next = lift_arena(arena, own, cohorts_on(waiting, graph->words, counts), next);
  }
  return g_steal_pointer(&arena);
}

static Cert *join_at_gate(const Model *model, const Gate *gate, const Cert *before,
                          const Cert *behind) {
  if (!before || !behind)
    return NULL;
  Cert *arena = cert_new(model, CLAIM_CONTROLLABLE);
  g_autoptr(GArray) counts = counts_new();
  CertRegion passing = {.next = lift_arena(arena, behind, (Vector){0}, THE_TARGET),
                        .vector =
                            cohorts_on(gate->before.target, bits_words(model->n_states), counts)};
  if (gate->action == NOTHING) {
    lift_arena(arena, before, (Vector){0}, passing.next);
    return arena;
  }
  guint commit =
      cert_add_commit(arena, (CertCommit){.action = gate->action, .vector = passing.vector});
  passing.flow = cert_add_flow(arena, (CertFlow){.kind = FLOW_STEP, .commit = commit});
  lift_arena(arena, before, (Vector){0}, cert_add_region(arena, passing));
  return arena;
}

/* For a part with new targets or fewer actions, which may have doomed states. */
static Decision decide_afresh(const Model *model, const Selection *selection, guint64 most_work,
                              const Means *means) {
  g_autoptr(Model) part = model_part(model, selection);
  g_autoptr(OneToken) game = one_token_solve(part, means->budget);
  if (!game || game->doomed_start != NOTHING)
    return (Decision){.verdict = game ? VERDICT_UNCONTROLLABLE : VERDICT_UNKNOWN};
  g_autoptr(Model) survivors = one_token_survivors(game);
  return decide_within(survivors, most_work, means);
}

static Cert *run_errand(const Graph *graph, guint64 most_work, const Means *means) {
  Meter meter = meter_new(means->budget);
  meter.quota = SHORTCUT_WORK + graph->model->n_edges;
  g_autoptr(Gate) gate = split_errand(graph, &meter);
  if (!gate || !technique_applies(&meter, TECHNIQUE_ERRAND))
    return NULL;
  g_auto(Decision) behind = decide_afresh(graph->model, &gate->behind, most_work, means);
  if (!behind.arena)
    return NULL;
  g_auto(Decision) before = decide_afresh(graph->model, &gate->before, most_work, means);
  return join_at_gate(graph->model, gate, before.arena, behind.arena);
}

/* The shortcuts can only win, and a small model is searched as soon. */
static Decision decide_whole(const Graph *graph, const Store *known, guint64 most_work,
                             const Means *means) {
  Cert *arena = NULL;
  if (means->is_eager || (!means->methods && graph->n_states >= LEAST_FOR_SHORTCUTS)) {
    Meter meter = meter_new(means->budget);
    meter.quota = SHORTCUT_WORK + graph->model->n_edges / 4;
    arena = graph_starts_wide(graph) || !technique_applies(&meter, TECHNIQUE_HERD)
                ? NULL
                : herd(graph, &meter);
    arena = arena ? arena : run_errand(graph, MIN(most_work, ERRAND_WORK), means);
  }
  return arena ? (Decision){.verdict = VERDICT_CONTROLLABLE, .arena = arena}
               : methods_race(graph->model, known, most_work, means);
}

/* A loss from the start of one block before the gate, with all that lies behind it. */
static Decision lose_with_one_block(const Graph *graph, const Gate *gate, guint64 most_work,
                                    const Means *means) {
  g_autoptr(GArray) blocks = split_blocks(graph, gate->action);
  Meter meter = meter_new(means->budget);
  if (blocks->len < 2 || !technique_applies(&meter, TECHNIQUE_BLOCK_BEFORE_GATE))
    return (Decision){.verdict = VERDICT_UNKNOWN};
  for (guint b = 0; b < blocks->len; b++) {
    Selection *block = &g_array_index(blocks, Selection, b), start = selection_of(graph->model);
    bits_intersect(start.initial, block->states, graph->words);
    selection_clear(block);
    *block = start;
  }
  g_autoptr(GArray) wins = NULL;
  return decide_each(graph->model, blocks, most_work, means, &wins);
}

/* It is enough to gather before the gate and to win behind it, but not necessary: the tokens might
 * pass it a few at a time. */
static Decision decide_by_gate(const Graph *graph, const Gate *gate, guint64 most_work,
                               const Means *means) {
  const Model *model = graph->model;
  g_auto(Decision) behind = decide_part(model, &gate->behind, most_work, means);
  if (behind.verdict == VERDICT_CONTROLLABLE) {
    g_auto(Decision) before = decide_afresh(model, &gate->before, most_work, means);
    if (before.verdict == VERDICT_CONTROLLABLE)
      return (Decision){.verdict = VERDICT_CONTROLLABLE,
                        .arena = join_at_gate(model, gate, before.arena, behind.arena)};
  }
  g_auto(Decision) alone = lose_with_one_block(graph, gate, most_work, means);
  if (alone.verdict == VERDICT_UNCONTROLLABLE)
    return take(&alone);
  Meter meter = meter_new(means->budget);
  gboolean has_lemmas = behind.loser && behind.loser->policy.bound == NO_BOUND &&
                        technique_applies(&meter, TECHNIQUE_GATE_LEMMAS);
  return decide_whole(graph, has_lemmas ? behind.loser : NULL, most_work, means);
}

/* Each level of the recursion has fewer states or fewer actions. */
static Decision decide_within(const Model *model, guint64 most_work, const Means *means) {
  g_autoptr(Graph) graph = graph_new(model);
  g_autoptr(GArray) blocks = split_blocks(graph, NOTHING);
  Meter meter = meter_new(means->budget);
  if (blocks->len > 1 && technique_applies(&meter, TECHNIQUE_BLOCKS)) {
    g_autoptr(GArray) wins = NULL;
    Decision decision = decide_each(model, blocks, most_work, means, &wins);
    if (decision.verdict == VERDICT_CONTROLLABLE)
      decision.arena = join_blocks(graph, blocks, wins);
    return decision;
  }
  g_autoptr(Gate) gate = split_gate(graph, &meter);
  return gate && technique_applies(&meter, TECHNIQUE_GATE)
             ? decide_by_gate(graph, gate, most_work, means)
             : decide_whole(graph, NULL, most_work, means);
}

Decision decide(const Model *model, guint64 most_work, const Means *means) {
  return decide_within(model, most_work, means);
}

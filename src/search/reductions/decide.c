#include "src/search/reductions/decide.h"

#include "src/search/reductions/blocks.h"
#include "src/search/reductions/gate.h"
#include "src/search/reductions/one_token.h"
#include "src/search/reductions/phases.h"
#include "src/search/reductions/subset_search.h"

/* One model, with what the reductions have found out about it so far. */
typedef struct {
  const Graph *graph;
  Resources resources;
  gboolean has_sought_gate;
  guint gate;     /* NOTHING if there is none */
  Decision known; /* the loss of a part, whose lemmas hold for the whole */
} Problem;

/* A *reduction* looks for a split of one kind. */
typedef struct {
  Split *(*find)(Problem *problem, Meter *meter); /* NULL if there is none */
  JoinFunc *join; /* NULL if the whole need not win when all parts do */
  Technique technique;
  gboolean loses_with_part;    /* the whole loses if any part does */
  gboolean keeps_later_lemmas; /* those of its LATER_PART are true of the whole */
  guint64 most_work;           /* for each part, unless this is 0 */
} Reduction;

static Split *find_blocks(Problem *problem, Meter *meter G_GNUC_UNUSED) {
  return split_into_blocks(problem->graph, NOTHING);
}

static Split *find_gate(Problem *problem, Meter *meter) {
  Split *split = split_at_gate(problem->graph, meter);
  problem->has_sought_gate = TRUE;
  problem->gate = split ? split->gate : NOTHING;
  return split;
}

static Split *find_block_starts(Problem *problem, Meter *meter) {
  if (!problem->has_sought_gate) {
    Split *at_gate = find_gate(problem, meter);
    g_clear_pointer(&at_gate, split_free);
  }
  return problem->gate == NOTHING ? NULL : split_starts_by_block(problem->graph, problem->gate);
}

/* From many starts the sets stay large, and a synchronising word does better. */
static Split *find_subset_path(Problem *problem, Meter *meter) {
  if (problem->graph->n_states < SMALL_MODEL || graph_has_many_starts(problem->graph))
    return NULL;
  Cert *arena = subset_search(problem->graph, meter);
  if (!arena)
    return NULL;
  Split *split = split_new();
  split->arena = arena;
  return split;
}

static Split *find_phases(Problem *problem, Meter *meter) {
  return problem->graph->n_states < SMALL_MODEL ? NULL : split_into_phases(problem->graph, meter);
}

/* In the order in which they are tried. Each part has fewer states, actions or starts than the whole, so the recursion
 * ends. The game for one token and the quotient come before all these, in verdict/solve.c, since a certificate can have
 * those only once. */
static const Reduction REDUCTIONS[] = {
    {.technique = TECHNIQUE_BLOCKS,
     .find = find_blocks,
     .join = join_blocks,
     .loses_with_part = TRUE},
    {.technique = TECHNIQUE_GATE,
     .find = find_gate,
     .join = join_sequence,
     .keeps_later_lemmas = TRUE},
    {.technique = TECHNIQUE_BLOCK_STARTS, .find = find_block_starts, .loses_with_part = TRUE},
    {.technique = TECHNIQUE_SUBSET_SEARCH, .find = find_subset_path, .join = join_no_parts},
    {.technique = TECHNIQUE_PHASES,
     .find = find_phases,
     .join = join_sequence,
     .most_work = MOST_OPTIONAL_WORK}};

static Decision decide_part(const Model *model, const Selection *selection,
                            const Reduction *reduction, Resources resources) {
  g_autoptr(Model) part = model_part(model, selection);
  if (reduction->loses_with_part)
    return decide(part, resources);
  /* The part of a sequence may have other targets or fewer actions than the whole, and so may have doomed states. */
  g_autoptr(OneToken) game = one_token_solve(part, resources.budget);
  if (!game)
    return UNDECIDED;
  if (game->doomed_start != NOTHING)
    return (Decision){.verdict = VERDICT_UNCONTROLLABLE, .decided_by = TECHNIQUE_ONE_TOKEN};
  g_autoptr(Model) survivors = one_token_survivors(game);
  return decide(survivors, resources);
}

/* Fills in DECISIONS, by part, until one is a loss. Returns that part, or NOTHING. The parts take turns with growing work,
 * so that a hard one cannot hide an easy loss. */
static guint decide_parts(const Problem *problem, const Reduction *reduction, const Split *split,
                          Decision *decisions) {
  Resources turn = problem->resources;
  guint64 most_work =
      reduction->most_work ? MIN(reduction->most_work, turn.most_work) : turn.most_work;
  guint open = split->parts->len;
  for (guint64 work = LONG_WORK; open > 0; work *= GROWTH) {
    gboolean is_last_turn = open == 1 || work > most_work / GROWTH;
    turn.most_work = is_last_turn ? most_work : work;
    for (guint part = 0; part < split->parts->len; part++) {
      if (budget_stopped(turn.budget))
        return NOTHING;
      if (decisions[part].verdict == VERDICT_CONTROLLABLE)
        continue;
      decisions[part] =
          decide_part(problem->graph->model, split_part(split, part), reduction, turn);
      if (decisions[part].verdict == VERDICT_UNCONTROLLABLE)
        return part;
      if (decisions[part].verdict == VERDICT_CONTROLLABLE)
        open--;
    }
    if (is_last_turn)
      break;
  }
  return NOTHING;
}

static Decision join_wins(const Problem *problem, const Reduction *reduction, Split *split,
                          const Decision *decisions) {
  g_autofree const Cert **arenas = g_new0(const Cert *, split->parts->len + 1);
  gboolean has_all_arenas = TRUE;
  for (guint part = 0; part < split->parts->len; part++) {
    if (decisions[part].verdict != VERDICT_CONTROLLABLE)
      return UNDECIDED;
    arenas[part] = decisions[part].arena;
    has_all_arenas = has_all_arenas && arenas[part];
  }
  return (Decision){.verdict = VERDICT_CONTROLLABLE,
                    .decided_by = reduction->technique,
                    .arena =
                        has_all_arenas ? reduction->join(problem->graph, split, arenas) : NULL};
}

static Decision take_decision(Decision *decision) {
  Decision taken = *decision;
  *decision = UNDECIDED;
  return taken;
}

static Decision decide_by_split(Problem *problem, const Reduction *reduction, Split *split) {
  g_autofree Decision *decisions = g_new0(Decision, split->parts->len + 1);
  for (guint part = 0; part < split->parts->len; part++)
    decisions[part] = UNDECIDED;
  guint lost = decide_parts(problem, reduction, split, decisions);
  Decision whole = UNDECIDED;
  if (lost == NOTHING && reduction->join)
    whole = join_wins(problem, reduction, split, decisions);
  else if (lost != NOTHING && reduction->loses_with_part)
    whole = take_decision(&decisions[lost]);
  else if (lost == LATER_PART && reduction->keeps_later_lemmas)
    problem->known = take_decision(&decisions[lost]);
  for (guint part = 0; part < split->parts->len; part++)
    decision_clear(&decisions[part]);
  return whole;
}

/* TRUE if nothing else need be tried. That is also so if the parts decide the whole either way, but are too hard. */
static gboolean try_reduction(Problem *problem, const Reduction *reduction, Decision *decision) {
  Meter meter = meter_new(problem->resources.budget);
  if (!technique_begin(&meter, reduction->technique))
    return FALSE;
  g_autoptr(Split) split = reduction->find(problem, &meter);
  *decision = split ? decide_by_split(problem, reduction, split) : UNDECIDED;
  if (technique_end(&meter, reduction->technique, decision->verdict != VERDICT_UNKNOWN))
    return TRUE;
  return split && reduction->join && reduction->loses_with_part;
}

/* The lemmas of the bounded engine are no real losses. */
static const Store *known_lemmas(const Problem *problem) {
  const Closure *loser = problem->known.loser;
  return loser && !store_is_bounded(loser->store) ? loser->store : NULL;
}

Decision decide(const Model *model, Resources resources) {
  g_autoptr(Graph) graph = graph_new(model);
  Problem problem = {.graph = graph, .resources = resources, .known = UNDECIDED};
  Decision decision = UNDECIDED;
  gboolean is_done = FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(REDUCTIONS) && !is_done; i++)
    is_done = try_reduction(&problem, &REDUCTIONS[i], &decision);
  if (!is_done)
    decision = portfolio_decide(g_steal_pointer(&graph), known_lemmas(&problem), resources);
  decision_clear(&problem.known);
  return decision;
}

#include "src/search/verdict/counting.h"

#include "cert/rewrite/lift.h"
#include "src/base/race.h"
#include "src/search/arena/export.h"
#include "src/search/arena/populations.h"

/* One of two ways to close the gap between the bounds. */
typedef struct {
  Closure *closure;
  CutoffBounds bounds;
  guint most;
} Counter;

struct Counting {
  const OneToken *game;
  Budget *budget;
  Model *survivors;
  Graph *graph;
  Counter in_pieces, one_by_one;
  /* The one that has decided most, and so has the least left to do for a proof. */
  Counter *furthest;
};

Counting *counting_new(const OneToken *game, guint most, Budget *budget) {
  Counting *counting = g_new(Counting, 1);
  Model *survivors = one_token_survivors(game);
  Graph *graph = graph_new(survivors);
  Meter meter = meter_new(budget);
  graph_find_transients(graph, &meter);
  Closure *listing = closure_new(graph, &meter, EXACT_POLICY);
  Closure *pieces = closure_new(graph, &meter, (Policy){.bound = NO_BOUND, .uses_pieces = TRUE});
  pieces->store->most_in_core = MOST_TOKENS;
  *counting = (Counting){.game = game,
                         .budget = budget,
                         .survivors = survivors,
                         .graph = graph,
                         .in_pieces = {.closure = pieces, .most = most},
                         .one_by_one = {.closure = listing, .most = most},
                         .furthest = &counting->one_by_one};
  return counting;
}

void counting_free(Counting *counting) {
  closure_free(counting->in_pieces.closure);
  closure_free(counting->one_by_one.closure);
  graph_free(counting->graph);
  model_unref(counting->survivors);
  g_free(counting);
}

static void use_meter(Counter *counter, const Meter *meter) {
  counter->closure->store->meter = *meter;
}

static guint highest_open(const Counter *counter) {
  return counter->bounds.lost ? MIN(counter->most, counter->bounds.lost - 1) : counter->most;
}

/* FALSE if the meter runs out. */
static gboolean try_population(Counter *counter, guint tokens) {
  Outcome outcome = populations_decide(counter->closure, tokens);
  if (outcome == FOUND)
    counter->bounds.won = tokens;
  if (outcome == FAILED)
    counter->bounds.lost =
        packed_individuals(populations_least_lost(counter->closure->store)->packed);
  return outcome != GAVE_UP;
}

/* It lists configurations, so it always ends. */
static gboolean count_one_by_one(gpointer data, const Meter *meter) {
  Counter *counter = data;
  use_meter(counter, meter);
  while (counter->bounds.won < highest_open(counter))
    if (!try_population(counter, counter->bounds.won + 1))
      return FALSE;
  return TRUE;
}

/* It doubles until a population loses. The lemma of that loss is often tight, so the population just
 * below it takes turns with the middle of the gap. */
static gboolean count_in_pieces(gpointer data, const Meter *meter) {
  Counter *counter = data;
  use_meter(counter, meter);
  gboolean is_turn_of_middle = FALSE;
  while (counter->bounds.won < highest_open(counter)) {
    guint won = counter->bounds.won, top = highest_open(counter);
    guint tokens = MIN(2 * won + 1, top);
    if (counter->bounds.lost) {
      tokens = is_turn_of_middle ? (won + top + 1) / 2 : top;
      is_turn_of_middle = !is_turn_of_middle;
    }
    if (!try_population(counter, tokens))
      return FALSE;
  }
  return TRUE;
}

CutoffBounds counting_try_small(Counting *counting, guint64 work) {
  Meter meter = meter_new(counting->budget);
  meter_restrict(&meter, work);
  if (technique_begin(&meter, TECHNIQUE_ENUMERATION))
    technique_end(&meter, TECHNIQUE_ENUMERATION, count_one_by_one(&counting->one_by_one, &meter));
  return counting->one_by_one.bounds;
}

static CutoffBounds tighter(CutoffBounds one, CutoffBounds other) {
  guint lost = one.lost && other.lost ? MIN(one.lost, other.lost) : MAX(one.lost, other.lost);
  return (CutoffBounds){MAX(one.won, other.won), lost};
}

CutoffBounds counting_narrow(Counting *counting, CutoffBounds known, guint threads,
                             guint64 most_work) {
  Counter *in_pieces = &counting->in_pieces, *one_by_one = &counting->one_by_one;
  in_pieces->bounds = known;
  one_by_one->bounds = known;
  const Runner runners[] = {
      {.kind = TECHNIQUE_PIECES, .run = count_in_pieces, .data = in_pieces, .weight = 1},
      {.kind = TECHNIQUE_ENUMERATION, .run = count_one_by_one, .data = one_by_one, .weight = 1}};
  const Runner *winner =
      race_run(runners, G_N_ELEMENTS(runners), threads, most_work, counting->budget);
  /* How far the loser has come depends on the threads, so only the winner's bounds count. */
  if (winner) {
    counting->furthest = winner->data;
    return counting->furthest->bounds;
  }
  counting->furthest = one_by_one->bounds.won >= in_pieces->bounds.won ? one_by_one : in_pieces;
  return tighter(in_pieces->bounds, one_by_one->bounds);
}

Refutation counting_refute(Counting *counting, guint tokens, guint64 most_work) {
  Meter meter = meter_new(counting->budget);
  meter_restrict(&meter, most_work);
  use_meter(counting->furthest, &meter);
  if (!try_population(counting->furthest, tokens))
    return (Refutation){0};
  Store *store = counting->furthest->closure->store;
  RefuteOptions options = {
      .game = counting->game, .certify = TRUE, .exact = TRUE, .budget = counting->budget};
  return refute_directly(store, populations_least_lost(store), &options);
}

Cert *counting_arena(Counting *counting, guint tokens, Budget *budget) {
  Closure *closure = counting->furthest->closure;
  Meter meter = meter_new(budget);
  use_meter(counting->furthest, &meter);
  if (populations_decide(closure, tokens) != FOUND)
    return NULL;
  closure_collect_garbage(closure);
  g_autoptr(Cert) on_survivors = export_arena(closure);
  if (!on_survivors)
    return NULL;
  Cert *arena = cert_new(counting->game->model, CLAIM_ARENA);
  lift_arena(arena, on_survivors, (Vector){0}, THE_TARGET);
  return arena;
}

/* Each row is a dynamic flow problem. A smaller vector has a path if a larger one has, so any part of
 * a row that has none is enough to show a flaw. */
#include "src/search/arena/export.h"
#include "src/search/audit/flaw.h"
#include "src/search/witness/witness.h"
#include "src/search/words/synchronise.h"

typedef struct {
  Store *store;
  Finder *finder;
  Packed *trial;         /* the vector that search_trial() looks at */
  const Point *pathless; /* the latest vector that has failed */
} Paths;

static Outcome search(Paths *paths, Point *point, guint64 work) {
  Fact *region = NULL;
  if (region_covering(paths->store, point, &region))
    return FOUND;
  guint64 quota = meter_restrict(&paths->store->meter, work);
  Outcome outcome = witness_find(paths->finder, point);
  meter_restore(&paths->store->meter, quota);
  if (outcome == FAILED)
    paths->pathless = point;
  return outcome;
}

static Outcome search_trial(Paths *paths, guint64 work) {
  return search(paths, store_intern(paths->store, paths->trial), work);
}

/* If there is no path from where the word ends, that is another row's flaw. */
static gboolean finds_path_after_word(Paths *paths, Point *point, guint64 persistence) {
  Synchronisation word;
  if (!packed_has_cohorts(point_packed(point)) ||
      !synchronise(finder_cohort_moves(paths->finder), point, persistence, &word) ||
      search(paths, word.to, persistence * SHORT_WORK) != FOUND)
    return FALSE;
  Fact *next = NULL;
  region_covering(paths->store, word.to, &next);
  point->proof = region_new(paths->store, word.from, word.flow, next);
  return TRUE;
}

static gboolean has_pathless_state(Paths *paths, Vector row, guint64 work) {
  guint64 end = paths->store->meter.work + GROWTH * work;
  for (guint i = 0; i < row.len && paths->store->meter.work < end && !store_spend(paths->store, 1);
       i++) {
    packed_clear(paths->trial);
    packed_set(paths->trial, row.at[i].state, row.at[i].count);
    if (search_trial(paths, work) == FAILED)
      return TRUE;
  }
  return FALSE;
}

static Outcome decide_row(Paths *paths, Vector row, Fact **region) {
  Store *store = paths->store;
  if (vector_individuals(row) > MOST_TOKENS) {
    meter_halt(&store->meter, STOP_DEPTH);
    return GAVE_UP;
  }
  packed_from_vector(paths->trial, row);
  Point *point = store_intern(store, paths->trial);
  for (guint64 persistence = 1; !store_spend(store, 1); persistence *= GROWTH) {
    if (region_covering(store, point, region))
      return FOUND;
    if (finds_path_after_word(paths, point, persistence))
      continue;
    guint64 work = persistence * SHORT_WORK;
    Outcome outcome = search(paths, point, work);
    if (outcome == FAILED || (outcome == GAVE_UP && has_pathless_state(paths, row, work)))
      return FAILED;
  }
  return GAVE_UP;
}

/* Tries each way to add TOKENS to the trial on the states of ROW. FOUND if all have a path. */
static Outcome try_populations(Paths *paths, Vector row, guint tokens) {
  if (!tokens)
    return store_spend(paths->store, 4) ? GAVE_UP : search_trial(paths, EXAMPLE_WORK);
  Outcome outcome = FOUND;
  for (guint i = 0; i < row.len && outcome == FOUND; i++) {
    Vector rest = {row.at + i + 1, row.len - i - 1};
    for (guint here = MIN(tokens, row.at[i].count); here > 0 && outcome == FOUND; here--) {
      packed_set(paths->trial, row.at[i].state, here);
      outcome =
          store_spend(paths->store, 1) ? GAVE_UP : try_populations(paths, rest, tokens - here);
    }
    packed_set(paths->trial, row.at[i].state, 0);
  }
  return outcome;
}

static Flaw flaw_without_path(Paths *paths, Cert *arena, guint row) {
  g_autoptr(GArray) counts = counts_new();
  Flaw flaw = {
      .kind = FLAW_NO_PATH,
      .row = row,
      .cause = vector_copy(&arena->pool, packed_to_vector(point_packed(paths->pathless), counts))};
  meter_restrict(&paths->store->meter, EXAMPLE_WORK);
  packed_clear(paths->trial);
  Outcome outcome = FOUND;
  for (guint tokens = 1; outcome == FOUND && tokens <= MOST_TOKENS; tokens++)
    outcome = try_populations(paths, arena->commits.at[row].vector, tokens);
  if (outcome == FAILED)
    flaw.smallest =
        vector_copy(&arena->pool, packed_to_vector(point_packed(paths->pathless), counts));
  return flaw;
}

Flaw flaw_in_paths(Cert *arena, Meter *meter, Cert **witnesses) {
  g_autoptr(Graph) graph = graph_new(arena->model);
  g_autoptr(Store) store = store_new(graph, meter, (Policy){.bound = NO_BOUND, .arena = arena});
  g_autoptr(Finder) finder = finder_new(store);
  Paths paths = {store, finder, packed_new(&store->pool, graph->n_states), NULL};
  g_autoptr(Cert) raw = cert_new(arena->model, CLAIM_CONTROLLABLE);
  for (guint row = 0; row < arena->commits.len; row++)
    cert_add_commit(raw, arena->commits.at[row]);
  for (guint row = 0; row < arena->commits.len; row++) {
    Fact *region = NULL;
    Outcome outcome = decide_row(&paths, arena->commits.at[row].vector, &region);
    if (outcome != FOUND)
      return outcome == FAILED ? flaw_without_path(&paths, arena, row) : (Flaw){0};
    if (witnesses)
      export_region(raw, region);
  }
  if (witnesses)
    *witnesses = g_steal_pointer(&raw);
  return (Flaw){0};
}

/* An ideal lies in a finite union of ideals only if it lies in one, so each successor needs one row. */
#include "cert/data/lookup.h"
#include "cert/data/successors.h"
#include "src/search/audit/flaw.h"

/* This bounds the recursion. */
enum { MOST_DEPTH = 4096 };

typedef struct {
  Cert *arena;
  Lookup rows;
  Meter *meter;
  Vector successor;
  guint32 *tokens; /* by entry of the successor */
  GArray *counts;
  Vector best;
  guint64 fewest;
} Leak;

/* A row or the target above VECTOR, or NULL. */
static const Vector *cover_of(Leak *leak, Vector vector) {
  meter_spend(leak->meter, 4 + vector.len / 4 + leak->arena->commits.len / 16);
  if (vector_below(vector, leak->arena->target))
    return &leak->arena->target;
  guint row = lookup_find(&leak->rows, vector);
  return row == NOTHING ? NULL : &leak->arena->commits.at[row].vector;
}

/* A configuration outside the arena exceeds each cover somewhere, so the search branches on where. */
static void find_smallest(Leak *leak, guint64 size, guint depth) {
  g_array_set_size(leak->counts, 0);
  for (guint i = 0; i < leak->successor.len; i++)
    counts_add(leak->counts, leak->successor.at[i].state, leak->tokens[i]);
  Vector present = vector_gather(leak->counts);
  const Vector *cover = cover_of(leak, present);
  if (!cover) {
    leak->best = vector_copy(&leak->arena->pool, present);
    leak->fewest = size;
  }
  if (depth == MOST_DEPTH)
    leak->meter->quota = 0;
  for (guint i = 0; cover && i < leak->successor.len && !meter_spend(leak->meter, 1); i++) {
    guint32 room = vector_get(*cover, leak->successor.at[i].state), before = leak->tokens[i];
    guint64 larger_size = size + room + 1 - before;
    if (room >= leak->successor.at[i].count || larger_size >= leak->fewest)
      continue;
    leak->tokens[i] = room + 1;
    find_smallest(leak, larger_size, depth + 1);
    leak->tokens[i] = before;
  }
}

/* SUCCESSORS stand at the first one that leaves. */
static Vector smallest_leak(Leak *leak, Successors *successors) {
  g_autofree guint32 *tokens = g_new0(guint32, leak->arena->model->n_states);
  g_autoptr(GArray) counts = counts_new();
  leak->tokens = tokens;
  leak->counts = counts;
  guint64 quota = meter_restrict(leak->meter, EXAMPLE_WORK);
  do {
    leak->successor = successors->vector;
    if (!cover_of(leak, leak->successor))
      find_smallest(leak, 0, 0);
  } while (!meter_spent(leak->meter) && successors_next(successors));
  Vector best = meter_spent(leak->meter) ? (Vector){0} : leak->best;
  meter_restore(leak->meter, quota);
  return best;
}

static Flaw flaw_in_row(Leak *leak, guint row) {
  Cert *arena = leak->arena;
  const CertCommit *commit = &arena->commits.at[row];
  Count stuck = {stuck_state(arena->model, commit->vector, commit->action), 1};
  if (stuck.state != NOTHING) {
    Vector token = vector_copy(&arena->pool, (Vector){&stuck, 1});
    return (Flaw){FLAW_UNDEFINED, row, token, token};
  }
  g_auto(Successors) successors = {0};
  successors_start(&successors, arena->model, commit->vector, commit->action);
  while (cover_of(leak, successors.vector))
    if (meter_spent(leak->meter) || !successors_next(&successors))
      return (Flaw){0};
  Vector cause = vector_copy(&arena->pool, successors.vector);
  return (Flaw){FLAW_NOT_CLOSED, row, cause, smallest_leak(leak, &successors)};
}

Flaw flaw_in_closure(Cert *arena, Meter *meter) {
  Leak leak = {.arena = arena, .rows.above = TRUE, .meter = meter, .fewest = G_MAXUINT64};
  for (guint row = 0; row < arena->commits.len; row++)
    lookup_add(&leak.rows, arena->commits.at[row].vector, row, 0);
  Flaw flaw = {0};
  for (guint row = 0; row < arena->commits.len && !flaw.kind && !meter_spent(meter); row++)
    flaw = flaw_in_row(&leak, row);
  lookup_clear(&leak.rows);
  return flaw;
}

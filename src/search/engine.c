#include "src/search/explorer.h"

enum { FIRST_TABLE_SIZE = 1024, FIRST_CORE_BOUND = 64, FIRST_ALLOWANCE = 20000 };

Engine *engine_new(const Graph *graph, const Meter *meter, Policy policy) {
  Engine *engine = g_new0(Engine, 1);
  engine->graph = graph;
  engine->policy = policy;
  engine->meter = meter_new(meter->budget);
  engine->meter.check_in = meter->check_in;
  engine->meter.context = meter->context;
  engine->core_bound = FIRST_CORE_BOUND;
  engine->scratch = vec_new(&engine->pool, graph->n_states);
  engine->core = vec_new(&engine->pool, graph->n_states);
  engine->table_size = FIRST_TABLE_SIZE;
  engine->table = g_new0(Slot, engine->table_size);
  engine->widening_credit = POOL_NEW(&engine->pool, gint, graph->n_states);
  engine->plans = g_hash_table_new(NULL, NULL);
  engine->allowance = FIRST_ALLOWANCE;
  engine->sweep = 1;
  mover_init(&engine->mover, graph, &engine->pool);
  lost_init(&engine->lost, graph);
  alphabets_init(&engine->alphabets, graph, &engine->meter);
  return engine;
}

void engine_free(Engine *engine) {
  if (!engine)
    return;
  for (guint i = 0; i < engine->explorers.len; i++)
    explorer_clear(engine->explorers.at[i]);
  gpointer arrays[] = {engine->table,
                       engine->all_regions.at,
                       engine->pending.at,
                       engine->successors.at,
                       engine->explorers.at,
                       engine->goals.at,
                       engine->open_commits.entries.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  g_hash_table_unref(engine->plans);
  index_clear(&engine->regions);
  index_clear(&engine->safe);
  alphabets_clear(&engine->alphabets);
  lost_clear(&engine->lost);
  mover_clear(&engine->mover);
  pool_clear(&engine->pool);
  g_free(engine);
}

gboolean engine_spend(Engine *engine, guint work) {
  guint64 effort = engine->lost.index.effort + engine->regions.effort + engine->safe.effort;
  engine->lost.index.effort = effort % 8;
  engine->regions.effort = engine->safe.effort = 0;
  return meter_spend(&engine->meter, work + effort / 8);
}

static void grow_table(Engine *engine) {
  gsize size = 2 * engine->table_size;
  Slot *table = g_new0(Slot, size);
  for (const Slot *old = engine->table; old < engine->table + engine->table_size; old++) {
    if (!old->point)
      continue;
    gsize i = old->hash & (size - 1);
    while (table[i].point)
      i = (i + 1) & (size - 1);
    table[i] = *old;
  }
  g_free(engine->table);
  engine->table = table;
  engine->table_size = size;
}

Point *engine_intern(Engine *engine, const Vec *vec) {
  guint32 hash = vec_hash(vec);
  Slot *table = engine->table;
  gsize i = hash & (engine->table_size - 1);
  for (; table[i].point; i = (i + 1) & (engine->table_size - 1))
    if (table[i].hash == hash && vec_same(point_vec(table[i].point), vec))
      return table[i].point;
  Point *point = pool_alloc(&engine->pool, sizeof(Point) + vec_size(vec));
  vec_copy((Vec *)(point + 1), vec);
  table[i] = (Slot){point, hash};
  if (2 * ++engine->points > engine->table_size)
    grow_table(engine);
  return point;
}

Point *engine_intern_bounded(Engine *engine, Vec *vec) {
  if (engine->policy.bound != NO_BOUND)
    vec_round_up(vec, engine->policy.bound);
  return engine_intern(engine, vec);
}

static gboolean arena_holds(Engine *engine, const Vec *vec, guint action) {
  const Cert *arena = engine->arena;
  g_autoptr(GArray) counts = counts_new();
  Vector vector = vec_to_vector(vec, counts);
  engine_spend(engine, arena->commits.len / 8);
  for (guint i = 0; i < arena->commits.len; i++)
    if (arena->commits.at[i].action == action && vector_below(vector, arena->commits.at[i].vector))
      return TRUE;
  return FALSE;
}

Fact *engine_commit(Engine *engine, Point *point, guint action) {
  Fact *commit = point->commits;
  while (commit && commit->commit.action != action)
    commit = commit->commit.sibling;
  if (!commit) {
    commit = fact_new(engine, FACT_COMMIT);
    commit->commit.point = point;
    commit->commit.action = action;
    commit->commit.sibling = point->commits;
    point->commits = commit;
    if (engine->arena) {
      commit->safe = TRUE;
      commit->dead = !arena_holds(engine, point_vec(point), action);
    }
  }
  return engine_allows(engine, commit) ? commit : NULL;
}

static gboolean is_forbidden(Engine *engine, const Fact *commit) {
  const Vec *vec = point_vec(commit->commit.point);
  engine->meter.work++;
  if (commit->commit.action == NOTHING)
    return lost_find(&engine->lost, vec, ANY_RANK) != NULL;
  return lost_find_successor(&engine->lost, vec, commit->commit.action, ANY_RANK,
                             commit->checked) != NULL;
}

/* The recursion is as deep as loops nest. */
gboolean engine_allows(Engine *engine, Fact *fact) {
  if (fact->dead || fact->checked == engine->lost.lemmas.len)
    return !fact->dead;
  if (fact->kind == FACT_COMMIT && is_forbidden(engine, fact))
    fact_kill(engine, fact);
  if (fact->kind == FACT_STEP)
    engine_allows(engine, fact->step.commit);
  for (guint i = 0; fact->kind == FACT_PUMP && i < fact->pump.len && !fact->dead; i++)
    engine_allows(engine, fact->pump.parts[i]);
  fact->checked = engine->lost.lemmas.len;
  return !fact->dead;
}

gboolean engine_push_successors(Engine *engine, const Fact *commit) {
  if (commit->commit.action == NOTHING) {
    STACK_PUSH(engine->successors, commit->commit.point);
    return TRUE;
  }
  Mover *mover = &engine->mover;
  mover_start(mover, point_vec(commit->commit.point), commit->commit.action, MOVE_RANDOM, NULL);
  while (mover_next(mover)) {
    STACK_PUSH(engine->successors, engine_intern_bounded(engine, mover->result));
    if (engine_spend(engine, 1))
      return FALSE;
  }
  return TRUE;
}

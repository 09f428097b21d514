/* The outer loop. Each successor of a commit that the proof needs is an obligation, to be covered
 * by a region. When none is left, the needed commits are a winning arena. */
#include "src/search/engine.h"

/* A sweep waits until this many times its own cost has been spent on other work. */
enum { SWEEP_SHARE = 8 };
/* A state is no longer widened once that has failed this many times more often than not. */
enum { WIDENING_DEBT = 8 };

static void need_later(Engine *engine, Fact *fact) {
  if (!fact || fact->needed == engine->sweep)
    return;
  fact->needed = engine->sweep;
  STACK_PUSH(engine->pending, fact);
}

/* Marks FACT and all that it rests on as needed, and queues the open commits among them. */
static void need(Engine *engine, Fact *fact) {
  for (need_later(engine, fact); engine->pending.len; engine->meter.work++) {
    fact = engine->pending.at[--engine->pending.len];
    if (fact->kind == FACT_REGION || fact->kind == FACT_COMMIT) {
      const Point *point = fact->kind == FACT_REGION ? fact->region.point : fact->commit.point;
      engine->largest_count = MAX(engine->largest_count, vec_largest_count(point_vec(point)));
    }
    if (fact->kind == FACT_REGION) {
      need_later(engine, fact->region.next);
      need_later(engine, fact->region.flow);
    } else if (fact->kind == FACT_STEP) {
      need_later(engine, fact->step.commit);
    } else if (fact->kind == FACT_PUMP) {
      for (guint i = 0; i < fact->pump.len; i++)
        need_later(engine, fact->pump.parts[i]);
    } else if (fact->closed) {
      for (const Link *link = fact->commit.covers; link; link = link->next)
        need_later(engine, link->fact);
    } else {
      fact_queue(engine, fact);
    }
  }
}

/* Drops the obligations of commits that only withdrawn regions have used. */
void closure_sweep(Engine *engine) {
  guint64 before = engine->meter.work;
  engine->sweep++;
  engine->deaths = engine->largest_count = 0;
  heap_reset(&engine->open_commits);
  for (guint i = 0; i < engine->goals.len; i++)
    need(engine, engine->goals.at[i]);
  engine->next_sweep = engine->meter.work + SWEEP_SHARE * (engine->meter.work - before);
}

/* POINT, with as many of its piles made cohorts as seem safe. One region then covers many
 * obligations, and should the guess be wrong, its loss is a true lemma all the same. */
static Point *widen(Engine *engine, Point *point) {
  const Vec *narrow = point_vec(point);
  if (!vec_has_cohorts(narrow))
    return point;
  FOR_PILES (pile, narrow) {
    gint *credit = &engine->widening_credit[pile_state(*pile)];
    if (*credit < -WIDENING_DEBT)
      continue;
    vec_copy(engine->scratch, point_vec(point));
    vec_set(engine->scratch, pile_state(*pile), OMEGA);
    if (lost_find(&engine->lost, engine->scratch, ANY_RANK))
      continue;
    Point *wider = engine_intern(engine, engine->scratch);
    gboolean safe = safety_of_point(engine, wider) == FOUND;
    *credit += safe ? 1 : -1;
    if (safe)
      point = wider;
  }
  return point;
}

static Outcome discharge(Engine *engine, Fact *commit, Point *successor) {
  Fact *region = NULL;
  while (!region_covering(engine, successor, &region)) {
    if (!engine_allows(engine, commit))
      return FAILED;
    if (witness_find(engine, widen(engine, successor)) == GAVE_UP)
      return GAVE_UP;
  }
  if (region) {
    fact_link(engine, &commit->commit.covers, region);
    fact_link(engine, &region->users, commit);
    need(engine, region);
  }
  return engine_spend(engine, 1) ? GAVE_UP : FOUND;
}

static Outcome close_commit(Engine *engine, Fact *commit) {
  Outcome outcome = safety_of_commit(engine, commit);
  if (outcome != FOUND)
    return outcome;
  /* Closed from the start, so that a cover that dies meanwhile queues the commit again. */
  commit->closed = TRUE;
  commit->commit.covers = NULL;
  outcome = engine_push_successors(engine, commit) ? FOUND : GAVE_UP;
  for (guint i = 0; i < engine->successors.len && outcome == FOUND; i++)
    outcome = discharge(engine, commit, engine->successors.at[i]);
  engine->successors.len = 0;
  commit->closed = commit->closed && outcome == FOUND;
  return outcome;
}

void closure_add_goal(Engine *engine, const Vec *vec) {
  Fact *goal = fact_new(engine, FACT_COMMIT);
  goal->commit.point = engine_intern(engine, vec);
  goal->commit.action = NOTHING;
  STACK_PUSH(engine->goals, goal);
  need(engine, goal);
}

void closure_drop_goals(Engine *engine) {
  engine->goals.len = 0;
  closure_sweep(engine);
}

Outcome closure_run(Engine *engine) {
  while (!engine_spend(engine, 1)) {
    if (engine->deaths && engine->meter.work >= engine->next_sweep)
      closure_sweep(engine);
    if (!engine->open_commits.entries.len)
      break;
    Fact *commit = heap_pop(&engine->open_commits).item;
    if (commit->closed || commit->needed != engine->sweep)
      continue;
    Outcome outcome = close_commit(engine, commit);
    if (outcome == FAILED && commit->commit.action == NOTHING)
      return FAILED;
    if (outcome == GAVE_UP)
      fact_queue(engine, commit);
  }
  return meter_spent(&engine->meter) ? GAVE_UP : FOUND;
}

#include "src/search/plan/likely_paths.h"

#include "src/base/heap.h"
#include "src/search/techniques/tuning.h"

#include <math.h>

/* The cost of a path is the negative logarithm of its chance, with a surcharge for each edge. The first surcharge only makes a short path
 * win against a long one that is about as likely. The second is more than any edge costs, so it gives the shortest paths. */
static const double SMALL_SURCHARGE = 0.01, LARGE_SURCHARGE = 100;
/* For one edge on which a token may stall. */
enum { MOST_REPEATS = 1 << 16 };
/* Less mass than this counts as lost, since it would become a slow denormal number. */
static const double NEGLIGIBLE_MASS = 1e-40;
/* In the planner's units. */
enum { EDGE_WORK = 8, ACTION_WORK = 40 };
/* The first paths may only set the tokens on their way, so progress is not judged before so many. */
enum { LEAST_PATHS = 16 };
/* The rate of progress may still rise, so it is enough if it would meet the goal within this many longest words. */
enum { PATIENCE = 16 };

static double chance_of_end(Edges edges, State to) {
  for (guint e = 0; e < edges.len; e++)
    if (edges.at[e].to == to)
      return edges.at[e].weight / edges_weight(edges);
  return 0;
}

/* The first edge of a path to a target. */
typedef struct {
  guint action, to; /* NOTHING on a target, and where there is no path */
  guint times;      /* that the action is played for it */
  double chance;    /* that a token is then on TO, at least */
} FirstEdge;

static FirstEdge edge_once(const Model *model, const Edge *edge) {
  double chance = edge->weight / edges_weight(model_edges(model, edge->from, edge->action));
  return (FirstEdge){edge->action, edge->to, 1, chance};
}

/* Where a token may stall before an edge and may stay behind it, to repeat the action makes it likelier to get across. A path has
 * about as many edges as the greatest height. So a repeat pays if it raises the chance by a greater factor than it lengthens such a path. */
static FirstEdge edge_with_repeats(const PlanTask *task, const Edge *edge) {
  const Model *model = task->model;
  FirstEdge repeated = edge_once(model, edge);
  double crosses = repeated.chance;
  double stalls = chance_of_end(model_edges(model, edge->from, edge->action), edge->from);
  double stays = chance_of_end(model_edges(model, edge->to, edge->action), edge->to);
  double waits = stalls; /* the chance that a token has stalled every time so far */
  while (repeated.times < MOST_REPEATS) {
    double chance = repeated.chance * stays + waits * crosses;
    if (chance <= repeated.chance * (1 + 1.0 / repeated.times / (task->greatest_height + 1)))
      break;
    repeated.chance = chance;
    repeated.times++;
    waits *= stalls;
  }
  return repeated;
}

typedef enum { LIKELIEST, SHORTEST } PathKind;

static void push_state(Heap *open, State state, double cost) {
  heap_push(open, (guint32)MIN(cost / SMALL_SURCHARGE, G_MAXUINT32), (HeapEntry){.parent = state});
}

/* By state. This is Dijkstra's algorithm, backwards from the targets. */
static FirstEdge *paths_to_targets(const PlanTask *task, PathKind kind, Meter *meter) {
  const Model *model = task->model;
  double surcharge = kind == LIKELIEST ? SMALL_SURCHARGE : LARGE_SURCHARGE;
  g_autofree guint *first_incoming = NULL;
  g_autofree Edge *incoming = model_incoming(model, &first_incoming);
  g_autofree double *costs = g_new(double, model->n_states);
  g_autofree gboolean *is_done = g_new0(gboolean, model->n_states);
  FirstEdge *paths = g_new0(FirstEdge, model->n_states);
  Heap open = {0};
  for (guint s = 0; s < model->n_states; s++) {
    paths[s] = (FirstEdge){.action = NOTHING, .to = NOTHING};
    costs[s] = model->target[s] ? 0 : INFINITY;
    if (model->target[s])
      push_state(&open, s, 0);
  }
  while (!heap_is_empty(&open) && !meter->halted) {
    State state = heap_pop(&open).parent;
    if (is_done[state])
      continue;
    is_done[state] = TRUE;
    for (guint e = first_incoming[state]; e < first_incoming[state + 1]; e++) {
      const Edge *edge = &incoming[e];
      if (is_done[edge->from] || meter->halted)
        continue;
      FirstEdge first = kind == LIKELIEST ? edge_with_repeats(task, edge) : edge_once(model, edge);
      meter_spend(meter, ACTION_WORK + (guint64)EDGE_WORK * first.times);
      double cost = costs[state] - log(first.chance) + surcharge;
      if (cost < costs[edge->from]) {
        costs[edge->from] = cost;
        paths[edge->from] = first;
        push_state(&open, edge->from, cost);
      }
    }
  }
  heap_clear(&open);
  return paths;
}

/* Each initial state begins with a mass of 1. So the mass that is off the target or lost is the sum of the misses from the initial
 * states, and at least the word's miss. It has double precision, since a word here may gain very little with each action. */
typedef struct {
  const Model *model;
  Meter *meter;
  double *mass, *next_mass; /* by state; the second is all zeros between actions */
  GArray *held, *next_held; /* of State: those that have mass */
  double lost;
} Masses;

static void add_next_mass(Masses *masses, State state, double mass) {
  if (mass < NEGLIGIBLE_MASS) {
    masses->lost += mass;
    return;
  }
  if (masses->next_mass[state] == 0)
    g_array_append_val(masses->next_held, state);
  masses->next_mass[state] += mass;
}

static void take_next_mass(Masses *masses) {
  double *zeros = masses->mass;
  GArray *none = g_array_set_size(masses->held, 0);
  masses->mass = masses->next_mass;
  masses->held = masses->next_held;
  masses->next_mass = zeros;
  masses->next_held = none;
}

static Masses masses_at_start(const Model *model, Meter *meter) {
  Masses masses = {.model = model,
                   .meter = meter,
                   .mass = g_new0(double, model->n_states),
                   .next_mass = g_new0(double, model->n_states),
                   .held = g_array_new(FALSE, FALSE, sizeof(State)),
                   .next_held = g_array_new(FALSE, FALSE, sizeof(State))};
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s])
      add_next_mass(&masses, s, 1);
  take_next_mass(&masses);
  return masses;
}

static void masses_clear(Masses *masses) {
  g_free(masses->mass);
  g_free(masses->next_mass);
  g_array_unref(masses->held);
  g_array_unref(masses->next_held);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Masses, masses_clear)

static void play(Masses *masses, guint action) {
  guint64 work = ACTION_WORK;
  for (guint i = 0; i < masses->held->len; i++) {
    State state = g_array_index(masses->held, State, i);
    Edges edges = model_edges(masses->model, state, action);
    double total = edges_weight(edges);
    for (guint e = 0; e < edges.len; e++)
      add_next_mass(masses, edges.at[e].to, masses->mass[state] * edges.at[e].weight / total);
    if (edges.len == 0)
      masses->lost += masses->mass[state];
    masses->mass[state] = 0;
    work += (guint64)EDGE_WORK * (edges.len + 2);
  }
  take_next_mass(masses);
  meter_spend(masses->meter, work);
}

/* What a look at the masses shows. */
typedef struct {
  double missed;   /* the mass that is lost or off the target */
  double hopeless; /* the part of it that has no path to a target */
  double distance; /* the sum of the rest, each times its distance from the target */
  State heaviest;  /* of the states that have a path to play, or NOTHING */
} Survey;

static Survey survey_of(const Masses *masses, const FirstEdge *paths, const guint *heights) {
  Survey survey = {.missed = masses->lost, .hopeless = masses->lost, .heaviest = NOTHING};
  for (guint i = 0; i < masses->held->len; i++) {
    State state = g_array_index(masses->held, State, i);
    if (masses->model->target[state])
      continue;
    survey.missed += masses->mass[state];
    if (paths[state].to == NOTHING) {
      survey.hopeless += masses->mass[state];
      continue;
    }
    survey.distance += masses->mass[state] * heights[state];
    if (survey.heaviest == NOTHING || masses->mass[state] > masses->mass[survey.heaviest])
      survey.heaviest = state;
  }
  return survey;
}

/* FALSE if the word has no room for all of the path, or at a limit. */
static gboolean play_path(Masses *masses, const FirstEdge *paths, State from, GArray *word,
                          guint longest) {
  for (FirstEdge edge = paths[from]; edge.to != NOTHING; edge = paths[edge.to])
    for (guint time = 0; time < edge.times; time++) {
      if (word->len == longest || masses->meter->halted)
        return FALSE;
      play(masses, edge.action);
      g_array_append_val(word, edge.action);
    }
  return TRUE;
}

/* The word at one moment. */
typedef struct {
  guint length;
  double missed, distance;
} Progress;

/* Whether a quantity that has fallen from EARLIER to NOW over so many ACTIONS would meet the goal in time, if it went on
 * falling geometrically. Without chance, the goal is met once less than one state's mass is left. */
static gboolean falls_fast_enough(const PlanTask *task, double earlier, double now, guint actions) {
  double goal = task->is_sure ? 0.5 : MAX(task->goal, NEGLIGIBLE_MASS);
  double rate = log(earlier / now) / actions;
  return rate * PATIENCE * task->longest >= log(now / goal);
}

/* In a deep model the tokens come nearer for a long time before any of them arrives. */
static gboolean is_promising(const PlanTask *task, Progress earlier, Progress now) {
  guint actions = now.length - earlier.length;
  return falls_fast_enough(task, earlier.missed, now.missed, actions) ||
         falls_fast_enough(task, earlier.distance, now.distance, actions);
}

/* Whether the task is of the kind for which the header argues that the goal is met. */
static gboolean has_guarantee(const PlanTask *task) {
  const Model *model = task->model;
  for (guint s = 0; s < model->n_states; s++) {
    if (task->heights[s] == NOTHING)
      return FALSE;
    for (guint action = 0; action < model->n_actions; action++)
      if (model_edges(model, s, action).len == 0)
        return FALSE;
  }
  for (guint e = 0; e < model->n_edges; e++)
    if (model->target[model->edges[e].from] && !model->target[model->edges[e].to])
      return FALSE;
  return task->goal > 0 || task->is_sure;
}

/* Whether the word as it is NOW is to replace the BEST beginning so far. */
static gboolean is_better(Progress now, Progress best, double goal) {
  if (now.missed <= goal)
    return TRUE;
  gboolean is_first_gain = best.length == 0 && now.missed < best.missed;
  /* No proof can show a gain below one unit. */
  gboolean is_gain = now.missed < GAINFUL_MISS * best.missed && best.missed * CERTAINTY > 1;
  return is_first_gain || is_gain;
}

/* Whether so much mass is hopeless that no longer word can meet the goal, or improve on the BEST. */
static gboolean is_futile(Survey survey, Progress best, double goal) {
  return best.length > 0 && survey.hopeless > goal && survey.hopeless >= GAINFUL_MISS * best.missed;
}

static GArray *follow_paths(const PlanTask *task, const FirstEdge *paths, gboolean must_succeed,
                            guint64 work, Meter *meter) {
  g_auto(Masses) masses = masses_at_start(task->model, meter);
  GArray *word = g_array_new(FALSE, FALSE, sizeof(guint));
  Survey survey = survey_of(&masses, paths, task->heights);
  Progress best = {0, survey.missed, survey.distance}, last_judged = best;
  guint64 work_at_start = meter->work, next_judgement = work;
  /* Some of the goal is left for the checker's rounding, which takes a large part only of the least goals. */
  double goal = task->goal * (task->goal > 1e-12 ? 0.999 : 0.5);
  for (guint played = 1; best.missed > goal && survey.heaviest != NOTHING; played++) {
    if (!play_path(&masses, paths, survey.heaviest, word, task->longest))
      break;
    survey = survey_of(&masses, paths, task->heights);
    Progress now = {word->len, survey.missed, survey.distance};
    if (is_better(now, best, goal))
      best = now;
    gboolean is_work_used = meter->work - work_at_start >= next_judgement;
    if (is_futile(survey, best, goal) || (is_work_used && !must_succeed))
      break;
    if (is_work_used && played >= LEAST_PATHS) {
      if (!is_promising(task, last_judged, now))
        break;
      last_judged = now;
      next_judgement *= 2;
    }
  }
  return g_array_set_size(word, best.length);
}

GArray *follow_likely_paths(const PlanTask *task, guint64 usual_work, Meter *meter) {
  gboolean must_succeed = has_guarantee(task);
  guint64 work = must_succeed ? GROWTH * usual_work : usual_work / SIDE_SHARE;
  g_autofree FirstEdge *likely = paths_to_targets(task, LIKELIEST, meter);
  g_autoptr(GArray) word = follow_paths(task, likely, must_succeed, work, meter);
  if (word->len > 0 || task->is_sure)
    return g_steal_pointer(&word);
  /* Even the first path may have been too long for the word. */
  g_autofree FirstEdge *shortest = paths_to_targets(task, SHORTEST, meter);
  return follow_paths(task, shortest, must_succeed, work, meter);
}

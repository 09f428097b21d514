#include "src/search/plan/forward.h"

#include "src/base/heap.h"
#include "src/search/techniques/techniques.h"

#include <math.h>
#include <string.h>

enum {
  /* The actions that are repeated alone from one rest. Of more, a random few stand for all. */
  MOST_SINGLE = 32,
  MOST_PAIRED = 8, /* with more actions than this, pairs are too many to try */
  /* To settle takes at most so many actions for each step of the longest way to the target, since tokens may stall. That
   * way counts as a little longer than it is, for the sake of small models. */
  MOST_ACTIONS_PER_HEIGHT = 64,
  HEIGHT_MARGIN = 32,
  MOST_KEPT = 1 << 24 /* numbers in all rests together, which is 64 MB */
};
/* Two actions that undo each other only spread the distribution, and must not take all the work. */
enum { LEAST_TRIES = 500 };
/* A place with less of the mass does not tell two distributions apart. */
static const float TRACE = 1e-6F;
/* Of the goal: how much mass may still move in a distribution that rests. */
static const double SLACK = 1e-3;

/* A distribution that has settled. */
typedef struct Rest {
  const struct Rest *before;
  guint *actions, length; /* that lead here from there */
  guint count;
  guint *strips;
  float *mass; /* strip by strip */
} Rest;

typedef struct {
  Draft *draft;
  Distribution distributions[2];
  float *earlier[2]; /* the mass when it was last compared, for the outer and the inner repeat */
  GArray *played;    /* since the last rest */
  double tolerance;  /* the mass that may be lost or left off the target */
  float least;
  GHashTable *seen;
  Heap open;
  Pool pool;
  guint64 kept;
  guint64 allowance; /* the work that one try to settle may take */
  guint64 deadline;  /* the meter's count at which the present try ends */
  const Rest *goal_reached;
} Forward;

static float lost_mass(const Forward *forward) {
  float lost = 0;
  for (guint lane = 0; lane < STRIP; lane++)
    lost += forward->distributions->mass[lost_place(forward->draft->dynamics) + lane];
  return lost;
}

static void empty(Distribution *distribution) {
  for (guint i = 0; i < distribution->count; i++)
    memset(distribution->mass + (gsize)STRIP * distribution->strips[i], 0, STRIP * sizeof(float));
  distribution->count = 0;
}

static void restore(Forward *forward, const Rest *rest) {
  Distribution *distribution = forward->distributions;
  empty(distribution);
  for (gsize i = 0; i < rest->count; i++) {
    distribution->strips[i] = rest->strips[i];
    memcpy(distribution->mass + (gsize)STRIP * rest->strips[i], rest->mass + STRIP * i,
           STRIP * sizeof(float));
  }
  distribution->count = rest->count;
}

static Rest *rest_new(Forward *forward, const Rest *before) {
  const Distribution *distribution = forward->distributions;
  Rest *rest = POOL_NEW(&forward->pool, Rest, 1);
  rest->before = before;
  rest->length = forward->played->len;
  rest->actions = pool_copy(&forward->pool, forward->played->data, rest->length * sizeof(guint));
  rest->count = distribution->count;
  rest->strips =
      pool_copy(&forward->pool, distribution->strips, distribution->count * sizeof(guint));
  rest->mass = POOL_NEW(&forward->pool, float, STRIP * distribution->count);
  for (gsize i = 0; i < distribution->count; i++)
    memcpy(rest->mass + STRIP * i, distribution->mass + (gsize)STRIP * distribution->strips[i],
           STRIP * sizeof(float));
  forward->kept += STRIP * (distribution->count + 2ULL) + rest->length;
  return rest;
}

/* Queues the present distribution, unless one on the same places has been seen. Its priority is the sum of the costs of
 * its places, with a surcharge for each, so that fewer places come before nearer ones. */
static void offer(Forward *forward, const Rest *before) {
  const Distribution *distribution = forward->distributions;
  const float *cost = forward->draft->cost;
  double surcharge = (double)forward->draft->task->greatest_height / 8;
  guint64 hash = 0;
  double priority = 0, off_target = 0;
  for (guint i = 0; i < STRIP * distribution->count; i++) {
    guint place = STRIP * distribution->strips[i / STRIP] + i % STRIP;
    gboolean is_held = distribution->mass[place] > TRACE, is_off_target = cost[place] > 0;
    if (is_off_target)
      off_target += distribution->mass[place];
    if (is_held)
      hash = (hash + place) * 0x9E3779B97F4A7C15U;
    if (is_held && is_off_target)
      priority += cost[place] + surcharge;
  }
  draft_spend(forward->draft, 200 + 16 * distribution->count);
  if (g_hash_table_contains(forward->seen, &hash))
    return;
  g_hash_table_add(forward->seen, pool_copy(&forward->pool, &hash, sizeof hash));
  Rest *rest = rest_new(forward, before);
  heap_push(&forward->open, (guint32)MIN(priority, G_MAXINT), (HeapEntry){.item = rest});
  if (off_target <= forward->tolerance)
    forward->goal_reached = rest;
}

/* Whether the distribution is still as in EARLIER, but for rounding. It is then copied there for the next call. */
static gboolean rests(Forward *forward, float *earlier) {
  const Distribution *distribution = forward->distributions;
  double moved = 0;
  for (guint i = 0; i < STRIP * distribution->count; i++) {
    guint place = STRIP * distribution->strips[i / STRIP] + i % STRIP;
    float change = fabsf(distribution->mass[place] - earlier[place]);
    if (change > 1e-5F * distribution->mass[place])
      moved += change;
  }
  memcpy(earlier, distribution->mass, forward->draft->dynamics->places * sizeof(float));
  draft_spend(forward->draft, 8 * distribution->count + forward->draft->dynamics->strips);
  return moved <= SLACK * forward->draft->task->goal;
}

static void play(Forward *forward, guint action) {
  const Dynamics *dynamics = forward->draft->dynamics;
  draft_spend(forward->draft,
              40 + dynamics->kernels->go_on(dynamics, action, &forward->distributions[0],
                                            &forward->distributions[1], forward->least));
  distributions_swap(&forward->distributions[0], &forward->distributions[1]);
  g_array_append_val(forward->played, action);
}

static gboolean may_go_on(Forward *forward) {
  return forward->played->len <
             MOST_ACTIONS_PER_HEIGHT * (forward->draft->task->greatest_height + HEIGHT_MARGIN) &&
         forward->draft->meter.work < forward->deadline &&
         lost_mass(forward) <= forward->tolerance / 2 && !meter_spent(&forward->draft->meter);
}

/* Repeats FIRST and SECOND. With RESTS_BETWEEN, each SECOND is repeated until the tokens rest, which takes them
 * round a corner that has a pit beyond it. */
static void settle(Forward *forward, const Rest *from, guint first, guint second,
                   gboolean rests_between) {
  restore(forward, from);
  forward->deadline = forward->draft->meter.work + forward->allowance;
  g_array_set_size(forward->played, 0);
  while (may_go_on(forward) && (!rests(forward, forward->earlier[0]) || !forward->played->len)) {
    play(forward, first);
    if (forward->played->len == 1 && first == second && may_go_on(forward))
      offer(forward, from);
    rests(forward, forward->earlier[1]);
    do
      play(forward, second);
    while (rests_between && may_go_on(forward) && !rests(forward, forward->earlier[1]));
  }
  if (lost_mass(forward) <= forward->tolerance / 2 &&
      forward->draft->meter.work < forward->deadline)
    offer(forward, from);
}

static void settle_by_pairs(Forward *forward, const Rest *from, gboolean rests_between) {
  guint n_actions = forward->draft->dynamics->model->n_actions;
  for (guint first = 0; first < n_actions; first++)
    for (guint second = 0; second < n_actions; second++)
      if (first != second)
        settle(forward, from, first, second, rests_between);
}

static void expand(Forward *forward, const Rest *rest) {
  guint n_actions = forward->draft->dynamics->model->n_actions;
  for (guint i = 0; i < MIN(n_actions, MOST_SINGLE); i++) {
    guint action = n_actions <= MOST_SINGLE ? i : draft_random(forward->draft, n_actions);
    settle(forward, rest, action, action, FALSE);
  }
  if (n_actions <= MOST_PAIRED) {
    settle_by_pairs(forward, rest, FALSE);
    settle_by_pairs(forward, rest, TRUE);
  }
}

static gboolean append_way_to_goal(const Forward *forward) {
  GArray *word = forward->draft->word;
  guint64 length = word->len;
  for (const Rest *rest = forward->goal_reached; rest; rest = rest->before)
    length += rest->length;
  if (!forward->goal_reached || length > forward->draft->task->longest)
    return FALSE;
  g_array_set_size(word, (guint)length);
  for (const Rest *rest = forward->goal_reached; rest; rest = rest->before)
    for (guint i = rest->length; i-- > 0;)
      g_array_index(word, guint, --length) = rest->actions[i];
  return TRUE;
}

gboolean append_forward_search(Draft *draft, double tolerance, guint64 work) {
  if (!technique_begin(&draft->meter, TECHNIQUE_PLAN_FORWARD))
    return FALSE;
  const Dynamics *dynamics = draft->dynamics;
  g_autofree float *earlier = value_vectors_new(dynamics, 2);
  g_autoptr(GArray) played = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  Forward forward = {.draft = draft,
                     .distributions = {distribution_new(dynamics), distribution_new(dynamics)},
                     .earlier = {earlier, earlier + dynamics->places},
                     .played = played,
                     .tolerance = tolerance,
                     .allowance = work / LEAST_TRIES,
                     .least = (float)MAX(1e-18, 1e-3 * SLACK * draft->task->goal),
                     .seen = seen};
  memcpy(forward.distributions->mass, draft->starts, dynamics->places * sizeof(float));
  dynamics->kernels->prune(dynamics, forward.distributions, 0);
  for (guint i = 0; i < draft->word->len && !draft->meter.halted; i++)
    play(&forward, draft_action(draft, i));
  g_array_set_size(played, 0);
  guint64 quota = meter_restrict(&draft->meter, work);
  offer(&forward, NULL);
  while (!heap_is_empty(&forward.open) && !forward.goal_reached && forward.kept < MOST_KEPT &&
         !meter_spent(&draft->meter))
    expand(&forward, heap_pop(&forward.open).item);
  meter_restore(&draft->meter, quota);
  gboolean is_found = append_way_to_goal(&forward);
  distribution_clear(&forward.distributions[0]);
  distribution_clear(&forward.distributions[1]);
  heap_clear(&forward.open);
  pool_clear(&forward.pool);
  return technique_end(&draft->meter, TECHNIQUE_PLAN_FORWARD, is_found);
}

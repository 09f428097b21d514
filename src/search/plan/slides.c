#include "src/search/plan/slides.h"

#include "src/base/heap.h"

#include <math.h>
#include <string.h>

enum {
  /* The actions that slide alone from one rest. Of more, a random few stand for all. */
  MOST_SINGLE = 32,
  MOST_PAIRED = 8, /* with more actions than this, pairs are too many to try */
  /* A slide has at most so many actions for each step of the longest way to the target, since tokens may stall. That
   * way counts as a little longer than it is, for the sake of small models. */
  LONGEST_SLIDE_PER_HEIGHT = 64,
  HEIGHT_MARGIN = 32,
  MOST_KEPT = 1 << 24 /* numbers in all rests together, which is 64 MB */
};
/* Two actions that undo each other only spread the distribution, and must not take all the work. */
enum { LEAST_SLIDES = 500 };
/* A place with less of the mass does not tell two distributions apart. */
static const float TRACE = 1e-6F;
/* Of the goal: what one slide may leave undone. */
static const double SLACK = 1e-3;

/* A distribution at the end of a slide. */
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
  float *earlier[2]; /* the mass when a slide, or a part of one, last looked */
  GArray *played;    /* since the last rest */
  double tolerance;  /* the mass that may be lost or left off the target */
  float least;
  GHashTable *seen;
  Heap open;
  Pool pool;
  guint64 kept;
  guint64 allowance, deadline; /* the work of one slide, and where that ends for the present one */
  const Rest *goal_reached;
} Slider;

static float lost_mass(const Slider *slider) {
  float lost = 0;
  for (guint lane = 0; lane < STRIP; lane++)
    lost += slider->distributions->mass[lost_place(slider->draft->dynamics) + lane];
  return lost;
}

static void empty(Distribution *distribution) {
  for (guint i = 0; i < distribution->count; i++)
    memset(distribution->mass + (gsize)STRIP * distribution->strips[i], 0, STRIP * sizeof(float));
  distribution->count = 0;
}

static void restore(Slider *slider, const Rest *rest) {
  Distribution *distribution = slider->distributions;
  empty(distribution);
  for (gsize i = 0; i < rest->count; i++) {
    distribution->strips[i] = rest->strips[i];
    memcpy(distribution->mass + (gsize)STRIP * rest->strips[i], rest->mass + STRIP * i,
           STRIP * sizeof(float));
  }
  distribution->count = rest->count;
}

static Rest *rest_new(Slider *slider, const Rest *before) {
  const Distribution *distribution = slider->distributions;
  Rest *rest = POOL_NEW(&slider->pool, Rest, 1);
  rest->before = before;
  rest->length = slider->played->len;
  rest->actions = pool_copy(&slider->pool, slider->played->data, rest->length * sizeof(guint));
  rest->count = distribution->count;
  rest->strips =
      pool_copy(&slider->pool, distribution->strips, distribution->count * sizeof(guint));
  rest->mass = POOL_NEW(&slider->pool, float, STRIP * distribution->count);
  for (gsize i = 0; i < distribution->count; i++)
    memcpy(rest->mass + STRIP * i, distribution->mass + (gsize)STRIP * distribution->strips[i],
           STRIP * sizeof(float));
  slider->kept += STRIP * (distribution->count + 2ULL) + rest->length;
  return rest;
}

/* Queues the present distribution, unless one on the same places has been seen. Its priority is the sum of the costs of
 * its places, with a surcharge for each, so that fewer places come before nearer ones. */
static void offer(Slider *slider, const Rest *before) {
  const Distribution *distribution = slider->distributions;
  const float *cost = slider->draft->cost;
  double surcharge = (double)slider->draft->task->greatest_height / 8;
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
  draft_spend(slider->draft, 200 + 16 * distribution->count);
  if (g_hash_table_contains(slider->seen, &hash))
    return;
  g_hash_table_add(slider->seen, pool_copy(&slider->pool, &hash, sizeof hash));
  Rest *rest = rest_new(slider, before);
  heap_push(&slider->open, (guint32)MIN(priority, G_MAXINT), (HeapEntry){.item = rest});
  if (off_target <= slider->tolerance)
    slider->goal_reached = rest;
}

/* Whether the distribution is still as in EARLIER, but for rounding. It is then copied there for the next call. */
static gboolean rests(Slider *slider, float *earlier) {
  const Distribution *distribution = slider->distributions;
  double moved = 0;
  for (guint i = 0; i < STRIP * distribution->count; i++) {
    guint place = STRIP * distribution->strips[i / STRIP] + i % STRIP;
    float change = fabsf(distribution->mass[place] - earlier[place]);
    if (change > 1e-5F * distribution->mass[place])
      moved += change;
  }
  memcpy(earlier, distribution->mass, slider->draft->dynamics->places * sizeof(float));
  draft_spend(slider->draft, 8 * distribution->count + slider->draft->dynamics->strips);
  return moved <= SLACK * slider->draft->task->goal;
}

static void play(Slider *slider, guint action) {
  const Dynamics *dynamics = slider->draft->dynamics;
  draft_spend(slider->draft,
              40 + dynamics->kernels->go_on(dynamics, action, &slider->distributions[0],
                                            &slider->distributions[1], slider->least));
  distributions_swap(&slider->distributions[0], &slider->distributions[1]);
  g_array_append_val(slider->played, action);
}

static gboolean may_go_on(Slider *slider) {
  return slider->played->len <
             LONGEST_SLIDE_PER_HEIGHT * (slider->draft->task->greatest_height + HEIGHT_MARGIN) &&
         slider->draft->meter.work < slider->deadline &&
         lost_mass(slider) <= slider->tolerance / 2 && !meter_spent(&slider->draft->meter);
}

/* Repeats FIRST and SECOND. With RESTS_BETWEEN, each SECOND is repeated until the tokens rest, which takes them
 * round a corner that has a pit beyond it. */
static void slide(Slider *slider, const Rest *from, guint first, guint second,
                  gboolean rests_between) {
  restore(slider, from);
  slider->deadline = slider->draft->meter.work + slider->allowance;
  g_array_set_size(slider->played, 0);
  while (may_go_on(slider) && (!rests(slider, slider->earlier[0]) || !slider->played->len)) {
    play(slider, first);
    if (slider->played->len == 1 && first == second && may_go_on(slider))
      offer(slider, from);
    rests(slider, slider->earlier[1]);
    do
      play(slider, second);
    while (rests_between && may_go_on(slider) && !rests(slider, slider->earlier[1]));
  }
  if (lost_mass(slider) <= slider->tolerance / 2 && slider->draft->meter.work < slider->deadline)
    offer(slider, from);
}

static void slide_pairs(Slider *slider, const Rest *from, gboolean rests_between) {
  guint n_actions = slider->draft->dynamics->model->n_actions;
  for (guint first = 0; first < n_actions; first++)
    for (guint second = 0; second < n_actions; second++)
      if (first != second)
        slide(slider, from, first, second, rests_between);
}

static void expand(Slider *slider, const Rest *rest) {
  guint n_actions = slider->draft->dynamics->model->n_actions;
  for (guint i = 0; i < MIN(n_actions, MOST_SINGLE); i++) {
    guint action = n_actions <= MOST_SINGLE ? i : draft_random(slider->draft, n_actions);
    slide(slider, rest, action, action, FALSE);
  }
  if (n_actions <= MOST_PAIRED) {
    slide_pairs(slider, rest, FALSE);
    slide_pairs(slider, rest, TRUE);
  }
}

static gboolean append_way_to_goal(const Slider *slider) {
  GArray *word = slider->draft->word;
  guint64 length = word->len;
  for (const Rest *rest = slider->goal_reached; rest; rest = rest->before)
    length += rest->length;
  if (!slider->goal_reached || length > slider->draft->task->longest)
    return FALSE;
  g_array_set_size(word, (guint)length);
  for (const Rest *rest = slider->goal_reached; rest; rest = rest->before)
    for (guint i = rest->length; i-- > 0;)
      g_array_index(word, guint, --length) = rest->actions[i];
  return TRUE;
}

gboolean append_slides(Draft *draft, double tolerance, guint64 work) {
  const Dynamics *dynamics = draft->dynamics;
  g_autofree float *earlier = value_vectors_new(dynamics, 2);
  g_autoptr(GArray) played = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  Slider slider = {.draft = draft,
                   .distributions = {distribution_new(dynamics), distribution_new(dynamics)},
                   .earlier = {earlier, earlier + dynamics->places},
                   .played = played,
                   .tolerance = tolerance,
                   .allowance = work / LEAST_SLIDES,
                   .least = (float)MAX(1e-18, 1e-3 * SLACK * draft->task->goal),
                   .seen = seen};
  memcpy(slider.distributions->mass, draft->starts, dynamics->places * sizeof(float));
  dynamics->kernels->prune(dynamics, slider.distributions, 0);
  for (guint i = 0; i < draft->word->len && !draft->meter.halted; i++)
    play(&slider, draft_action(draft, i));
  g_array_set_size(played, 0);
  guint64 quota = meter_restrict(&draft->meter, work);
  offer(&slider, NULL);
  while (!heap_is_empty(&slider.open) && !slider.goal_reached && slider.kept < MOST_KEPT &&
         !meter_spent(&draft->meter))
    expand(&slider, heap_pop(&slider.open).item);
  meter_restore(&draft->meter, quota);
  gboolean is_found = append_way_to_goal(&slider);
  distribution_clear(&slider.distributions[0]);
  distribution_clear(&slider.distributions[1]);
  heap_clear(&slider.open);
  pool_clear(&slider.pool);
  return is_found;
}

#include "src/search/plan/draft.h"

#include <math.h>
#include <string.h>

/* Up to this many numbers, the value vector of every suffix is kept. */
enum { CACHED_FLOATS = 1 << 21 };
/* A lost token costs as much as one this many times as far off as any. */
enum { LOSS_FACTOR = 4 };
/* This part of each shift goes to all initial states alike, so that none is forgotten. */
static const double EVEN_SHARE = 0.005;

static void fill_costs(const PlanTask *task, float *values, double power) {
  const Dynamics *dynamics = task->dynamics;
  float lost = (float)pow(LOSS_FACTOR * (task->greatest_height + 1.0), power);
  for (guint s = 0; s < dynamics->model->n_states; s++) {
    guint height = task->heights[s];
    if (height == NOTHING)
      values[place_of(s)] = lost;
    else if (height == 0)
      values[place_of(s)] = 0;
    else
      values[place_of(s)] = (float)pow(height, power);
  }
  for (guint lane = 0; lane < STRIP; lane++)
    values[lost_place(dynamics) + lane] = lost;
}

void draft_shape_cost(Draft *draft, double power) {
  fill_costs(draft->task, draft->cost, power);
  draft->highest_cost = draft->cost[lost_place(draft->dynamics)];
}

void draft_init(Draft *draft, const PlanTask *task, Budget *budget, Tally *tally, guint64 seed) {
  const Model *model = task->dynamics->model;
  *draft = (Draft){.task = task,
                   .dynamics = task->dynamics,
                   .meter = meter_new(budget),
                   .seed = seed,
                   .word = g_array_new(FALSE, FALSE, sizeof(guint)),
                   .cost = value_vectors_new(task->dynamics, 1),
                   .starts = value_vectors_new(task->dynamics, 1)};
  draft->meter.tally = tally;
  guint n_starts = model_count_initial(model);
  for (guint s = 0; s < model->n_states; s++)
    draft->starts[place_of(s)] = model->initial[s] ? 1 / (float)n_starts : 0;
  draft_shape_cost(draft, 1);
}

void draft_clear(Draft *draft) {
  g_array_unref(draft->word);
  g_free(draft->cost);
  g_free(draft->starts);
  g_free(draft->checkpoints);
}

guint draft_random_length(Draft *draft, guint most) {
  guint top = 1U << draft_random(draft, g_bit_storage(most) + 1);
  top = MIN(top, most);
  return top - draft_random(draft, (top + 1) / 2);
}

void draft_set_word(Draft *draft, const GArray *word) {
  if (word == draft->word)
    return;
  g_array_set_size(draft->word, 0);
  g_array_append_vals(draft->word, word->data, word->len);
}

static float *values_at(const Draft *draft, float *vectors, guint index) {
  return vectors + (gsize)index * draft->dynamics->places;
}

/* From the checkpoint at the end of the segment that begins at START. */
static void fill_segment(Draft *draft, guint start) {
  const Dynamics *dynamics = draft->dynamics;
  guint length = MIN(draft->span, draft->word->len - start);
  memcpy(values_at(draft, draft->segment, length),
         values_at(draft, draft->checkpoints, start / draft->span),
         dynamics->places * sizeof(float));
  for (guint i = length; i-- > 0;)
    draft_spend(draft, dynamics->kernels->go_back(dynamics, draft_action(draft, start + i),
                                                  values_at(draft, draft->segment, i + 1),
                                                  values_at(draft, draft->segment, i)));
  draft->segment_start = start;
}

/* Checkpoint i is the value vector at the end of segment i. */
void draft_weigh(Draft *draft) {
  guint length = draft->word->len, places = draft->dynamics->places;
  draft->span = (guint64)length * places <= CACHED_FLOATS ? length + 1 : (guint)sqrt(length) + 1;
  guint checkpoints = length / draft->span + 1, vectors = checkpoints + draft->span + 1;
  if (vectors > draft->room) {
    g_free(draft->checkpoints);
    draft->room = vectors + vectors / 4;
    draft->checkpoints = value_vectors_new(draft->dynamics, draft->room);
  }
  draft->segment = values_at(draft, draft->checkpoints, checkpoints);
  for (guint i = checkpoints; i-- > 0 && !draft->meter.halted;) {
    memcpy(values_at(draft, draft->checkpoints, i),
           i + 1 == checkpoints ? draft->cost : draft->segment, places * sizeof(float));
    fill_segment(draft, i * draft->span);
  }
  draft->score = draft_score_of(draft, draft->segment);
}

const float *draft_values(Draft *draft, guint position) {
  guint offset = position % draft->span;
  if (position - offset != draft->segment_start)
    fill_segment(draft, position - offset);
  return values_at(draft, draft->segment, offset);
}

double draft_score_of(Draft *draft, const float *values) {
  double score = 0;
  for (guint place = 0; place < draft->dynamics->places; place++)
    score += draft->starts[place] * values[place];
  draft_spend(draft, draft->dynamics->places);
  return score;
}

double draft_sum_over_starts(Draft *draft) {
  const Model *model = draft->dynamics->model;
  const float *values = draft_values(draft, 0);
  double sum = 0;
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s])
      sum += values[place_of(s)];
  return sum;
}

void draft_shift_starts(Draft *draft, double share) {
  const Model *model = draft->dynamics->model;
  double sum = draft_sum_over_starts(draft), n_starts = model_count_initial(model);
  const float *values = draft_values(draft, 0);
  for (guint s = 0; sum > 0 && s < model->n_states; s++) {
    if (!model->initial[s])
      continue;
    float *mass = &draft->starts[place_of(s)];
    double wanted = (1 - EVEN_SHARE) * values[place_of(s)] / sum + EVEN_SHARE / n_starts;
    *mass += (float)(share * (wanted - *mass));
  }
  draft_spend(draft, 4 * model->n_states);
  draft->score = draft_score_of(draft, values);
}

double draft_worst_start(const Draft *draft, const float *values) {
  const Model *model = draft->dynamics->model;
  float worst = 0;
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s])
      worst = MAX(worst, values[place_of(s)]);
  return worst;
}

double draft_miss(Draft *draft) {
  const Dynamics *dynamics = draft->dynamics;
  g_autofree float *vectors = value_vectors_new(dynamics, 2);
  for (guint place = 0; place < dynamics->places; place++)
    values_at(draft, vectors, draft->word->len % 2)[place] = MIN(1, draft->cost[place]);
  for (guint i = draft->word->len; i-- > 0 && !draft->meter.halted;)
    draft_spend(draft, dynamics->kernels->go_back(dynamics, draft_action(draft, i),
                                                  values_at(draft, vectors, (i + 1) % 2),
                                                  values_at(draft, vectors, i % 2)));
  return draft->meter.halted ? 1 : draft_worst_start(draft, vectors);
}

/* An expected cost is from once to HIGHEST_COST times the miss, so the miss itself is seldom needed. */
gboolean draft_succeeds(Draft *draft, double *miss) {
  double goal = task_safe_goal(draft->task, draft->word->len);
  *miss = draft_worst_start(draft, draft_values(draft, 0));
  if (*miss > goal && *miss <= goal * draft->highest_cost)
    *miss = draft_miss(draft);
  return *miss <= goal && !draft->meter.halted;
}

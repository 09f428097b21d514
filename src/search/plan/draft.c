#include "src/search/plan/draft.h"

#include <math.h>
#include <string.h>

/* Up to this many numbers, the field of every suffix is kept. */
enum { CACHED_FLOATS = 1 << 21 };
/* A lost token costs as much as one this many times as far off as any. */
enum { LOSS_FACTOR = 4 };

static void fill_field(const Task *task, float *field, double power) {
  const Dynamics *dynamics = task->dynamics;
  float lost = (float)pow(LOSS_FACTOR * (task->tallest + 1.0), power);
  for (guint s = 0; s < dynamics->model->n_states; s++)
    field[place_of(s)] = task->heights[s] == NOTHING ? lost
                         : task->heights[s]          ? (float)pow(task->heights[s], power)
                                                     : 0;
  for (guint lane = 0; lane < STRIP; lane++)
    field[lost_place(dynamics) + lane] = lost;
}

void draft_shape_cost(Draft *draft, double power) {
  fill_field(draft->task, draft->cost, power);
  draft->dearest = draft->cost[lost_place(draft->dynamics)];
}

void draft_init(Draft *draft, const Task *task, Budget *budget, guint64 seed) {
  const Model *model = task->dynamics->model;
  *draft = (Draft){.task = task,
                   .dynamics = task->dynamics,
                   .meter = meter_new(budget),
                   .seed = seed,
                   .word = g_array_new(FALSE, FALSE, sizeof(guint)),
                   .cost = fields_new(task->dynamics, 1),
                   .stakes = fields_new(task->dynamics, 1)};
  guint starts = model_count_initial(model);
  for (guint s = 0; s < model->n_states; s++)
    draft->stakes[place_of(s)] = model->initial[s] ? 1 / (float)starts : 0;
  draft_shape_cost(draft, 1);
}

void draft_clear(Draft *draft) {
  g_array_unref(draft->word);
  g_free(draft->cost);
  g_free(draft->stakes);
  g_free(draft->marks);
}

guint draft_random_length(Draft *draft, guint most) {
  guint top = 1U << draft_random(draft, g_bit_storage(most) + 1);
  top = MIN(top, most);
  return top - draft_random(draft, (top + 1) / 2);
}

void draft_set_word(Draft *draft, const GArray *word) {
  if (word != draft->word)
    g_array_append_vals(g_array_set_size(draft->word, 0), word->data, word->len);
}

static float *field_at(const Draft *draft, float *fields, guint index) {
  return fields + (gsize)index * draft->dynamics->places;
}

/* From the mark at the end of the stretch that begins at START. */
static void fill_stretch(Draft *draft, guint start) {
  const Dynamics *dynamics = draft->dynamics;
  guint length = MIN(draft->span, draft->word->len - start);
  memcpy(field_at(draft, draft->stretch, length),
         field_at(draft, draft->marks, start / draft->span), dynamics->places * sizeof(float));
  for (guint i = length; i-- > 0;)
    draft_spend(draft, dynamics->kernels->go_back(dynamics, draft_action(draft, start + i),
                                                  field_at(draft, draft->stretch, i + 1),
                                                  field_at(draft, draft->stretch, i)));
  draft->stretch_start = start;
}

/* Mark i is the field at the end of stretch i. */
void draft_weigh(Draft *draft) {
  guint length = draft->word->len, places = draft->dynamics->places;
  draft->span = (guint64)length * places <= CACHED_FLOATS ? length + 1 : (guint)sqrt(length) + 1;
  guint marks = length / draft->span + 1, fields = marks + draft->span + 1;
  if (fields > draft->room) {
    g_free(draft->marks);
    draft->marks = fields_new(draft->dynamics, draft->room = fields + fields / 4);
  }
  draft->stretch = field_at(draft, draft->marks, marks);
  for (guint i = marks; i-- > 0 && !draft->meter.halted;) {
    memcpy(field_at(draft, draft->marks, i), i + 1 == marks ? draft->cost : draft->stretch,
           places * sizeof(float));
    fill_stretch(draft, i * draft->span);
  }
  draft->score = draft_score_of(draft, draft->stretch);
}

const float *draft_field(Draft *draft, guint position) {
  guint offset = position % draft->span;
  if (position - offset != draft->stretch_start)
    fill_stretch(draft, position - offset);
  return field_at(draft, draft->stretch, offset);
}

double draft_score_of(Draft *draft, const float *field) {
  double score = 0;
  for (guint place = 0; place < draft->dynamics->places; place++)
    score += draft->stakes[place] * field[place];
  draft_spend(draft, draft->dynamics->places);
  return score;
}

void draft_raise_stakes(Draft *draft, double share) {
  const Model *model = draft->dynamics->model;
  const float *field = draft_field(draft, 0);
  double sum = 0, starts = model_count_initial(model);
  for (guint s = 0; s < model->n_states; s++)
    sum += model->initial[s] ? field[place_of(s)] : 0;
  /* A part of the share is spread evenly, so that no state is forgotten. */
  double even = 0.005;
  for (guint s = 0; sum > 0 && s < model->n_states; s++)
    if (model->initial[s])
      draft->stakes[place_of(s)] += (float)(share * ((1 - even) * field[place_of(s)] / sum +
                                                     even / starts - draft->stakes[place_of(s)]));
  draft_spend(draft, 4 * model->n_states);
  draft->score = draft_score_of(draft, field);
}

static double worst_start(const Draft *draft, const float *field) {
  const Model *model = draft->dynamics->model;
  float worst = 0;
  for (guint s = 0; s < model->n_states; s++)
    worst = model->initial[s] ? MAX(worst, field[place_of(s)]) : worst;
  return worst;
}

double draft_miss(Draft *draft) {
  const Dynamics *dynamics = draft->dynamics;
  g_autofree float *fields = fields_new(dynamics, 2);
  for (guint place = 0; place < dynamics->places; place++)
    field_at(draft, fields, draft->word->len % 2)[place] = MIN(1, draft->cost[place]);
  for (guint i = draft->word->len; i-- > 0 && !draft->meter.halted;)
    draft_spend(draft, dynamics->kernels->go_back(dynamics, draft_action(draft, i),
                                                  field_at(draft, fields, (i + 1) % 2),
                                                  field_at(draft, fields, i % 2)));
  return draft->meter.halted ? 1 : worst_start(draft, fields);
}

/* A cost is from once to DEAREST times the miss. The margin is for the rounding of single precision. */
gboolean draft_succeeds(Draft *draft) {
  double goal = draft->task->goal * (1 - 1e-3 - 1e-7 * draft->word->len) - 1e-18 * draft->word->len;
  goal = MAX(goal, 0);
  double worst = worst_start(draft, draft_field(draft, 0));
  return !draft->meter.halted &&
         (worst <= goal || (worst <= goal * draft->dearest && draft_miss(draft) <= goal));
}

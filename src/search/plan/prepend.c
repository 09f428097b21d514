#include "src/search/plan/revise.h"

#include <math.h>
#include <string.h>

/* A *macro* is a short word that is tried as a whole. These values were tuned on mazes and gene networks. */
enum {
  MACROS = 16,    /* that are tried for each one that is added */
  MOST_RUNS = 4,  /* in a random macro; each repeats one unit */
  MOST_UNIT = 3,  /* actions in such a unit */
  RUN_MARGIN = 8, /* a run may be this much longer than the longest way to the target */
  /* This is added to the length of a macro, so that a tiny one with a tiny gain is not the best. */
  OVERHEAD = 4
};
/* A macro must lower the score by more than rounding, and gets no credit for lowering it beyond a thousandth. */
static const double LEAST_GAIN = 1e-5, LEAST_SCORE_LEFT = 1e-3;

/* All words here are reversed: the last action comes first. */
typedef struct {
  Draft *draft;
  Distribution starts;
  float *front, *best_front, *vectors[2];
  double score, best_score, best_rate;
  GArray *macro, *best, *added;
} Prepender;

/* Half of the time it is from the front of the word. */
static void add_piece_of_word(Draft *draft, GArray *macro) {
  guint length = draft_random_length(draft, draft->word->len);
  guint start = draft_random(draft, 2) ? 0 : draft_random(draft, draft->word->len - length + 1);
  for (guint i = length; i-- > 0;)
    g_array_append_val(macro, g_array_index(draft->word, guint, start + i));
}

static void add_random_run(Draft *draft, GArray *macro) {
  guint unit[MOST_UNIT], period = 1 + draft_random(draft, MOST_UNIT);
  g_assert(period > 0);
  for (guint i = 0; i < period; i++)
    unit[i] = draft_random(draft, draft->dynamics->model->n_actions);
  for (guint i = draft_random_length(draft, draft->task->greatest_height + RUN_MARGIN); i > 0; i--)
    g_array_append_val(macro, unit[i % period]);
}

/* One in four is a piece of the word, and the others are a few runs. */
static void make_macro(Prepender *prepender) {
  Draft *draft = prepender->draft;
  g_array_set_size(prepender->macro, 0);
  if (draft->word->len > 0 && draft_random(draft, 4) == 0) {
    add_piece_of_word(draft, prepender->macro);
    return;
  }
  for (guint runs = 1 + draft_random(draft, MOST_RUNS); runs > 0; runs--)
    add_random_run(draft, prepender->macro);
}

/* Tries each of the macro's suffixes before the word. */
static void try_macro(Prepender *prepender, guint room) {
  Draft *draft = prepender->draft;
  const Dynamics *dynamics = draft->dynamics;
  const float *later = prepender->front;
  guint best_length = 0;
  for (guint i = 0; i < MIN(prepender->macro->len, room) && !draft->meter.halted; i++) {
    float *earlier = prepender->vectors[i % 2], score = 0;
    guint action = g_array_index(prepender->macro, guint, i);
    guint work = dynamics->kernels->go_back(dynamics, action, later, earlier);
    work += dynamics->kernels->weigh(&prepender->starts, earlier, &score);
    draft_spend(draft, work);
    later = earlier;
    gboolean gains = score < prepender->score * (1 - LEAST_GAIN);
    if (!gains)
      continue;
    double gain = log(prepender->score / MAX(score, LEAST_SCORE_LEFT * prepender->score));
    double rate = gain / (i + 1 + OVERHEAD);
    if (rate > prepender->best_rate) {
      prepender->best_rate = rate;
      prepender->best_score = score;
      best_length = i + 1;
      memcpy(prepender->best_front, earlier, dynamics->places * sizeof(float));
    }
  }
  if (best_length > 0) {
    g_array_set_size(prepender->best, 0);
    g_array_append_vals(prepender->best, prepender->macro->data, best_length);
  }
}

static gboolean add_best_macro(Prepender *prepender) {
  Draft *draft = prepender->draft;
  prepender->best_rate = 0;
  for (guint i = 0; i < MACROS; i++) {
    make_macro(prepender);
    try_macro(prepender, draft->task->longest - draft->word->len - prepender->added->len);
  }
  if (prepender->best_rate == 0)
    return FALSE;
  g_array_append_vals(prepender->added, prepender->best->data, prepender->best->len);
  memcpy(prepender->front, prepender->best_front, draft->dynamics->places * sizeof(float));
  prepender->score = prepender->best_score;
  return TRUE;
}

void prepend(Draft *draft, guint length) {
  const Dynamics *dynamics = draft->dynamics;
  gsize places = dynamics->places;
  g_autofree float *vectors = value_vectors_new(dynamics, 4);
  g_autoptr(GArray) macro = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) best = g_array_copy(macro);
  g_autoptr(GArray) added = g_array_copy(macro);
  Prepender prepender = {.draft = draft,
                         .starts = distribution_new(dynamics),
                         .front = vectors,
                         .best_front = vectors + places,
                         .vectors = {vectors + 2 * places, vectors + 3 * places},
                         .score = draft->score,
                         .macro = macro,
                         .best = best,
                         .added = added};
  memcpy(prepender.front, draft_values(draft, 0), places * sizeof(float));
  memcpy(prepender.starts.mass, draft->starts, places * sizeof(float));
  dynamics->kernels->prune(dynamics, &prepender.starts, 0);
  /* A score well below the goal means that the worst start has most likely met it too. */
  while (added->len < length && prepender.score > draft->task->goal / 4)
    if (!add_best_macro(&prepender))
      break;
  distribution_clear(&prepender.starts);
  g_array_set_size(macro, 0);
  for (guint i = added->len; i-- > 0;)
    g_array_append_val(macro, g_array_index(added, guint, i));
  g_array_prepend_vals(draft->word, macro->data, macro->len);
}

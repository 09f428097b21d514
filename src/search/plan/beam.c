#include "src/search/plan/beam.h"

#include "src/base/bits.h"
#include "src/search/plan/preimages.h"

/* The work for a preimage, and for each of its machine words: to sort and hash it, and as its share of a full batch. */
enum { SET_WORK = 150, WORD_WORK = 11, SLICING_WORK = 9 };
/* For the sets of one level, and for the history of all levels. */
enum { MOST_BYTES = 1 << 28, HISTORY_BYTES_PER_SET = 40 };

/* A set that has been kept is the preimage of an earlier one. */
typedef struct {
  guint parent; /* its place in the history, or NOTHING for a set that the search began with */
  union {
    guint action;        /* under which it is the preimage of its parent */
    State meeting_state; /* if it has no parent; NOTHING for the model's own targets */
  };
} Origin;

/* Sets of states, one after the other. */
typedef struct {
  Word *sets;
  guint count;
} Sets;

typedef struct {
  const BeamTask *task;
  Meter *meter;
  guint words; /* of each set */
  Word *initial;
  Preimages *preimages;
  Sets level;
  /* The preimage of set i of the level under action a is number i * actions + a. */
  Sets candidates;
  /* The Origin of every set that has been kept. Those of the present level come last. */
  GArray *history;
  /* The hashes of those sets. To come back to one cannot give a shorter word, and would let the search go round in circles. */
  GHashTable *seen;
  gboolean is_complete;
} Beam;

/* The work for the preimages of one batch of so many sets. To slice a few costs as much as a full batch. */
static guint64 batch_work(const Model *model, guint sets) {
  guint64 words = bits_words(model->n_states);
  return model->n_actions *
         (words * SLICING_WORK * PREIMAGES_AT_ONCE + sets * (SET_WORK + WORD_WORK * words));
}

static Word *set_at(const Beam *beam, Sets sets, guint number) {
  return sets.sets + (gsize)number * beam->words;
}

static gpointer hash_of(const Word *set, guint words) {
  Word hash = 0;
  for (guint i = 0; i < words; i++)
    hash += bits_mixed(set[i] + (i + 1) * 0x9E3779B97F4A7C15U);
  return GSIZE_TO_POINTER(hash);
}

/* Adds SET to the present level, unless it has been seen. FALSE if the level has no room for it. */
static gboolean keep(Beam *beam, const Word *set, Origin origin) {
  gpointer hash = hash_of(set, beam->words);
  if (beam->level.count == beam->task->width) {
    gboolean is_needless = g_hash_table_contains(beam->seen, hash);
    beam->is_complete = beam->is_complete && is_needless;
    return is_needless;
  }
  if (g_hash_table_add(beam->seen, hash)) {
    bits_copy(set_at(beam, beam->level, beam->level.count), set, beam->words);
    beam->level.count++;
    g_array_append_val(beam->history, origin);
  }
  return TRUE;
}

static void keep_goals(Beam *beam) {
  const Model *model = beam->task->model;
  const GArray *meeting_states = beam->task->meeting_states;
  g_autofree Word *goal = bits_new(beam->words);
  if (!meeting_states) {
    for (guint s = 0; s < model->n_states; s++)
      if (model->target[s])
        bits_add(goal, s);
    keep(beam, goal, (Origin){.parent = NOTHING, .meeting_state = NOTHING});
    return;
  }
  for (guint i = 0; i < meeting_states->len; i++) {
    State state = g_array_index(meeting_states, State, i);
    bits_add(goal, state);
    if (!keep(beam, goal, (Origin){.parent = NOTHING, .meeting_state = state}))
      return;
    bits_remove(goal, state);
  }
}

/* FALSE if the meter is spent. */
static gboolean list_candidates(Beam *beam) {
  const Model *model = beam->task->model;
  beam->candidates.count = beam->level.count * model->n_actions;
  for (guint first = 0; first < beam->level.count; first += PREIMAGES_AT_ONCE) {
    guint count = MIN(PREIMAGES_AT_ONCE, beam->level.count - first);
    preimages_of(beam->preimages, set_at(beam, beam->level, first), count,
                 set_at(beam, beam->candidates, first * model->n_actions));
    if (meter_spend(beam->meter, batch_work(model, count)))
      return FALSE;
  }
  return TRUE;
}

/* The numbers of the candidates, as guint, by a counting sort with the largest sets first. Those of one size keep their
 * order. An empty set has no use, so it is left out. */
static GArray *candidates_by_size(const Beam *beam) {
  guint count = beam->candidates.count, largest = 0;
  g_autofree guint *sizes = g_new(guint, count);
  for (guint i = 0; i < count; i++) {
    sizes[i] = bits_count(set_at(beam, beam->candidates, i), beam->words);
    largest = MAX(largest, sizes[i]);
  }
  /* By size, this first counts the sets, and then says where the next one goes. */
  g_autofree guint *places = g_new0(guint, largest + 1);
  for (guint i = 0; i < count; i++)
    places[sizes[i]]++;
  guint listed = 0;
  for (guint size = largest; size > 0; size--) {
    guint of_this_size = places[size];
    places[size] = listed;
    listed += of_this_size;
  }
  GArray *order = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(guint)), listed);
  for (guint i = 0; i < count; i++)
    if (sizes[i] > 0)
      g_array_index(order, guint, places[sizes[i]]++) = i;
  return order;
}

static void keep_largest_candidates(Beam *beam) {
  guint n_actions = beam->task->model->n_actions;
  guint first_parent = beam->history->len - beam->level.count;
  g_autoptr(GArray) order = candidates_by_size(beam);
  beam->level.count = 0;
  for (guint i = 0; i < order->len; i++) {
    guint number = g_array_index(order, guint, i);
    Origin origin = {.parent = first_parent + number / n_actions, .action = number % n_actions};
    if (!keep(beam, set_at(beam, beam->candidates, number), origin))
      return;
  }
}

/* The place in the history of a set of the present level that holds every initial state, or NOTHING. */
static guint find_start(const Beam *beam) {
  for (guint i = 0; i < beam->level.count; i++)
    if (bits_subset(beam->initial, set_at(beam, beam->level, i), beam->words))
      return beam->history->len - beam->level.count + i;
  return NOTHING;
}

static void spell_word(const Beam *beam, guint place, BeamResult *result) {
  result->word = g_array_new(FALSE, FALSE, sizeof(guint));
  Origin origin = g_array_index(beam->history, Origin, place);
  for (; origin.parent != NOTHING; origin = g_array_index(beam->history, Origin, origin.parent))
    g_array_append_val(result->word, origin.action);
  result->meeting_state = origin.meeting_state;
}

BeamResult beam_search(const BeamTask *task, Meter *meter) {
  const Model *model = task->model;
  guint words = bits_words(model->n_states);
  g_autofree Word *initial = bits_new(words);
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s])
      bits_add(initial, s);
  g_autofree Word *level = g_new(Word, (gsize)task->width * words);
  g_autofree Word *candidates = g_new(Word, (gsize)task->width * model->n_actions * words);
  g_autoptr(GArray) history = g_array_new(FALSE, FALSE, sizeof(Origin));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(Preimages) preimages = preimages_new(model);
  Beam beam = {.task = task,
               .meter = meter,
               .words = words,
               .initial = initial,
               .preimages = preimages,
               .level.sets = level,
               .candidates.sets = candidates,
               .history = history,
               .seen = seen,
               .is_complete = TRUE};

  BeamResult result = {.meeting_state = NOTHING};
  guint64 work_at_start = meter->work;
  keep_goals(&beam);
  guint start = find_start(&beam);
  for (guint length = 0; start == NOTHING && beam.level.count > 0 && length < task->longest;
       length++) {
    gboolean is_out_of_work = !beam.is_complete && meter->work - work_at_start > task->work;
    if (is_out_of_work || !list_candidates(&beam)) {
      beam.is_complete = FALSE;
      break;
    }
    keep_largest_candidates(&beam);
    start = find_start(&beam);
  }
  if (start != NOTHING)
    spell_word(&beam, start, &result);
  result.is_complete = beam.is_complete;
  return result;
}

guint beam_width_for(const Model *model, guint levels, guint64 work) {
  guint64 by_work =
      work / ((levels + 1ULL) * (batch_work(model, PREIMAGES_AT_ONCE) / PREIMAGES_AT_ONCE));
  guint64 set_bytes = (model->n_actions + 1ULL) * bits_words(model->n_states) * sizeof(Word);
  guint64 by_memory = MOST_BYTES / (set_bytes + (guint64)levels * HISTORY_BYTES_PER_SET);
  return (guint)MIN(by_work, by_memory);
}

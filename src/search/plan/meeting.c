#include "src/search/plan/meeting.h"

#include "src/model/builder.h"

#include <string.h>

enum {
  /* A few searches nearly always settle which states every start can reach. More would take quadratic time, and a state too
   * many does no harm. */
  MOST_SEARCHES = 64,
  /* The trial word plays each action so often in a row, and goes through the actions so often. */
  TRIAL_REPEATS = 32,
  TRIAL_ROUNDS = 2,
  EDGE_WORK = 4
};

/* The edges of a model, forwards or backwards. */
typedef struct {
  const Edge *edges;
  const guint *first;
  gboolean is_backward;
} Direction;

/* Marks what can be reached from START and is not marked yet, and leaves it in QUEUE. Returns how many states that is. */
static guint mark_reached(Direction direction, State start, gboolean *is_marked, State *queue) {
  guint queued = 0;
  is_marked[start] = TRUE;
  queue[queued++] = start;
  for (guint i = 0; i < queued; i++)
    for (guint e = direction.first[queue[i]]; e < direction.first[queue[i] + 1]; e++) {
      State next = direction.is_backward ? direction.edges[e].from : direction.edges[e].to;
      if (!is_marked[next]) {
        is_marked[next] = TRUE;
        queue[queued++] = next;
      }
    }
  return queued;
}

/* By state, whether every start can reach it. A start that can reach a searched one reaches all that it does, and needs no
 * search. So the starts are taken from the deepest end of the last search. */
static gboolean *reached_by_all(const Model *model, Meter *meter) {
  guint n_states = model->n_states;
  g_autofree guint *first_incoming = NULL;
  g_autofree Edge *incoming = model_incoming(model, &first_incoming);
  Direction forwards = {model->edges, model->first_edge, FALSE},
            backwards = {incoming, first_incoming, TRUE};
  g_autofree State *queue = g_new(State, n_states);
  g_autofree gboolean *is_reached = g_new(gboolean, n_states),
                      *needs_no_search = g_new0(gboolean, n_states);
  gboolean *is_common = g_new(gboolean, n_states);
  for (guint s = 0; s < n_states; s++)
    is_common[s] = TRUE;

  State start = NOTHING;
  for (guint searches = 0; searches < MOST_SEARCHES && !meter->halted; searches++) {
    for (guint s = 0; s < n_states && start == NOTHING; s++)
      if (model->initial[s] && !needs_no_search[s])
        start = s;
    if (start == NOTHING)
      break;
    mark_reached(backwards, start, needs_no_search, queue);
    memset(is_reached, 0, n_states * sizeof(gboolean));
    guint reached = mark_reached(forwards, start, is_reached, queue);
    for (guint s = 0; s < n_states; s++)
      is_common[s] = is_common[s] && is_reached[s];
    start = NOTHING;
    for (guint i = 0; i < reached; i++)
      if (model->initial[queue[i]] && !needs_no_search[queue[i]])
        start = queue[i];
    meter_spend(meter, (guint64)EDGE_WORK * (model->n_edges + n_states));
  }
  return is_common;
}

/* A token that has no edge stays here, since the trial word does not know how to avoid losing it. */
static void move_mass(const Model *model, guint action, const double *mass, double *next) {
  static const double negligible = 1e-30; /* Denormal numbers are slow. */
  memset(next, 0, model->n_states * sizeof(double));
  for (guint s = 0; s < model->n_states; s++) {
    if (mass[s] < negligible)
      continue;
    Edges edges = model_edges(model, s, action);
    double total = edges_weight(edges);
    for (guint e = 0; e < edges.len; e++)
      next[edges.at[e].to] += mass[s] * edges.at[e].weight / total;
    if (edges.len == 0)
      next[s] += mass[s];
  }
}

/* Plays a fixed trial word, which repeats each action in turn. Returns, by state, the sum of the masses that it
 * holds after each action has had its turn. That sum is large in the corners of a maze, and on states that keep their
 * tokens. The mass begins on all states, so the word need not be long enough to cross the model. */
static double *masses_under_trial_word(const Model *model, Meter *meter) {
  enum { MOST_RUNS = 64 };
  guint n_states = model->n_states;
  g_autofree double *mass = g_new(double, n_states), *next = g_new(double, n_states);
  double *mass_sums = g_new0(double, n_states);
  for (guint s = 0; s < n_states; s++)
    mass[s] = 1;
  guint runs = MIN(TRIAL_ROUNDS * model->n_actions, MOST_RUNS);
  for (guint run = 0; run < runs; run++) {
    for (guint time = 0;
         time < TRIAL_REPEATS && !meter_spend(meter, (guint64)4 * EDGE_WORK * n_states); time++) {
      move_mass(model, run % model->n_actions, mass, next);
      memcpy(mass, next, n_states * sizeof(double));
    }
    for (guint s = 0; s < n_states; s++)
      mass_sums[s] += mass[s];
  }
  return mass_sums;
}

static gint by_greater_mass(gconstpointer left, gconstpointer right, gpointer data) {
  const double *mass_sums = data;
  double ours = mass_sums[*(const State *)left], theirs = mass_sums[*(const State *)right];
  return (ours < theirs) - (ours > theirs);
}

static GArray *list_marked(const Model *model, const gboolean *is_marked) {
  GArray *states = g_array_new(FALSE, FALSE, sizeof(State));
  for (State s = 0; s < model->n_states; s++)
    if (is_marked[s])
      g_array_append_val(states, s);
  return states;
}

GArray *meeting_states(const Model *model, Meter *meter) {
  /* Tokens that all start on one state have met already. */
  if (model_count_initial(model) == 1)
    return list_marked(model, model->initial);

  g_autofree gboolean *is_common = reached_by_all(model, meter);
  g_autofree double *mass_sums = masses_under_trial_word(model, meter);
  GArray *states = list_marked(model, is_common);
  g_array_sort_with_data(states, by_greater_mass, mass_sums);
  return states;
}

Model *model_with_target(const Model *model, State target) {
  if (target == NOTHING)
    return model_ref(model);
  g_autoptr(Builder) builder = builder_copy_with_layout(model);
  for (guint s = 0; s < model->n_states; s++)
    builder->target[s] = s == target;
  builder->remark = g_strdup(model->remark);
  Model *aimed = builder_build(builder, NULL);
  aimed->picture = g_strdup(model->picture);
  return aimed;
}

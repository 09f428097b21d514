/* Unboundedness is a dynamic flow problem. Each pair gets a cohort on its own copy of the states:
 * if one word carries many tokens for each pair alone, then by averaging it carries a fixed share of
 * them for all at once. A channel becomes a state in the middle of a step, with its limit as room,
 * and one individual runs through the automaton of the language. */
#include "src/flows/sequential.h"

#include "src/families/draft.h"

typedef struct {
  const SequentialProblem *problem;
  guint copy;                   /* the states for one pair: the problem's, and then its channels */
  guint automaton, transitions; /* the first state of each kind */
} Encoding;

/* Action c enters the channels of capacity c. All tokens are then in channels, and action 0 leaves. */
static void draft_encoding(Draft *draft, gconstpointer data) {
  const Encoding *encoding = data;
  const SequentialProblem *problem = encoding->problem;
  const Model *language = problem->language;
  for (guint s = 0; s < encoding->transitions + language->n_edges; s++)
    draft_state(draft, "%u", s);
  for (guint a = 0; a < language->n_actions; a++)
    draft_action(draft, "%u", a);
  if (draft->builder)
    draft->builder->initial[0] = TRUE;
  for (guint base = 0; base < encoding->automaton; base += encoding->copy)
    for (guint c = 0; c < problem->channels->len; c++) {
      Channel channel = g_array_index(problem->channels, Channel, c);
      guint middle = base + problem->n_states + c;
      draft_edge(draft, base + channel.from, channel.capacity, middle);
      draft_edge(draft, middle, 0, base + channel.to);
    }
  for (guint e = 0; e < language->n_edges; e++) {
    Edge edge = language->edges[e];
    draft_edge(draft, encoding->automaton + edge.from, edge.action, encoding->transitions + e);
    draft_edge(draft, encoding->transitions + e, 0, encoding->automaton + edge.to);
  }
}

static Cert *arena_of(const Encoding *encoding, const Model *model) {
  const SequentialProblem *problem = encoding->problem;
  Cert *arena = cert_new(model, CLAIM_ARENA);
  g_autoptr(GArray) room = counts_new();
  for (guint s = 0; s < model->n_states; s++) {
    guint place = s % encoding->copy;
    gboolean is_channel = s < encoding->automaton && place >= problem->n_states;
    counts_add(room, s,
               is_channel
                   ? g_array_index(problem->channels, Channel, place - problem->n_states).limit
                   : OMEGA);
  }
  Vector vector = vector_gather(room);
  for (guint action = 0; action < model->n_actions; action++)
    cert_add_commit(arena, (CertCommit){.action = action, .vector = vector});
  return arena;
}

static FlowAnswer is_unbounded(const Encoding *encoding, const Cert *arena, Budget *budget) {
  const SequentialProblem *problem = encoding->problem;
  const Model *language = problem->language;
  g_autoptr(GArray) start = counts_new();
  g_autoptr(GArray) ends = counts_new();
  for (guint i = 0; i < problem->pairs->len; i++) {
    StatePair pair = g_array_index(problem->pairs, StatePair, i);
    counts_add(start, i * encoding->copy + pair.from, OMEGA);
    counts_add(ends, i * encoding->copy + pair.to, OMEGA);
  }
  for (guint q = 0; q < language->n_states; q++)
    counts_add(ends, encoding->automaton + q, language->target[q] ? 1 : 0);
  Vector goal = vector_gather(ends);
  FlowAnswer answer = FLOW_IMPOSSIBLE;
  for (guint q = 0; q < language->n_states && answer == FLOW_IMPOSSIBLE; q++)
    if (language->initial[q]) {
      counts_add(g_array_set_size(start, problem->pairs->len), encoding->automaton + q, 1);
      answer = dynamic_flow(arena, vector_gather(start), &goal, 1, NULL, budget);
    }
  return answer;
}

/* Doubles the tokens until they no longer fit, and then halves the gap. */
static void find_value(const SequentialProblem *problem, Budget *budget, FlowValue *result) {
  Meter meter = meter_new(budget);
  result->kind = VALUE_AT_LEAST;
  for (guint too_many = 0; too_many != result->value + 1;) {
    guint tokens = too_many ? (result->value + too_many) / 2 : MAX(1, 2 * result->value);
    if ((guint64)tokens * problem->pairs->len > G_MAXINT32)
      meter_halt(&meter, STOP_DEPTH);
    GArray *word = NULL;
    FlowAnswer answer = sequential_carries(problem, tokens, &meter, &word);
    if (answer == FLOW_UNKNOWN)
      return;
    if (answer == FLOW_IMPOSSIBLE) {
      too_many = tokens;
      continue;
    }
    g_clear_pointer(&result->word, g_array_unref);
    *result = (FlowValue){VALUE_AT_LEAST, tokens, word};
  }
  result->kind = VALUE_EXACT;
}

gboolean sequential_flow(const SequentialProblem *problem, Budget *budget, FlowValue *result,
                         GError **error) {
  guint64 copy = problem->n_states + (guint64)problem->channels->len;
  guint64 size =
      copy * problem->pairs->len + problem->language->n_states + problem->language->n_edges;
  if (size > MAX_STATES)
    return BAD_INPUT(error,
                     "the problem needs %" G_GUINT64_FORMAT " states, and the limit is %d: "
                     "that number is the pairs times the sum of the states and the capacity "
                     "entries, plus the size of the language",
                     size, MAX_STATES);
  Encoding encoding = {problem, (guint)copy, (guint)copy * problem->pairs->len, 0};
  encoding.transitions = encoding.automaton + problem->language->n_states;
  g_autoptr(Model) model = draft_model(draft_encoding, &encoding, error);
  if (!model)
    return FALSE;
  g_autoptr(Cert) arena = arena_of(&encoding, model);
  FlowAnswer unbounded = is_unbounded(&encoding, arena, budget);
  *result = (FlowValue){unbounded == FLOW_EXISTS ? VALUE_UNBOUNDED : VALUE_UNKNOWN, 0, NULL};
  if (unbounded == FLOW_IMPOSSIBLE)
    find_value(problem, budget, result);
  return TRUE;
}

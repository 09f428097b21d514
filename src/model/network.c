#include "src/model/network.h"

G_STATIC_ASSERT(1 << MOST_GENES <= MAX_STATES && 1 << MOST_INPUTS == MAX_ACTIONS);

#define HOW_TO_SHRINK "--fix can hold some genes or inputs"

typedef struct {
  guint inputs;
  guint clamped, values; /* as states */
} Stimulus;

static guint64 count_actions(const GeneNetwork *network) {
  guint64 count = 1U << network->inputs;
  for (guint genes = network->controlled; genes; genes &= genes - 1)
    count *= 3;
  return count;
}

static Stimulus stimulus_of(const GeneNetwork *network, guint action) {
  Stimulus stimulus = {.inputs = action & ((1U << network->inputs) - 1)};
  action >>= network->inputs;
  for (guint genes = network->controlled; genes; genes &= genes - 1, action /= 3) {
    stimulus.clamped |= action % 3 ? genes & -genes : 0;
    stimulus.values |= action % 3 == 2 ? genes & -genes : 0;
  }
  return stimulus;
}

static const char *spell_bits(GString *name, char letter, guint number, guint bits) {
  g_string_append_c(g_string_truncate(name, 0), letter);
  while (bits--)
    g_string_append_c(name, number >> bits & 1 ? '1' : '0');
  return name->str;
}

static const char *spell_action(const GeneNetwork *network, Stimulus stimulus, GString *name) {
  if (!network->names)
    return spell_bits(name, 'u', stimulus.inputs, network->inputs);
  guint count = network->genes + network->inputs;
  guint given = stimulus.clamped << network->inputs | ((1U << network->inputs) - 1);
  guint values = stimulus.values << network->inputs | stimulus.inputs;
  g_string_truncate(name, 0);
  for (guint i = 0; i < count; i++)
    if (given >> (count - 1 - i) & 1)
      g_string_append_printf(name, "%s%s=%u", name->len ? "," : "", network->names[i],
                             values >> (count - 1 - i) & 1);
  return name->len ? name->str : "wait";
}

gboolean network_check_size(const GeneNetwork *network, GError **error) {
  if (network->genes > MOST_GENES || network->inputs > MOST_INPUTS)
    return BAD_INPUT(error,
                     "the network has %u genes and %u inputs, and the limits are %d genes and %d "
                     "inputs; " HOW_TO_SHRINK,
                     network->genes, network->inputs, MOST_GENES, MOST_INPUTS);
  guint64 actions = count_actions(network);
  return (actions <= MAX_ACTIONS && actions << network->genes <= MAX_EDGES) ||
         BAD_INPUT(error,
                   "the network has 2^%u states and %" G_GUINT64_FORMAT
                   " actions, and the limits are %d actions and %d edges; " HOW_TO_SHRINK,
                   network->genes, actions, MAX_ACTIONS, MAX_EDGES);
}

/* Clamps *STATE, and returns the genes that are then due. */
static guint due_after(const GeneNetwork *network, Stimulus stimulus, guint *state) {
  *state = (*state & ~stimulus.clamped) | stimulus.values;
  return (*state ^ network->update(network->rules, *state, stimulus.inputs)) & ~stimulus.clamped;
}

static gboolean check_edges(const GeneNetwork *network, const Stimulus *stimuli, guint actions,
                            GError **error) {
  guint64 edges = 0;
  if ((guint64)network->genes * actions << network->genes <= MAX_EDGES)
    return TRUE;
  for (guint action = 0; action < actions && edges <= MAX_EDGES; action++)
    for (guint state = 0; state < 1U << network->genes && edges <= MAX_EDGES; state++) {
      int due = __builtin_popcount(due_after(network, stimuli[action], &(guint){state}));
      edges += (guint)MAX(1, due);
    }
  return edges <= MAX_EDGES ||
         BAD_INPUT(error, "the network has more than the limit of %d edges; " HOW_TO_SHRINK,
                   MAX_EDGES);
}

gboolean network_build(const GeneNetwork *network, Builder *builder, GError **error) {
  if (!network_check_size(network, error))
    return FALSE;
  guint actions = (guint)count_actions(network);
  g_autofree Stimulus *stimuli = g_new0(Stimulus, actions);
  g_autoptr(GString) name = g_string_new(NULL);
  for (guint action = 0; action < actions; action++) {
    stimuli[action] = stimulus_of(network, action);
    if (builder_action(builder, spell_action(network, stimuli[action], name), error) == NOTHING)
      return FALSE;
  }
  if (!check_edges(network, stimuli, actions, error))
    return FALSE;
  for (guint state = 0; state < 1U << network->genes; state++) {
    builder_add_state(builder, spell_bits(name, 's', state, network->genes));
    builder->initial[state] = TRUE;
    for (guint action = 0; action < actions; action++) {
      guint clamped = state, due = due_after(network, stimuli[action], &clamped);
      do
        if (!builder_edge(builder, state, action, clamped ^ (due & -due), error))
          return FALSE;
      while ((due &= due - 1) != 0);
    }
  }
  return TRUE;
}

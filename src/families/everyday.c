#include "src/families/everyday.h"

#include "src/model/network.h"

void draft_line(Draft *draft, gconstpointer arguments) {
  guint last = draft_argument(arguments, 0) - 1, go = draft_action(draft, "go");
  for (guint s = 0; s <= last; s++)
    draft_fork(draft, draft_state(draft, "s%u", s), go, s, MIN(s + 1, last));
  draft_marks(draft, 0, last);
}

void draft_cerny(Draft *draft, gconstpointer arguments) {
  guint states = draft_argument(arguments, 0);
  guint turn = draft_action(draft, "a"), merge = draft_action(draft, "b");
  for (guint s = 0; s < states; s++) {
    draft_edge(draft, draft_state(draft, "s%u", s), turn, (s + 1) % states);
    draft_edge(draft, s, merge, s + 1 < states ? s : 0);
    draft_marks(draft, s, 0);
  }
}

/* Fills NEXT, by state, with a random permutation, and then sends PERCENT of the states to random ones instead. */
static void draw_action(GRand *chance, State *next, guint states, guint percent) {
  for (guint s = 0; s < states; s++) {
    guint other = (guint)g_rand_int_range(chance, 0, (gint32)s + 1);
    next[s] = next[other];
    next[other] = s;
  }
  for (guint s = 0; s < states; s++)
    if ((guint)g_rand_int_range(chance, 0, 100) < percent)
      next[s] = (State)g_rand_int_range(chance, 0, (gint32)states);
}

/* Every state is initial. The target is where a long random walk ends, so as a rule every state can reach it. */
void draft_random_dfa(Draft *draft, gconstpointer arguments) {
  guint states = draft_argument(arguments, 0), actions = draft_argument(arguments, 1);
  if (!draft->builder) {
    *draft = (Draft){.states = states, .actions = actions, .edges = (guint64)states * actions};
    return;
  }
  g_autoptr(GRand) chance = g_rand_new_with_seed(draft_argument(arguments, 2));
  g_autofree State *next = g_new0(State, (gsize)actions * states);
  for (guint s = 0; s < states; s++)
    draft_state(draft, "q%u", s);
  for (guint action = 0; action < actions; action++) {
    State *own = next + (gsize)action * states;
    draft_action(draft, "a%u", action);
    draw_action(chance, own, states, draft_argument(arguments, 3));
    for (guint s = 0; s < states; s++)
      draft_edge(draft, s, action, own[s]);
  }
  State target = 0;
  for (guint step = 0; step < states; step++)
    target = next[(gsize)g_rand_int_range(chance, 0, (gint32)actions) * states + target];
  for (guint s = 0; s < states; s++)
    draft_marks(draft, s, target);
}

enum { REGULATORS = 3 };

/* Regulators and genes are counted from the lowest bit, and the inputs come after the genes. */
typedef struct {
  guint genes;
  guint regulators[MOST_GENES][REGULATORS];
  guint tables[MOST_GENES]; /* a bit for each row */
} Rules;

static guint row_of(const Rules *rules, guint gene, guint state, guint action) {
  guint values = action << rules->genes | state, row = 0;
  for (guint i = 0; i < REGULATORS; i++)
    row |= (values >> rules->regulators[gene][i] & 1) << i;
  return row;
}

static guint update(gconstpointer data, guint state, guint action) {
  const Rules *rules = data;
  guint next = 0;
  for (guint gene = 0; gene < rules->genes; gene++)
    next |= (rules->tables[gene] >> row_of(rules, gene, state, action) & 1) << gene;
  return next;
}

/* The target is made a steady state of the first action. */
Model *random_network(guint genes, guint inputs, guint32 seed, GError **error) {
  g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
  Rules rules = {.genes = genes};
  guint target = (guint)g_rand_int_range(chance, 0, 1 << genes);
  for (guint gene = 0; gene < genes; gene++) {
    for (guint i = 0; i < REGULATORS; i++)
      rules.regulators[gene][i] = (guint)g_rand_int_range(chance, 0, (gint32)(genes + inputs));
    guint row = row_of(&rules, gene, target, 0);
    rules.tables[gene] = (g_rand_int(chance) & ~(1U << row)) | (target >> gene & 1) << row;
  }
  g_autoptr(Builder) builder = builder_new();
  if (!network_build(&(GeneNetwork){genes, inputs, update, &rules, 0, NULL}, builder, error))
    return NULL;
  builder->target[target] = TRUE;
  return builder_build(builder, error);
}

/* Sequential flows against brute force, which moves named tokens one word at a time. */
#include "src/flows/sequential.h"
#include "tests/support/support.h"

enum { STATES = 3, CAPACITIES = 2 };

typedef struct {
  guint limit[CAPACITIES][STATES][STATES];
  guint pairs, from[2], to[2];
  gboolean step[2][CAPACITIES][2], accepts[2]; /* an automaton that starts in its state 0 */
} Instance;

static guint power(guint exponent) {
  return exponent ? STATES * power(exponent - 1) : 1;
}

/* A placing is a number with one digit for each token. Marks all that can follow PLACING. */
static void move_tokens(guint room[STATES][STATES], guint placing, guint tokens, guint moved,
                        guint digit, gboolean *next) {
  if (!tokens) {
    next[moved] = TRUE;
    return;
  }
  for (guint to = 0; to < STATES; to++)
    if (room[placing % STATES][to]) {
      room[placing % STATES][to]--;
      move_tokens(room, placing / STATES, tokens - 1, moved + to * digit, digit * STATES, next);
      room[placing % STATES][to]++;
    }
}

static gboolean brute_force_carries(Instance *instance, guint each) {
  guint tokens = each * instance->pairs, size = power(tokens), start = 0, end = 0;
  for (guint t = 0; t < tokens; t++) {
    start = start * STATES + instance->from[t / each];
    end = end * STATES + instance->to[t / each];
  }
  g_autofree gboolean *reached = g_new0(gboolean, 2 * (gsize)size);
  g_autofree gboolean *done = g_new0(gboolean, 2 * (gsize)size);
  reached[start] = TRUE;
  for (gboolean grown = TRUE; grown;) {
    grown = FALSE;
    for (guint i = 0; i < 2 * size; i++) {
      for (guint move = 0; reached[i] && !done[i] && move < 2 * CAPACITIES; move++)
        if (instance->step[i / size][move / 2][move % 2])
          move_tokens(instance->limit[move / 2], i % size, tokens, 0, 1,
                      reached + (gsize)(move % 2) * size);
      grown |= reached[i] && !done[i];
      done[i] = reached[i];
    }
  }
  return (instance->accepts[0] && reached[end]) || (instance->accepts[1] && reached[size + end]);
}

static void random_capacities(GRand *chance, Instance *instance, GString *text) {
  for (guint c = 0; c < CAPACITIES; c++) {
    g_string_append_printf(text, "\ncapacity c%u :", c);
    for (guint cell = 0; cell < STATES * STATES; cell++) {
      guint draw = below(chance, 8), *limit = &instance->limit[c][cell / STATES][cell % STATES];
      *limit = draw < 2 ? draw + 1 : draw < 4 ? 1000 : 0;
      if (*limit)
        g_string_append_printf(text, *limit == 1000 ? " %u>%u=w" : " %u>%u=%u", cell / STATES,
                               cell % STATES, *limit);
    }
  }
}

static GString *random_instance(GRand *chance, Instance *instance) {
  GString *text = g_string_new("problem sequential-flow\nstates : 0 1 2");
  random_capacities(chance, instance, text);
  g_string_append(text, "\npairs :");
  instance->pairs = 1 + below(chance, 2);
  for (guint i = 0; i < instance->pairs; i++)
    g_string_append_printf(text, " %u>%u", instance->from[i] = i,
                           instance->to[i] = 1 + below(chance, 2));
  instance->accepts[0] = g_rand_boolean(chance);
  instance->accepts[1] = TRUE;
  g_string_append_printf(text, "\nlanguage\nstates : 0 1\ninitial : 0\ntarget : 1%s\n",
                         instance->accepts[0] ? " 0" : "");
  for (guint i = 0; i < 4 * CAPACITIES; i++)
    if (g_rand_boolean(chance)) {
      instance->step[i % 2][i / 4][i / 2 % 2] = TRUE;
      g_string_append_printf(text, "edge %u c%u : %u\n", i % 2, i / 4, i / 2 % 2);
    }
  return text;
}

static void test_against_brute_force(void) {
  g_autoptr(GRand) chance = seeded();
  guint unbounded = 0, positive = 0;
  for (guint i = 0; i < cases(300); i++) {
    Instance instance = {0};
    g_autoptr(GString) text = random_instance(chance, &instance);
    g_autoptr(Problem) problem = problem_parse(&(Source){.title = "test"}, text->str, NULL);
    Budget budget;
    budget_start(&budget, NULL);
    FlowValue flow = {0};
    g_assert_true(sequential_flow(problem->sequential, &budget, &flow, NULL));
    g_clear_pointer(&flow.word, g_array_unref);
    g_assert_true(flow.kind == VALUE_EXACT || flow.kind == VALUE_UNBOUNDED);
    for (guint each = 1; each * instance.pairs <= 6; each++)
      if (brute_force_carries(&instance, each) !=
          (flow.kind == VALUE_UNBOUNDED || each <= flow.value))
        g_error("brute force disagrees at %u tokens on:\n%s", each, text->str);
    unbounded += flow.kind == VALUE_UNBOUNDED;
    positive += flow.value > 0;
  }
  g_assert_cmpuint(unbounded, >, cases(30));
  g_assert_cmpuint(positive, >, cases(30));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/flows/sequential/against-brute-force", test_against_brute_force);
  return g_test_run();
}

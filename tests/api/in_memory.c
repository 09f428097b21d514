/* Models that come from memory: from arrays, from other models and from serialized bytes. The oracle is
 * the reading of a file that says the same. */
#include "src/api/drover.h"
#include "tests/support/support.h"

#include <math.h>
#include <string.h>

enum { STATES = 4, ACTIONS = 2, MOST_ENDS = 3 };

static const char *const STATE_NAMES[STATES] = {"s0", "s1", "s2", "s3"};
static const char *const ACTION_NAMES[ACTIONS] = {"a", "b"};

/* One random MDP, both as arrays and as a transition table. */
typedef struct {
  DroverChoice choices[STATES * ACTIONS];
  guint32 ends[STATES * ACTIONS * MOST_ENDS];
  double chances[STATES * ACTIONS * MOST_ENDS];
  guint chance_count;
  DroverArrays arrays;
  GString *table;
} Sample;

static void add_choice(Sample *sample, GRand *chance, guint state, guint action) {
  guint count = 1 + below(chance, MOST_ENDS);
  guint shares[MOST_ENDS];
  guint total = 0;
  gboolean has_chances = g_rand_boolean(chance);
  for (guint i = 0; i < count; i++) {
    shares[i] = has_chances ? 1 + below(chance, 9) : 1;
    total += shares[i];
  }
  sample->choices[sample->arrays.choice_count++] =
      (DroverChoice){state, action, count, (guint32)has_chances};
  for (guint i = 0; i < count; i++) {
    guint end = below(chance, STATES);
    sample->ends[sample->arrays.end_count++] = end;
    if (has_chances)
      sample->chances[sample->chance_count++] = (double)shares[i] / total;
    g_string_append_printf(sample->table, "s%u,%s,s%u,%u/%u\n", state, ACTION_NAMES[action], end,
                           shares[i], total);
  }
}

static void sample_init(Sample *sample, GRand *chance) {
  sample->arrays = (DroverArrays){STATE_NAMES,
                                  ACTION_NAMES,
                                  sample->choices,
                                  sample->ends,
                                  sample->chances,
                                  STATES,
                                  ACTIONS,
                                  0,
                                  0};
  sample->table = g_string_new("state,action,next,probability\n");
  /* A table has only the states and actions that its rows name, so only some choices may be missing. */
  for (guint state = 0; state < STATES; state++)
    for (guint action = 0; action < ACTIONS; action++)
      if (action == state % ACTIONS || g_rand_boolean(chance))
        add_choice(sample, chance, state, action);
}

/* OPTIONS are as in "target=s1 missing=stay". */
static DroverReader *reader_with(const char *options) {
  DroverReader *reader = drover_reader_new();
  g_auto(GStrv) words = g_strsplit(options, " ", -1);
  for (char **word = words; *word; word++) {
    g_auto(GStrv) parts = g_strsplit(*word, "=", 2);
    g_assert_true(drover_reader_set(reader, parts[0], parts[1], NULL));
  }
  return reader;
}

static void assert_same_model(const Model *one, const Model *other) {
  g_assert_cmpuint(one->n_states, ==, other->n_states);
  g_assert_cmpuint(one->n_edges, ==, other->n_edges);
  for (guint s = 0; s < one->n_states; s++) {
    guint twin = names_find(&other->states, state_name(one, s));
    g_assert_cmpint(one->initial[s], ==, other->initial[twin]);
    g_assert_cmpint(one->target[s], ==, other->target[twin]);
  }
  for (const Edge *edge = one->edges; edge < one->edges + one->n_edges; edge++) {
    Edges twins = model_edges(other, names_find(&other->states, state_name(one, edge->from)),
                              names_find(&other->actions, action_name(one, edge->action)));
    guint weight = 0;
    for (guint i = 0; i < twins.len; i++)
      if (g_str_equal(state_name(other, twins.at[i].to), state_name(one, edge->to)))
        weight = twins.at[i].weight;
    g_assert_cmpuint(weight, ==, edge->weight);
  }
}

static void test_as_a_table(void) {
  static const char *const changes[] = {"initial=s0 target=s3", "initial=s1,s2 target=s0 avoid=s3",
                                        "initial=s0 target=s3 missing=stay avoid=s1",
                                        "initial=s0 target=s2 within=1 weights=equal"};
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(400); i++) {
    Sample sample = {0};
    sample_init(&sample, chance);
    g_autoptr(GString) table = sample.table;
    g_autoptr(DroverReader) reader = reader_with(changes[i % G_N_ELEMENTS(changes)]);
    g_autoptr(DroverModel) read = drover_reader_parse(reader, table->str, table->len, NULL, NULL);
    g_autoptr(DroverModel) built = drover_reader_build(reader, &sample.arrays, NULL, NULL);
    assert_same_model(built, read);

    g_autoptr(DroverReader) first_reader = reader_with("initial=s3 target=s1");
    g_autoptr(DroverModel) first = drover_reader_build(first_reader, &sample.arrays, NULL, NULL);
    g_autoptr(DroverModel) revised = drover_reader_revise(reader, first, NULL, NULL);
    assert_same_model(revised, read);

    g_autoptr(GBytes) bytes = drover_model_serialize(built);
    g_autoptr(DroverModel) copy = drover_model_deserialize(bytes, NULL);
    assert_same_model(copy, read);
  }
}

static void assert_refused(const char *options, DroverArrays arrays, const char *part_of_message) {
  g_autoptr(GError) error = NULL;
  g_autoptr(DroverReader) reader = reader_with(options);
  g_assert_null(drover_reader_build(reader, &arrays, NULL, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
  g_assert_nonnull(strstr(error->message, part_of_message));
}

static void test_bad_arrays(void) {
  const DroverChoice choices[] = {{0, 0, 1, TRUE}, {0, 0, 1, TRUE}};
  const DroverArrays good = {STATE_NAMES,
                             ACTION_NAMES,
                             choices,
                             (guint32[]){1, 2},
                             (double[]){1, 1},
                             STATES,
                             ACTIONS,
                             1,
                             1};
  assert_refused("target=s1", good, "no initial state");
  assert_refused("initial=s0 moves=8", good, "--moves is for reading a file");

  DroverArrays bad = good;
  bad.states = (const char *[]){"s0", "s1", "s0", "s3"};
  assert_refused("initial=s0", bad, "\"s0\" is listed twice");
  bad = good;
  bad.action_count = 0;
  assert_refused("initial=s0", bad, "choice 0 has a state or an action that is not listed");
  bad = good;
  bad.state_count = 1;
  assert_refused("initial=s0", bad, "end 0 is a state that is not listed");
  bad = good;
  bad.end_count = 2;
  assert_refused("initial=s0", bad, "but 2 are listed");
  bad.choice_count = 2;
  assert_refused("initial=s0", bad, "two choices named \"a\"");

  const double no_chances[] = {-1, NAN, INFINITY};
  for (gsize i = 0; i < G_N_ELEMENTS(no_chances); i++) {
    bad = good;
    bad.chances = &no_chances[i];
    assert_refused("initial=s0", bad, "\"s0\" -> \"s1\" under \"a\"");
  }
}

static void test_lists_of_marks(void) {
  g_autoptr(DroverModel) model = family("force-one");
  g_autoptr(DroverReader) reader = drover_reader_new();
  g_assert_true(
      drover_reader_set_each(reader, "initial", (const char *[]){"s1", "s2", NULL}, NULL));
  g_assert_true(drover_reader_set_each(reader, "target", (const char *[]){NULL}, NULL));
  g_assert_false(drover_reader_set_each(reader, "stall", (const char *[]){"0", NULL}, NULL));
  g_autoptr(DroverModel) revised = drover_reader_revise(reader, model, NULL, NULL);
  g_autofree char *text = text_of(revised);
  g_assert_nonnull(strstr(text, "\ninitial : s1 s2\ntarget :\n"));
}

/* Without its note, a copy would pass for a model whose probabilities are all given. */
static void test_copy_knows_what_is_unknown(void) {
  static const char text[] =
      "digraph { init -> s; s -> s [label=\"a:p\"]; s -> t [label=\"a:1-p\"];"
      "t -> t [label=\"a:1\"]; t [peripheries=2] }";
  g_autoptr(DroverModel) model = drover_model_parse(text, strlen(text), "dot", NULL, NULL);
  g_autoptr(GBytes) bytes = drover_model_serialize(model);
  g_autoptr(DroverModel) copy = drover_model_deserialize(bytes, NULL);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_autoptr(GError) error = NULL;
  g_assert_null(drover_solver_plan(solver, copy, 10, 0.1, 0, 0, &error));
  g_assert_nonnull(strstr(error->message, "is not known"));
}

static void test_damaged_bytes(void) {
  g_autoptr(DroverModel) model = family("force-one");
  g_autoptr(GBytes) bytes = drover_model_serialize(model);
  for (gsize length = 0; length < g_bytes_get_size(bytes); length++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) start = g_bytes_new_from_bytes(bytes, 0, length);
    g_assert_null(drover_model_deserialize(start, &error));
    g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/api/in-memory/as-a-table", test_as_a_table);
  g_test_add_func("/api/in-memory/bad-arrays", test_bad_arrays);
  g_test_add_func("/api/in-memory/lists-of-marks", test_lists_of_marks);
  g_test_add_func("/api/in-memory/copy-knows-what-is-unknown", test_copy_knows_what_is_unknown);
  g_test_add_func("/api/in-memory/damaged-bytes", test_damaged_bytes);
  return g_test_run();
}

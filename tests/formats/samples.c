/* The readers and writers. Each file in tests/data/read is one case, with its reading in the table. */
#include "tests/support/support.h"

static gint by_text(gconstpointer a, gconstpointer b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static void append_sorted(GString *out, GPtrArray *items, const char *before) {
  g_ptr_array_sort(items, by_text);
  for (guint i = 0; i < items->len; i++)
    g_string_append_printf(out, "%s%s", before, (char *)g_ptr_array_index(items, i));
  g_ptr_array_set_size(items, 0);
}

/* The model in the table's form, which does not depend on any order. */
static char *reading_of(const Model *model) {
  GString *out = g_string_new(NULL);
  g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
  for (guint pass = 0; pass < 2; pass++) {
    for (guint s = 0; s < model->n_states; s++)
      if ((pass ? model->target : model->initial)[s])
        g_ptr_array_add(items, g_strdup(state_name(model, s)));
    append_sorted(g_string_append(out, pass ? "; target" : "initial"), items, " ");
  }
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    g_ptr_array_add(items,
                    g_strjoin(" ", state_name(model, edge->from), action_name(model, edge->action),
                              state_name(model, edge->to), NULL));
  append_sorted(out, items, "; ");
  return g_string_free(out, FALSE);
}

static char *read_bytes(const char *title, const char *bytes, gsize length, GPtrArray *warnings) {
  Source source = {.title = title, .warnings = warnings};
  g_autoptr(GError) error = NULL;
  g_autofree char *text = decode_text(&source, bytes, length, &error);
  g_autoptr(Model) model = text ? model_parse(&source, text, &(ReadOptions){0}, &error) : NULL;
  if (!model)
    return g_strconcat("refused: ", error->message, NULL);
  g_assert_cmpuint(model->n_states, <=, 2); /* no marker or title has become a state */
  return reading_of(model);
}

static void assert_same_in_other_encodings(const char *title, const char *text,
                                           const char *expected) {
  static const char *const encodings[][2] = {
      {"UTF-8", "\xEF\xBB\xBF"}, {"UTF-16LE", "\xEF\xBB\xBF"}, {"UTF-16BE", "\xEF\xBB\xBF"},
      {"UTF-16LE", ""},          {"UTF-32BE", "\xEF\xBB\xBF"}, {"ISO-8859-1", ""}};
  static const char *const line_ends[] = {"\n", "\r\n", "\r"};
  for (gsize i = 0; i < G_N_ELEMENTS(encodings) * G_N_ELEMENTS(line_ends); i++) {
    g_autoptr(GString) saved = g_string_append(g_string_new(encodings[i / 3][1]), text);
    g_string_replace(saved, "\n", line_ends[i % 3], 0);
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(saved->str, -1, encodings[i / 3][0], "UTF-8", NULL, &length, NULL);
    g_autofree char *reading = bytes ? read_bytes(title, bytes, length, NULL) : g_strdup(expected);
    g_assert_cmpstr(reading, ==, expected);
  }
}

static void test_case(gconstpointer data) {
  char *const *row = data;
  g_autofree char *path = g_strconcat("tests/data/read/", row[0], NULL);
  g_autofree char *text = source_text(path);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *reading = read_bytes(row[0], text, strlen(text), warnings);
  assert_same_in_other_encodings(row[0], text, reading);
  if (g_str_has_prefix(row[1], "refused: ")) {
    if (!g_str_has_prefix(reading, "refused: ") || !strstr(reading, row[0]) ||
        !strstr(reading, row[1] + strlen("refused: ")))
      g_error("expected \"%s\", but got \"%s\"", row[1], reading);
    return;
  }
  g_assert_cmpstr(reading, ==, row[1]);
  g_autofree char *by_content = read_bytes("<stdin>", text, strlen(text), NULL);
  g_assert_cmpstr(by_content, ==, row[1]);
  g_assert_cmpuint(warnings->len, ==, !g_str_equal(row[2], "-"));
  if (warnings->len)
    g_assert_nonnull(strstr(g_ptr_array_index(warnings, 0), row[2]));
}

static char *awkward_name(GRand *chance) {
  static const char *const pieces[] = {
      "a",    "q",   "0",   "_", " ",  ",",   "\"",  "\\",       "\\N", "\\n", "&", "&amp;",
      "<b>",  ">",   "%",   "#", "{",  "}",   "|",   "$",        "~",   "^",   ":", "=",
      "w",    "ε",   "Σ",   "ω", "é",  "Ж",   "状",  "--",       "[",   "]",   "(", ")",
      "init", "end", "`",   "'", ";",  "/*",  "*/",  "\xC2\xA0", "eps", "...", "-", "*",
      "//",   "@",   "0.5", "1", ":1", "1/2", "1-p", "p",        "!"};
  GString *name = g_string_new(NULL);
  for (guint length = below(chance, 4); length; length--)
    g_string_append(name, pieces[below(chance, G_N_ELEMENTS(pieces))]);
  return g_string_free(name, FALSE);
}

static Model *awkward_model(GRand *chance) {
  g_autoptr(Builder) builder = builder_new();
  for (guint i = 0; i < 5; i++) {
    g_autofree char *state = awkward_name(chance);
    g_autofree char *action = awkward_name(chance);
    drover_builder_add_state(builder, state, i == 4 || g_rand_boolean(chance),
                             g_rand_boolean(chance), NULL);
    builder_action(builder, action, NULL);
  }
  for (guint edges = below(chance, 14); edges; edges--) {
    guint from = below(chance, builder->states.list->len),
          action = below(chance, builder->actions.list->len);
    builder_edge(builder, from, action, below(chance, builder->states.list->len), NULL);
  }
  return builder_build(builder, NULL);
}

static void assert_round_trips(const Model *model) {
  g_autofree char *expected = text_of(model);
  for (const char *const *format = (const char *const[]){"nfa", "dot", "tikz", NULL}; *format;
       format++) {
    g_autoptr(GString) written = model_write(model, *format, NULL);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Model) again = model_parse(&(Source){.title = "text", .warnings = warnings},
                                         written->str, &(ReadOptions){0}, NULL);
    assert_on(model, again != NULL);
    for (guint i = 0; i < warnings->len; i++)
      if (!strstr(warnings->pdata[i], "warning: the target") &&
          !strstr(warnings->pdata[i], "no target"))
        g_error("%s for:\n%s", (const char *)warnings->pdata[i], written->str);
    g_autofree char *text = text_of(again);
    if (!g_str_equal(text, expected))
      g_error("%s\nis read as\n%s\nand not as\n%s", written->str, text, expected);
  }
}

static void test_round_trips(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(1500); i++) {
    g_autoptr(Model) model = awkward_model(chance);
    assert_round_trips(model);
  }
  g_autoptr(Model) many_actions = family("random 2 4096 1 10");
  assert_round_trips(many_actions);
}

/* The two parsers of the native format are written apart, and must agree on every name. */
static void test_checker_reads_the_same_names(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(100); i++) {
    g_autoptr(Model) model = awkward_model(chance);
    g_auto(Solution) solution = solved(model, 0, 1);
    assert_accepted(solution.cert, model);
  }
}

static char *repeated(const char *start, const char *piece, guint times, const char *end) {
  GString *text = g_string_new(start);
  for (guint i = 0; i < times; i++)
    g_string_append_printf(text, piece, i);
  return g_string_free(g_string_append(text, end), FALSE);
}

static void test_limits(void) {
  static const struct {
    const char *start, *piece;
    guint times;
    const char *end, *complaint;
  } past[] = {
      {"states : s\nactions :", " a%u", 4097, "", "4096 actions"},
      {"states : ", "x", 1025, "", "1024 bytes"},
      {"digraph {", "n%u;", 4097, "}", "4096 states"},
      {"digraph {", "a->b[label=x%u]", 40000, "}", "4096 states and 4096 actions"},
      {"<structure>", "<state id='%u'/>", 4097, "", "4096 states"},
      {"digraph {", "{", 100000, "", "nest deeper"},
      {"digraph { a [", "x%u=1 ", 200, "] }", "different attributes"},
      {"digraph { subgraph x {", "n%u ", 2000, "} subgraph x {} -> subgraph x {} }", "more arrows"},
      {"digraph { a", "->a", 100000, "}", "limit"},
      {"\\begin{tikzpicture}", "{", 100000, "", "nest deeper"},
      {"\\begin{tikzpicture}\\node", "{", 100000, "", "nest deeper"},
      {"\\begin{tikzpicture}", "\\node[state] {%u};", 4097, "\\end{tikzpicture}", "4096 states"},
      {"\\def\\a#1{#1#1}", "\\a{", 60,
       "x}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}", "past the limit"},
      {"mdp\n", "%u 0 2097152 1 a\n", 1, "", "2097152"},
      {"2097153 1 1\n", "%u 0 0 1 a\n", 1, "", "2097152"},
      {"targets, factors\n", "g%u, 1\n", 21, "", "20 genes"},
      {"", "SFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFG\n", 32769, "",
       "2097216 open cells"},
      {"targets, factors\na, ", "(", 100000, "", "nest"},
      {"targets, factors\na, a", " | u%u", 13, "", "12 inputs"},
      {"<structure>", "<a>", 100000, "", "nest deeper"},
      {"digraph { a [label=\"\xC3\xA9", "\xE9", 1, "\"] }", "no one text encoding"}};
  for (gsize i = 0; i < G_N_ELEMENTS(past); i++) {
    g_autofree char *text = repeated(past[i].start, past[i].piece, past[i].times, past[i].end);
    g_autofree char *reading = read_bytes("<stdin>", text, strlen(text), NULL);
    if (!strstr(reading, past[i].complaint))
      g_error("expected \"%s\", but got \"%s\"", past[i].complaint, reading);
  }
}

/* Graphviz's scanner keeps what one file leaves unread for the next. */
static void test_one_file_does_not_spoil_the_next(void) {
  static const char *const endings[] = {"}#", "} /* open", "};", " a -> [ }", "\"}", "<}"};
  static const char good[] = "digraph {\ninit -> p; p [peripheries=2] }";
  for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
    g_autofree char *first = g_strconcat("digraph { init -> q; ", endings[i], NULL);
    g_free(read_bytes("first.dot", first, strlen(first), NULL));
    g_autofree char *second = read_bytes("second.dot", good, strlen(good), NULL);
    g_assert_cmpstr(second, ==, "initial p; target p");
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_autofree char *table = source_text("tests/data/read/expected.tsv");
  g_auto(GStrv) lines = g_strsplit(g_strchomp(table), "\n", -1);
  for (char **line = lines + 1; *line; line++) {
    char **row = g_strsplit(*line, "\t", 3);
    g_autofree char *name = g_strconcat("/formats/samples/read/", row[0], NULL);
    g_test_add_data_func_full(name, row, test_case, (GDestroyNotify)g_strfreev);
  }
  g_test_add_func("/formats/samples/round-trips", test_round_trips);
  g_test_add_func("/formats/samples/checker-reads-the-same-names",
                  test_checker_reads_the_same_names);
  g_test_add_func("/formats/samples/limits", test_limits);
  g_test_add_func("/formats/samples/one-file-does-not-spoil-the-next",
                  test_one_file_does_not_spoil_the_next);
  return g_test_run();
}

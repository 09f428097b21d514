/* MDPs in and out: every spelling of one reads alike, and the game for PRISM is the game. */
#include "tests/support/explicit.h"
#include "src/formats/prism/prism.h"
#include "tests/support/support.h"

typedef enum { FORMAT_DOT, FORMAT_TIKZ, FORMAT_TRA, FORMAT_DRN } Format;

/* In the patterns, @ is a state, # its action, $ a successor, ? the probability, and ~ the choice's
 * number. */
typedef struct {
  Format format;
  const char *choice, *branch;
} Spelling;

static const Spelling SPELLINGS[] = {
    {FORMAT_DOT, "", "@ -> $ [label=\"#:?\"]\n"},
    {FORMAT_DOT, "", "@ -> $ [label=\"#, ?\"]\n"},
    {FORMAT_DOT, "", "@ -> $ [label=\"# / ?\"]\n"},
    {FORMAT_DOT, "", "@ -> $ [label=\"# (?)\"]\n"},
    {FORMAT_DOT, "", "@ -> $ [label=\"? : #\"]\n"},
    {FORMAT_DOT, "", "@ -> $ [label=\"#\\n?\"]\n"},
    {FORMAT_DOT, "c@# [shape=point]; @ -> c@# [label=#, arrowhead=none]\n",
     "c@# -> $ [label=\"?\"]\n"},
    {FORMAT_DOT, "c@# [shape=box, label=#]; @ -> c@#\n", "c@# -> $ [label=\"?\"]\n"},
    {FORMAT_DOT, "n@_~ [shape=point, label=\"\"]; @ -> n@_~ [label=\"~:#\"]\n",
     "n@_~ -> $ [label=\"?\"]\n"},
    {FORMAT_TIKZ, "", "\\path (@) edge node {#, ?} ($);\n"},
    {FORMAT_TIKZ, "", "\\draw (@) -- node {#} node[below] {?} ($);\n"},
    {FORMAT_TIKZ, "\\node[fill] (c@#) {}; \\draw[-] (@) -- node {#} (c@#);\n",
     "\\draw (c@#) to[\"?\"] ($);\n"},
    {FORMAT_TIKZ, "\\coordinate (c@#); \\draw (@) -- node {#} (c@#);\n",
     "\\path (c@#) edge node {?} ($);\n"},
    {FORMAT_TRA, "", "@ ~ $ ? #\n"},
    {FORMAT_DRN, "\taction #\n", "\t\t$ : ?\n"}};

static void append_pattern(GString *out, const char *pattern, Edge edge, guint choice,
                           const char *probability) {
  for (; *pattern; pattern++)
    if (strchr("@$~", *pattern))
      g_string_append_printf(out, "%u",
                             *pattern == '@'   ? edge.from
                             : *pattern == '$' ? edge.to
                                               : choice);
    else if (*pattern == '?')
      g_string_append(out, probability);
    else
      g_string_append_c(out, *pattern == '#' ? (char)('a' + edge.action) : *pattern);
}

/* It adds edges of probability 0, which are none. */
static void append_choices(GString *out, const Model *model, guint state, Spelling spelling,
                           GRand *chance) {
  for (guint a = 0, choice = 0; a < model->n_actions; a++) {
    Edges edges = model_edges(model, state, a);
    g_autofree char *share = g_rand_boolean(chance)
                                 ? g_strdup_printf("1/%u", edges.len)
                                 : g_strdup_printf("0.%03u", 999 / MAX(edges.len, 1));
    Edge other = {.from = state, .action = a, .to = below(chance, model->n_states)};
    if (!edges.len)
      continue;
    append_pattern(out, spelling.choice, other, choice, "");
    for (guint i = 0; i < edges.len; i++)
      append_pattern(out, spelling.branch, edges.at[i], choice, share);
    append_pattern(out, spelling.branch, other, choice++, "0");
  }
}

static GString *spelt(const Model *model, Spelling spelling, GRand *chance) {
  static const char *const starts[] = {"digraph {\n", "\\begin{tikzpicture}[->]\n", "mdp\n",
                                       "@type: MDP\n@nr_states\n%u\n@model\n"};
  static const char *const states[] = {"@\n", "\\node[state] (@) {@};\n", "", ""};
  static const char *const ends[] = {"}", "\\end{tikzpicture}", "", ""};
  GString *out = g_string_new(NULL);
  g_string_printf(out, starts[spelling.format], model->n_states);
  for (guint s = 0; s < model->n_states; s++)
    append_pattern(out, states[spelling.format], (Edge){.from = s}, 0, "");
  for (guint s = 0; s < model->n_states; s++) {
    if (spelling.format == FORMAT_DRN)
      g_string_append_printf(out, "state %u\n", s);
    append_choices(out, model, s, spelling, chance);
  }
  return g_string_append(out, ends[spelling.format]);
}

static gboolean has_the_edges_of(const Model *read, const Model *model) {
  gboolean same = read->n_edges == model->n_edges;
  for (const Edge *edge = read->edges; same && edge < read->edges + read->n_edges; edge++) {
    Edges edges =
        model_edges(model, (guint)g_ascii_strtoull(state_name(read, edge->from), NULL, 10),
                    (guint)(*action_name(read, edge->action) - 'a'));
    same = FALSE;
    for (guint i = 0; i < edges.len; i++)
      same |= edges.at[i].to == g_ascii_strtoull(state_name(read, edge->to), NULL, 10);
    same = same && !action_name(read, edge->action)[1];
  }
  return same;
}

static void test_spellings(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(1500); i++) {
    g_autoptr(Model) model = random_model(chance, 2 + below(chance, 4), 1 + below(chance, 3));
    g_autoptr(GString) text = spelt(model, SPELLINGS[i % G_N_ELEMENTS(SPELLINGS)], chance);
    g_autoptr(GError) error = NULL;
    ReadOptions options = {.initial = (char *[]){"0", NULL}};
    g_autoptr(Model) read = model_parse(&(Source){.title = "text"}, text->str, &options, &error);
    if (model->n_edges && !(read && has_the_edges_of(read, model)))
      g_error("%s\nis read as\n%s", text->str, read ? text_of(read) : error->message);
  }
}

/* ## An evaluator for the part of the PRISM language that Drover writes */

enum { MOST_VALUES = 8, MOST_LABELS = 8, MOST_MODULES = 3 };

typedef struct {
  guint values, tokens, start;
  guint moves[MOST_LABELS][MOST_VALUES]; /* sets of values; 0 where no guard holds */
  guint goals[MOST_MODULES];
} Program;

static guint number_after(const char *text, const char *prefix) {
  const char *found = strstr(text, prefix);
  g_assert_nonnull(found);
  return (guint)g_ascii_strtoull(found + strlen(prefix), NULL, 10);
}

static guint values_after(const char *text, const char *prefix) {
  guint set = 0;
  for (; (text = strstr(text, prefix)); text++)
    set |= 1U << number_after(text, prefix);
  return set;
}

static void parse_command(Program *program, const char *line, GPtrArray *labels) {
  g_assert_true(
      g_regex_match_simple("^  \\[\\w+\\] t1=\\d+ -> (\\(t1'=\\d+\\)|1/(\\d+):\\(t1'=\\d+\\)( \\+ "
                           "1/\\2:\\(t1'=\\d+\\))+);$",
                           line, 0, 0));
  char *label = g_strndup(line, strcspn(line, "]"));
  guint index = 0, ends = values_after(line, "t1'=");
  g_ptr_array_add(labels, label);
  g_ptr_array_find_with_equal_func(labels, label, g_str_equal, &index);
  g_ptr_array_set_size(labels, (gint)labels->len - (index + 1 < labels->len));
  g_assert_cmpuint(strchr(line, '/') ? number_after(line, "1/") : 1, ==,
                   (guint)__builtin_popcount(ends));
  program->moves[index][number_after(line, "t1=")] = ends;
}

static Program parse_program(const char *text) {
  Program program = {.values = number_after(text, "t1 : [0..") + 1,
                     .start = number_after(text, "] init ")};
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  for (char **line = lines; *line; line++) {
    g_autofree char *copy = g_strdup_printf("module token%u = token1 [t1=t%u] endmodule",
                                            program.tokens + 1, program.tokens + 1);
    program.tokens += g_str_equal(*line, program.tokens ? copy : "module token1");
    if (g_str_has_prefix(*line, "  ["))
      parse_command(&program, *line, labels);
  }
  g_auto(GStrv) conjuncts = g_strsplit(strstr(text, "label \"gathered\" ="), "&", -1);
  g_assert_cmpuint(g_strv_length(conjuncts), ==, program.tokens);
  for (guint t = 0; t < program.tokens; t++)
    program.goals[t] = values_after(conjuncts[t], (char[]){'t', (char)('1' + t), '=', '\0'});
  return program;
}

/* A valuation has three bits for each token. */
static gboolean is_in_sets(const Program *program, guint valuation, const guint *sets) {
  gboolean is_in = TRUE;
  for (guint t = 0; t < program->tokens; t++)
    is_in = is_in && sets[t] >> (valuation >> 3 * t & 7) & 1;
  return is_in;
}

static gboolean has_good_command(const Program *program, guint valuation, const gboolean *safe,
                                 const gboolean *near) {
  for (guint label = 0; label < MOST_LABELS; label++) {
    guint sets[MOST_MODULES] = {0};
    gboolean stays = TRUE, gains = FALSE;
    for (guint t = 0; t < program->tokens; t++)
      sets[t] = program->moves[label][valuation >> 3 * t & 7];
    for (guint next = 0; *sets && next < 1U << 3 * program->tokens; next++)
      if (is_in_sets(program, next, sets)) {
        stays = stays && safe[next];
        gains = gains || near[next];
      }
    if (stays && gains)
      return TRUE;
  }
  return FALSE;
}

/* Whether Pmax of F "gathered" is 1, by the usual nested fixed point. */
static gboolean is_almost_sure(const Program *program) {
  enum { VALUATIONS = 1 << 3 * MOST_MODULES };
  gboolean safe[VALUATIONS], near[VALUATIONS];
  memset(near, 1, sizeof near);
  do {
    memcpy(safe, near, sizeof safe);
    memset(near, 0, sizeof near);
    for (gboolean grows = TRUE; grows;) {
      grows = FALSE;
      for (guint v = 0; v < 1U << 3 * program->tokens; v++)
        if (!near[v] &&
            (is_in_sets(program, v, program->goals) || has_good_command(program, v, safe, near)))
          grows = near[v] = TRUE;
    }
  } while (memcmp(safe, near, sizeof safe) != 0);
  return near[program->start * 0111 & ((1U << 3 * program->tokens) - 1)];
}

static void test_game_for_prism(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0, total = cases(150);
  for (guint i = 0; i < total; i++) {
    g_autoptr(Model) small = family(i % 2 ? "pigeonhole 1" : "force-one");
    g_autoptr(Model) model = i % 3 ? mutated(chance, small) : random_model(chance, 4, 3);
    guint tokens = 1 + below(chance, MOST_MODULES);
    model->initial[below(chance, model->n_states)] |= i % 5 == 0;
    g_autoptr(GString) text = g_string_new(NULL);
    prism_write(text, model, tokens);
    Program program = parse_program(text->str);
    g_assert_cmpuint(program.tokens, ==, tokens);
    g_assert_cmpuint(program.values, <=, MOST_VALUES);
    gboolean is_won = explicit_wins(model, tokens, FALSE);
    assert_on(model, is_almost_sure(&program) == is_won);
    wins += (guint)is_won;
  }
  g_assert_true(wins > total / 10 && wins < total - total / 10);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/formats/explicit/spellings", test_spellings);
  g_test_add_func("/formats/explicit/game-for-prism", test_game_for_prism);
  return g_test_run();
}

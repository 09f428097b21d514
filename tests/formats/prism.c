/* The PRISM language and the control of networks, against semantics that are worked out here. */
#include "src/formats/prism/prism.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static Model *read_as(const char *text, ReadOptions options) {
  g_autoptr(GError) error = NULL;
  Model *model = model_parse(&(Source){.title = "text"}, text, &options, &error);
  if (!model)
    g_error("%s in:\n%s", error->message, text);
  return model;
}

/* An expression over x from -2 to 2: its text, how tightly that binds, and its value for each x. */
enum { VALUES = 5, ATOM = 20 };

typedef struct {
  char *text;
  guint level;
  gint64 values[VALUES];
} Sample;

/* In a pattern, N and B are operands that are numbers and truths. By PRISM's manual. */
static const struct {
  const char *pattern;
  guint level;
  guint operands[3]; /* the least level of each that needs no brackets */
  char meaning;
} FORMS[] = {
    {"-N", 11, {11}, 'n'},        {"N*N", 9, {9, 10}, '*'},       {"N+N", 8, {8, 9}, '+'},
    {"N-N", 8, {8, 9}, '-'},      {"B?N:N", 0, {1, 1, 0}, '?'},   {"min(N,N)", ATOM, {0, 0}, 'm'},
    {"mod(N,3)", ATOM, {0}, '%'}, {"floor(N/2)", ATOM, {9}, 'f'}, {"round(N/2)", ATOM, {9}, 'r'},
    {"N^2", 10, {11}, '^'},       {"N<N", 7, {8, 8}, '<'},        {"N>=N", 7, {8, 8}, 'g'},
    {"N=N", 6, {6, 7}, '='},      {"B!=B", 6, {6, 7}, '#'},       {"!B", 5, {5}, '!'},
    {"B&B", 4, {4, 5}, '&'},      {"B|B", 3, {3, 4}, '|'},        {"B<=>B", 2, {2, 3}, '='},
    {"B=>B", 1, {2, 1}, 'i'}};
enum { NUMBER_FORMS = 10 };

static gint64 meaning_of(char meaning, const gint64 *v) {
  switch (meaning) {
  case 'n':
    return -v[0];
  case '*':
    return v[0] * v[1];
  case '+':
    return v[0] + v[1];
  case '-':
    return v[0] - v[1];
  case '?':
    return v[0] ? v[1] : v[2];
  case 'm':
    return MIN(v[0], v[1]);
  case '%':
    return (v[0] % 3 + 3) % 3;
  case 'f':
    return (v[0] - (v[0] & 1)) / 2;
  case 'r':
    return (v[0] + (v[0] & 1)) / 2;
  case '^':
    return v[0] * v[0];
  case '<':
    return v[0] < v[1];
  case 'g':
    return v[0] >= v[1];
  case '=':
    return v[0] == v[1];
  case '#':
    return v[0] != v[1];
  case '!':
    return !v[0];
  case '&':
    return v[0] && v[1];
  case '|':
    return v[0] || v[1];
  default:
    return !v[0] || v[1];
  }
}

static Sample random_expression(GRand *chance, gboolean is_truth, guint depth) {
  Sample sample = {.level = ATOM};
  if (!depth) {
    guint pick = below(chance, is_truth ? 3 : 6);
    sample.text = g_strdup((is_truth ? (const char *[]){"false", "true", "odd"}
                                     : (const char *[]){"0", "1", "2", "x", "x", "x"})[pick]);
    for (gint x = -2; x <= 2; x++)
      sample.values[x + 2] = is_truth && pick == 2 ? x & 1 : pick < 3 ? (gint)pick : x;
    return sample;
  }
  guint form = is_truth ? NUMBER_FORMS + below(chance, G_N_ELEMENTS(FORMS) - NUMBER_FORMS)
                        : below(chance, NUMBER_FORMS);
  GString *text = g_string_new(NULL);
  gint64 values[VALUES][3] = {{0}};
  guint count = 0;
  for (const char *c = FORMS[form].pattern; *c; c++) {
    if (*c != 'N' && *c != 'B') {
      g_string_append_c(text, *c);
      continue;
    }
    Sample operand =
        random_expression(chance, *c == 'B', depth - 1 - (depth > 1 && !below(chance, 4)));
    g_string_append_printf(text, operand.level < FORMS[form].operands[count] ? "(%s)" : " %s ",
                           operand.text);
    for (guint x = 0; x < VALUES; x++)
      values[x][count] = operand.values[x];
    count++;
    g_free(operand.text);
  }
  for (guint x = 0; x < VALUES; x++)
    sample.values[x] = meaning_of(FORMS[form].meaning, values[x]);
  sample.text = g_string_free(text, FALSE);
  sample.level = FORMS[form].level;
  return sample;
}

static void test_expressions(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(4000); i++) {
    Sample sample = random_expression(chance, TRUE, 1 + below(chance, 5));
    g_autofree char *text =
        g_strdup_printf("mdp formula odd = mod(x,2)=1; module m x:[-2..2]; [go] %s -> true; [stay] "
                        "true -> true; endmodule init true endinit",
                        sample.text);
    g_autoptr(Model) model = read_as(text, (ReadOptions){.target = (char *[]){sample.text, NULL}});
    guint go = names_find(&model->actions, "go");
    for (guint x = 0; x < VALUES; x++)
      if (model->target[x] != sample.values[x] ||
          (go != NOTHING && model_edges(model, x, go).len) != sample.values[x])
        g_error("%s is misread at x=%d", sample.text, (gint)x - 2);
    g_free(sample.text);
  }
}

/* Guards, labels and init ... endinit are not tried on each valuation, but looked up. So each is
 * compared here with the same condition in --target, which is evaluated state by state. */
static char *random_alternatives(GRand *chance) {
  static const char *const atoms[] = {"x=%d", "%d=x", "x!=%d",  "x<%d", "!(x>=%d)", "y=%d",
                                      "y>%d", "b",    "x+y=%d", "!b",   "x=y",      "x<=%d.5"};
  GString *text = g_string_new(NULL);
  for (guint i = 0, count = 1 + below(chance, 8); i < count; i++) {
    const char *atom = atoms[below(chance, G_N_ELEMENTS(atoms))];
    if (i)
      g_string_append(text, below(chance, 3) ? " & " : " | ");
    g_string_append_printf(text, atom, (gint)below(chance, strchr(atom, 'y') ? 4 : 44) - 2);
  }
  return g_string_free(text, FALSE);
}

static void test_conditions_are_looked_up(void) {
  enum { COMMANDS = 12 };
  static const char variables[] = "mdp module m y:[-1..1]; x:[-1..40]; b:bool;";
  g_autoptr(GRand) chance = seeded();
  guint satisfiable = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autofree char *condition = random_alternatives(chance);
    g_autoptr(GString) text = g_string_new(variables);
    for (guint c = 0; c < COMMANDS; c++) {
      g_autofree char *other = random_alternatives(chance);
      g_string_append_printf(text, "[a%u] %s -> true;", c, other);
    }
    g_string_append_printf(text,
                           "[go] %s -> true; [stay] true -> true; endmodule init true endinit "
                           "label \"met\" = %s;",
                           condition, condition);
    g_autoptr(Model) model =
        read_as(text->str, (ReadOptions){.target = (char *[]){condition, NULL}});
    g_autoptr(Model) labelled =
        read_as(text->str, (ReadOptions){.target = (char *[]){"met", NULL}});
    g_string_printf(text, "%s endmodule init %s endinit", variables, condition);
    g_autoptr(Model) starts =
        model_parse(&(Source){.title = "text"}, text->str, &(ReadOptions){0}, NULL);
    satisfiable += starts != NULL;
    guint go = names_find(&model->actions, "go");
    for (guint s = 0; s < model->n_states; s++) {
      gboolean is_enabled = go != NOTHING && model_edges(model, s, go).len;
      gboolean is_initial = starts && names_find(&starts->states, state_name(model, s)) != NOTHING;
      if (is_enabled != model->target[s] || labelled->target[s] != model->target[s] ||
          is_initial != model->target[s])
        g_error("%s is misread at %s", condition, state_name(model, s));
    }
  }
  g_assert_cmpuint(satisfiable, >, cases(100));
}

/* By module, action, value and next value, a weight. Module m lacks the action m + 1. */
enum { MODULES = 2, ACTIONS = 3, SIDE = 3 };
typedef guint Tables[MODULES][ACTIONS][SIDE][SIDE];

static void append_module(GString *text, GRand *chance, guint m, Tables tables) {
  g_string_append_printf(text, "module m%u v%u:[0..%d];\n", m, m, SIDE - 1);
  for (guint i = 0; i < ACTIONS * SIDE; i++) {
    guint action = i / SIDE, from = i % SIDE, *weights = tables[m][action][from], sum = 0;
    for (guint to = 0; to < SIDE; to++)
      sum += weights[to] = action == m + 1 ? to == from : below(chance, 2) * below(chance, 8);
    if (action == m + 1)
      continue;
    g_string_append_printf(text, "[a%u] v%u=%u & %u>0 -> ", action, m, from, sum);
    for (guint to = 0; to < SIDE; to++)
      g_string_append_printf(text, "%u/%u:(v%u'=%u)%s", weights[to], sum, m, to,
                             to + 1 < SIDE ? "+" : ";\n");
  }
  g_string_append(text, "endmodule\n");
}

/* FALSE if the action is not enabled. */
static gboolean has_product(const Model *model, Tables tables, guint state, guint action) {
  guint expected[SIDE * SIDE], sum = 0, found = 0, ends = 0;
  for (guint to = 0; to < SIDE * SIDE; to++) {
    sum += expected[to] =
        tables[0][action][state / SIDE][to / SIDE] * tables[1][action][state % SIDE][to % SIDE];
    ends += expected[to] > 0;
  }
  guint number = names_find(&model->actions, (char[]){'a', (char)('0' + action), '\0'});
  Edges edges = number == NOTHING ? (Edges){0} : model_edges(model, state, number);
  for (guint i = 0; i < edges.len; i++)
    found += edges.at[i].weight;
  for (guint i = 0; sum && i < edges.len; i++)
    assert_on(model, edges.at[i].weight * sum == expected[edges.at[i].to] * found);
  assert_on(model, edges.len == ends || (!sum && edges.len == 1 && edges.at->to == state));
  return sum > 0;
}

static void test_synchronisation(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(500); i++) {
    Tables tables;
    g_autoptr(GString) text = g_string_new("mdp init true endinit\n");
    for (guint m = 0; m < MODULES; m++)
      append_module(text, chance, m, tables);
    g_autoptr(Model) model = read_as(text->str, (ReadOptions){0});
    g_assert_cmpuint(model->n_states, ==, (guint64)SIDE * SIDE);
    for (guint s = 0; s < model->n_states; s++) {
      guint enabled = 0, defined = 0;
      for (guint action = 0; action < ACTIONS; action++) {
        enabled += (guint)has_product(model, tables, s, action);
        defined += action < model->n_actions && model_edges(model, s, action).len;
      }
      assert_on(model, defined == (enabled ? enabled : model->n_actions));
    }
  }
}

/* One token of the export is the whole population. */
static void test_export_reads_back(void) {
  g_autoptr(GRand) chance = seeded();
  guint wins = 0;
  for (guint i = 0; i < cases(300); i++) {
    g_autoptr(Model) small = family(i % 2 ? "pigeonhole 1" : "force-one");
    g_autoptr(Model) model = i % 3 ? mutated(chance, small) : random_model(chance, 4, 3);
    guint tokens = 1 + below(chance, 3);
    g_autoptr(GString) text = g_string_new(NULL);
    prism_write(text, model, tokens);
    g_autoptr(Model) game =
        read_as(text->str, (ReadOptions){.target = (char *[]){"gathered", NULL}});
    gboolean is_won = explicit_wins(model, tokens, FALSE);
    assert_on(model, explicit_wins(game, 1, FALSE) == is_won);
    wins += (guint)is_won;
  }
  g_assert_true(wins > cases(30) && wins < cases(270));
}

static char *random_network(GRand *chance) {
  static const char *const rules[] = {"%c, %c & !%c | %c\n", "%c, !(%c | %c) & %c\n",
                                      "%c, maj(%c, !%c, %c)\n", "%c, sumlt(%c, %c, %c, 2)\n"};
  GString *text = g_string_new("targets, factors\n");
  for (const char *gene = "ABCD"; *gene; gene++) {
    char names[3];
    for (guint i = 0; i < 3; i++)
      names[i] = "ABCD"[below(chance, 4)];
    g_string_append_printf(text, rules[below(chance, G_N_ELEMENTS(rules))], *gene, names[0],
                           names[1], names[2]);
  }
  return g_string_free(text, FALSE);
}

static guint ends_of(const Model *model, guint state, const char *action) {
  Edges edges = model_edges(model, state, names_find(&model->actions, action));
  guint ends = 0;
  for (guint i = 0; i < edges.len; i++)
    ends |= 1U << edges.at[i].to;
  return ends;
}

/* The free network's edges from STATE that leave the genes of MASK alone, or else a loop. */
static guint ends_keeping(const Model *free, guint state, guint mask) {
  guint ends = ends_of(free, state, "u");
  for (guint to = 0; to < 16; to++)
    ends &= (to ^ state) & mask ? ~(1U << to) : ~0U;
  return ends ? ends : 1U << state;
}

static void test_control(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(200); i++) {
    g_autofree char *text = random_network(chance);
    g_autoptr(Model) free = read_as(text, (ReadOptions){0});
    g_autoptr(Model) model = read_as(text, (ReadOptions){.controlled = (char *[]){"A,C", NULL}});
    g_assert_cmpuint(model->n_actions, ==, 9);
    for (guint s = 0; s < 16; s++) {
      g_assert_cmpuint(ends_of(model, s, "wait"), ==, ends_of(free, s, "u"));
      g_assert_cmpuint(ends_of(model, s, "C=1"), ==, ends_keeping(free, s | 2, 2));
      g_assert_cmpuint(ends_of(model, s, "A=0,C=1"), ==, ends_keeping(free, (s & 7) | 2, 10));
    }
  }
}

/* The remark says which genes are held. Among the states that agree, no other of them is ever due. */
static void test_fix(void) {
  g_autoptr(GRand) chance = seeded();
  guint propagated = 0;
  for (guint i = 0; i < cases(400); i++) {
    g_autofree char *text = random_network(chance);
    g_autoptr(Model) free = read_as(text, (ReadOptions){0});
    g_autoptr(Model) model =
        read_as(text, (ReadOptions){.fixed = (char *[]){i % 2 ? "A=1" : "A=0", NULL}});
    guint mask = 0, values = 0, whole[16] = {0}, count = 0;
    for (guint gene = 0; gene < 4; gene++) {
      const char *held = strstr(model->remark, (char[]){(char)('A' + gene), '=', '\0'});
      mask |= held ? 8U >> gene : 0;
      values |= held && held[2] == '1' ? 8U >> gene : 0;
    }
    for (guint s = 0; s < 16; s++)
      if ((s & mask) == values)
        whole[count++] = s;
    g_assert_cmpuint(model->n_states, ==, count);
    for (guint s = 0; s < count; s++) {
      guint ends = 0;
      for (guint to = 0; to < count; to++)
        ends |= (ends_of(model, s, "wait") >> to & 1) << whole[to];
      g_assert_cmpuint(ends, ==, ends_keeping(free, whole[s], 8));
    }
    propagated += mask != 8;
  }
  g_assert_cmpuint(propagated, >, cases(80));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/formats/prism/expressions", test_expressions);
  g_test_add_func("/formats/prism/conditions-are-looked-up", test_conditions_are_looked_up);
  g_test_add_func("/formats/prism/synchronisation", test_synchronisation);
  g_test_add_func("/formats/prism/export-reads-back", test_export_reads_back);
  g_test_add_func("/formats/prism/control", test_control);
  g_test_add_func("/formats/prism/fix", test_fix);
  return g_test_run();
}

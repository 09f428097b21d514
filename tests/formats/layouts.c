/* Random maps and transition tables, each written in a random layout, against what was written. */
#include "tests/support/support.h"

#define PICK(chance, choices) ((choices)[below(chance, G_N_ELEMENTS(choices))])

static Model *read_or_fail(const char *text, const ReadOptions *options) {
  g_autoptr(GError) error = NULL;
  Model *model = model_parse(&(Source){.title = "text"}, text, options, &error);
  if (!model)
    g_error("%s in:\n%s", error->message, text);
  return model;
}

enum { WALL, FLOOR, START, GOAL, MEANINGS, LONGEST_SIDE = 9 };

typedef struct {
  guint width, height;
  guint cells[LONGEST_SIDE][LONGEST_SIDE];
} Maze;

typedef struct {
  const char *marks[MEANINGS];
  const char *option; /* for --mark */
} Alphabet;

static const Alphabet ALPHABETS[] = {
    {{"#", ".", "S", "G"}, NULL},
    {{"0", "1", "S", "T"}, NULL},
    {{"1", "0", "7", "9"}, "1=wall,7=start,9=goal"},
    {{"█", "o", "A", "B"}, "█=wall,o=floor,A=start,B=goal"},
    {{"-1.", "0.0", "8.000e+00", "255"}, "-1=wall,0=floor,8=start,255=goal"},
    {{"wall", "free", "in", "out"}, "wall=wall,free=floor,in=start,out=goal"}};
enum { ALPHABETS_OF_LETTERS = 4 };

typedef struct {
  const char *opening, *row_opening, *quote, *separator, *row_closing, *between_rows, *closing;
  gboolean is_numbered; /* it has a header and row numbers, as pandas writes them */
} Layout;

static const Layout LAYOUTS[] = {
    {"", "", "", "", "", "\n", "\n", FALSE},
    {"[", "'", "", "", "'", ", ", "]", FALSE},
    {"rows = [\n", "  \"", "", "", "\",", "  # a row\n", "\n]\n", FALSE},
    {"", "\"", "", "", "\",", "\n", "", FALSE},
    {"", "", "", " ", "", "\n", "\n", FALSE},
    {"", "  ", "", "  ", " ", "\n\n", "", FALSE},
    {"", "", "", ",", "", "\n", "\n", FALSE},
    {"", "", "", ", ", ",", "\n", "\n\n", FALSE},
    {"", "", "\"", ";", "", "\n", "\n", FALSE},
    {"", "", "", "\t", "\t", "\n", "", FALSE},
    {"[", "[", "\"", ",", "]", ",", "]", FALSE},
    {"array([", "[", "'", ",\n ", "]", ",\n", "], dtype='<U1')", FALSE},
    {"(", "(", "'", ", ", ")", ", ", ")", FALSE},
    {"", "", "", ",", "", "\n", "\n", TRUE},
    {"", "", "", "\t", "", "\n", "\n", TRUE}};

static Maze random_maze_of(GRand *chance) {
  Maze maze = {.width = 3 + below(chance, LONGEST_SIDE - 2),
               .height = 3 + below(chance, LONGEST_SIDE - 2)};
  for (guint y = 0; y < maze.height; y++)
    for (guint x = 0; x < maze.width; x++)
      maze.cells[y][x] = below(chance, 3) ? FLOOR : WALL;
  maze.cells[0][below(chance, maze.width)] = START;
  maze.cells[1][below(chance, maze.width)] = FLOOR;
  maze.cells[maze.height - 1][below(chance, maze.width)] = GOAL;
  return maze;
}

static GString *write_maze(const Maze *maze, const Alphabet *alphabet, const Layout *layout) {
  GString *text = g_string_new(layout->opening);
  for (guint x = 0; layout->is_numbered && x < maze->width; x++)
    g_string_append_printf(text, "%s%u", layout->separator, x);
  for (guint y = 0; y < maze->height; y++) {
    g_string_append(text, y || layout->is_numbered ? layout->between_rows : "");
    g_string_append(text, layout->row_opening);
    if (layout->is_numbered)
      g_string_append_printf(text, "%u%s", y, layout->separator);
    for (guint x = 0; x < maze->width; x++)
      g_string_append_printf(text, "%s%s%s%s", x ? layout->separator : "", layout->quote,
                             alphabet->marks[maze->cells[y][x]], layout->quote);
    g_string_append(text, layout->row_closing);
  }
  return g_string_append(text, layout->closing);
}

static gboolean is_the_maze(const Model *model, const Maze *maze) {
  guint open = 0;
  for (guint y = 0; y < maze->height; y++)
    for (guint x = 0; x < maze->width; x++) {
      g_autofree char *name = g_strdup_printf("x%uy%u", x, y);
      guint state = names_find(&model->states, name);
      guint read = WALL;
      if (state != NOTHING)
        read = model->initial[state] ? START : model->target[state] ? GOAL : FLOOR;
      if (read != maze->cells[y][x])
        return FALSE;
      open += read != WALL;
    }
  return open == model->n_states;
}

static void test_maps(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(3000); i++) {
    Maze maze = random_maze_of(chance);
    const Layout *layout = &PICK(chance, LAYOUTS);
    const Alphabet *alphabet = &ALPHABETS[below(chance, *layout->separator ? G_N_ELEMENTS(ALPHABETS)
                                                                           : ALPHABETS_OF_LETTERS)];
    g_autoptr(GString) text = write_maze(&maze, alphabet, layout);
    ReadOptions options = {.marks = alphabet->option ? (char *[]){(char *)alphabet->option, NULL}
                                                     : NULL};
    g_autoptr(Model) model = read_or_fail(text->str, &options);
    if (!is_the_maze(model, &maze))
      g_error("this map is misread:\n%s", text->str);
  }
}

enum { STATE, ACTION, NEXT, PROBABILITY, COLUMNS };

static const char *const TITLES[COLUMNS][4] = {{"state", "From", "source", "s"},
                                               {"action", "Input", "symbol", "a"},
                                               {"next_state", "To", "dest", "s'"},
                                               {"probability", "Prob.", "chance", "p"}};

static void shuffle(GRand *chance, guint *items, guint count) {
  for (guint i = 0; i < count; i++) {
    guint other = below(chance, i + 1);
    items[i] = items[other];
    items[other] = i;
  }
}

static void append_row(GString *text, const char *const *fields, const guint *order,
                       char separator) {
  for (guint c = 0; c < COLUMNS; c++) {
    const char *field = fields[order[c]], *quote = strchr(field, separator) ? "\"" : "";
    g_string_append_printf(text, "%s%s%s%c", quote, field, quote,
                           c + 1 < COLUMNS ? separator : '\n');
  }
}

static guint weight_of(const Edge *edge) {
  return 1 + (edge->from + edge->to) % 4;
}

/* The rows and columns are shuffled, and each edge has the weight that weight_of() gives. */
static GString *write_table(GRand *chance, const Model *model) {
  char separator = ",;\t| "[below(chance, 5)];
  guint columns[COLUMNS] = {0};
  g_autofree guint *rows = g_new0(guint, model->n_edges + 1);
  shuffle(chance, columns, COLUMNS);
  shuffle(chance, rows, model->n_edges);
  GString *text = g_string_new(NULL);
  const char *titles[COLUMNS];
  for (guint c = 0; c < COLUMNS; c++)
    titles[c] = PICK(chance, TITLES[c]);
  append_row(text, titles, columns, separator);
  for (guint r = 0; r < model->n_edges; r++) {
    const Edge *edge = &model->edges[rows[r]];
    Edges choice = model_edges(model, edge->from, edge->action);
    guint sum = 0;
    for (guint e = 0; e < choice.len; e++)
      sum += weight_of(&choice.at[e]);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(number, sizeof number, (double)weight_of(edge) / sum);
    const char *fields[] = {state_name(model, edge->from), action_name(model, edge->action),
                            state_name(model, edge->to),
                            g_strdelimit(number, ".", ".,"[below(chance, 2)])};
    append_row(text, fields, columns, separator);
  }
  return text;
}

static void test_tables(void) {
  g_autoptr(GRand) chance = seeded();
  for (guint i = 0; i < cases(1000); i++) {
    g_autoptr(Model) model = random_model(chance, 4 + below(chance, 6), 2 + below(chance, 3));
    g_autoptr(GString) text = write_table(chance, model);
    g_assert_cmpuint(model->n_edges, >, 0);
    char *start[] = {(char *)state_name(model, model->edges[0].from), NULL};
    g_autoptr(Model) read = read_or_fail(text->str, &(ReadOptions){.initial = start});
    g_assert_cmpuint(read->n_edges, ==, model->n_edges);
    for (const Edge *edge = read->edges; edge < read->edges + read->n_edges; edge++) {
      const Edge *first = model_edges(read, edge->from, edge->action).at;
      guint from = names_find(&model->states, state_name(read, edge->from));
      Edge own = {from, names_find(&model->actions, action_name(read, edge->action)),
                  names_find(&model->states, state_name(read, edge->to)), 0};
      Edge own_first = {.from = from,
                        .to = names_find(&model->states, state_name(read, first->to))};
      if (!model_has_edge(model, own.from, own.action, own.to) ||
          edge->weight * weight_of(&own_first) != first->weight * weight_of(&own))
        g_error("this table is misread:\n%s", text->str);
    }
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/formats/layouts/maps", test_maps);
  g_test_add_func("/formats/layouts/tables", test_tables);
  return g_test_run();
}

#include "src/families/families.h"

#include "src/base/files.h"
#include "src/families/compose.h"
#include "src/families/constructions.h"
#include "src/families/countdown.h"
#include "src/families/everyday.h"
#include "src/families/maze.h"
#include "src/families/variables.h"
#include "src/model/network.h"
#include "src/model/vector.h"

enum { MOST_ARGUMENTS = 4 };

typedef struct {
  const char *name;
  guint least, most; /* both 0 for a file */
  guint fallback;    /* NOTHING if it must be given */
} Parameter;

typedef struct {
  const Input *words; /* the arguments as they are given */
  guint numbers[MOST_ARGUMENTS];
  GPtrArray *warnings;
  Meter *meter;
  GError **error;
} Request;

/* It has one of WRITE and BUILD. */
typedef struct {
  const char *name, *facts;
  DraftFunc *write;
  Parameter parameters[MOST_ARGUMENTS + 1];
  Model *(*build)(const Request *request);
} Family;

static Source source_of(const Request *request, guint index) {
  return (Source){file_title(request->words[index].name), request->warnings, request->meter};
}

static Model *build_countdown(const Request *request) {
  Source source = source_of(request, 0);
  g_autofree char *text = input_decode(&request->words[0], &source, request->error);
  g_autoptr(Game) game = text ? game_parse(&source, text, request->error) : NULL;
  Model *model = game ? game_reduce(game, request->error) : NULL;
  if (game && !model)
    source_locate(&source, 0, request->error);
  return model;
}

static Model *build_swarm(const Request *request) {
  ReadOptions options = {.format = "map", .stall = request->numbers[1] ? NULL : "0"};
  Source source = source_of(request, 0);
  g_autofree char *text = input_decode(&request->words[0], &source, request->error);
  return text ? input_parse_model(&request->words[0], text, &source, &options, request->error)
              : NULL;
}

static Model *build_maze(const Request *request) {
  const guint *numbers = request->numbers;
  return random_maze(numbers[0], numbers[1], numbers[2], numbers[3], request->error);
}

static Model *build_lake(const Request *request) {
  return random_lake(request->numbers[0], request->numbers[1], request->numbers[2], request->error);
}

static Model *build_network(const Request *request) {
  return random_network(request->numbers[0], request->numbers[1], request->numbers[2],
                        request->error);
}

static Model *read_operand(const Request *request, guint index) {
  Source source = source_of(request, index);
  return input_model(&request->words[index], &source, &(ReadOptions){0}, request->error);
}

static Model *build_copies(const Request *request) {
  g_autoptr(Model) part = read_operand(request, 1);
  g_autofree const Model **parts = g_new(const Model *, request->numbers[0]);
  for (guint i = 0; i < request->numbers[0]; i++)
    parts[i] = part;
  return part ? compose(COMPOSE_BESIDE, parts, request->numbers[0], request->error) : NULL;
}

static Model *build_pair(const Request *request, Composition how) {
  g_autoptr(Model) first = read_operand(request, 0);
  g_autoptr(Model) second = first ? read_operand(request, 1) : NULL;
  return second ? compose(how, (const Model *[]){first, second}, 2, request->error) : NULL;
}

static Model *build_beside(const Request *request) {
  return build_pair(request, COMPOSE_BESIDE);
}

static Model *build_then(const Request *request) {
  return build_pair(request, COMPOSE_THEN);
}

static Model *build_door(const Request *request) {
  return build_pair(request, COMPOSE_DOOR);
}

static Model *build_clock(const Request *request) {
  g_autoptr(Model) model = read_operand(request, 1);
  return model ? with_clock(model, request->numbers[0], request->error) : NULL;
}

static Model *build_delay(const Request *request) {
  g_autoptr(Model) model = read_operand(request, 1);
  return model ? with_delay(model, request->numbers[0], request->error) : NULL;
}

static Model *build_product(const Request *request) {
  g_autoptr(Model) first = read_operand(request, 0);
  g_autoptr(Model) second = first ? read_operand(request, 1) : NULL;
  return second ? product_of(first, second, request->error) : NULL;
}

/* clang-format off */
#define NUMBER(name, least, most) {name, least, most, NOTHING}
#define SIZE(name) NUMBER(name, 1, 4096)
#define STATES NUMBER("STATES", 1, MAX_STATES)
#define SEED NUMBER("SEED", 0, G_MAXUINT32)
#define PATH(name) NUMBER(name, 0, 0)

static const Family FAMILIES[] = {
    {"force-one", "the paper's Example 1; controllable", draft_force_one, {{0}}, NULL},
    {"butterfly", "controllable, but by no counting strategy", draft_butterfly, {{0}}, NULL},
    {"bottleneck", "cut-off 2^D + 1", draft_bottleneck, {NUMBER("D", 0, 10)}, NULL},
    {"chain", "controllable, with loops nested K deep", draft_chain, {SIZE("K")}, NULL},
    {"leaky", "controllable exactly if C >= K - 1", draft_leaky,
     {SIZE("K"), NUMBER("C", 0, 4096)}, NULL},
    {"double-exp", "cut-off B + 2^(2^B - 1)", draft_double_exp, {SIZE("B")}, NULL},
    {"pigeonhole", "cut-off C + 1", draft_pigeonhole, {NUMBER("C", 0, 4096)}, NULL},
    {"majority", "cut-off 2^R", draft_majority, {SIZE("R")}, NULL},
    {"countdown", "controllable exactly if Player 1 wins", NULL, {PATH("GAME")}, build_countdown},
    {"random-countdown", "the same for a random game", draft_random_countdown,
     {SIZE("VERTICES"), NUMBER("START", 1, MAX_NUMBER), SEED}, NULL},
    {"random", "a state has each action with a chance of PERCENT (80)", draft_random,
     {STATES, SIZE("ACTIONS"), SEED, {"PERCENT", 1, 100, 80}}, NULL},
    {"line", "tokens may stall on the way; controllable", draft_line, {STATES}, NULL},
    {"cerny", "Cerny's automaton; controllable", draft_cerny, {STATES}, NULL},
    {"random-dfa", "random permutations, with PERCENT (100) of the edges redirected", draft_random_dfa,
     {STATES, SIZE("ACTIONS"), SEED, {"PERCENT", 0, 100, 100}}, NULL},
    {"maze", "a random maze; STALL (100) and PITS (0) are percentages", NULL,
     {NUMBER("SIDE", 1, WIDEST_MAZE), SEED, {"STALL", 0, 100, 100}, {"PITS", 0, 100, 0}}, build_maze},
    {"lake", "a slippery FrozenLake, with HOLES (3) percent of holes", NULL,
     {NUMBER("SIDE", 2, WIDEST_MAZE), SEED, {"HOLES", 0, 100, 3}}, build_lake},
    {"swarm", "the maze in a file; with STALL 0, no move stalls", NULL,
     {PATH("MAP"), {"STALL", 0, 1, 1}}, build_swarm},
    {"network", "a random gene network, to be brought to a steady state", NULL,
     {NUMBER("GENES", 1, MOST_GENES), NUMBER("INPUTS", 0, MOST_INPUTS), SEED}, build_network},
    {"copies", "K independent copies", NULL, {SIZE("K"), PATH("MODEL")}, build_copies},
    {"beside", "two models that ignore each other's actions", NULL,
     {PATH("MODEL"), PATH("OTHER")}, build_beside},
    {"then", "all tokens move on to OTHER at once", NULL, {PATH("MODEL"), PATH("OTHER")}, build_then},
    {"door", "the tokens that have arrived move on to OTHER", NULL, {PATH("MODEL"), PATH("OTHER")}, build_door},
    {"clock", "each token has a clock that affects nothing", NULL,
     {NUMBER("TICKS", 1, MAX_STATES), PATH("MODEL")}, build_clock},
    {"delay", "each token must wait after each action", NULL,
     {NUMBER("TICKS", 1, MAX_STATES), PATH("MODEL")}, build_delay},
    {"product", "each token is in both models at once", NULL,
     {PATH("MODEL"), PATH("OTHER")}, build_product},
};
/* clang-format on */

static char *usage_of(const Family *family) {
  GString *usage = g_string_new(family->name);
  for (const Parameter *parameter = family->parameters; parameter->name; parameter++)
    g_string_append_printf(usage, parameter->fallback != NOTHING ? " [%s]" : " %s",
                           parameter->name);
  return g_string_free(usage, FALSE);
}

const char *family_name(guint index) {
  return index < G_N_ELEMENTS(FAMILIES) ? FAMILIES[index].name : NULL;
}

void families_append(GString *out) {
  for (gsize i = 0; i < G_N_ELEMENTS(FAMILIES); i++) {
    g_autofree char *usage = usage_of(&FAMILIES[i]);
    g_string_append_printf(out, "  %s\n      %s\n", usage, FAMILIES[i].facts);
  }
}

static gboolean parse_arguments(const Family *family, const Input *words, guint *arguments,
                                GError **error) {
  g_autofree char *usage = usage_of(family);
  for (const Parameter *parameter = family->parameters; parameter->name; parameter++) {
    guint64 value = parameter->fallback;
    if (!words->name && value == NOTHING)
      return BAD_INPUT(error, "%s is missing; the form is: %s", parameter->name, usage);
    if (words->name && parameter->most &&
        !g_ascii_string_to_unsigned(words->name, 10, parameter->least, parameter->most, &value,
                                    NULL))
      return BAD_INPUT(error, "%s: %s must be a whole number from %u to %u, not \"%s\"", usage,
                       parameter->name, parameter->least, parameter->most, words->name);
    words += words->name ? 1 : 0;
    *arguments++ = (guint)value;
  }
  return !words->name ||
         BAD_INPUT(error, "\"%s\" is one argument too many; the form is: %s", words->name, usage);
}

Model *family_generate(const Input *words, GPtrArray *warnings, Meter *meter, GError **error) {
  for (const Family *family = FAMILIES; family < FAMILIES + G_N_ELEMENTS(FAMILIES); family++) {
    Request request = {.words = words + 1, .warnings = warnings, .meter = meter, .error = error};
    if (!g_str_equal(family->name, words[0].name))
      continue;
    if (!parse_arguments(family, words + 1, request.numbers, error))
      return NULL;
    return family->write ? draft_model(family->write, request.numbers, error)
                         : family->build(&request);
  }
  g_autoptr(GString) list = g_string_new(NULL);
  families_append(list);
  error_set(error, FAULT_INPUT, "there is no family \"%s\"; these exist:\n%s", words[0].name,
            g_strchomp(list->str));
  return NULL;
}

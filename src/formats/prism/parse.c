#include "src/formats/prism/program.h"

typedef struct {
  Scanner scanner;
  Intake *intake;
  Program *program;
} Parser;

static void declare(Parser *parser, Symbol symbol) {
  if (!scope_declare(parser->intake->scope, symbol))
    scanner_fail(&parser->scanner, "the name %.60s is defined twice", symbol.name);
  scanner_expect(&parser->scanner, ";");
}

static void parse_constant(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Symbol symbol = {.kind = SYMBOL_CONSTANT, .type = TYPE_INT, .line = scanner->line};
  if (scanner_accept(scanner, "bool"))
    symbol.type = TYPE_BOOL;
  else if (scanner_accept(scanner, "double") ||
           (!scanner_foresees(scanner, 1, "=") && !scanner_foresees(scanner, 1, ";") &&
            (scanner_accept(scanner, "prob") || scanner_accept(scanner, "rate"))))
    symbol.type = TYPE_REAL;
  else
    scanner_accept(scanner, "int");
  symbol.name = scanner_take(scanner, TOKEN_NAME);
  symbol.definition = scanner_accept(scanner, "=") ? expression_parse(scanner) : NULL;
  declare(parser, symbol);
}

static void parse_formula(Parser *parser) {
  Symbol symbol = {.kind = SYMBOL_FORMULA, .line = parser->scanner.line};
  symbol.name = scanner_take(&parser->scanner, TOKEN_NAME);
  scanner_expect(&parser->scanner, "=");
  symbol.definition = expression_parse(&parser->scanner);
  declare(parser, symbol);
}

static LabelRule parse_label(Scanner *scanner) {
  LabelRule rule = {.line = scanner->line};
  rule.name = scanner_take(scanner, scanner->kind == TOKEN_NAME ? TOKEN_NAME : TOKEN_QUOTED);
  scanner_expect(scanner, "=");
  rule.condition = expression_parse(scanner);
  scanner_expect(scanner, ";");
  return rule;
}

static Declaration parse_variable(Scanner *scanner) {
  Declaration variable = {.line = scanner->line, .type = TYPE_INT};
  variable.name = scanner_take(scanner, TOKEN_NAME);
  scanner_expect(scanner, ":");
  if (scanner_accept(scanner, "[")) {
    variable.low = expression_parse(scanner);
    scanner_expect(scanner, "..");
    variable.high = expression_parse(scanner);
    scanner_expect(scanner, "]");
  } else if (scanner_accept(scanner, "bool")) {
    variable.type = TYPE_BOOL;
  } else if (scanner_sees(scanner, "clock")) {
    scanner_fail(scanner, "a clock makes this a pta, which is not read; count time in a variable");
  } else if (!scanner_accept(scanner, "int")) {
    scanner_fail_expecting(scanner, "a range such as [0..3], bool or int");
  }
  variable.start = scanner_accept(scanner, "init") ? expression_parse(scanner) : NULL;
  scanner_expect(scanner, ";");
  return variable;
}

static gpointer keep(Scanner *scanner, const GArray *items, gsize size) {
  return items->len ? pool_copy(scanner->pool, items->data, items->len * size) : NULL;
}

static Update parse_update(Scanner *scanner) {
  Update update = {0};
  if (scanner_sees(scanner, "["))
    scanner_fail(scanner, "intervals of probabilities are not read; write one probability");
  if (!scanner_sees(scanner, "true") &&
      !(scanner_sees(scanner, "(") && scanner_foresees(scanner, 2, "'"))) {
    update.probability = expression_parse(scanner);
    scanner_expect(scanner, ":");
  }
  if (scanner_accept(scanner, "true"))
    return update;
  g_autoptr(GArray) assignments = g_array_new(FALSE, FALSE, sizeof(Assignment));
  do {
    scanner_expect(scanner, "(");
    Assignment assignment = {.name = scanner_take(scanner, TOKEN_NAME)};
    scanner_expect(scanner, "'");
    scanner_expect(scanner, "=");
    assignment.value = expression_parse(scanner);
    scanner_expect(scanner, ")");
    g_array_append_val(assignments, assignment);
  } while (scanner_accept(scanner, "&"));
  update.at = keep(scanner, assignments, sizeof(Assignment));
  update.len = assignments->len;
  return update;
}

static Command parse_command(Scanner *scanner) {
  Command command = {.line = scanner->line};
  scanner_expect(scanner, "[");
  command.action = scanner->kind == TOKEN_NAME ? scanner_take(scanner, TOKEN_NAME) : NULL;
  scanner_expect(scanner, "]");
  command.guard = expression_parse(scanner);
  scanner_expect(scanner, "->");
  g_autoptr(GArray) updates = g_array_new(FALSE, FALSE, sizeof(Update));
  do {
    Update update = parse_update(scanner);
    g_array_append_val(updates, update);
  } while (scanner_accept(scanner, "+"));
  scanner_expect(scanner, ";");
  command.at = keep(scanner, updates, sizeof(Update));
  command.len = updates->len;
  return command;
}

static void parse_renaming(Scanner *scanner, Module *module) {
  module->original = scanner_take(scanner, TOKEN_NAME);
  module->names = g_hash_table_new(g_str_hash, g_str_equal);
  scanner_expect(scanner, "[");
  do {
    const char *old = scanner_take(scanner, TOKEN_NAME);
    scanner_expect(scanner, "=");
    if (!g_hash_table_insert(module->names, (gpointer)old,
                             (gpointer)scanner_take(scanner, TOKEN_NAME)))
      scanner_fail(scanner, "%.60s is renamed twice", old);
  } while (scanner_accept(scanner, ","));
  scanner_expect(scanner, "]");
}

static void parse_module(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Module module = {.line = scanner->line};
  module.name = scanner_take(scanner, TOKEN_NAME);
  if (parser->program->modules.len == MOST_MODULES)
    scanner_fail(scanner, "there are more than the limit of %d modules", MOST_MODULES);
  if (scanner_accept(scanner, "="))
    parse_renaming(scanner, &module);
  while (!module.original && (scanner_sees(scanner, "[") || scanner_foresees(scanner, 1, ":")))
    if (scanner_sees(scanner, "["))
      STACK_PUSH(module.commands, parse_command(scanner));
    else
      STACK_PUSH(module.variables, parse_variable(scanner));
  if (!scanner_accept(scanner, "endmodule"))
    scanner_fail_expecting(scanner,
                           module.original ? "endmodule" : "a variable, a command or endmodule");
  STACK_PUSH(parser->program->modules, module);
}

static void skip_past(Scanner *scanner, const char *end) {
  while (scanner->kind != TOKEN_END && !scanner_sees(scanner, end) &&
         !scanner_sees(scanner, "module"))
    scanner_advance(scanner);
  scanner_expect(scanner, end);
}

static gboolean accept_any(Scanner *scanner, const char *const *words) {
  while (*words && !scanner_accept(scanner, *words))
    words++;
  return *words != NULL;
}

static gboolean parse_type(Parser *parser) {
  static const char *const others[] = {"ctmc", "stochastic", "ctmdp", "pta",   "popta",
                                       "lts",  "ma",         "smg",   "csg",   "tsg",
                                       "tptg", "stpg",       "imdp",  "idtmc", "ipomdp"};
  Scanner *scanner = &parser->scanner;
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    if (scanner_sees(scanner, others[i]))
      scanner_fail(scanner,
                   "the model is of the type %s, and only an mdp, a pomdp or a dtmc can be read",
                   others[i]);
  if (scanner_accept(scanner, "pomdp"))
    source_warn(parser->intake->source,
                "the pomdp is read as its MDP: the controller sees every token");
  else if (accept_any(scanner, (const char *[]){"dtmc", "probabilistic", NULL}))
    parser->program->is_chain = TRUE;
  else
    return accept_any(scanner, (const char *[]){"mdp", "nondeterministic", NULL});
  return TRUE;
}

static void parse_start(Parser *parser) {
  if (parser->program->start)
    scanner_fail(&parser->scanner, "there is a second init ... endinit");
  parser->program->start = expression_parse(&parser->scanner);
  scanner_expect(&parser->scanner, "endinit");
}

static void parse_statement(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  if (scanner_accept(scanner, "const") || scanner_sees(scanner, "prob") ||
      scanner_sees(scanner, "rate"))
    parse_constant(parser);
  else if (scanner_accept(scanner, "formula"))
    parse_formula(parser);
  else if (scanner_accept(scanner, "label"))
    STACK_PUSH(parser->program->labels, parse_label(scanner));
  else if (scanner_accept(scanner, "global"))
    STACK_PUSH(parser->program->globals, parse_variable(scanner));
  else if (scanner_accept(scanner, "module"))
    parse_module(parser);
  else if (scanner_accept(scanner, "init"))
    parse_start(parser);
  else if (scanner_accept(scanner, "rewards"))
    skip_past(scanner, "endrewards");
  else if (scanner_accept(scanner, "observables"))
    skip_past(scanner, "endobservables");
  else if (scanner_accept(scanner, "observable"))
    parse_label(scanner);
  else if (scanner_sees(scanner, "system"))
    scanner_fail(scanner, "system ... endsystem is not read; without it, the modules move together "
                          "on the actions that they share");
  else if (!parse_type(parser))
    scanner_fail_expecting(scanner, "mdp, const, formula, label, global, module, init or rewards");
}

gboolean program_parse(Intake *intake, const char *text, Program *program) {
  Parser parser = {.intake = intake, .program = program};
  scanner_init(&parser.scanner, intake->source, &intake->scope->pool, text, 1);
  while (parser.scanner.kind != TOKEN_END)
    parse_statement(&parser);
  if (!program->modules.len)
    scanner_fail_expecting(&parser.scanner, "a module");
  return scanner_finish(&parser.scanner, intake->error);
}

gboolean program_decline(Intake *intake, guint line, const gint32 *values, const char *fault) {
  g_autoptr(GString) state = g_string_new(NULL);
  scope_append_values(intake->scope, state, values);
  return DECLINE(intake, line, "%s, in the state %.400s", fault, state->str);
}

void program_clear(Program *program) {
  for (guint m = 0; m < program->modules.len; m++) {
    g_clear_pointer(&program->modules.at[m].names, g_hash_table_unref);
    g_free(program->modules.at[m].variables.at);
    g_free(program->modules.at[m].commands.at);
  }
  g_free(program->modules.at);
  g_free(program->globals.at);
  g_free(program->labels.at);
}

#include "src/formats/common/choices.h"
#include "src/formats/expressions/condition_index.h"
#include "src/formats/prism/explore.h"
#include "src/formats/prism/prism.h"

#include <stdlib.h>

static gboolean set_constants(Intake *intake, const char *list) {
  g_autofree char *title = g_strconcat(intake->source->title, ": --const", NULL);
  Source source = {.title = title};
  Scanner scanner;
  scanner_init(&scanner, &source, &intake->scope->pool, list, 0);
  do {
    const char *name = scanner_take(&scanner, TOKEN_NAME);
    Symbol *symbol = scope_find(intake->scope, name);
    scanner_expect(&scanner, "=");
    if (!symbol || symbol->kind != SYMBOL_CONSTANT)
      scanner_fail(&scanner, "there is no constant %.60s", name);
    else if (symbol->definition)
      scanner_fail(&scanner, "the constant %.60s has a value already; see line %u", name,
                   symbol->line);
    else
      symbol->definition = expression_parse(&scanner);
  } while (scanner_accept(&scanner, ","));
  if (scanner.kind != TOKEN_END)
    scanner_fail_expecting(&scanner, "a comma, as in N=6,p=0.1");
  return scanner_finish(&scanner, intake->error);
}

static int by_values(const void *left, const void *right) {
  const Valuation *a = *(Valuation *const *)left, *b = *(Valuation *const *)right;
  for (guint v = 0; v < a->len; v++)
    if (a->values[v] != b->values[v])
      return a->values[v] < b->values[v] ? -1 : 1;
  return 0;
}

/* In PRISM's order. Returns, by the number under which a state was found, its own. */
static State *add_states(Intake *intake, Space *space) {
  State *state_of = g_new(State, space->states.len);
  g_autoptr(GString) name = g_string_new(NULL);
  qsort(space->states.at, space->states.len, sizeof(Valuation *), by_values);
  intake_label(intake, "deadlock", NOTHING);
  for (guint s = 0; s < space->states.len; s++) {
    const Valuation *valuation = space->states.at[s];
    state_of[valuation->number] = s;
    STACK_PUSH(intake->scope->states, valuation->values);
    scope_append_values(intake->scope, g_string_truncate(name, 0), valuation->values);
    scope_shorten_name(intake->scope, s, name);
    builder_add_state(intake->builder, name->str);
    intake->builder->initial[s] = valuation->number < space->starts;
    if (valuation->number < space->starts)
      intake_label(intake, "init", s);
    if (!valuation->choices)
      intake_label(intake, "deadlock", s);
  }
  return state_of;
}

/* A label that a program has written may list its states one by one, so its alternatives are indexed. */
static gboolean add_label(Intake *intake, LabelRule rule) {
  if (g_hash_table_contains(intake->labels, rule.name))
    return DECLINE(intake, rule.line, "there is a label \"%.60s\" already", rule.name);
  intake_label(intake, rule.name, NOTHING);
  gboolean is_list = rule.condition->op == OP_OR;
  const Expression *const *alternatives = is_list ? rule.condition->operands : &rule.condition;
  g_autoptr(ConditionIndex) index =
      condition_index_new(alternatives, is_list ? rule.condition->len : 1);
  for (guint s = 0; s < intake->scope->states.len; s++) {
    Evaluation at = {.values = intake->scope->states.at[s]};
    Candidates candidates = condition_index_find(index, at.values);
    gboolean holds = FALSE;
    for (guint i = 0; i < candidates.len && !holds; i++)
      holds = expression_value(alternatives[candidates.at[i]], &at) != 0;
    if (at.fault)
      return program_decline(intake, at.fault_line, at.values, at.fault);
    if (holds)
      intake_label(intake, rule.name, s);
  }
  return TRUE;
}

/* In a Markov chain nobody chooses: the commands of a state are equally likely. */
static gboolean add_choices(Choices *choices, const Space *space, const State *state_of,
                            guint state, gboolean is_chain) {
  const Valuation *valuation = space->states.at[state];
  for (guint c = 0, choice = 0; c < valuation->choices; c++) {
    const FoundChoice *found = &space->choices.at[valuation->first_choice + c];
    if (!c || !is_chain)
      choice = choices_open(choices, state, is_chain ? NULL : found->name, found->line);
    for (guint b = 0; b < found->branches; b++) {
      FoundBranch branch = space->branches.at[found->first_branch + b];
      if (choice == NOTHING ||
          !choices_branch(choices, choice, state_of[branch.to],
                          branch.probability / (is_chain ? valuation->choices : 1)))
        return FALSE;
    }
  }
  return TRUE;
}

static gboolean add_edges(Intake *intake, const Space *space, const State *state_of,
                          gboolean is_chain) {
  Builder *builder = intake->builder;
  g_auto(Choices) choices = {.intake = intake};
  for (guint s = 0; s < space->states.len; s++)
    if (!add_choices(&choices, space, state_of, s, is_chain))
      return FALSE;
  if (!choices_finish(&choices))
    return FALSE;
  if (!builder->actions.list->len)
    builder_action(builder, "step", NULL);
  for (guint s = 0; s < space->states.len; s++)
    for (guint action = 0; !space->states.at[s]->choices && action < builder->actions.list->len;
         action++)
      if (!builder_edge(builder, s, action, s, intake->error))
        return intake_locate(intake, 0, FALSE);
  return TRUE;
}

gboolean prism_read(Intake *intake, const char *text) {
  g_auto(Program) program = {0};
  g_auto(System) system = {0};
  g_auto(Space) space = {0};
  if (!program_parse(intake, text, &program))
    return FALSE;
  for (char **list = intake->options->constants; list && *list; list++)
    if (!set_constants(intake, *list))
      return FALSE;
  if (!program_link(intake, &program, &system) || !space_explore(intake, &system, &space))
    return FALSE;
  g_autofree State *state_of = add_states(intake, &space);
  for (guint i = 0; i < program.labels.len; i++)
    if (!add_label(intake, program.labels.at[i]))
      return FALSE;
  return add_edges(intake, &space, state_of, program.is_chain);
}

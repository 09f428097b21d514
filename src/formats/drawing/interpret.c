#include "src/formats/drawing/interpret.h"

#include "src/base/text.h"
#include "src/formats/common/choices.h"
#include "src/formats/drawing/action_names.h"
#include "src/formats/drawing/choice_points.h"
#include "src/formats/drawing/hidden_chance.h"
#include "src/formats/drawing/terms.h"
#include "src/formats/native/nfa.h"

typedef struct {
  const Sketch *sketch;
  Intake *intake;
  Dialect dialect;
  guint *state_of; /* by node */
  Choices choices;
  GHashTable *direct; /* state and action to 1 + the choice that its own edges make */
  GPtrArray **onward; /* by choice point, its edges out */
  gboolean has_choice_points;
  GError *fault; /* of the edge at hand; it is not located yet */
} Reading;

static gboolean is_state(const SketchNode *node) {
  return node->is_state && !node->is_choice;
}

/* Storm writes a state's number and its labels. */
static char *wished_name(const Reading *reading, const SketchNode *node) {
  g_auto(GStrv) labels = reading->has_choice_points ? sketch_storm_labels(node) : NULL;
  return node->label && !labels ? node->label : node->id;
}

static gboolean add_state(Reading *reading, guint n, GHashTable *wishes) {
  Intake *intake = reading->intake;
  Builder *builder = intake->builder;
  const SketchNode *node = sketch_node(reading->sketch, n);
  g_autoptr(GString) name = g_string_new(wished_name(reading, node));
  gboolean is_shared = g_hash_table_lookup(wishes, name->str) != NULL;
  if (is_shared) {
    source_warn(intake->source, "several nodes are called \"%s\"; they stay apart, as \"%s (ID)\"",
                name->str, name->str);
    intake_label(intake, name->str, builder->states.list->len);
    g_string_append_printf(name, " (%s)", node->id);
    while (g_hash_table_contains(wishes, name->str) ||
           names_find(&builder->states, name->str) != NOTHING)
      g_string_append_c(name, '\'');
  }
  if (builder->states.list->len == MAX_DRAWN_STATES)
    return DECLINE(intake, 0, "a drawing may have at most %d states; use the nfa format",
                   MAX_DRAWN_STATES);
  guint state = reading->state_of[n] = builder_state(builder, name->str, intake->error);
  if (state == NOTHING)
    return intake_locate(intake, 0, FALSE);
  intake_id(intake, node->id, state);
  builder->initial[state] = node->initial;
  builder->target[state] = node->target;
  builder->positions[state] = node->position;
  g_auto(GStrv) labels = reading->has_choice_points ? sketch_storm_labels(node) : NULL;
  for (char **label = labels; label && *label; label++) {
    intake_label(intake, *label, state);
    builder->initial[state] |= g_str_equal(*label, "init");
  }
  return TRUE;
}

static gboolean add_states(Reading *reading) {
  const Sketch *sketch = reading->sketch;
  g_autoptr(GHashTable) wishes = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint n = 0; n < sketch->nodes->len; n++) {
    char *wish = wished_name(reading, sketch_node(sketch, n));
    if (is_state(sketch_node(sketch, n)))
      g_hash_table_insert(wishes, wish, g_hash_table_contains(wishes, wish) ? wish : NULL);
  }
  for (guint n = 0; n < sketch->nodes->len; n++)
    if (is_state(sketch_node(sketch, n)) && !add_state(reading, n, wishes))
      return FALSE;
  return TRUE;
}

/* A drawing has no other way to hold an action without edges. */
static gboolean declare_actions(Intake *intake, const char *list) {
  g_autofree char *statement = g_strconcat("actions :", list, NULL);
  g_autofree char *title = g_strconcat(intake->source->title, ": the list of actions", NULL);
  Source inner = {.title = title};
  Lexer lexer;
  lexer_init(&lexer, &inner, statement);
  nfa_parse_declaration(&lexer, "actions", intake->builder, builder_action);
  lexer_end_text(&lexer, "nothing more");
  return lexer_finish(&lexer, intake->error);
}

/* NOTHING on a fault. */
static guint action_named(Reading *reading, const char *name, gboolean literal) {
  Builder *builder = reading->intake->builder;
  gboolean is_new = !literal && names_find(&builder->actions, name) == NOTHING;
  if (is_new && !action_name_vet(reading->intake->source, name, reading->sketch->is_converted,
                                 &reading->fault))
    return NOTHING;
  return builder_action(builder, name, &reading->fault);
}

static GPtrArray *actions_listed(Reading *reading, const char *label, gboolean literal) {
  GPtrArray *names = literal ? g_ptr_array_new() : label_pieces(label, &reading->fault);
  if (literal)
    g_ptr_array_add(names, (gpointer)label);
  return names;
}

static gboolean refuse_unlabelled(Reading *reading) {
  return BAD_INPUT(&reading->fault, "it has no label; give it the action that it belongs to");
}

static gboolean add_plain_edge(Reading *reading, const SketchEdge *edge) {
  g_autoptr(GPtrArray) names = actions_listed(reading, edge->label, edge->literal);
  if (edge->has_two_labels && names)
    return BAD_INPUT(&reading->fault, "it has two labels; list its actions in one, with commas");
  for (guint i = 0; names && i < names->len; i++) {
    guint action = action_named(reading, names->pdata[i], edge->literal);
    if (action == NOTHING || !builder_edge(reading->intake->builder, reading->state_of[edge->from],
                                           action, reading->state_of[edge->to], &reading->fault))
      return FALSE;
  }
  return names && (names->len || refuse_unlabelled(reading));
}

/* All the edges of one state with one name, or with none, are one choice. */
static gboolean add_term(Reading *reading, const SketchEdge *edge, Term term) {
  guint state = reading->state_of[edge->from];
  guint action = term.action ? action_named(reading, term.action, edge->literal) : MAX_ACTIONS;
  if (action == NOTHING)
    return FALSE;
  gpointer key = GUINT_TO_POINTER(action * MAX_DRAWN_STATES + state);
  guint choice = GPOINTER_TO_UINT(g_hash_table_lookup(reading->direct, key)) - 1;
  if (choice == NOTHING)
    choice = choices_open(&reading->choices, state, term.action, edge->line);
  g_hash_table_insert(reading->direct, key, GUINT_TO_POINTER(choice + 1));
  return choice != NOTHING &&
         choices_branch(&reading->choices, choice, reading->state_of[edge->to], term.probability);
}

static gboolean add_terms(Reading *reading, const SketchEdge *edge) {
  if (edge->literal)
    return add_term(reading, edge, (Term){edge->label, SOME_CHANCE});
  g_autoptr(GArray) terms = dialect_terms(&reading->dialect, edge->label, &reading->fault);
  if (terms && edge->has_two_labels && terms->len > 1 &&
      g_array_index(terms, Term, 0).probability < 0)
    return BAD_INPUT(
        &reading->fault,
        "it has two labels, and neither is a probability; list its actions in one, with commas");
  for (guint i = 0; terms && i < terms->len; i++)
    if (!add_term(reading, edge, g_array_index(terms, Term, i)))
      return FALSE;
  return terms && (terms->len || refuse_unlabelled(reading));
}

static gboolean add_choice(Reading *reading, const SketchEdge *edge, const char *name) {
  double probability = SOME_CHANCE;
  if (name && !edge->literal && strspn(name, "0123456789") < strlen(name) &&
      dialect_probability(&reading->dialect, name, &probability))
    return BAD_INPUT(
        &reading->fault,
        "it leads to a choice point, so its label must be an action and no probability");
  if (name && action_named(reading, name, edge->literal) == NOTHING)
    return FALSE;
  guint choice = choices_open(&reading->choices, reading->state_of[edge->from], name, edge->line);
  const GPtrArray *onward = reading->onward[edge->to];
  for (guint i = 0; choice != NOTHING && i < onward->len; i++) {
    const SketchEdge *branch = onward->pdata[i];
    g_autofree char *label = text_squeeze(branch->label);
    if (!dialect_probability(&reading->dialect, label, &probability))
      probability = SOME_CHANCE;
    if (!choices_branch(&reading->choices, choice, reading->state_of[branch->to], probability))
      return FALSE;
  }
  return choice != NOTHING;
}

/* The action stands on the edge into the point, or else on or beside the point. */
static gboolean add_choices(Reading *reading, const SketchEdge *edge) {
  const SketchNode *point = sketch_node(reading->sketch, edge->to);
  const char *own = point->caption && (point->is_dot || !point->label) ? point->caption
                    : point->is_dot                                    ? ""
                    : point->label                                     ? point->label
                                                                       : point->id;
  g_autoptr(GPtrArray) names =
      actions_listed(reading, *edge->label || edge->literal ? edge->label : own, edge->literal);
  for (guint i = 0; names && i < names->len; i++)
    if (!add_choice(reading, edge, names->pdata[i]))
      return FALSE;
  return names && (names->len || add_choice(reading, edge, NULL));
}

static const char *shown_name(const Reading *reading, guint n) {
  const SketchNode *node = sketch_node(reading->sketch, n);
  return is_state(node) ? names_at(&reading->intake->builder->states, reading->state_of[n])
                        : node->id;
}

static gboolean add_edge(Reading *reading, const SketchEdge *edge) {
  if (sketch_node(reading->sketch, edge->from)->is_choice)
    return TRUE;
  if (sketch_node(reading->sketch, edge->to)->is_choice)
    return add_choices(reading, edge);
  if (edge->undirected && edge->from != edge->to)
    return BAD_INPUT(&reading->fault, "it has no direction; give it an arrow tip");
  return reading->dialect.has_probabilities || reading->has_choice_points
             ? add_terms(reading, edge)
             : add_plain_edge(reading, edge);
}

static gboolean add_edges(Reading *reading) {
  const Sketch *sketch = reading->sketch;
  for (guint e = 0; e < sketch->edges->len; e++) {
    const SketchEdge *edge = sketch_edge(sketch, e);
    if (add_edge(reading, edge))
      continue;
    if (reading->fault)
      source_error(reading->intake->source, edge->line, reading->intake->error,
                   "edge \"%s\" -> \"%s\": %s", shown_name(reading, edge->from),
                   shown_name(reading, edge->to), reading->fault->message);
    return FALSE;
  }
  return choices_finish(&reading->choices);
}

gboolean sketch_interpret(Sketch *sketch, Intake *intake) {
  g_autofree guint *state_of = g_new0(guint, sketch->nodes->len + 1);
  g_autofree GPtrArray **onward = g_new0(GPtrArray *, sketch->nodes->len + 1);
  g_autoptr(GHashTable) direct = g_hash_table_new(NULL, NULL);
  Reading reading = {.sketch = sketch,
                     .intake = intake,
                     .state_of = state_of,
                     .choices.intake = intake,
                     .direct = direct,
                     .onward = onward};
  for (guint e = 0; e < sketch->edges->len; e++) {
    SketchEdge *edge = sketch_edge(sketch, e);
    if (!sketch_node(sketch, edge->from)->is_choice)
      continue;
    reading.has_choice_points = TRUE;
    onward[edge->from] = onward[edge->from] ? onward[edge->from] : g_ptr_array_new();
    g_ptr_array_add(onward[edge->from], edge);
  }
  sketch_undo_exporters(sketch);
  sketch_mend_decimal_commas(sketch);
  dialect_init(&reading.dialect, sketch);
  if (!reading.dialect.has_probabilities && !(sketch->actions && *sketch->actions))
    sketch_warn_of_hidden_chance(sketch, intake->source);
  gboolean read = add_states(&reading) &&
                  declare_actions(intake, sketch->actions ? sketch->actions : "") &&
                  add_edges(&reading);
  for (guint n = 0; n < sketch->nodes->len; n++)
    g_clear_pointer(&onward[n], g_ptr_array_unref);
  dialect_clear(&reading.dialect);
  choices_clear(&reading.choices);
  g_clear_error(&reading.fault);
  return read;
}

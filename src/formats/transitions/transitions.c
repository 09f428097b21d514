#include "src/formats/transitions/transitions.h"

#include "src/base/bits.h"
#include "src/base/text.h"
#include "src/formats/common/choices.h"
#include "src/formats/common/csv.h"
#include "src/formats/common/probability.h"
#include "src/formats/drawing/action_names.h"
#include "src/formats/transitions/columns.h"
#include "src/formats/transitions/slips.h"

typedef struct {
  Intake *intake;
  Columns columns;
  CsvRecord row;
  guint line; /* on which the row begins */
  Choices choices;
  GHashTable *choice_of;    /* a state and an action, in one guint64, to their choice */
  Pool pairs;               /* its keys */
  STACK(guint) first_lines; /* by state, where it is first named */
} Reading;

static void reading_clear(Reading *reading) {
  csv_record_clear(&reading->row);
  choices_clear(&reading->choices);
  g_hash_table_unref(reading->choice_of);
  pool_clear(&reading->pairs);
  g_free(reading->first_lines.at);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

/* NULL if the table has no such column. */
static char *field_of(const Reading *reading, Role role) {
  guint column = reading->columns.of[role];
  return column == NOTHING ? NULL : g_strstrip(csv_field(&reading->row, column));
}

/* NOTHING on an error. */
static guint state_named(Reading *reading, const char *name) {
  Intake *intake = reading->intake;
  guint state = builder_state(intake->builder, name, intake->error);
  if (state == reading->first_lines.len)
    STACK_PUSH(reading->first_lines, reading->line);
  intake_locate(intake, reading->line, state != NOTHING);
  return state;
}

static guint hash_pair(gconstpointer pair) {
  return (guint)bits_mixed(*(const guint64 *)pair);
}

/* All the rows of one state and action are one choice, wherever they stand. ACTION_NAME is NULL in a
 * table without actions. NOTHING on an error. */
static guint choice_for(Reading *reading, guint state, const char *action_name) {
  Intake *intake = reading->intake;
  guint action = action_name ? names_find(&intake->builder->actions, action_name) : 0;
  if (action == NOTHING && action_name_is_epsilon(action_name)) {
    source_error(intake->source, reading->line, intake->error,
                 "this is an epsilon edge (\"%s\"), but tokens move only on an action; remove the "
                 "epsilon edges, or rename the action",
                 action_name);
    return NOTHING;
  }
  /* A new action is about to get the next number. */
  if (action == NOTHING)
    action = intake->builder->actions.list->len;
  guint64 pair = (guint64)state << 32 | action;
  gpointer known = NULL;
  if (g_hash_table_lookup_extended(reading->choice_of, &pair, NULL, &known))
    return GPOINTER_TO_UINT(known);
  guint choice = choices_open(&reading->choices, state, action_name, reading->line);
  g_hash_table_insert(reading->choice_of, pool_copy(&reading->pairs, &pair, sizeof pair),
                      GUINT_TO_POINTER(choice));
  return choice;
}

static gboolean parse_probability(const Reading *reading, const char *text, double *probability) {
  g_autofree char *with_point = g_strdelimit(g_strdup(text), ",", '.');
  return probability_parse(with_point, strlen(with_point), probability) ||
         DECLINE(reading->intake, reading->line,
                 "\"%.40s\" is no probability; write one from 0 to 1, such as 0.25, 1/4 or 25%%",
                 text);
}

static gboolean check_fields(const Reading *reading) {
  guint count = csv_filled_fields(&reading->row);
  if (count > reading->columns.count)
    return DECLINE(
        reading->intake, reading->line,
        "this row has %u fields, but the table has %u columns; put a name or a number in "
        "quotes if it holds the separator",
        count, reading->columns.count);
  for (Role role = 0; role < ROLE_COUNT; role++)
    if (field_of(reading, role) && !*field_of(reading, role))
      return DECLINE(reading->intake, reading->line,
                     "the %s is blank; fill it in, or remove the row if it is no transition",
                     role_name(role));
  return TRUE;
}

static gboolean add_transition(Reading *reading) {
  double probability = SOME_CHANCE;
  const char *written = field_of(reading, ROLE_PROBABILITY);
  if (!check_fields(reading) || (written && !parse_probability(reading, written, &probability)))
    return FALSE;
  guint from = state_named(reading, field_of(reading, ROLE_STATE));
  if (from == NOTHING)
    return FALSE;
  guint to = state_named(reading, field_of(reading, ROLE_NEXT));
  if (to == NOTHING)
    return FALSE;
  guint choice = choice_for(reading, from, field_of(reading, ROLE_ACTION));
  return choice != NOTHING && choices_branch(&reading->choices, choice, to, probability);
}

static gboolean is_same_line(const char *line, const char *other) {
  gsize length = strcspn(line, "\n");
  return strncmp(line, other, length) == 0 && strcspn(other, "\n") == length;
}

/* TEXT is where the row begins. */
static gboolean read_row(Reading *reading, const char *text) {
  const Columns *columns = &reading->columns;
  if (reading->row.is_unclosed)
    return DECLINE(reading->intake, reading->line, "a quote is not closed");
  /* As under a header in Markdown. */
  gboolean is_rule = strspn(text, "|-: ") == strcspn(text, "\n");
  gboolean is_header_again = columns->header && is_same_line(text, columns->header);
  if (!csv_filled_fields(&reading->row) || is_rule || is_header_again ||
      text_starts(text, CODE_FENCE))
    return TRUE;
  if (*text != '#')
    return add_transition(reading);
  return csv_filled_fields(&reading->row) != columns->count ||
         DECLINE(
             reading->intake, reading->line,
             "this may be a comment, or a row whose first field begins with #; remove it, or put "
             "that field in quotes");
}

static char *describe(const Reading *reading) {
  const Columns *columns = &reading->columns;
  GString *text = g_string_new("a table with the");
  const char *between = " ";
  for (Role role = 0; role < ROLE_COUNT; role++) {
    if (columns->of[role] == NOTHING)
      continue;
    g_string_append_printf(text, "%s%s in %s%u", between, role_name(role),
                           role == ROLE_STATE ? "column " : "", columns->of[role] + 1);
    between = ", ";
  }
  return g_string_free(text, FALSE);
}

gboolean transitions_read(Intake *intake, const char *text) {
  g_auto(Reading) reading = {.intake = intake,
                             .choices.intake = intake,
                             .choice_of = g_hash_table_new(hash_pair, g_int64_equal)};
  if (!columns_find(intake, text, &reading.columns))
    return FALSE;
  reading.line = line_of(text, reading.columns.first_row);
  for (const char *row = reading.columns.first_row; *row;) {
    const char *next = csv_read_record(&reading.row, row, reading.columns.separator);
    if (meter_step(intake->source->meter, 1) || !read_row(&reading, row))
      return FALSE;
    reading.line += line_of(row, next) - 1;
    row = next;
  }
  if (!reading.first_lines.len)
    return DECLINE(intake, 0, "the table has no row below its header");
  if (!slips_check(&reading.choices, reading.first_lines.at) || !choices_finish(&reading.choices))
    return FALSE;
  intake->builder->legend = describe(&reading);
  return intake->options->initial ||
         DECLINE(
             intake, 0,
             "a table does not say where tokens start and where they must go; pass --initial STATE "
             "and --target STATE. The first state is called \"%.60s\"",
             names_at(&intake->builder->states, 0));
}

#include "src/base/text.h"
#include "src/formats/explicit/companions.h"
#include "src/formats/explicit/explicit.h"
#include "src/formats/explicit/numbered.h"

typedef struct {
  Choices choices;
  Lines lines;
  gboolean has_choices; /* it is an MDP, and no Markov chain */
  gboolean is_counted;  /* PRISM's header has given these two, and the number of states */
  guint n_choices, n_branches;
  guint branches; /* so far */
} Reading;

/* PRISM has the counts of states, perhaps choices, and transitions; Storm has the type. */
static gboolean read_header(Reading *reading) {
  Intake *intake = reading->choices.intake;
  const Lines *lines = &reading->lines;
  guint words = lines->words->len, counts[4] = {0};
  if (words == 1 && g_ascii_isalpha(lines->line->str[0])) {
    reading->has_choices = g_ascii_strcasecmp(lines->line->str, "mdp") == 0;
    return numbered_check_type(intake, lines->line->str, lines->number);
  }
  gboolean valid = words >= 2 && words <= 4;
  for (guint i = 0; valid && i < words; i++)
    valid = parse_index(lines_word(lines, i), G_MAXUINT, &counts[i]);
  if (!valid)
    return DECLINE(intake, lines->number,
                   "expected the numbers of states, choices and transitions, or the word mdp");
  reading->is_counted = TRUE;
  reading->has_choices = words == 3;
  reading->n_choices = counts[1];
  reading->n_branches = counts[words - 1];
  return (words < 4 || numbered_check_type(intake, "POMDP", lines->number)) &&
         numbered_states(intake, counts[0], lines->number);
}

/* The place of the choice of STATE with this INDEX: the last one, or a new one. NOTHING on error. */
static guint choice_at(Reading *reading, guint state, guint index, const char *name) {
  Choices *choices = &reading->choices;
  Intake *intake = choices->intake;
  const Choice *last = choices->choices.len ? &choices->choices.at[choices->choices.len - 1] : NULL;
  guint line = reading->lines.number;
  if (index == choices_of(choices, state) && (!last || last->state <= state))
    return choices_open(choices, state, *name ? name : NULL, line);
  if (!last || last->state != state || last->index != index)
    source_error(intake->source, line, intake->error,
                 "the rows are out of order; sort them by state, and then by choice from 0");
  else if (!g_str_equal(name, last->action == NOTHING
                                  ? ""
                                  : names_at(&intake->builder->actions, last->action)))
    source_error(intake->source, line, intake->error,
                 "this row and the one before give one choice two names");
  else
    return choices->choices.len - 1;
  return NOTHING;
}

static gboolean add_branch(Reading *reading, guint choice, const char *end,
                           const char *probability) {
  guint to = 0, line = reading->lines.number;
  reading->branches++;
  return choice != NOTHING &&
         numbered_state(reading->choices.intake, end, reading->is_counted, line, &to) &&
         numbered_branch(&reading->choices, choice, to, probability, line);
}

/* STATE P:END P:END ... [NAME] */
static gboolean read_whole_choice(Reading *reading, guint state) {
  const Lines *lines = &reading->lines;
  const char *last = lines_word(lines, lines->words->len - 1);
  guint end = lines->words->len - !strchr(last, ':');
  guint choice =
      choice_at(reading, state, choices_of(&reading->choices, state), lines_word(lines, end));
  for (guint i = 1; i < end; i++) {
    char *word = lines_word(lines, i), *colon = word + strcspn(word, ":");
    const char *to = colon + (*colon != '\0');
    *colon = '\0';
    if (!add_branch(reading, choice, to, word))
      return FALSE;
  }
  return TRUE;
}

/* STATE [CHOICE] END P [NAME] */
static gboolean read_row(Reading *reading) {
  Intake *intake = reading->choices.intake;
  const Lines *lines = &reading->lines;
  guint state = 0, index = 0, end = 1 + (guint)reading->has_choices;
  if (!numbered_state(intake, lines_word(lines, 0), reading->is_counted, lines->number, &state))
    return FALSE;
  if (strchr(lines_word(lines, 1), ':'))
    return read_whole_choice(reading, state);
  if (lines->words->len < end + 2 || lines->words->len > end + 3 ||
      (reading->has_choices && !parse_index(lines_word(lines, 1), G_MAXUINT, &index)))
    return DECLINE(intake, lines->number,
                   "expected a state, %sa successor, a probability, and perhaps an action",
                   reading->has_choices ? "a choice, " : "");
  /* In a Markov chain nobody chooses, whatever the rows are called. */
  guint choice =
      choice_at(reading, state, index, reading->has_choices ? lines_word(lines, end + 2) : "");
  return add_branch(reading, choice, lines_word(lines, end), lines_word(lines, end + 1));
}

static gboolean check_heading(Reading *reading) {
  const Lines *lines = &reading->lines;
  char *type = lines_word(lines, 2);
  if (!g_str_equal(lines_word(lines, 1), "Transitions") || type[0] != '(')
    return TRUE;
  type[strcspn(type, ")")] = '\0';
  return numbered_check_type(reading->choices.intake, type + 1, lines->number);
}

static gboolean read_transitions(Reading *reading, gboolean *more) {
  Intake *intake = reading->choices.intake;
  Lines *lines = &reading->lines;
  while ((*more = lines_next(lines)) && lines->line->str[0] == '#')
    if (!check_heading(reading))
      return FALSE;
  if (!read_header(reading))
    return FALSE;
  while ((*more = lines_next(lines)) && !companion_is_heading(lines))
    if (lines->line->str[0] != '#' && !read_row(reading))
      return FALSE;
  guint choices = reading->choices.choices.len;
  if (!reading->is_counted || (reading->branches == reading->n_branches &&
                               (!reading->has_choices || choices == reading->n_choices)))
    return TRUE;
  return DECLINE(intake, lines->number,
                 "the first line's counts are not those of the file, which has %u choices and %u "
                 "transitions; it may be cut short",
                 choices, reading->branches);
}

static gboolean read_sections(Reading *reading, gboolean more) {
  Lines *lines = &reading->lines;
  while (more) {
    gboolean is_states = g_str_equal(lines->line->str, "# States"),
             is_labels = g_str_equal(lines->line->str, "# Labels");
    if (g_str_equal(lines_word(lines, 1), "Transitions") && companion_is_heading(lines))
      return DECLINE(reading->choices.intake, lines->number,
                     "this is a second model; keep one in a file");
    more = lines_next(lines);
    if (more && is_states && !companion_read_states(reading->choices.intake, lines, &more))
      return FALSE;
    if (more && is_labels && !companion_read_labels(&reading->choices, lines, &more))
      return FALSE;
  }
  return TRUE;
}

gboolean tra_read(Intake *intake, const char *text) {
  Reading reading = {.choices.intake = intake};
  gboolean more = FALSE;
  lines_init(&reading.lines, text, intake->source->meter);
  gboolean read = read_transitions(&reading, &more) && read_sections(&reading, more) &&
                  companions_read(&reading.choices) && choices_finish(&reading.choices);
  choices_clear(&reading.choices);
  lines_clear(&reading.lines);
  return read;
}

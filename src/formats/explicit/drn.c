#include "src/base/text.h"
#include "src/formats/common/lines.h"
#include "src/formats/explicit/explicit.h"
#include "src/formats/explicit/numbered.h"

typedef struct {
  Choices choices;
  Lines lines;
  GPtrArray *names;   /* by choice; NULL where it has none */
  gboolean has_names; /* without any, Storm writes each choice's number */
  guint states;       /* that have been read */
  guint n_choices;    /* that the header gives, or NOTHING */
} Reading;

static gboolean next_line(Lines *lines) {
  while (lines_next(lines))
    if (!text_starts(lines->line->str, "//"))
      return TRUE;
  return FALSE;
}

static gboolean read_count(Reading *reading, guint *count) {
  Lines *lines = &reading->lines;
  return (next_line(lines) && parse_index(lines->line->str, G_MAXUINT, count)) ||
         DECLINE(reading->choices.intake, lines->number, "expected a number");
}

static gboolean read_header(Reading *reading) {
  Intake *intake = reading->choices.intake;
  Lines *lines = &reading->lines;
  gboolean has_type = FALSE, valid = TRUE;
  guint n_states = 0;
  while (valid && next_line(lines) && !g_str_equal(lines->line->str, "@model")) {
    if (text_starts(lines->line->str, "@type:"))
      valid = has_type = numbered_check_type(intake, g_strchug(lines->line->str + strlen("@type:")),
                                             lines->number);
    else if (g_str_equal(lines->line->str, "@nr_states"))
      valid = read_count(reading, &n_states) && numbered_states(intake, n_states, lines->number);
    else if (g_str_equal(lines->line->str, "@nr_choices"))
      valid = read_count(reading, &reading->n_choices);
  }
  return valid && ((has_type && n_states && g_str_equal(lines->line->str, "@model")) ||
                   DECLINE(intake, lines->number, "expected @type, @nr_states and @model"));
}

/* state NUMBER [REWARDS] LABEL ... */
static gboolean read_state(Reading *reading) {
  Intake *intake = reading->choices.intake;
  const Lines *lines = &reading->lines;
  guint state = 0;
  if (!numbered_state(intake, lines_word(lines, 1), TRUE, lines->number, &state))
    return FALSE;
  if (state != reading->states++)
    return DECLINE(intake, lines->number, "expected the state %u", reading->states - 1);
  for (guint i = 2; i < lines->words->len; i++)
    if (*lines_word(lines, i) != '[')
      numbered_label(intake, lines_word(lines, i), state);
  return TRUE;
}

/* action NAME [REWARDS] */
static gboolean read_action(Reading *reading) {
  const Lines *lines = &reading->lines;
  const char *name = lines_word(lines, 1);
  guint state = reading->states - 1, index = 0;
  if (!reading->states || (lines->words->len > 2 && *lines_word(lines, 2) != '['))
    return DECLINE(reading->choices.intake, lines->number,
                   "expected a state before this line, and one name on it");
  gboolean is_blank = !*name || *name == '[' || g_str_equal(name, "__NOLABEL__");
  reading->has_names |= !is_blank && !(parse_index(name, G_MAXUINT, &index) &&
                                       index == choices_of(&reading->choices, state));
  g_ptr_array_add(reading->names, is_blank ? NULL : g_strdup(name));
  return choices_open(&reading->choices, state, NULL, lines->number) != NOTHING;
}

/* END : PROBABILITY */
static gboolean read_branch(Reading *reading) {
  Choices *choices = &reading->choices;
  const Lines *lines = &reading->lines;
  char *colon = strchr(lines->line->str, ':');
  guint to = 0, last = choices->choices.len - 1;
  if (!colon || !choices->choices.len || choices->choices.at[last].state != reading->states - 1)
    return DECLINE(choices->intake, lines->number,
                   "expected state, action, or after those a successor such as 2 : 0.5");
  *colon = '\0';
  return numbered_state(choices->intake, g_strchomp(lines->line->str), TRUE, lines->number, &to) &&
         numbered_branch(choices, last, to, g_strchug(colon + 1), lines->number);
}

static gboolean read_model(Reading *reading) {
  Choices *choices = &reading->choices;
  while (next_line(&reading->lines)) {
    const char *keyword = lines_word(&reading->lines, 0);
    if (!(g_str_equal(keyword, "state")    ? read_state
          : g_str_equal(keyword, "action") ? read_action
                                           : read_branch)(reading))
      return FALSE;
  }
  if (reading->states != choices->intake->builder->states.list->len ||
      (reading->n_choices != NOTHING && reading->n_choices != choices->choices.len))
    return DECLINE(choices->intake, reading->lines.number,
                   "the header's counts are not those of the file, which has %u "
                   "states and %u choices; it may be cut short",
                   reading->states, choices->choices.len);
  for (guint c = 0; reading->has_names && c < choices->choices.len; c++)
    if (reading->names->pdata[c] &&
        !choices_name(choices, c, reading->names->pdata[c], choices->choices.at[c].line))
      return FALSE;
  return choices_finish(choices);
}

gboolean drn_read(Intake *intake, const char *text) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  Reading reading = {.choices.intake = intake, .names = names, .n_choices = NOTHING};
  lines_init(&reading.lines, text, intake->source->meter);
  gboolean read = read_header(&reading) && read_model(&reading);
  choices_clear(&reading.choices);
  lines_clear(&reading.lines);
  return read;
}

#include "src/formats/transitions/columns.h"

#include "src/base/text.h"
#include "src/formats/common/csv.h"
#include "src/formats/transitions/transitions.h"

/* A title, notes and empty rows may stand above the header. */
enum { MOST_LINES_ABOVE_HEADER = 20 };

/* White space comes last, since the fields between any other separators may have some. */
static const char SEPARATORS[] = ",;\t| ";

/* The titles are in the form that title_key() gives, with a space on either side. */
static const struct {
  const char *name, *titles;
} ROLES[] = {
    [ROLE_STATE] = {"state",
                    " state states s from source src origin current start fromstate statefrom "
                    "sourcestate srcstate currentstate currstate curstate presentstate oldstate "
                    "startstate prevstate previousstate state1 st "},
    [ROLE_ACTION] = {"action",
                     " action actions a act input symbol letter event label trigger command "
                     "move inputsymbol actionname at "},
    [ROLE_NEXT] = {"next state",
                   " next nextstate nextstates to target destination dest dst successor "
                   "succ end tostate stateto targetstate destinationstate deststate dststate "
                   "newstate endstate successorstate resultstate resultingstate statenext "
                   "state2 s' state' sp sprime stateprime snext nexts ns s2 st1 "},
    [ROLE_PROBABILITY] = {"probability",
                          " probability probabilities prob probs proba p pr chance "
                          "transitionprobability transitionprob transprob pss'a ps'sa "}};

/* These are known to have no bearing on the game. The two spaces at the start list the empty
 * title, which is that of the row numbers. */
static const char IGNORED_TITLES[] =
    "  reward rewards r cost costs index id unnamed0 comment comments note "
    "notes description ";

const char *role_name(Role role) {
  return ROLES[role].name;
}

/* "Next_State", "next state" and "idnextstate" all become "nextstate". */
static char *title_key(const char *title) {
  GString *key = g_string_new(NULL);
  for (const char *c = title; *c; c = g_utf8_next_char(c)) {
    gunichar letter = g_utf8_get_char(c);
    if (letter == '\'' || letter == 0x2019 || letter == 0x2032)
      g_string_append_c(key, '\'');
    else if (g_unichar_isalnum(letter))
      g_string_append_unichar(key, g_unichar_tolower(letter));
  }
  if (key->len > strlen("id") && text_starts(key->str, "id"))
    g_string_erase(key, 0, strlen("id"));
  else if (key->len > strlen("id") && g_str_has_suffix(key->str, "id"))
    g_string_truncate(key, key->len - strlen("id"));
  return g_string_free(key, FALSE);
}

static gboolean is_listed(const char *title, const char *titles) {
  g_autofree char *key = title_key(title);
  g_autofree char *spaced = g_strconcat(" ", key, " ", NULL);
  return strstr(titles, spaced) != NULL;
}

/* ROLE_COUNT if it has none. */
static Role role_of(const char *title) {
  Role role = 0;
  while (role < ROLE_COUNT && !is_listed(title, ROLES[role].titles))
    role++;
  return role;
}

/* The first column with each role. Returns how many titles are known. */
static guint assign_roles(const CsvRecord *header, Columns *columns) {
  guint known = 0;
  columns->count = csv_filled_fields(header);
  for (Role role = 0; role < ROLE_COUNT; role++)
    columns->of[role] = NOTHING;
  for (guint c = 0; c < columns->count; c++) {
    Role role = role_of(csv_field(header, c));
    if (role < ROLE_COUNT && columns->of[role] == NOTHING)
      columns->of[role] = c;
    if (role < ROLE_COUNT || is_listed(csv_field(header, c), IGNORED_TITLES))
      known++;
  }
  return known;
}

static gboolean is_header(const char *line, char separator, Columns *columns) {
  enum { LONGEST_HEADER = 4096 };
  g_autofree char *copy = g_strndup(line, MIN(strcspn(line, "\n"), LONGEST_HEADER));
  g_auto(CsvRecord) header = {0};
  text_drop_broken_letters(copy);
  /* NumPy writes its header as a comment. */
  csv_read_record(&header, copy + strspn(copy, "#"), separator);
  guint known = assign_roles(&header, columns);
  columns->separator = separator;
  /* A sentence may have the same words, but then it has others too. */
  return columns->of[ROLE_STATE] != NOTHING && columns->of[ROLE_NEXT] != NOTHING &&
         (columns->of[ROLE_ACTION] != NOTHING || columns->of[ROLE_PROBABILITY] != NOTHING) &&
         (separator != ' ' || known == columns->count);
}

static const char *next_line(const char *line) {
  line += strcspn(line, "\n");
  return *line ? line + 1 : line;
}

/* Of the lines that may be the header, one that is no comment is preferred. */
static gboolean find_header(const char *text, Columns *columns) {
  gboolean is_found = FALSE;
  const char *line = text;
  for (guint above = 0; *line && above <= MOST_LINES_ABOVE_HEADER; above++, line = next_line(line))
    for (const char *separator = SEPARATORS; *separator; separator++) {
      Columns found = {.header = line, .first_row = next_line(line)};
      if (!is_header(line, *separator, &found))
        continue;
      *columns = found;
      is_found = TRUE;
      if (*line != '#')
        return TRUE;
      break;
    }
  return is_found;
}

gboolean transitions_are_evident(const char *text) {
  return find_header(text, &(Columns){0});
}

/* A line above the header is skipped, so it must not be a transition. */
static gboolean check_lines_above(Intake *intake, const char *text, const Columns *columns) {
  g_auto(CsvRecord) record = {0};
  for (const char *line = text; line < columns->header; line = next_line(line)) {
    csv_read_record(&record, line, columns->separator);
    if (*line != '#' && columns->separator != ' ' && csv_filled_fields(&record) == columns->count)
      return DECLINE(intake, line_of(text, line),
                     "this looks like a row, but the header comes after it; move or remove it");
  }
  return TRUE;
}

static gboolean check_titles(Intake *intake, const char *text, const Columns *columns) {
  g_auto(CsvRecord) header = {0};
  csv_read_record(&header, columns->header + strspn(columns->header, "#"), columns->separator);
  for (guint c = 0; c < columns->count; c++) {
    const char *title = csv_field(&header, c);
    Role role = role_of(title);
    if (role < ROLE_COUNT && columns->of[role] != c)
      return DECLINE(intake, line_of(text, columns->header),
                     "the columns \"%.40s\" and \"%.40s\" may both be the %s; rename or remove one",
                     csv_field(&header, columns->of[role]), title, role_name(role));
    if (role == ROLE_COUNT && !is_listed(title, IGNORED_TITLES))
      source_warn(
          intake->source,
          "the column \"%.40s\" is ignored; those that count are called state, action, next "
          "and probability",
          title);
  }
  return TRUE;
}

static gboolean take_in_order(Intake *intake, const char *text, Columns *columns) {
  const char *line = text + strspn(text, "\n");
  g_auto(CsvRecord) record = {0};
  for (const char *separator = SEPARATORS; *separator; separator++) {
    const char *rest = csv_read_record(&record, line, *separator);
    guint count = csv_filled_fields(&record);
    if (count != ROLE_COUNT && count != ROLE_COUNT - 1)
      continue;
    gboolean has_header = intake->options->header == HEADER_YES;
    *columns = (Columns){.separator = *separator,
                         .of = {0, 1, 2, count == ROLE_COUNT ? 3 : NOTHING},
                         .count = count,
                         .header = has_header ? line : NULL,
                         .first_row = has_header ? rest : line};
    return TRUE;
  }
  return DECLINE(intake, line_of(text, line),
                 "expected the three or four columns state, action, next and probability; with any "
                 "others, write a header in those words");
}

gboolean columns_find(Intake *intake, const char *text, Columns *columns) {
  Header header = intake->options->header;
  if (header != HEADER_NO && find_header(text, columns))
    return check_lines_above(intake, text, columns) && check_titles(intake, text, columns);
  if (header != HEADER_DETECTED)
    return take_in_order(intake, text, columns);
  return DECLINE(intake, 1,
                 "a transition table needs a header such as state,action,next,probability. If its "
                 "columns are in that order, pass --header yes where the first row is a header in "
                 "other words, and --header no where it is a transition");
}

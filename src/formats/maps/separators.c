#include "src/formats/maps/separators.h"

#include "src/base/text.h"

/* What the rows look like as words with spaces between. Rows without a word do not count. */
typedef struct {
  guint most_words;
  guint indentation; /* the least */

  /* The rows make a rectangle of words. */
  gboolean has_equal_words;
  /* They make one of letters, if need be with the spaces at their ends. */
  gboolean has_equal_lengths;
  /* The words of each row stand right under those of the row before. */
  gboolean is_aligned;
  /* There are letters only in every second column, and some are next to each other there. */
  gboolean is_spaced_out;

  gboolean has_only_letters; /* each word is one letter */
  gboolean has_only_numbers; /* each word is a number or one letter, and some are numbers */
  gboolean has_decimals;
  gboolean has_floor; /* some word is known to be floor, so the space need not be */
} Survey;

/* H counts too, since a lake has no spaces among its cells. */
static gboolean is_floor(const MapGrid *grid, const char *word, gsize length) {
  char mark[8] = {0};
  if (length >= sizeof mark)
    return FALSE;
  Meaning given = given_meaning(grid->given, memcpy(mark, word, length));
  return given ? given == MEANING_FLOOR : length == 1 && strchr(".~FH", *word);
}

static gboolean have_spaces_alike(const char *row, const char *other) {
  for (; *row && *other; row = g_utf8_next_char(row), other = g_utf8_next_char(other))
    if ((*row == ' ') != (*other == ' '))
      return FALSE;
  return !row[strspn(row, " ")] && !other[strspn(other, " ")];
}

/* Whether the LENGTH bytes at WORD look like 1, -1, .5 or 1.0e+00. */
static gboolean looks_like_number(const char *word, gsize length) {
  return strspn(word, G_CSET_DIGITS ".eE+-") >= length &&
         (g_ascii_isdigit(word[0]) || (length > 1 && g_ascii_isdigit(word[1])));
}

static Survey survey_of(const TextRows *rows, const MapGrid *grid) {
  Survey survey = {.has_only_letters = TRUE, .is_aligned = TRUE, .indentation = G_MAXUINT};
  guint fewest_words = G_MAXUINT, longest_filled = 0, shortest = G_MAXUINT;
  gboolean has_word_in_even_column = FALSE, has_word_in_odd_column = FALSE;
  gboolean has_numbers = FALSE, has_other_words = FALSE, has_single_space = FALSE;
  const char *above = NULL;
  for (guint r = 0; r < rows->list.len; r++) {
    guint words = 0, column = 0;
    for (const char *at = rows->list.at[r].text; *at;) {
      gsize spaces = strspn(at, " "), length = strcspn(at + spaces, " ");
      const char *word = at + spaces;
      column += (guint)spaces;
      at = word + length;
      if (!length)
        break;
      guint letters = (guint)g_utf8_strlen(word, (gssize)length);
      gboolean is_number = looks_like_number(word, length);
      has_numbers |= is_number;
      has_other_words |= !is_number && letters > 1;
      has_single_space |= words && spaces == 1;
      survey.has_decimals |= is_number && memchr(word, '.', length);
      survey.has_only_letters &= letters == 1;
      survey.has_floor = survey.has_floor || (!is_number && is_floor(grid, word, length));
      survey.indentation = MIN(survey.indentation, column);
      has_word_in_even_column |= column % 2 == 0;
      has_word_in_odd_column |= column % 2 == 1;
      column += letters;
      longest_filled = MAX(longest_filled, column);
      words++;
    }
    if (words) {
      survey.is_aligned &= !above || have_spaces_alike(above, rows->list.at[r].text);
      above = rows->list.at[r].text;
      fewest_words = MIN(fewest_words, words);
      survey.most_words = MAX(survey.most_words, words);
      shortest = MIN(shortest, column);
    }
  }
  survey.has_equal_words = fewest_words == survey.most_words;
  survey.has_equal_lengths = shortest >= longest_filled;
  survey.has_only_numbers = has_numbers && !has_other_words;
  survey.is_spaced_out = survey.has_only_letters && has_single_space &&
                         !(has_word_in_even_column && has_word_in_odd_column);
  /* A single row is aligned with nothing, so only its own regularity speaks for it. */
  survey.is_aligned &= rows->list.len > 1 || survey.is_spaced_out;
  return survey;
}

/* Whether SEPARATOR stands before some cell of a row. A tab at the start only indents it. */
static gboolean parts_cells(const TextRows *rows, char separator) {
  for (guint r = 0; r < rows->list.len; r++) {
    const char *text = rows->list.at[r].text;
    const char *first = strchr(text + strspn(text, " \t"), separator);
    if (first && first[strspn(first, " \t,;")])
      return TRUE;
  }
  return FALSE;
}

static gboolean has_tab_beside_comma(const TextRows *rows) {
  for (guint r = 0; r < rows->list.len; r++)
    if (strstr(rows->list.at[r].text, ",\t") || strstr(rows->list.at[r].text, "\t,"))
      return TRUE;
  return FALSE;
}

/* The comma comes last, because between semicolons or tabs it is a decimal comma. 0 if there is none. */
static char find_punctuation(const TextRows *rows, const MapGrid *grid) {
  if (!grid_is_given(grid, ';') && parts_cells(rows, ';'))
    return ';';
  if (parts_cells(rows, '\t') && !has_tab_beside_comma(rows))
    return '\t';
  if (!grid_is_given(grid, ',') && parts_cells(rows, ','))
    return ',';
  /* Cells in quotes are separated, even if there is only one in each row. */
  return *rows->list.at[0].text == '"' && !grid_is_given(grid, '"') ? ' ' : 0;
}

/* Rows from code may be indented by tabs, and end with a comma or a semicolon. */
static void trim_rows(TextRows *rows, const MapGrid *grid, char separator) {
  for (guint r = 0; r < rows->list.len; r++) {
    TextRow *row = &rows->list.at[r];
    gsize length = strlen(row->text);
    for (gsize end = length; end > 0 && strchr(" \t,;", row->text[end - 1]); end--) {
      char last = row->text[end - 1];
      if (last == separator || (last != ' ' && grid_is_given(grid, last)))
        break;
      if (last != ' ')
        length = end - 1;
    }
    row->text[length] = '\0';
    if (separator != '\t')
      row->text += strspn(row->text, "\t");
  }
}

/* Whether the spaces must be separators. Rows of numbers have them unless only their letters make a
 * rectangle. Other rows must make a rectangle of words. If those stand in columns, the spaces could still
 * be floor, so some other mark must be. If they do not, the letters must fail to make a rectangle. */
static gboolean must_be_words(const Survey *survey) {
  if (survey->has_only_numbers && (survey->has_decimals || survey->most_words > 1))
    return survey->has_equal_words || !survey->has_equal_lengths;
  if (survey->most_words < 2 || !survey->has_equal_words)
    return FALSE;
  if (survey->is_aligned)
    return survey->has_only_letters && survey->has_floor;
  return !survey->has_equal_lengths && !survey->is_spaced_out;
}

gboolean cutting_choose(TextRows *rows, const MapGrid *grid, Cutting *cutting) {
  Cells wanted = grid->intake->options->cells;
  *cutting = (Cutting){.step = 1};
  if (wanted == CELLS_CHARACTERS || grid->is_movingai)
    return TRUE;
  cutting->separator = find_punctuation(rows, grid);
  trim_rows(rows, grid, cutting->separator);
  if (cutting->separator)
    return TRUE;

  Survey survey = survey_of(rows, grid);
  if (wanted == CELLS_SEPARATED && survey.is_spaced_out) {
    *cutting = (Cutting){.first_column = survey.indentation, .step = 2};
    return TRUE;
  }
  gboolean space_is_a_mark = grid_is_given(grid, ' ');
  /* This is how pandas prints the header of a data frame, which has one word less than its rows. */
  gboolean has_header = g_regex_match_simple("^ *0 +1( |$)", rows->list.at[0].text, 0, 0);
  if (wanted == CELLS_SEPARATED || (!space_is_a_mark && (has_header || must_be_words(&survey)))) {
    cutting->separator = ' ';
    return TRUE;
  }
  if (!survey.is_spaced_out)
    return TRUE;
  return DECLINE(grid->intake, rows->list.at[0].line,
                 "every second column has only spaces, which may be floor or may part the cells; "
                 "pass --cells characters if they are floor, or else --cells separated");
}
